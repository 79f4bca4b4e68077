//! Measures the thread's stack, which decoding takes for each field within a field.

/// The most that one call of a program may take for decoding, over all bound functions. It is half of
/// what Rust gives a new thread.
const MAX_BYTES: usize = 1 << 20;

/// A place on the thread's stack.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct StackMark(usize);

impl StackMark {
    #[inline(always)]
    pub fn here() -> Self {
        let local = 0u8;
        Self((&raw const local).addr())
    }

    /// Whether the stack has grown too far since this mark.
    #[inline(always)]
    pub fn is_spent(self) -> bool {
        self.0.abs_diff(Self::here().0) > MAX_BYTES
    }
}
