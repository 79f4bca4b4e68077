//! Applies an operation or an arithmetic object, on behalf of the machine's inner loop.
//!
//! The objects that are being counted wait on the machine's stack, each with its bound. Under the first one
//! lies the operation that has asked for it:
//!
//! ```text
//! ... | asker | object bound | object bound | ...
//! ```
//!
//! No other state is kept. So a count can pause for the machine to reduce an operand, to collect or to check a
//! limit, and then goes on by applying the rule of the top object again.

use super::objects::{self, BLOCKED, CALL, COUNTED, LEFT, ONE, Objects, RIGHT, TURN, WITHOUT_BOUND, ZERO};
use super::rules::{self, ALL, Count, Need};
use super::shapes::{Built, Shapes};
use super::values::Reading;
use crate::reducer::compile::Compiler;
use crate::reducer::operation::Operation;
use crate::reducer::word::{ATOM, FALSE, IDENTITY, Kind, MAX_PAYLOAD, TRUE, Word, payload};
use core::{cell::Cell, ops::ControlFlow};

/// The most words that one round of `Step` adds to the stack, and to the heap apart from a template.
const ROUND_WORDS: u32 = 16;

/// Above this height of the stack, chains are shortened to save memory. Below it they are left whole on their
/// first walk, so that each object learns its own number.
const DEEP_STACK: u32 = 1 << 14;

/// A division may always turn between its operands this often.
const FREE_TURNS: u128 = 64;

/// What the machine has to do before it enters the value again.
pub(crate) enum Pause {
    /// Reduce this thunk.
    Reduce(Word),
    /// Look at the shape of the function with this code.
    Shape(u32),
    /// Make room for this many words.
    Heap(u32),
    Stack(u32),
    Fuel,
}

/// The parts of the machine that arithmetic works on.
pub(crate) struct Step<'a> {
    pub heap: Objects<'a>,
    /// How many words of the heap may be used.
    pub heap_end: u32,
    pub stack: &'a [Cell<Word>],
    pub top: u32,
    /// No count is started above this height of the stack. The definitions may need less memory.
    pub highest: u32,
    pub value: Word,
    pub fuel: u32,
    pub compiler: &'a Compiler,
    pub shapes: &'a Shapes,
}

impl Step<'_> {
    /// Applies the value, which is an operation or an object, to the arguments that it needs.
    #[inline(always)]
    pub fn run(&mut self) -> Result<(), Pause> {
        if self.value == Operation::Resume.atom() || self.begin()?.is_continue() {
            self.count()
        } else {
            Ok(())
        }
    }

    /// Breaks if the value has been applied, and continues if a count has started for that.
    #[inline(never)]
    fn begin(&mut self) -> Result<ControlFlow<()>, Pause> {
        self.check_room(0)?;
        let (object, header) = self.heap.look_up(self.value);
        let operation = Operation::of(header);
        if Kind::Operation.is(header) {
            return self.call(operation);
        }
        // A sum or a product is applied by its definition, which costs no more than the result is long.
        let is_plain = operation as usize >= Operation::DEFINED && self.heap.get(object + CALL) == ATOM;
        if is_plain || header & BLOCKED != 0 {
            self.unfold(object);
            return Ok(ControlFlow::Break(()));
        }
        self.spend()?;
        self.start(Operation::Resume, object, ONE);
        Ok(ControlFlow::Continue(()))
    }

    /// Takes the operands of a call. Breaks if that gives a value, and continues if it has started a count.
    #[inline(always)]
    fn call(&mut self, operation: Operation) -> Result<ControlFlow<()>, Pause> {
        let (left, right) = match operation {
            Operation::Pred => (self.peek(0), ONE),
            Operation::IsZero => (self.peek(0), ZERO),
            _ => (self.peek(0), self.peek(1)),
        };
        if operation == Operation::Count {
            self.top -= 2;
            let sum = self.heap.add(objects::object(Operation::Add, left, ZERO));
            self.start(operation, sum, right);
            return Ok(ControlFlow::Continue(()));
        }
        let (count, need) = rules::apply(operation, self.heap.count(left), self.heap.count(right), 1);
        // `pred n`, `sub m n` and `mod m n` are lambdas, so they must not reduce their operands yet.
        let is_lambda = matches!(operation, Operation::Pred | Operation::Sub | Operation::Mod);
        let is_test = matches!(operation, Operation::IsZero | Operation::Leq);
        let (needed, header) = self.heap.look_up(if let Need::Left(_) = need { left } else { right });
        if !is_lambda && !count.reaches(1) && Kind::is_unreduced(header) {
            return Err(Pause::Reduce(needed));
        }
        self.spend()?;
        self.top -= operation.arity();
        self.value = if is_test && count.reaches(1) {
            boolean(count)
        } else if count.is_whole && count.least <= u64::MAX.into() {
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

    /// Counts the objects on the stack, from the top down to the one that was asked for.
    #[inline(always)]
    fn count(&mut self) -> Result<(), Pause> {
        loop {
            self.check_room(0)?;
            let object = self.peek(1);
            let is_walked_again = self.heap.get(object + COUNTED) != ZERO;
            if (is_walked_again || self.top > DEEP_STACK) && self.is_absorbed(object) {
                self.top -= 2;
            } else if !self.advance_quickly(object)? && self.advance(object)?.is_break() {
                return Ok(());
            }
        }
    }

    /// Tries to merge the top `object` into the object that waits below it.
    #[inline(never)]
    fn is_absorbed(&mut self, object: Word) -> bool {
        !Kind::Operation.is(self.peek(2)) && self.heap.absorb(self.peek(3), object, self.compiler).is_some()
    }

    /// Does what `advance` would, in the common cases that need no `Count`. Returns `false` for any other.
    #[inline(always)]
    fn advance_quickly(&mut self, object: Word) -> Result<bool, Pause> {
        let operation = Operation::of(self.heap.get(object));
        let (first, second) = match operation {
            Operation::Add | Operation::Mul => (object + LEFT, object + RIGHT),
            Operation::Pow | Operation::Ignore => return Ok(false),
            _ => (object + RIGHT, object + LEFT),
        };
        let needs_all = self.peek(0) == WITHOUT_BOUND;
        let found = self.heap.look_up(self.heap.get(first));
        let (field, found) = match self.heap.integer(found) {
            None if Kind::is_unreduced(found.1) || needs_all && operation == Operation::Add => (first, found),
            None => return Ok(false),
            Some(a) => {
                let found = self.heap.look_up(self.heap.get(second));
                if let Some(b) = self.heap.integer(found) {
                    let (m, n) = if first < second { (a, b) } else { (b, a) };
                    let is_inner = !Kind::Operation.is(self.peek(2));
                    let Some(number) = rules::compute(operation, m, n).filter(|_| is_inner) else {
                        return Ok(false);
                    };
                    let number = self.heap.store(number.into());
                    self.heap.link(object, number);
                    self.top -= 2;
                    return Ok(true);
                }
                if a == 0 || !(needs_all || operation == Operation::Mod) {
                    return Ok(false);
                }
                (second, found)
            }
        };
        self.pursue(field, found, ALL)
    }

    /// Applies the rule of the top `object`. Breaks once the operation that has asked has its answer.
    #[inline(never)]
    fn advance(&mut self, object: Word) -> Result<ControlFlow<()>, Pause> {
        let (header, bound) = (self.heap.get(object), self.heap.load(self.peek(0)));
        let (left, right) = (self.heap.get(object + LEFT), self.heap.get(object + RIGHT));
        let (m, n) = (self.heap.count(left), self.heap.count(right));
        let (mut count, need) = rules::apply(Operation::of(header), m, n, bound);
        if Operation::of(header) == Operation::Ignore && self.heap.is_identity(left) {
            count = Count::whole(0);
        }
        if count.reaches(bound) {
            self.heap.set(object, header & !BLOCKED);
        } else {
            let (field, known, bound) = match need {
                Need::Left(bound) => (object + LEFT, m, bound),
                Need::Right(bound) => (object + RIGHT, n, bound),
            };
            let is_possible = !known.reaches(bound) && self.may_turn(object, m.least.min(n.least));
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
        Ok(ControlFlow::Continue(()))
    }

    /// A division may turn between its operands many times, and walks each from its start. Tells whether
    /// that is still cheaper than the definition, which takes about as many steps as it has `counted`.
    #[inline(always)]
    fn may_turn(&self, object: Word, counted: u128) -> bool {
        let header = self.heap.get(object);
        let turns = u128::from(payload(header) / TURN);
        if !matches!(Operation::of(header), Operation::Div | Operation::Mod) {
            return true;
        }
        let may_turn =
            turns * turns < counted.max(FREE_TURNS.pow(2)) && payload(header) + TURN <= MAX_PAYLOAD;
        self.heap.set(object, if may_turn { header + TURN } else { header });
        may_turn
    }

    /// Takes one step towards counting the operand in `field`. Returns `false` if there is none to take.
    #[inline(always)]
    fn pursue(
        &mut self,
        field: Word,
        (mut operand, mut header): (Word, Word),
        bound: u128,
    ) -> Result<bool, Pause> {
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
        if header & BLOCKED != 0 || self.top > self.highest {
            return Ok(false);
        }
        self.spend()?;
        let bound = self.heap.store(bound);
        self.wait(operand, bound);
        Ok(true)
    }

    /// Returns a term that is equal to `value` and can be counted, if there is one.
    #[inline(always)]
    fn translate(&mut self, value: Word, header: Word) -> Result<Option<Word>, Pause> {
        let equal = match Reading::of(&self.heap, value, self.compiler, self.shapes) {
            Reading::None => return Ok(None),
            Reading::Unseen(code) => return Err(Pause::Shape(code)),
            Reading::Constant => return Ok(Some(self.heap.add([Kind::Call.with(1), IDENTITY, value]))),
            Reading::Quoted => return Ok(Some(self.heap.get(value + 2))),
            Reading::Power => self.heap.add(objects::object(
                Operation::Pow,
                self.heap.get(value + 2),
                self.heap.get(value + 1),
            )),
            Reading::Closure(closure, template) => {
                self.check_room(template.len())?;
                match template.build(&mut self.heap, value, closure) {
                    Built::Equal(equal) => equal,
                    Built::Needs(list) => return Err(Pause::Reduce(list)),
                    Built::Nothing => return Ok(None),
                }
            }
        };
        // Whatever else holds the value will share its count. An atom cannot be overwritten.
        if value != header {
            self.heap.link(value, equal);
        }
        Ok(Some(equal))
    }

    /// Goes on with the operation that has asked for the `count` of `object`.
    fn answer(&mut self, object: Word, count: Count) {
        let asker = Operation::of(self.peek(0));
        self.top -= 1;
        self.value = match asker {
            Operation::Count => self.heap.get(object + LEFT),
            Operation::IsZero | Operation::Leq if count.reaches(1) => boolean(count),
            Operation::IsZero | Operation::Leq => return self.unfold(object),
            _ => {
                self.heap.record(object, count);
                let is_integer = !Kind::Arithmetic.is(self.heap.get(object));
                // A quotient of one or more is a lambda, so the object can stand for it.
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
        // The call of a sum or a product does no work that would be worth sharing.
        if (Operation::of(self.heap.get(object)) as usize) < Operation::DEFINED {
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
