//! A switch for the reducer's optimisations, so that tests and benchmarks can compare runs with and without
//! them.

/// Which optimisations a run uses. No choice changes a result.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tuning {
    /// Each optimisation is used once it is likely to pay.
    #[default]
    Usual,
    /// Like `Usual`, except that arithmetic always runs by its definitions as lambda terms.
    NoArithmetic,
    /// Nothing is inlined or specialised, and arithmetic runs by its definitions.
    Off,
    /// Everything is inlined and specialised at the first chance, as if all code were hot.
    Eager,
}

impl Tuning {
    pub(crate) fn has_arithmetic(self) -> bool {
        matches!(self, Self::Usual | Self::Eager)
    }
}
