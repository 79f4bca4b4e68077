use ski_macro::ski_str;

fn main() {
    let _ = concat!("I = ", ski_str!("λfx.fx"));
    let _ = ski_str!(|a| c);
    let _ = ski_str!(|a| a, algorithm = curry, format = unlambda);
    let _ = matches!("K", ski_str!("unknown"));
}
