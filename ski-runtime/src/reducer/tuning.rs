//! A switch for the reducer's optimisations, with which tests and benchmarks compare them.

/// Which optimisations a run uses. No choice changes a result.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tuning {
    /// Each optimisation is used once it is likely to pay.
    #[default]
    Usual,
    /// Nothing is inlined or specialised.
    Off,
    /// Everything is inlined and specialised at the first chance, as if all code were hot.
    Eager,
}
