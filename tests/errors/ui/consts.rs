use ski_macro::{ski, ski_consts};

ski_consts! {
    const FIRST = |x| tpyo(x);
    const SECOND = |x| FIRST(THIRD);
    const THIRD = |x| FIRST(x)
    pub const FOURTH "K";
    const FIFTH = "K", algorithm = turner;
    static SIXTH = "K";
    const SEVENTH = r"FOURTH (FIFTH";
    const FINE = "SECOND THIRD SEVENTH";
}

ski_consts! {
    algorithm = best;
    const SKIPPED = "K";
}

fn main() {
    _ = [FIRST, SECOND, THIRD, FOURTH, FIFTH, SIXTH, SEVENTH, FINE, SKIPPED];
    _ = ski!(|x| FINE(x));
    _ = ski!(FINE);
}

ski_consts! {
    const LOOP = |x| LOOP(x);
    const HOME = "DE";
    const SPIN = r"\x. SPIN x";
}

ski_consts! {
    static ALONE: ski_runtime::ConstTerm = "K";
}
