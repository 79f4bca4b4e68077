//! Hands the terms on the machine's stack to `Decode`, one question at a time.
//!
//! Answering may need a Rust function, whose arguments are decoded in turn. To keep that from
//! recursing, a deep decoder is put aside: it fails, the machine goes on, and when the answer is
//! there `Decode` runs again on a log of the answers so far.

use super::Decode;
use crate::error::Error;
use crate::eval::machine::{Host, Machine, Reading};
use crate::eval::read::{
    self,
    value::{self, Progress},
};
use crate::term::TermBuf;
use alloc::{boxed::Box, vec::Vec};

pub(super) use value::Expected;

/// The most fields within fields. A `Decode` for a recursive type takes stack for each.
const MAX_DEPTH: u32 = 2_000;

/// Gives a term to [`Decode::decode`]. Only as much of it is reduced as is asked for.
pub struct Decoder<'a> {
    machine: &'a mut Machine,
    host: &'a mut dyn Host,
    /// How many terms on the stack are still to be read, and how many of those are for the callers.
    waiting: usize,
    floor: usize,
    depth: u32,
    /// What every later question gets, after one has failed.
    error: Option<Error>,
    progress: Progress,
    /// Only for a decoder that may be put aside.
    log: Option<Box<Log>>,
}

#[derive(Clone)]
enum Answer {
    Number(u64),
    Term(TermBuf),
}

/// What a decoder that is put aside needs to go on.
#[derive(Default)]
pub(super) struct Log {
    answers: Vec<Answer>,
    /// How many of the answers this run has had.
    given: usize,
    /// Whether the machine is ahead of this run.
    is_replaying: bool,
    progress: Progress,
}

impl Log {
    pub fn bytes(&self) -> usize {
        size_of::<Self>() + self.answers.capacity() * size_of::<Answer>()
    }
}

/// The term on top of the stack, as the result of a run.
#[inline]
pub(in crate::eval) fn result<T: Decode>(machine: &mut Machine, host: &mut dyn Host) -> Result<T, Error> {
    Decoder::new(machine, host, 1, None).field()
}

impl<'a> Decoder<'a> {
    #[inline]
    pub(super) fn new(
        machine: &'a mut Machine,
        host: &'a mut dyn Host,
        terms: usize,
        mut log: Option<Box<Log>>,
    ) -> Self {
        let progress = log.as_mut().map(|log| core::mem::take(&mut log.progress)).unwrap_or_default();
        Self { machine, host, waiting: terms, floor: 0, depth: 0, error: None, progress, log }
    }

    /// The log, ready for the next run.
    #[cold]
    pub(super) fn put_aside(self) -> Option<Box<Log>> {
        let mut log = self.log?;
        (log.given, log.is_replaying, log.progress) = (0, true, self.progress);
        Some(log)
    }

    /// Tells which variant of an enum the value is, given how many `fields` each has. Its fields
    /// are then next.
    ///
    /// # Errors
    ///
    /// It is none of them, a limit is reached, or a bound function fails.
    pub fn variant(&mut self, fields: &[usize]) -> Result<usize, Error> {
        self.choice(fields, Expected::Variant)
    }

    /// Reads the next value. Any of its fields that `T` leaves unread are skipped.
    ///
    /// # Errors
    ///
    /// Those of `T`, or fields are nested more than 2,000 deep.
    #[inline(always)]
    pub fn field<T: Decode>(&mut self) -> Result<T, Error> {
        if self.waiting <= self.floor || self.depth == MAX_DEPTH {
            return Err(self.misuse());
        }
        let outer = core::mem::replace(&mut self.floor, self.waiting - 1);
        self.depth += 1;
        let value = T::decode(self);
        if self.waiting > self.floor && self.error.is_none() {
            self.skip();
        }
        (self.floor, self.depth) = (outer, self.depth - 1);
        if self.error.is_none() { value } else { Err(self.misuse()) }
    }

    #[inline]
    pub(super) fn choice(&mut self, fields: &[usize], expected: Expected) -> Result<usize, Error> {
        let index = self
            .ask(|machine, host, progress| value::variant(machine, host, progress, fields, expected))?
            as usize;
        self.waiting += *fields.get(index).ok_or_else(|| self.misuse())?;
        Ok(index)
    }

    #[inline(always)]
    pub(super) fn number(&mut self) -> Result<u64, Error> {
        let is_plain = self.log.is_none() && self.error.is_none() && self.waiting > self.floor;
        if let Some(n) = is_plain.then(|| self.machine.pop_small_integer()).flatten() {
            self.waiting -= 1;
            return Ok(n.into());
        }
        self.ask(value::number)
    }

    pub(super) fn term(&mut self) -> Result<TermBuf, Error> {
        if let Some(Answer::Term(term)) = self.next_question()? {
            return Ok(term);
        }
        let term =
            read::quoted::term(self.machine, self.host).map_err(|error| self.error.insert(error).clone())?;
        self.log.iter_mut().for_each(|log| log.answers.push(Answer::Term(term.clone())));
        Ok(term)
    }

    /// Counts an item of a list against the memory limit, and refuses a list that is a cycle.
    #[inline]
    pub(super) fn keep_item(&mut self, bytes: usize, reading: &mut Reading) -> Result<(), Error> {
        if self.is_replaying() {
            return Ok(());
        }
        let kept =
            self.machine.keep(bytes.max(1)).and_then(|()| self.machine.look_at_reading(reading, u32::MAX));
        kept.map_err(|error| self.error.insert(error).clone())
    }

    #[inline(never)]
    fn ask(
        &mut self,
        question: impl FnOnce(&mut Machine, &mut dyn Host, &mut Progress) -> Result<u64, Error>,
    ) -> Result<u64, Error> {
        if let Some(Answer::Number(answer)) = self.next_question()? {
            return Ok(answer);
        }
        let answer = question(self.machine, self.host, &mut self.progress)
            .map_err(|error| self.error.insert(error).clone())?;
        if let Some(log) = &mut self.log {
            log.answers.push(Answer::Number(answer));
        }
        Ok(answer)
    }

    /// Takes the next term, and gives its answer if that is in the log.
    #[inline]
    fn next_question(&mut self) -> Result<Option<Answer>, Error> {
        if self.error.is_some() || self.waiting <= self.floor {
            return Err(self.misuse());
        }
        self.waiting -= 1;
        let Some(log) = self.log.as_mut().filter(|log| log.is_replaying) else { return Ok(None) };
        let answer = log.answers.get(log.given).cloned();
        (log.given, log.is_replaying) = (log.given + 1, answer.is_some());
        Ok(answer)
    }

    fn is_replaying(&self) -> bool {
        self.log.as_ref().is_some_and(|log| log.is_replaying)
    }

    #[cold]
    fn skip(&mut self) {
        if !self.is_replaying() {
            (self.floor..self.waiting).for_each(|_| _ = self.machine.pop());
        }
        self.waiting = self.floor;
    }

    #[cold]
    fn misuse(&mut self) -> Error {
        let message = match self.depth {
            MAX_DEPTH => "the value has fields more than 2,000 deep; decode so deep a type in a loop",
            _ => "a `decode` has read more fields than its value has",
        };
        self.error.get_or_insert_with(|| Error::custom(message)).clone()
    }
}

impl core::fmt::Debug for Decoder<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Decoder").finish_non_exhaustive()
    }
}
