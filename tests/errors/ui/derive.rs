use ski_macro::{Decode, Encode};

#[derive(Encode)]
union Bits {
    word: u32,
}

#[derive(Decode)]
enum Never {}

#[derive(Encode)]
#[ski(rename = "other")]
struct Renamed;

#[derive(Encode)]
#[ski(crate = "ski_runtime")]
struct Quoted;

#[derive(Encode)]
struct Skipped(#[ski(skip)] u8);

fn main() {}
