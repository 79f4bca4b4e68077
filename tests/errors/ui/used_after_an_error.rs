use ski_macro::ski;
use ski_runtime::ConstTerm;

const BROKEN: ConstTerm = ski!("(x");
const TEXT: &str = BROKEN.as_str();

fn main() {
    let term = ski!(|x| oops);
    println!("{TEXT} {}", term.as_str().len());
}
