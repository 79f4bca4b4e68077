use ski_macro::ski_consts;

ski_consts! {
    #[cfg(all())]
    const A = "K";
    #[cfg(any())]
    const A = "S";
    const USE = "A";
    #[cfg(any())]
    const ABSENT = "A";
    const THROUGH = "ABSENT";
}

ski_consts! {
    with = [prelude];
    #[cfg_attr(all(), cfg(any()))]
    const SKK = "K";
    const HIDES_COMBINATORS = |x| SKK(x);
}

fn main() {}
