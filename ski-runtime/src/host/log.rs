//! Records a decoder's answers, so that the decoder can be put aside and resumed later.
//!
//! Decoding an argument may call another bound function, whose arguments are decoded in turn. Unchecked, this
//! would overflow the thread's stack. So a deeply nested decoder is put aside: its `decode` gets an error and
//! returns, and the machine goes on by itself. Once the machine has the answer, `decode` runs again from the
//! start, and the log gives it the answers that it had before.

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

#[derive(Default)]
pub(super) struct Log {
    pub answers: Vec<Answer>,
    /// How many of the answers the current run of `decode` has been given.
    pub given: usize,
    /// Whether the current run of `decode` is still catching up with the machine.
    pub is_replaying: bool,
    /// How far the machine had come with the unanswered question.
    pub progress: Progress,
    /// The bytes that the answers count towards the memory limit.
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
