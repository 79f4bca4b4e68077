extern crate ski_runtime_const as ski_runtime;

use ski_macro::{Decode, Encode};

#[derive(Encode, Decode)]
struct Point<T>(u8, T);
//~ `#[derive(Encode, Decode)]` needs the crate `ski-runtime`, but this is `ski-runtime-const`
//~ in `Cargo.toml`, replace `ski-runtime-const` with `ski-runtime`, and set `default-features = false`

fn main() {}
