//! What a value that is being decoded must own on the heap.
//!
//! A user's `Decode` makes its own boxes and lists, which nothing here sees. But a field that does not
//! fit in the value must be elsewhere, and so must a part that a recursive call has read.

use super::stack::StackMark;

#[derive(Clone, Copy)]
pub(super) struct Footprint {
    /// The value's bytes, or `None` if it can own nothing, as it needs no drop.
    size: Option<usize>,
    /// The bytes that further fields may fill.
    vacant: usize,
    /// The bytes of the fields so far, while they all fit.
    inline: usize,
    /// Where its first variant was read.
    first_variant: Option<StackMark>,
}

impl Footprint {
    #[inline(always)]
    pub const fn of<T>() -> Self {
        let size = if core::mem::needs_drop::<T>() { Some(size_of::<T>()) } else { None };
        Self { size, vacant: size_of::<T>(), inline: 0, first_variant: None }
    }

    /// Notes that one of `count` variants is read at `here`. Gives the bytes that are now known to be elsewhere.
    pub fn variant(&mut self, count: usize, here: StackMark) -> usize {
        // A field as large as its enum leaves no room for a tag, and may be that enum in a box.
        if count > 1 {
            self.vacant = self.vacant.saturating_sub(1);
        }
        if *self.first_variant.get_or_insert(here) == here { 0 } else { self.size.unwrap_or(0) }
    }

    /// The same for a field of this many `bytes`.
    #[inline(always)]
    pub fn field(&mut self, bytes: usize) -> usize {
        if self.size.is_none() {
            return 0;
        }
        self.inline += bytes;
        if let Some(rest) = self.vacant.checked_sub(bytes) {
            self.vacant = rest;
            return 0;
        }
        self.vacant = 0;
        core::mem::take(&mut self.inline)
    }
}
