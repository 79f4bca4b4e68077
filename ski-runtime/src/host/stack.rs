//! Measures how much of the thread's stack decoding has used, so that a deep value cannot overflow it.

/// The stack that one call of a program may use for decoding, over all its bound functions. This is half of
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

    /// Whether the stack has grown by more than `MAX_BYTES` since this mark was made.
    #[inline(always)]
    pub fn is_spent(self) -> bool {
        self.0.abs_diff(Self::here().0) > MAX_BYTES
    }
}
