use ski_macro::{ski, ski_consts};

ski_consts! { static mut FIRST = "K"; }
//~ write `const` in place of `static`
//~ not: mutable

fn main() {
    ski!(f(x.0));
    //~ no methods or fields
    ski!(TEXT.as_str());
    //~ unknown name `TEXT`
    ski!(include_str!("file.lam").trim());
    //~ to convert a file, write `include_ski!
    ski!(std::include_str!("file.lam"));
    //~ to convert a file, write `include_ski!
}
