//! The reduction rules of combinators and integers, which have no compiled code.

use super::state::{InnerLoop, Stopped};
use crate::reducer::machine::layout::Slots;
use crate::reducer::word::{self, IDENTITY, Kind, MAX_PAYLOAD, Word};
use alloc::vec::Vec;
use core::cell::Cell;
use ski_core::term::{Combinator, reduction};

const IDEMPOTENT: [Word; 3] = [IDENTITY, Kind::Integer.with(0), Kind::Integer.with(1)];

impl InnerLoop<'_, '_> {
    /// Contracts a redex of `S`, `K`, `I`, `B` or `C`, whose arguments are on the stack.
    #[inline(always)]
    pub(super) fn contract(&mut self, combinator: Combinator, top: Slots<'_>) -> Result<(), Stopped> {
        self.take_arguments(combinator)?;
        let [f, g, x] = [top.argument(0).get(), top.argument(1).get(), top.argument(2).get()];
        let base = top.over(3);
        match combinator {
            // S f g x = f x (g x)
            Combinator::S => {
                base[0].set(self.delay(g, x)?);
                self.at.top += 1;
                self.go_on(f, x, &base[1]);
            }
            // K f g = f        I f = f
            Combinator::K | Combinator::I => self.at.value = f,
            // B f g x = f (g x)
            Combinator::B => {
                let gx = self.delay(g, x)?;
                self.go_on(f, gx, &base[0]);
            }
            // C f g x = f x g
            Combinator::C => {
                base[0].set(g);
                self.at.top += 1;
                self.go_on(f, x, &base[1]);
            }
            _ => unreachable!("the others go to `contract_any`"),
        }
        Ok(())
    }

    /// Contracts a redex of any combinator. This is slower than `contract`, because it builds the whole
    /// result in the heap.
    #[inline(always)]
    pub(super) fn contract_any(&mut self, combinator: Combinator) -> Result<(), Stopped> {
        self.take_arguments(combinator)?;
        let arguments = &self.stack[self.at.top as usize..][..combinator.arity()];
        (self.at.value, self.at.used) = any_rule(combinator, arguments, self.heap, self.at.used);
        Ok(())
    }

    #[inline(always)]
    fn take_arguments(&mut self, combinator: Combinator) -> Result<(), Stopped> {
        // No rule builds more than two calls for each of its arguments, and a call takes three words.
        self.heap_room(6 * combinator.arity() as u32)?;
        self.spend(1)?;
        self.at.top -= combinator.arity() as u32;
        Ok(())
    }

    /// Applies the numeral `n` to two arguments, by the rules `0 f x = x` and `n f x = f ((n - 1) f x)`.
    #[inline(always)]
    pub(super) fn repeat(&mut self, n: u64, top: Slots<'_>) -> Result<(), Stopped> {
        // This may build a large integer and a call, of four words each.
        self.heap_room(8)?;
        self.spend(1)?;
        let (f, x) = (top.argument(0).get(), top.argument(1).get());
        (self.at.top, self.at.value) = (self.at.top - 2, x);
        if self.given() == 0 && self.is_counted(self.look_up(f).0) {
            self.outside.counter.count += u128::from(n);
        } else if n > 0 {
            // If f is `I`, 0 or 1, then n f x is just f x. Checking only in every 65,536th round keeps other loops
            // fast.
            let is_idempotent = n as u16 == 0 && IDEMPOTENT.contains(&self.look_up(f).1);
            let n = if is_idempotent { 1 } else { n };
            let fewer = match n - 1 {
                small if small <= u64::from(MAX_PAYLOAD) => Kind::Integer.with(small as u32),
                large => self.add(word::large(large))?,
            };
            let rest = if n == 1 { x } else { self.add([Kind::Call.with(2), fewer, f, x])? };
            self.go_on(f, rest, top.argument(1));
        }
        Ok(())
    }

    /// Builds the call `f x`, to be reduced later. Converted terms are full of `I`, so `I x` gives `x` at
    /// once and builds nothing.
    #[inline(always)]
    fn delay(&mut self, f: Word, x: Word) -> Result<Word, Stopped> {
        if f == IDENTITY { Ok(x) } else { self.add([Kind::Call.with(1), f, x]) }
    }

    /// Continues with `f x`. `free` must be the first free word of the stack.
    #[inline(always)]
    fn go_on(&mut self, f: Word, x: Word, free: &Cell<Word>) {
        free.set(x);
        (self.at.value, self.at.top) = if f == IDENTITY { (x, self.at.top) } else { (f, self.at.top + 1) };
    }
}

/// Builds the right-hand side of a combinator's rule in the heap, from the address `used` on. `stacked` holds
/// the arguments, the last one first. Returns the result and the new value of `used`.
#[inline(never)]
fn any_rule(
    combinator: Combinator,
    stacked: &[Cell<Word>],
    heap: &[Cell<Word>],
    mut used: u32,
) -> (Word, u32) {
    let (mut few, many): ([Word; 8], Vec<Word>);
    let arguments = if stacked.len() <= 8 {
        few = [0; 8];
        few.iter_mut().zip(stacked.iter().rev()).for_each(|(argument, word)| *argument = word.get());
        &few[..stacked.len()]
    } else {
        many = stacked.iter().rev().map(Cell::get).collect();
        &many
    };
    let result = reduction::contract(combinator, arguments, &mut |f, x| {
        if f == IDENTITY {
            return x;
        }
        heap[used as usize..].iter().zip([Kind::Call.with(1), f, x]).for_each(|(free, word)| free.set(word));
        used += 3;
        used - 3
    });
    (result, used)
}
