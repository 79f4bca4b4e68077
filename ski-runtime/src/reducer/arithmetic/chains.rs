//! Shortens a chain of objects that each add or subtract a known number, such as `pred (succ (succ n))`.
//!
//! Counting walks a chain from its start. A loop that counts a little further each time would take quadratic
//! time, and a sum over a long list would keep the whole chain in memory. So an object absorbs the next object
//! of its chain, much as union-find compresses a path.

use super::objects::{BLOCKED, CALL, LEFT, Objects, RIGHT, TICK, has_full_counter};
use crate::reducer::compile::Compiler;
use crate::reducer::operation::Operation;
use crate::reducer::word::{ATOM, MAX_PAYLOAD, Word};

impl Objects<'_> {
    /// Returns `(k, rest)` if `object` is `add k rest`, and `(-k, rest)` if it is `sub rest k`, for a known `k`.
    fn change(&self, object: Word) -> Option<(i128, Word)> {
        let (left, right) = (self.get(object + LEFT), self.get(object + RIGHT));
        let known = |word| self.count(word).integer().map(i128::from);
        match Operation::of(self.get(object)) {
            Operation::Add => Some((known(left)?, right)),
            Operation::Pred | Operation::Sub => Some((-known(right)?, left)),
            _ => None,
        }
    }

    /// Tries to merge `inner` into `outer`, which is waiting for its count. Returns `Some` if the caller
    /// should stop counting `inner`, either because it has been merged or because the chain is given up.
    pub(super) fn absorb(&mut self, outer: Word, inner: Word, compiler: &Compiler) -> Option<()> {
        let ((last, _), (first, rest)) = (self.change(outer)?, self.change(inner)?);
        // A subtraction stops at zero, so a later addition cannot undo it.
        if first < 0 && last > 0 || self.count(rest).is_whole {
            return None;
        }
        let (header, total) = (self.get(outer), u64::try_from((first + last).abs()).ok()?);
        if has_full_counter(header) {
            // After two million merges the chain may be endless, and the machine can notice that only while
            // it runs the definitions. Those are fast enough for a small total, so give up in that case:
            // `inner` stays blocked, which makes `outer` unfold.
            return (total <= MAX_PAYLOAD.into()).then_some(());
        }
        // `add 1 (add 2 rest)` equals `add 3 rest` for any term `rest`. But `pred (succ rest)` equals `rest`
        // only if `rest` is a numeral, so there `outer` keeps its original call in case it has to unfold.
        let is_sum = |object| Operation::of(self.get(object)) == Operation::Add;
        if !is_sum(outer) || !is_sum(inner) || self.get(inner + CALL) != ATOM {
            let call = self.call(outer, compiler);
            self.set(outer + CALL, call);
        }
        let total = self.store(total.into());
        let (operation, left, right) =
            if first + last < 0 { (Operation::Sub, rest, total) } else { (Operation::Add, total, rest) };
        self.set(outer, operation.replace_in(header) + TICK);
        self.set(outer + LEFT, left);
        self.set(outer + RIGHT, right);
        self.set(inner, self.get(inner) & !BLOCKED);
        Some(())
    }
}
