//! Calls the Rust functions that are bound to free names. A call whose arguments and result are atoms does
//! not leave the inner loop.

use super::state::{Entered, InnerLoop, write};
use crate::reducer::compile::MOST_BOUND_ARGUMENTS;
use crate::reducer::machine::layout::{Next, Object, Slots};
use crate::reducer::machine::registers::Stop;
use crate::reducer::word::{ATOM, FALSE, Kind, LINK, TRUE, Word, payload};

type Arguments = [Word; MOST_BOUND_ARGUMENTS];

impl<'a> InnerLoop<'a, '_> {
    /// Enters the current value, which is a bound function with enough arguments.
    ///
    /// If an argument is unreduced, this starts to reduce it under a `RETRY` frame, which enters the function
    /// again afterwards. Once all the arguments are values, it calls the function.
    #[inline(always)]
    pub(super) fn enter_bound(&mut self, top: Slots<'_>, arity: u8) -> Entered<'a> {
        let (function, mut arguments) = (self.at.value, [ATOM; MOST_BOUND_ARGUMENTS]);
        for index in 0..arity.min(MOST_BOUND_ARGUMENTS as u8) {
            let (mut argument, header, object) = self.look_up(top.argument(index).get());
            if Kind::is_unreduced(header) {
                let Some(value) = self.reduce_in_place(header, object) else {
                    top.over(0)[0].set(function);
                    self.at.top += 1;
                    self.push_frame(&top.over(0)[1..], ATOM, Next::RETRY);
                    self.at.value = argument;
                    return Ok(None);
                };
                argument = value;
            }
            arguments[usize::from(index)] = argument;
        }
        // A function without arguments must run only once, so it is left to the outer loop, which caches its
        // result.
        let result = if arity > 0 { self.call_on_atoms(function, &arguments) } else { None };
        let Some(result) = result else { return self.stop(Stop::Bound) };
        (self.at.value, self.at.top) = (result, self.at.top - u32::from(arity));
        if self.given() == 0 {
            return self.give_back();
        }
        // A boolean result that has two arguments chooses between them here, which saves a turn of the loop.
        if self.given() >= 2 && (result == TRUE || result == FALSE) {
            self.at.value = top.argument(arity + u8::from(result == FALSE)).get();
            self.at.top -= 2;
        }
        Ok(None)
    }

    /// Evaluates `call` without pushing a frame, if it applies a bound function to one or two atoms, as in
    /// `sub n 1`. Updates the call with its value, and returns the value.
    #[inline(always)]
    fn reduce_in_place(&mut self, header: Word, call: &Object) -> Option<Word> {
        let (count, function) = (Kind::Call.payload_or_more(header), call[1].get());
        let arity = (*self.outside.arities.get(Kind::Variable.payload_or_more(function))?)?;
        if count != usize::from(arity) || count > 2 {
            return None;
        }
        let (first, last) = (self.look_up(call[2].get()).0, self.look_up(call[1 + count].get()).0);
        let value = self.call_on_atoms(function, &[first, last, ATOM, ATOM])?;
        write(call, [LINK, value]);
        Some(value)
    }

    #[inline(always)]
    fn call_on_atoms(&mut self, function: Word, arguments: &Arguments) -> Option<Word> {
        let fuel = self.at.fuel.checked_sub(1)?;
        self.outside.has_called_host = true;
        let result = self.outside.host.call_on_atoms(payload(function), arguments)?;
        self.at.fuel = fuel;
        Some(result)
    }
}
