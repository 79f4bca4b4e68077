//! Shortens a chain of objects that each add or subtract a known number, such as `pred (succ (succ n))`.
//!
//! An object *absorbs* its operand by doing the work of both, so `add 1 (add 2 n)` becomes `add 3 n`. Counting
//! starts at the outermost object and walks inwards. Objects are merged at two moments:
//!
//! - After a count that has reached its bound before the end of the chain. Otherwise, a loop that counts a little
//!   further each time would walk the same objects again and again, in quadratic time.
//! - During the walk along a very long chain, to save memory. Sums are merged early, and differences only once the
//!   stack is nearly full. An absorbed difference stays `BLOCKED`. Otherwise, a count that fails would be tried
//!   again from each object of the chain.

use super::objects::{BLOCKED, CALL, LEFT, Objects, RIGHT, TICK, can_add_ticks};
use crate::reducer::compile::Compiler;
use crate::reducer::operation::Operation;
use crate::reducer::word::{ATOM, MAX_PAYLOAD, Word};

/// What an object does to the `rest` of its chain.
#[derive(Clone, Copy)]
enum Change {
    /// `add k rest`
    Before(u64),
    /// `add rest k`
    After(u64),
    /// `sub rest k`
    Less(u64),
}

use Change::{After, Before, Less};

/// Returns the one change that does `inner` and then `outer`, if there is one.
fn combine(inner: Change, outer: Change) -> Option<Change> {
    match (inner, outer) {
        (Before(0) | After(0), other) | (other, Before(0) | After(0)) => Some(other),
        (Before(a), Before(b)) => a.checked_add(b).map(Before),
        (After(a), After(b)) => a.checked_add(b).map(After),
        (Less(a), Less(b)) => a.checked_add(b).map(Less),
        (Before(a), Less(b)) => Some(a.checked_sub(b).map_or_else(|| Less(b - a), Before)),
        // A subtraction stops at zero, so a later addition cannot undo it. The remaining pairs would have to move a
        // number from one side of `rest` to the other, which is wrong if reducing `rest` never ends. For example,
        // `add 1 rest` is then still known to be at least 1, but `add rest 1` is not.
        _ => None,
    }
}

impl Objects<'_> {
    #[inline(always)]
    fn change(&self, object: Word) -> Option<(Change, Word)> {
        let (left, right) = (self.get(object + LEFT), self.get(object + RIGHT));
        let known = |word| self.integer(self.look_up(word));
        match (Operation::of(self.get(object)), known(left), known(right)) {
            (Operation::Add, Some(k), None) => Some((Before(k), right)),
            (Operation::Add, None, Some(k)) => Some((After(k), left)),
            (Operation::Mul, Some(1), None) => Some((Before(0), right)),
            (Operation::Pred | Operation::Sub, None, Some(k)) => Some((Less(k), left)),
            _ => None,
        }
    }

    /// Whether the object is an `Add`, a `Mul`, a `Pow` or an `Ignore`, and no subtraction has been merged into it.
    ///
    /// The distinction matters for an operand that is no numeral. `add 1 (add 2 rest)` equals `add 3 rest` for any
    /// term `rest`. But `pred (succ rest)` equals `add 0 rest` only if `rest` is a numeral, so that object keeps
    /// its original call to fall back on.
    pub(super) fn is_sum_or_product(&self, object: Word) -> bool {
        !Operation::of(self.get(object)).has_definition() && self.get(object + CALL) == ATOM
    }

    /// Rewrites `outer` to do the work of its operand `inner` too. Returns `None`, and changes nothing, if `change`
    /// does not recognise both objects or if `combine` cannot join their changes.
    pub(super) fn absorb(&mut self, outer: Word, inner: Word, compiler: &Compiler) -> Option<()> {
        let ((last, _), (first, rest)) = (self.change(outer)?, self.change(inner)?);
        let (operation, left, right) = match combine(first, last)? {
            Before(k) => (Operation::Add, self.store(k.into()), rest),
            After(k) => (Operation::Add, rest, self.store(k.into())),
            Less(k) => (Operation::Sub, rest, self.store(k.into())),
        };
        if !self.is_sum_or_product(outer) || !self.is_sum_or_product(inner) {
            let call = self.call(outer, compiler);
            self.set(outer + CALL, call);
        }
        self.set(outer, operation.replace_in(self.get(outer)));
        self.set(outer + LEFT, left);
        self.set(outer + RIGHT, right);
        Some(())
    }

    /// Like `absorb`, but for an `inner` that has not been counted yet. Differences are merged only if
    /// `is_stack_full`. Returns `Some` if the caller should pop `inner` from the stack, either because it was merged
    /// or because counting has been given up. Returns `None` if `inner` should be counted as usual.
    pub(super) fn absorb_ahead(
        &mut self,
        outer: Word,
        inner: Word,
        is_stack_full: bool,
        compiler: &Compiler,
    ) -> Option<()> {
        let are_sums = self.is_sum_or_product(inner) && self.is_sum_or_product(outer);
        (are_sums || is_stack_full).then_some(())?;
        let (Before(total) | After(total) | Less(total), _) = self.change(outer)?;
        if !can_add_ticks(self.get(outer), 1) {
            // After two million merges, the sum may be endless, like `let n = succ n in n`. The machine can notice
            // that only while it runs the definitions. So give up counting, unless the total is too large for the
            // definitions to reach quickly. `inner` is popped but stays blocked, which makes `outer` unfold.
            return (total <= MAX_PAYLOAD.into()).then_some(());
        }
        self.absorb(outer, inner, compiler)?;
        self.set(outer, self.get(outer) + TICK);
        if are_sums {
            self.set(inner, self.get(inner) & !BLOCKED);
        }
        Some(())
    }
}
