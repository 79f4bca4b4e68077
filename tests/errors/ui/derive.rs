use ski_macro::{Decode, Encode};

#[derive(Encode)]
union Bits {
    word: u32,
}

#[derive(Decode)]
enum Never {}

#[derive(Encode, Decode)]
struct Timed {
    id: u32,
    when: std::time::Instant,
}

#[derive(Decode)]
struct Borrowed<'a>(&'a str);

#[derive(Encode)]
#[ski(rename = "other")]
struct Renamed;

#[derive(Encode)]
#[ski(crate = "ski_runtime")]
struct Quoted;

#[derive(Encode)]
struct Skipped(#[ski(skip)] u8);

fn main() {}
