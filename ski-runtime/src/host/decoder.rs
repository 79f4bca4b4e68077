//! Answers the questions of a `Decode`, by reducing the terms on the machine's stack one at a time.

use super::Decode;
use super::blocks::block;
use super::footprint::Footprint;
use super::log::{Answer, Log};
use super::stack::StackMark;
use crate::reducer::Sealed;
use crate::reducer::machine::{Caller, Machine, Reading};
use crate::reducer::read::{
    self,
    value::{self, Progress},
};
use alloc::{boxed::Box, format, string::String, vec::Vec};
use core::fmt::{Arguments, Display};
use ski_core::collections::reserved;
use ski_core::error::{Compose, Error, ErrorKind};
use ski_core::term::{TermBuf, table_of};

pub(super) use value::Expected;

/// How deeply fields and items may be nested. Each level takes some of the thread's stack.
const MAX_DEPTH: u32 = 2_000;

/// An error names at most this many of the fields and items that enclose the fault.
const MOST_PLACES: u8 = 6;

/// Reads a term for a hand-written [`Decode`]. It reduces only as much of the term as it is asked for.
///
/// Call [`variant`](Self::variant) first, and then [`field`](Self::field) for each field in order.
///
/// ```
/// use ski_runtime::{Decode, Decoder, Error, Program, convert};
///
/// #[derive(Debug, PartialEq)]
/// struct Point(u8, u8);
///
/// impl Decode for Point {
///     fn decode(decoder: &mut Decoder<'_>) -> Result<Self, Error> {
///         decoder.variant(&[2])?; // A struct has one variant. This one has two fields.
///         Ok(Point(decoder.field()?, decoder.field()?))
///     }
/// }
///
/// assert_eq!(Program::new(convert(r"\f. f 3 4")?).call(()), Ok(Point(3, 4)));
/// # Ok::<(), Error>(())
/// ```
pub struct Decoder<'a> {
    machine: &'a mut Machine,
    caller: Caller<'a>,
    /// How many terms on the machine's stack are still to be read.
    waiting: usize,
    /// How many of the waiting terms belong to enclosing values, and must not be read by the current one.
    floor: usize,
    depth: u32,
    stack: StackMark,
    /// The footprint of the value that is being read.
    footprint: Footprint,
    /// The bytes that the values read so far count towards the memory limit.
    kept: usize,
    /// The first failure. Every later question fails with it too, even if a `decode` has ignored it.
    error: Option<Error>,
    /// How many enclosing fields and items the error names so far.
    places: u8,
    progress: Progress,
    /// Only a decoder that may be put aside keeps a log.
    log: Option<Box<Log>>,
}

/// Decodes the term on top of the stack as the result of a run.
#[inline]
pub(crate) fn result<T: Decode>(machine: &mut Machine, caller: &mut Caller<'_>) -> Result<T, Error> {
    let caller = Caller { host: caller.host, context: caller.context };
    let mut decoder = Decoder::new(machine, caller, 1, StackMark::here(), None);
    decoder.progress = Progress::of_result();
    decoder.item()
}

#[inline(always)]
const fn footprint_of<T: Decode>() -> Footprint {
    Footprint::of::<T>(T::__HOLDS_FIELDS)
}

impl<'a> Decoder<'a> {
    #[inline]
    pub(super) fn new(
        machine: &'a mut Machine,
        caller: Caller<'a>,
        terms: usize,
        stack: StackMark,
        mut log: Option<Box<Log>>,
    ) -> Self {
        let progress = log.as_mut().map(|log| core::mem::take(&mut log.progress)).unwrap_or_default();
        let (waiting, footprint) = (terms, footprint_of::<()>());
        Self {
            machine,
            caller,
            waiting,
            floor: 0,
            depth: 0,
            stack,
            footprint,
            kept: 0,
            error: None,
            places: 0,
            progress,
            log,
        }
    }

    /// Returns the bytes that the caller must release once it has dropped the decoded values.
    #[inline]
    pub(super) fn finish(self) -> usize {
        self.kept + self.log.map_or(0, |log| log.kept)
    }

    /// Returns the log, rewound for the next run of `decode`. The values read so far no longer count.
    #[cold]
    pub(super) fn put_aside(self) -> Option<Box<Log>> {
        self.machine.release(self.kept);
        let mut log = self.log?;
        (log.given, log.is_replaying, log.progress) = (0, true, self.progress);
        Some(log)
    }

    /// Returns which variant of an enum the value is, counting from zero. `fields` gives the number of fields
    /// of each variant. Read the variant's fields next, with [`field`](Self::field).
    ///
    /// # Errors
    ///
    /// Returns [`Value`](ErrorKind::Value) if the term is none of these variants, or is nested too deeply.
    /// Reducing the term may also give [`StepLimit`](ErrorKind::StepLimit),
    /// [`MemoryLimit`](ErrorKind::MemoryLimit), [`Interrupted`](ErrorKind::Interrupted), or
    /// [`Function`](ErrorKind::Function) if a bound function fails.
    #[inline(never)]
    pub fn variant(&mut self, fields: &[usize]) -> Result<usize, Error> {
        // A `decode` may call itself directly, and so recurse without ever calling `field`.
        if self.stack.is_spent() {
            return Err(self.refuse_field());
        }
        let elsewhere = self.footprint.variant(fields.len(), StackMark::here());
        self.keep(elsewhere)?;
        self.choice(fields, if fields.len() == 1 { Expected::Tuple } else { Expected::Variant })
    }

    /// Reads the next field as a `T`. If `T` leaves some of its own fields unread, they are skipped.
    ///
    /// # Errors
    ///
    /// Returns [`Value`](ErrorKind::Value) if the field is not a `T`, if no field is left, or if it is
    /// [nested too deeply](Decode#depth). Reducing the field may also give
    /// [`StepLimit`](ErrorKind::StepLimit), [`MemoryLimit`](ErrorKind::MemoryLimit),
    /// [`Interrupted`](ErrorKind::Interrupted), or [`Function`](ErrorKind::Function) if a bound function
    /// fails. Returns [`NodeLimit`](ErrorKind::NodeLimit) if a term that is decoded as a `TermBuf` is too
    /// large.
    #[inline(always)]
    pub fn field<T: Decode>(&mut self) -> Result<T, Error> {
        match self.footprint.field(size_of::<T>().max(1)) {
            0 => {}
            elsewhere => self.keep(elsewhere)?,
        }
        self.item()
    }

    /// The derive calls this and `__field`, whose errors also name the type or the field in `place`.
    #[doc(hidden)]
    #[inline(always)]
    pub fn __variant(&mut self, fields: &[usize], place: &str) -> Result<usize, Error> {
        self.variant(fields).map_err(|error| self.locate(error, &place))
    }

    #[doc(hidden)]
    #[inline(always)]
    pub fn __field<T: Decode>(&mut self, place: &str) -> Result<T, Error> {
        self.field().map_err(|error| self.locate(error, &place))
    }

    /// Puts `place` in front of an error about a value. Only the innermost few places are worth reading.
    #[cold]
    pub(super) fn locate(&mut self, mut error: Error, place: &dyn Display) -> Error {
        if error.kind() != ErrorKind::Value || self.places > MOST_PLACES {
            return error;
        }
        error = error.within(&if self.places < MOST_PLACES { format!("{place}") } else { "...".into() });
        self.places += 1;
        if let Some(recorded) = &mut self.error {
            *recorded = error.clone();
        }
        error
    }

    /// Reads the next value like `field`, for a caller that has already counted the room to store it.
    #[inline(always)]
    pub(super) fn item<T: Decode>(&mut self) -> Result<T, Error> {
        if self.waiting <= self.floor || self.depth == MAX_DEPTH || self.stack.is_spent() {
            return Err(self.refuse_field());
        }
        let (floor, footprint, kept) = (self.floor, self.footprint, self.kept);
        (self.floor, self.footprint, self.depth) = (self.waiting - 1, footprint_of::<T>(), self.depth + 1);
        let value = T::decode(self);
        if self.waiting > self.floor && self.error.is_none() {
            self.skip();
        }
        (self.floor, self.footprint, self.depth) = (floor, footprint, self.depth - 1);
        if !core::mem::needs_drop::<T>() && self.kept > kept {
            self.release(self.kept - kept);
        }
        if self.error.is_none() { value } else { Err(self.misuse()) }
    }

    /// Counts the `bytes` of a box, and prepares to read its contents.
    pub(super) fn enter_box<T: Decode>(&mut self, bytes: usize) -> Result<(), Error> {
        if self.stack.is_spent() {
            return Err(self.refuse_field());
        }
        self.footprint = footprint_of::<T>();
        self.keep(bytes)
    }

    /// Returns whether a list has another item, which is then the next value. A cyclic list is an error.
    #[inline]
    pub(super) fn has_item(&mut self, reading: &mut Reading) -> Result<bool, Error> {
        if !self.is_replaying() && self.error.is_none() && self.waiting > self.floor {
            let looked = self.machine.look_at_reading(reading, 1, u32::MAX);
            self.recorded(looked)?;
        }
        Ok(self.choice(&[0, 2], Expected::List)? == 1)
    }

    /// Makes room in `list` for one more item, within the memory limit.
    #[inline]
    pub(super) fn grow<T>(&mut self, list: &mut Vec<T>) -> Result<(), Error> {
        if size_of::<T>() == 0 {
            // Items of no size take no memory, but something must stop an endless list of them.
            return self.keep(1);
        }
        let added = self.machine.grow(list, 1);
        self.count_growth(added, reserved(list))
    }

    /// Makes room in `text` for `bytes` more, within the memory limit.
    #[inline]
    pub(super) fn grow_text(&mut self, text: &mut String, bytes: usize) -> Result<(), Error> {
        let added = self.machine.grow_text(text, bytes);
        self.count_growth(added, text.capacity())
    }

    /// The machine has counted the bytes that it `added` to a buffer, which now has `capacity` bytes. This
    /// corrects the count to the size of the buffer's block.
    #[inline]
    fn count_growth(&mut self, added: Result<usize, Error>, capacity: usize) -> Result<(), Error> {
        match self.recorded(added)? {
            0 => Ok(()),
            added => {
                self.kept += added;
                self.recount(block(capacity - added) + added, block(capacity))
            }
        }
    }

    /// Counts `new` bytes in place of `old` ones.
    pub(super) fn recount(&mut self, old: usize, new: usize) -> Result<(), Error> {
        if new > old {
            return self.keep(new - old);
        }
        self.release(old - new);
        Ok(())
    }

    /// Stops counting `bytes` towards the memory limit, because they have been freed.
    pub(super) fn release(&mut self, bytes: usize) {
        let bytes = bytes.min(self.kept);
        self.kept -= bytes;
        self.machine.release(bytes);
    }

    /// Counts `bytes` more towards the memory limit.
    pub(super) fn keep(&mut self, bytes: usize) -> Result<(), Error> {
        self.kept += bytes;
        let kept = self.machine.keep(bytes);
        self.recorded(kept)
    }

    /// Remembers an error, so that every later question fails with it too.
    #[inline]
    fn recorded<T>(&mut self, result: Result<T, Error>) -> Result<T, Error> {
        result.map_err(|error| self.error.get_or_insert(error).clone())
    }

    #[inline]
    pub(super) fn choice(&mut self, fields: &[usize], expected: Expected) -> Result<usize, Error> {
        let index = self
            .ask(|machine, caller, progress| value::variant(machine, caller, progress, fields, expected))?
            as usize;
        self.waiting += *fields.get(index).ok_or_else(|| self.misuse())?;
        Ok(index)
    }

    #[inline(always)]
    pub(super) fn number(&mut self) -> Result<i128, Error> {
        let is_plain = self.log.is_none() && self.error.is_none() && self.waiting > self.floor;
        if let Some(n) = is_plain.then(|| self.machine.pop_small_integer()).flatten() {
            self.waiting -= 1;
            return Ok(n.into());
        }
        self.ask(value::number)
    }

    /// Reads a sealed value with `open`. If that returns `None`, the error says what was `expected`.
    pub(super) fn unseal<T>(
        &mut self,
        expected: Arguments<'_>,
        open: impl FnOnce(&Sealed) -> Option<T>,
    ) -> Result<T, Error> {
        let sealed = self.sealed(expected)?;
        open(&sealed).ok_or_else(|| {
            Error::custom(format_args!("the value is {}, and not {expected}", sealed.describe()))
        })
    }

    fn sealed(&mut self, expected: Arguments<'_>) -> Result<Sealed, Error> {
        if let Some(Answer::Sealed(sealed)) = self.next_question()? {
            return Ok(sealed);
        }
        let sealed = value::sealed(self.machine, &mut self.caller, expected);
        let sealed = self.recorded(sealed)?;
        self.log(|| Answer::Sealed(sealed.clone())).map(|()| sealed)
    }

    pub(super) fn term(&mut self) -> Result<TermBuf, Error> {
        let term = match self.next_question()? {
            Some(Answer::Term(term)) => term,
            _ => {
                let term = read::quoted::term(self.machine, &mut self.caller);
                let term = self.recorded(term)?;
                self.log(|| Answer::Term(term.clone()))?;
                term
            }
        };
        self.keep(block(table_of(&term).0.len())).map(|()| term)
    }

    #[inline]
    fn log(&mut self, answer: impl FnOnce() -> Answer) -> Result<(), Error> {
        let Some(log) = &mut self.log else { return Ok(()) };
        let added = log.add(self.machine, answer());
        self.recorded(added)
    }

    #[inline(never)]
    fn ask(
        &mut self,
        question: impl FnOnce(&mut Machine, &mut Caller<'_>, &mut Progress) -> Result<i128, Error>,
    ) -> Result<i128, Error> {
        if let Some(Answer::Number(answer)) = self.next_question()? {
            return Ok(answer);
        }
        let answer = question(self.machine, &mut self.caller, &mut self.progress);
        let answer = self.recorded(answer)?;
        self.log(|| Answer::Number(answer)).map(|()| answer)
    }

    /// Moves on to the next term. Returns its answer if the log already has it.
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
    fn refuse_field(&mut self) -> Error {
        let (how, help) = match self.depth {
            _ if self.waiting <= self.floor => return self.misuse(),
            MAX_DEPTH => (
                "more than 2,000 deep",
                "each field or item is a level, so a chain of `Option<Box<Self>>` may have 1,000 nodes",
            ),
            _ => ("too deep for 1 MiB of stack", "a release build needs less stack for each level"),
        };
        let error = || {
            Error::custom(format_args!("the value is nested {how}"))
                .help(help)
                .help("to go deeper, use a `Vec`, or write a `decode` that reads in a loop")
        };
        self.error.get_or_insert_with(error).clone()
    }

    #[cold]
    fn misuse(&mut self) -> Error {
        self.error
            .get_or_insert_with(|| Error::custom("a `decode` has read more fields than its value has"))
            .clone()
    }
}

impl core::fmt::Debug for Decoder<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Decoder").finish_non_exhaustive()
    }
}
