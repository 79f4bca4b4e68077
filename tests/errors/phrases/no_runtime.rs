use ski_macro::{Decode, Encode};

#[derive(Encode, Decode)]
#[ski(crate = ski_runtime_const)]
struct Point<T>(u8, T);
//~ `#[derive(Encode, Decode)]` needs the crate `ski-runtime`, but this is `ski-runtime-const`
//~ in `Cargo.toml`, depend on `ski-runtime` with `default-features = false`

fn main() {}
