//! Applies an operation or an arithmetic object, on behalf of the machine's inner loop.
//!
//! The objects that are being counted wait on the machine's stack, each with its bound. Below the first object
//! lies the *asker*, which is the operation that needs the count, such as `iszero`:
//!
//! ```text
//! ... | asker | object bound | object bound | ...
//! ```
//!
//! All other progress is stored in the objects themselves. So a count can pause while the machine reduces an
//! operand, collects garbage or checks a limit. It resumes by applying the rule of the top object again.

use super::objects::{self, BLOCKED, CALL, LEFT, ONE, Objects, RIGHT, TICK, WITHOUT_BOUND, ZERO};
use super::rules::{self, Bound, Count, Need};
use super::shapes::{Built, Shapes};
use super::values::AsNumber;
use crate::reducer::compile::Compiler;
use crate::reducer::operation::Operation;
use crate::reducer::word::{FALSE, IDENTITY, Kind, TRUE, Word, payload};
use core::{cell::Cell, ops::ControlFlow};

/// One pass of the loop in `count` adds at most this many words to the stack, and as many to the heap. The objects
/// of a template are not included, so `translate` checks for their room separately.
const ROUND_WORDS: u32 = 20;

/// The result of a call is first counted only far enough to tell zero from any other number. That decides `iszero m`,
/// and also `leq m n`, which tests whether `sub m n` is zero.
const FIRST: Bound = Bound::UpTo(1);

/// Once the stack has more words than this, nested sums are merged before they are counted. That saves memory. The
/// cost is that the inner sums never get their own numbers, which later counts could have reused.
const DEEP_STACK: u32 = 1 << 14;

/// Each word of the stack is charged this many bytes against the memory limit. The word itself takes 4 bytes, and
/// the objects that it keeps alive take about 20, so this leaves room to spare. At the limit, counting gives up and
/// the prelude's definitions run instead. They may need less memory.
const BYTES_PER_STACK_WORD: u64 = 64;

/// A division may switch between its operands this many times before `try_switch` starts to weigh the cost.
const FREE_SWITCHES: u128 = 64;

/// `try_switch` charges one tick for each object that has to be walked again, but at least 1 and at most this many.
/// So a division gets `FREE_SWITCHES * LONG_WALK` ticks for free.
const LONG_WALK: u32 = 64;

/// Why a count has paused. The machine does what is asked, and then calls `run` again.
pub(crate) enum Pause {
    /// Reduce this thunk.
    Reduce(Word),
    /// Call `Shapes::add` for the function at this index of `Compiler::codes`.
    Shape(u32),
    /// Make room for this many words in the heap.
    Heap(u32),
    /// Make room for this many words on the stack.
    Stack(u32),
    /// Check the limits, because the steps that `Counting::fuel` allowed are used up.
    Fuel,
}

/// The parts of the machine that arithmetic works on.
pub(crate) struct Counting<'a> {
    pub heap: Objects<'a>,
    /// How many words of the heap may be used.
    pub heap_end: u32,
    pub stack: &'a [Cell<Word>],
    pub top: u32,
    pub memory_limit: u64,
    pub value: Word,
    pub fuel: u32,
    /// How many objects were popped before their count was whole, and could not be merged. Counting further means
    /// walking them again, so the next `try_switch` charges for them. It is only an estimate, and is 0 after a pause.
    pub unmerged: u32,
    pub compiler: &'a Compiler,
    pub shapes: &'a Shapes,
}

impl Counting<'_> {
    /// Applies `self.value`, an operation or an object, to its arguments on the stack. If the value is
    /// `Operation::Resume`, this continues a paused count instead. After `Ok`, the machine goes on with the new
    /// `self.value`.
    #[inline(always)]
    pub fn run(&mut self) -> Result<(), Pause> {
        if self.value == Operation::Resume.atom() || self.begin()?.is_continue() {
            self.count()
        } else {
            Ok(())
        }
    }

    /// Starts to apply `self.value`. Returns `Continue` if a number has to be counted first. Returns `Break` if the
    /// machine can go on at once with the new `self.value`.
    #[inline(never)]
    fn begin(&mut self) -> Result<ControlFlow<()>, Pause> {
        self.check_room(0)?;
        let (object, header) = self.heap.look_up(self.value);
        let operation = Operation::of(header);
        if Kind::Operation.is(header) {
            return self.call(operation);
        }
        // The object is being applied to `f`. Running a sum or a product takes time in proportion to its result, so
        // counting it first would gain nothing. But `sub 1000001 1000000` is far smaller than its operands, so a
        // difference is counted first.
        if self.heap.is_sum_or_product(object) || header & BLOCKED != 0 {
            self.unfold(object);
            return Ok(ControlFlow::Break(()));
        }
        self.spend()?;
        self.start(Operation::Resume, object, ONE);
        Ok(ControlFlow::Continue(()))
    }

    /// Takes the operands of `operation` from the stack. Returns `Continue` if they have to be counted. Otherwise it
    /// puts the result in `self.value`, and returns `Break`.
    #[inline(always)]
    fn call(&mut self, operation: Operation) -> Result<ControlFlow<()>, Pause> {
        let (left, right) = match operation {
            Operation::Pred => (self.peek(0), ONE),
            Operation::IsZero => (self.peek(0), ZERO),
            _ => (self.peek(0), self.peek(1)),
        };
        if operation == Operation::Measure {
            self.top -= 2;
            let sum = self.heap.add(objects::object(Operation::Add, left, ZERO));
            self.start(operation, sum, right);
            return Ok(ControlFlow::Continue(()));
        }
        let (count, need) = rules::apply(operation, self.heap.count(left), self.heap.count(right), FIRST);
        // By their definitions, `pred n`, `sub m n` and `mod m n` reduce to `\f x. ...` without looking at their
        // operands. So we must not reduce those operands yet either.
        let is_lambda = matches!(operation, Operation::Pred | Operation::Sub | Operation::Mod);
        let is_test = matches!(operation, Operation::IsZero | Operation::Leq);
        let (needed, header) = self.heap.look_up(if let Need::Left(_) = need { left } else { right });
        if !is_lambda && !count.reaches(FIRST) && Kind::is_unreduced(header) {
            return Err(Pause::Reduce(needed));
        }
        self.spend()?;
        self.top -= operation.arity();
        self.value = if is_test && count.reaches(FIRST) {
            boolean(count)
        } else if count.integer().is_some() {
            self.heap.store(count.least)
        } else {
            let object = self.heap.add(objects::object(operation, left, right));
            if !is_lambda {
                self.start(operation, object, ONE);
                return Ok(ControlFlow::Continue(()));
            }
            object
        };
        Ok(ControlFlow::Break(()))
    }

    fn start(&mut self, asker: Operation, object: Word, bound: Word) {
        self.push(asker.atom());
        self.wait(object, bound);
        self.value = Operation::Resume.atom();
    }

    #[inline(always)]
    fn wait(&mut self, object: Word, bound: Word) {
        self.heap.set(object, self.heap.get(object) | BLOCKED);
        self.push(object);
        self.push(bound);
    }

    /// Counts the objects on the stack, from the top down, until the asker has its answer.
    #[inline(always)]
    fn count(&mut self) -> Result<(), Pause> {
        loop {
            self.check_room(0)?;
            let object = self.peek(1);
            if self.top > DEEP_STACK && self.merge_ahead(object) {
                self.top -= 2;
            } else if !self.advance_quickly(object)? && self.advance(object)?.is_break() {
                return Ok(());
            }
        }
    }

    /// Tries to merge the top `object` into the object that waits below it. Returns whether to pop `object`.
    #[inline(never)]
    fn merge_ahead(&mut self, object: Word) -> bool {
        // Start to merge while a quarter of the allowed stack is still free. The innermost operand, such as `n` in
        // `pred (pred n)`, may need that room for its own count.
        let is_nearly_full = self.stack_cost() > self.memory_limit / 4 * 3;
        !Kind::Operation.is(self.peek(2))
            && self.may_absorb(3)
            && self.heap.absorb_ahead(self.peek(3), object, is_nearly_full, self.compiler).is_some()
    }

    /// Whether the object that is `depth` words below the top of the stack may absorb its operand. It may not if its
    /// asker is `Operation::Measure`. To count `n`, that operation builds `add n 0`, and later reads `n` back from
    /// the object. Absorbing would overwrite `n`.
    fn may_absorb(&self, depth: u32) -> bool {
        self.peek(depth + 1) != Operation::Measure.atom()
    }

    #[inline(always)]
    fn stack_cost(&self) -> u64 {
        u64::from(self.top) * BYTES_PER_STACK_WORD
    }

    /// A faster `advance` that treats each operand as either an integer or unknown. It calls the same rules, but
    /// with constant arguments, which lets rustc simplify them. Returns `false` if `advance` is needed after all.
    #[inline(always)]
    fn advance_quickly(&mut self, object: Word) -> Result<bool, Pause> {
        let [header, left, right] = self.heap.first_words(object);
        let operation = Operation::of(header);
        let (left, right) = (self.heap.look_up(left), self.heap.look_up(right));
        let bound = if self.peek(0) == WITHOUT_BOUND { Bound::Whole } else { FIRST };
        let whole = |n: u64| Count::whole(n.into());
        let (count, need) = match (self.heap.integer(left), self.heap.integer(right)) {
            (Some(m), Some(n)) if !Kind::Operation.is(self.peek(2)) && operation != Operation::Pow => {
                let Some(number) = rules::compute(operation, m, n) else { return Ok(false) };
                let number = self.heap.store(number.into());
                self.heap.link(object, number);
                self.top -= 2;
                return Ok(true);
            }
            (Some(m), None) => rules::apply(operation, whole(m), Count::UNKNOWN, bound),
            (None, Some(n)) => rules::apply(operation, Count::UNKNOWN, whole(n), bound),
            (None, None) => rules::apply(operation, Count::UNKNOWN, Count::UNKNOWN, bound),
            _ => return Ok(false),
        };
        let (field, found, needed) = match need {
            Need::Left(needed) => (object + LEFT, left, needed),
            Need::Right(needed) => (object + RIGHT, right, needed),
        };
        // To save loading the real bound, we gave the rule `FIRST`. So use its answer only where the bound makes no
        // difference: if it asks for the whole operand, or if the operand is a thunk, which has to be reduced in
        // any case.
        let is_certain = !count.reaches(bound) && (needed == Bound::Whole || Kind::is_unreduced(found.1));
        Ok(is_certain && self.pursue(field, found, Bound::Whole)?)
    }

    /// Applies the rule of the top `object`. Returns `Break` once the asker has its answer.
    #[inline(never)]
    fn advance(&mut self, object: Word) -> Result<ControlFlow<()>, Pause> {
        let ([header, left, right], bound) =
            (self.heap.first_words(object), self.heap.load_bound(self.peek(0)));
        let (m, n) = (self.heap.count(left), self.heap.count(right));
        let (count, need) = rules::apply(Operation::of(header), m, n, bound);
        if count.reaches(bound) {
            self.heap.set(object, header & !BLOCKED);
        } else {
            let (field, known, bound) = match need {
                Need::Left(bound) => (object + LEFT, m, bound),
                Need::Right(bound) => (object + RIGHT, n, bound),
            };
            let is_possible = !known.reaches(bound) && self.try_switch(object, m.least.min(n.least));
            if is_possible && self.pursue(field, self.heap.look_up(self.heap.get(field)), bound)? {
                return Ok(ControlFlow::Continue(()));
            }
        }
        self.top -= 2;
        if Kind::Operation.is(self.peek(0)) {
            self.answer(object, count);
            return Ok(ControlFlow::Break(()));
        }
        self.heap.record(object, count);
        if !count.is_whole() && count.reaches(bound) && self.may_absorb(1) {
            self.unmerged += u32::from(self.heap.absorb(self.peek(1), object, self.compiler).is_none());
        }
        Ok(ControlFlow::Continue(()))
    }

    /// Returns whether to go on counting `object`. Only a division can be told to stop.
    ///
    /// A division switches back and forth between counting its two operands, and each switch may walk an operand
    /// from its start. So `k` switches can cost `k * k` steps. `counted` is the smaller of the operands' counts so
    /// far, and the prelude's definition would take about that many steps to get as far. This function records the
    /// switch, and returns `false` once the definition is the cheaper way.
    ///
    /// The walk stays short if `chains` keeps merging the operand into one object, as it does for `length l`. Such a
    /// switch costs only a few ticks, so two lengths of a thousand items can be divided without giving up.
    #[inline(always)]
    fn try_switch(&mut self, object: Word, counted: u128) -> bool {
        let header = self.heap.get(object);
        let switches = u128::from(payload(header) / TICK / LONG_WALK);
        if !matches!(Operation::of(header), Operation::Div | Operation::Mod) {
            return true;
        }
        let ticks = core::mem::take(&mut self.unmerged).clamp(1, LONG_WALK);
        let is_worthwhile =
            switches * switches < counted.max(FREE_SWITCHES.pow(2)) && objects::can_add_ticks(header, ticks);
        self.heap.set(object, if is_worthwhile { header + ticks * TICK } else { header });
        is_worthwhile
    }

    /// Takes one step towards counting the operand at the address `field`. `found` is the result of `look_up` for
    /// that operand. A thunk causes a pause, so that the machine reduces it. A closure is replaced with arithmetic
    /// objects. An arithmetic object is pushed, to be counted next up to `bound`. Returns `false` if the operand is
    /// blocked or has no known number, or if the stack is over the memory limit.
    #[inline(always)]
    fn pursue(&mut self, field: Word, found: (Word, Word), bound: Bound) -> Result<bool, Pause> {
        let (mut operand, mut header) = found;
        if Kind::is_unreduced(header) || Kind::Hole.is(header) {
            return Err(Pause::Reduce(operand));
        }
        if !Kind::Arithmetic.is(header) {
            let Some(equal) = self.translate(operand, header)? else { return Ok(false) };
            self.heap.set(field, equal);
            (operand, header) = self.heap.look_up(equal);
            if !Kind::Arithmetic.is(header) {
                return Ok(true);
            }
        }
        if header & BLOCKED != 0 || self.stack_cost() > self.memory_limit {
            return Ok(false);
        }
        self.spend()?;
        let bound = self.heap.store_bound(bound);
        self.wait(operand, bound);
        Ok(true)
    }

    /// Returns a term that is equal to `value` and can be counted, if there is one.
    #[inline(always)]
    fn translate(&mut self, value: Word, header: Word) -> Result<Option<Word>, Pause> {
        let equal = match AsNumber::of(&self.heap, value, self.compiler, self.shapes) {
            AsNumber::None => return Ok(None),
            AsNumber::Unseen(code) => return Err(Pause::Shape(code)),
            AsNumber::Constant => return Ok(Some(self.heap.add([Kind::Call.with(1), IDENTITY, value]))),
            AsNumber::Quoted => return Ok(Some(self.heap.get(value + 2))),
            AsNumber::Power => self.heap.add(objects::object(
                Operation::Pow,
                self.heap.get(value + 2),
                self.heap.get(value + 1),
            )),
            AsNumber::Closure(closure, template) => {
                self.check_room(template.len())?;
                match template.build(&mut self.heap, value, closure) {
                    Built::Equal(equal) => equal,
                    Built::Needs(list) => return Err(Pause::Reduce(list)),
                    Built::Nothing => return Ok(None),
                }
            }
        };
        // Overwrite the value with a link, so that its other users share the count. An atom is its own header and
        // is not in the heap, so it cannot be overwritten.
        if value != header {
            self.heap.link(value, equal);
        }
        Ok(Some(equal))
    }

    /// Gives the `count` of `object` to the asker, and sets the value with which the machine goes on.
    fn answer(&mut self, object: Word, count: Count) {
        let asker = Operation::of(self.peek(0));
        self.top -= 1;
        self.value = match asker {
            Operation::Measure => self.heap.get(object + LEFT),
            Operation::IsZero | Operation::Leq if count.reaches(FIRST) => boolean(count),
            Operation::IsZero | Operation::Leq => return self.unfold(object),
            _ => {
                self.heap.record(object, count);
                let is_integer = !Kind::Arithmetic.is(self.heap.get(object));
                // The machine treats an arithmetic object as already reduced to a lambda. That is right for a
                // quotient of at least one, which reduces to `succ ...`. A failed division, such as `div x y` with
                // free variables, may not be a lambda, so it is unfolded.
                if !(is_integer || asker == Operation::Div && count.least > 0) {
                    return self.unfold(object);
                }
                object
            }
        };
    }

    /// Goes on with the definition that `object` stands for.
    fn unfold(&mut self, object: Word) {
        self.value = self.heap.call(object, self.compiler);
        // Keep the call, so that it is reduced only once. That is not worth doing for a sum or a product, whose
        // call does nothing until it gets `f`.
        if Operation::of(self.heap.get(object)).has_definition() {
            self.heap.set(object + CALL, self.value);
        }
    }

    #[inline(always)]
    fn check_room(&self, more_words: u32) -> Result<(), Pause> {
        if self.heap.used + ROUND_WORDS + more_words > self.heap_end {
            return Err(Pause::Heap(ROUND_WORDS + more_words));
        }
        if (self.top + ROUND_WORDS) as usize > self.stack.len() {
            Err(Pause::Stack(ROUND_WORDS))
        } else {
            Ok(())
        }
    }

    #[inline(always)]
    fn spend(&mut self) -> Result<(), Pause> {
        self.fuel = self.fuel.checked_sub(1).ok_or(Pause::Fuel)?;
        Ok(())
    }

    #[inline(always)]
    fn peek(&self, depth: u32) -> Word {
        self.stack[(self.top - 1 - depth) as usize].get()
    }

    #[inline(always)]
    fn push(&mut self, word: Word) {
        self.stack[self.top as usize].set(word);
        self.top += 1;
    }
}

/// The result of a test, which is true if the difference that it has counted is zero.
fn boolean(difference: Count) -> Word {
    if difference.least == 0 { TRUE } else { FALSE }
}
