use ski_macro::ski;

fn main() {
    ski!(r"\x. x x", basis = [B, C, I]);
    ski!("x", basis = [S, K, Q]);
    ski!("x", basis = [S K]);
    ski!("x", basis = S);
    ski!("x", basis = ["K x y = y"]);
    ski!("x", basis = [Y], free = [Y]);
    ski!("x", eta = no);
}
