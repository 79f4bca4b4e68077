use ski_macro::{Decode, Encode};

#[derive(Encode, Decode)]
struct Timed {
    id: u32,
    when: std::time::Instant,
    //~ Instant` cannot be passed to a term
    //~ not `Encode`
    //~ for a type of your own, write `#[derive(Encode)]`; pass any other as `Opaque(value)`
    //~ Instant` cannot be read from a term
    //~ not `Decode`
    //~ for a type of your own, write `#[derive(Decode)]`; read any other as `Opaque<T>`
}

#[derive(Decode)]
struct Borrowed<'a>(&'a str);
//~ str` cannot be read from a term
//~ a decoded value must own its data: write `String` for `&str`, and `Vec<T>` for `&[T]`

fn main() {}
