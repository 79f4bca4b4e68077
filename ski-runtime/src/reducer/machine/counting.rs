//! Lets read-back ask for the number of a value, without applying it.

use super::host::Caller;
use super::layout::cells;
use super::state::Machine;
use crate::reducer::arithmetic::{Count, Objects, WITHOUT_BOUND, may_be_counted};
use crate::reducer::operation::Operation;
use crate::reducer::word::Word;
use ski_core::error::Error;

impl Machine {
    /// Whether it is worth calling `count_arithmetic` on the reduced `value`.
    #[inline(always)]
    pub fn may_be_arithmetic(&mut self, value: Word) -> bool {
        let heap = Objects { words: cells(&mut self.memory.heap.words), used: self.memory.at.used };
        let (compiler, shapes) = (&self.loaded.compiler, &self.loaded.shapes);
        may_be_counted(&heap, value, compiler, shapes) && compiler.tuning.has_arithmetic()
    }

    /// Counts the reduced value on top of the stack as far as arithmetic can, up to the `bound` if there is
    /// one. The value may be replaced by an equal one.
    pub fn count_arithmetic(&mut self, caller: &mut Caller<'_>, bound: Option<u64>) -> Result<Count, Error> {
        if self.may_be_arithmetic(self.peek()) {
            self.run_count(caller, bound)?;
        }
        let value = self.peek();
        Ok(Objects { words: cells(&mut self.memory.heap.words), used: self.memory.at.used }.count(value))
    }

    fn run_count(&mut self, caller: &mut Caller<'_>, bound: Option<u64>) -> Result<(), Error> {
        let place = self.height() - 1;
        match bound {
            Some(bound) => self.push_integer(bound)?,
            None => self.push(WITHOUT_BOUND)?,
        }
        self.push(self.at(place))?;
        self.remove(place..place + 1);
        self.push(Operation::Measure.atom())?;
        self.pack_call(2)?;
        self.reduce(caller, 0..0).map(drop)
    }
}
