//! Shortens a chain of objects that each add or subtract a known number, such as `pred (succ (succ n))`.
//!
//! Counting walks a chain from its start. A loop that counts a little further each time would take quadratic
//! time, and a sum over a long list would keep the whole chain in memory. So an object absorbs the next object
//! of its chain, much as union-find compresses a path.

use super::objects::{BLOCKED, CALL, LEFT, Objects, RIGHT, TURN};
use crate::reducer::compile::Compiler;
use crate::reducer::operation::Operation;
use crate::reducer::word::{ATOM, MAX_PAYLOAD, Word, payload};

impl Objects<'_> {
    /// If `object` adds a known number to some rest, or subtracts one, returns that change and the rest.
    fn change(&self, object: Word) -> Option<(i128, Word)> {
        let (left, right) = (self.get(object + LEFT), self.get(object + RIGHT));
        let known =
            |word| Some(self.count(word)).filter(|count| count.is_whole && count.least <= u64::MAX.into());
        match Operation::of(self.get(object)) {
            Operation::Add => Some((known(left)?.least as i128, right)),
            Operation::Pred | Operation::Sub => Some((-(known(right)?.least as i128), left)),
            _ => None,
        }
    }

    /// Tries to merge `inner` into `outer`, which is waiting for its count. If this returns `Some`, `inner` is no
    /// longer to be counted.
    pub(super) fn absorb(&mut self, outer: Word, inner: Word, compiler: &Compiler) -> Option<()> {
        let ((last, _), (first, rest)) = (self.change(outer)?, self.change(inner)?);
        // A subtraction stops at zero, so a later addition cannot undo it.
        if first < 0 && last > 0 || self.count(rest).is_whole {
            return None;
        }
        let (header, total) = (self.get(outer), u64::try_from((first + last).abs()).ok()?);
        let has_full_counter = payload(header) + TURN > MAX_PAYLOAD;
        if has_full_counter {
            // The chain may be endless, and only its definition can prove that. If the total is small, the
            // definition is about as fast, so `inner` stays blocked.
            return (total <= MAX_PAYLOAD.into()).then_some(());
        }
        // Two plain sums merge into an equal term. Any other result is equal only if `rest` is a numeral, so
        // `outer` must remember what it stood for.
        let is_sum = |object| Operation::of(self.get(object)) == Operation::Add;
        if !is_sum(outer) || !is_sum(inner) || self.get(inner + CALL) != ATOM {
            let call = self.call(outer, compiler);
            self.set(outer + CALL, call);
        }
        let total = self.store(total.into());
        let (operation, left, right) =
            if first + last < 0 { (Operation::Sub, rest, total) } else { (Operation::Add, total, rest) };
        self.set(outer, (header >> Operation::BITS << Operation::BITS | operation as u32) + TURN);
        self.set(outer + LEFT, left);
        self.set(outer + RIGHT, right);
        self.set(inner, self.get(inner) & !BLOCKED);
        Some(())
    }
}
