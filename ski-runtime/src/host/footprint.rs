//! Guesses how much heap a hand-written `Decode` allocates.
//!
//! Such a `decode` makes its own boxes and lists, which the decoder cannot see. But a field that does not fit
//! inside the value must be on the heap, and so must a part that a recursive call of `decode` has read.

use super::blocks::block;
use super::stack::StackMark;

#[derive(Clone, Copy)]
pub(super) struct Footprint {
    /// The size of the value, or `None` if the value is known to allocate nothing of its own.
    size: Option<usize>,
    /// The bytes inside the value that further fields may fill.
    vacant: usize,
    /// What the fields that have fitted so far would take on the heap. If a later field does not fit, they
    /// are probably all there.
    uncounted: usize,
    /// Where on the stack the first variant was read. A variant that is read elsewhere comes from a recursive
    /// call, and a second variant at the same place comes from a loop.
    first_variant: Option<StackMark>,
    is_looping: bool,
}

impl Footprint {
    /// `holds_fields` says that `T` is known to store its fields inside itself, as a derived type does.
    #[inline(always)]
    pub const fn of<T>(holds_fields: bool) -> Self {
        let size = if core::mem::needs_drop::<T>() && !holds_fields { Some(size_of::<T>()) } else { None };
        Self { size, vacant: size_of::<T>(), uncounted: 0, first_variant: None, is_looping: false }
    }

    /// Notes that one of `count` variants is read at `here`. Returns the heap bytes that this reveals.
    pub fn variant(&mut self, count: usize, here: StackMark) -> usize {
        let Some(size) = self.size else { return 0 };
        // A field as large as its enum leaves no room for a tag, and may be that same enum in a box.
        if count > 1 {
            self.vacant = self.vacant.saturating_sub(1);
        }
        match self.first_variant {
            None => self.first_variant = Some(here),
            Some(first) if first != here => return block(size),
            // A loop fills a list, which takes a block however short it is.
            Some(_) if !self.is_looping => {
                self.is_looping = true;
                return block(1);
            }
            Some(_) => {}
        }
        0
    }

    /// Notes that a field of this many `bytes` is read. Returns the heap bytes that this reveals.
    #[inline(always)]
    pub fn field(&mut self, bytes: usize) -> usize {
        if self.size.is_none() {
            return 0;
        }
        // The items of a list share one block, but any other field may have a box to itself.
        self.uncounted += if self.is_looping { bytes } else { block(bytes) };
        if let Some(rest) = self.vacant.checked_sub(bytes) {
            self.vacant = rest;
            return 0;
        }
        self.vacant = 0;
        core::mem::take(&mut self.uncounted)
    }
}
