use ski_macro::{include_ski, ski};

const FOLDER: &str = "data";

fn main() {
    include_ski!(concat!(env!("SKI_HAS_NO_SUCH_VARIABLE"), "/made.lam"));
    include_ski!(env!("SKI_HAS_NO_SUCH_VARIABLE", "set it to the rules' file"));
    include_ski!(concat!(FOLDER, "/square.lam"));
    include_ski!(concat!(b"data", "/square.lam"));
    include_ski!(env!(FOLDER));
    include_ski!(stringify!(square.lam));
    ski!("square", with = [concat!("data/" "square.lam")]);
    ski!("square", with = [format!("data/square.lam")]);
}
