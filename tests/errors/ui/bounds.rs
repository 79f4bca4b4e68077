use ski_macro::{Decode, Encode};

#[derive(Encode)]
#[ski(bound)]
struct Bare<T>(T);

#[derive(Encode)]
#[ski(bound = T: Copy)]
struct Unquoted<T>(T);

#[derive(Encode, Decode)]
#[ski(bound = "T")]
struct NoPredicate<T>(T);

#[derive(Encode)]
#[ski(bound = "T: Fn(")]
struct Unbalanced<T>(T);

#[derive(Encode)]
#[ski(bound(serialize = "T: Copy"))]
struct WrongSide<T>(T);

#[derive(Decode)]
#[ski(bound = "")]
#[ski(bound(decode = "T: Copy"))]
struct Twice<T>(T);

#[derive(Encode)]
enum Misplaced {
    #[ski(crate = ski_runtime)]
    Variant,
}

fn main() {}
