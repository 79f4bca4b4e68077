//! The random number generator SplitMix64. We have our own copy so that updating a dependency can never
//! change a result.

pub(super) struct Random(u64);

impl Random {
    pub fn new() -> Self {
        Self(0)
    }

    fn next(&mut self) -> u32 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        ((mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb) >> 32) as u32
    }

    /// Returns a number below `bound`, or zero if `bound` is zero.
    pub fn below(&mut self, bound: u32) -> u32 {
        ((u64::from(self.next()) * u64::from(bound)) >> 32) as u32
    }

    /// Returns a number from a roughly exponential distribution. The chance of reaching a value halves with
    /// every `half_life / 256` that is added to the value.
    pub fn exponential(&mut self, half_life: u32) -> u32 {
        (self.next().leading_zeros() * 256 + self.below(256)) * half_life / (256 * 256)
    }
}
