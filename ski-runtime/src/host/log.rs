//! What a decoder that is put aside needs to go on.

use super::blocks::block;
use crate::reducer::Sealed;
use crate::reducer::machine::Machine;
use crate::reducer::read::value::Progress;
use alloc::vec::Vec;
use ski_core::error::Error;
use ski_core::term::{TermBuf, table_of};

#[derive(Clone)]
pub(super) enum Answer {
    Number(i128),
    Sealed(Sealed),
    Term(TermBuf),
}

/// What a decoder that is put aside needs to go on.
#[derive(Default)]
pub(super) struct Log {
    pub answers: Vec<Answer>,
    /// How many of the answers this run has had.
    pub given: usize,
    /// Whether the machine is ahead of this run.
    pub is_replaying: bool,
    pub progress: Progress,
    /// The bytes of the answers, which the machine counts.
    pub kept: usize,
}

impl Log {
    pub fn add(&mut self, machine: &mut Machine, answer: Answer) -> Result<(), Error> {
        let own = if let Answer::Term(term) = &answer { block(table_of(term).0.len()) } else { 0 };
        machine.keep(own)?;
        self.kept += own + machine.grow(&mut self.answers, 1)?;
        self.answers.push(answer);
        Ok(())
    }
}
