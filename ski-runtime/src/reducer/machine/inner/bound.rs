//! Free variables, which may be bound to Rust functions.

use super::state::{InnerLoop, Stopped, rarely};
use crate::reducer::machine::layout::{MOST_BOUND_ARGUMENTS, Next, Slots};
use crate::reducer::machine::registers::Stop;
use crate::reducer::word::{ATOM, Kind, payload};

impl InnerLoop<'_, '_> {
    /// Reduces the next argument of the value, a Rust function, that needs it. When none does, makes the call.
    #[inline(always)]
    pub(super) fn enter_bound(&mut self, top: Slots<'_>, arity: u8) -> Result<(), Stopped> {
        let (function, mut arguments) = (self.at.value, [ATOM; MOST_BOUND_ARGUMENTS]);
        for index in 0..arity.min(MOST_BOUND_ARGUMENTS as u8) {
            let (argument, header, _) = self.look_up(top.argument(index).get());
            if Kind::is_unreduced(header) {
                top.over(0)[0].set(function);
                self.at.top += 1;
                self.push_frame(&top.over(0)[1..], ATOM, Next::RETRY);
                self.at.value = argument;
                return Ok(());
            }
            arguments[usize::from(index)] = argument;
        }
        // A function of no arguments runs once, which `run` sees to.
        if arity > 0 && self.at.fuel > 0 {
            self.outside.has_called_host = true;
            if let Some(result) = rarely(&mut *self.outside).host.call_on_atoms(payload(function), &arguments)
            {
                (self.at.value, self.at.top) = (result, self.at.top - u32::from(arity));
                return self.spend(1);
            }
        }
        self.stop(Stop::Bound)
    }
}
