use ski_macro::{include_ski, ski_str};

fn main() {
    include_ski!("no/such/program.lam");
    //~ cannot read `
    //~ program.lam`:
    //~ = help: the path starts at the folder of this crate's `Cargo.toml`
    ski_str!("K", with = [prelude, env!("SKI_TEST_LIBRARY")]);
    //~ `ski_str!` cannot read a file, because the crate would not be rebuilt when the file changes
    //~ = help: put the definitions in the term; or, where you need no literal, write `ski!(...).as_str()`
}
