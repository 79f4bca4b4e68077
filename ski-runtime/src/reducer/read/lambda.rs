//! Read-back of the beta normal form: a function is applied to a fresh variable, and a variable's
//! arguments are read in turn.

use crate::reducer::machine::{Caller, Machine, Reading};
use crate::reducer::word::{FIRST_BINDER, Word, payload};
use alloc::{string::String, vec, vec::Vec};
use core::{fmt::Write, iter::repeat_n};
use ski_core::collections::Names;
use ski_core::error::{Error, output_limit};

/// The most bytes of a binder's name before any primes, with the marks on either side.
const LONGEST_BINDER: usize = 16;

/// A term as far as its head: `\binders. variable`, which has this many arguments.
#[derive(Clone, Copy)]
pub(super) struct Head {
    pub binders: usize,
    pub variable: Word,
    pub arguments: usize,
}

pub(crate) fn text(machine: &mut Machine, caller: &mut Caller<'_>) -> Result<String, Error> {
    let (mut writer, mut reading) = (Writer::new(machine), Reading::default());
    while let Some(depth) = writer.next_depth() {
        let head = head(machine, caller, &mut reading, depth)?;
        writer.write(machine, head)?;
    }
    Ok(writer.text)
}

/// Replaces the term on top, which is under `depth` binders, by its arguments.
#[inline]
pub(super) fn head(
    machine: &mut Machine,
    caller: &mut Caller<'_>,
    reading: &mut Reading,
    depth: usize,
) -> Result<Head, Error> {
    let (first_binder, mut binders) = (machine.binder(0)?, 0);
    machine.look_at_reading(reading, 1, first_binder)?;
    let value = machine.reduce(caller, 0..0)?;
    let mut lacks = machine.lacks(value);
    // The whole normal form is needed, so a number may be computed in full before it is written.
    if matches!(lacks, Some(1 | 2)) && machine.may_be_arithmetic(value) {
        machine.count_arithmetic(caller, None)?;
        lacks = machine.lacks(machine.peek());
    }
    while let Some(count) = lacks {
        let variables = machine.binder(depth + binders)?..machine.binder(depth + binders + count)?;
        binders += count;
        check_output(machine, binders)?;
        let value = machine.reduce(caller, variables)?;
        lacks = machine.lacks(value);
        if lacks.is_some() {
            machine.look_at_reading(reading, 1, first_binder)?;
        }
    }
    let (variable, arguments) = machine.open()?;
    Ok(Head { binders, variable, arguments })
}

#[inline]
fn check_output(machine: &Machine, bytes: usize) -> Result<(), Error> {
    let most = machine.meter.limits.output;
    if bytes as u64 > most { Err(output_limit("the normal form", None, most)) } else { Ok(()) }
}

/// Where a term that is still to be written stands.
#[derive(Clone, Copy)]
struct Nesting {
    /// The binders around it.
    depth: usize,
    /// The parentheses that close right after it.
    closing: usize,
}

/// Writes a term whose heads come from left to right.
pub(super) struct Writer {
    pub text: String,
    places: Vec<Nesting>,
    binders: Binders,
    longest_word: usize,
}

impl Writer {
    pub fn new(machine: &Machine) -> Self {
        let free = &machine.loaded.names;
        Self {
            text: String::new(),
            places: vec![Nesting { depth: 0, closing: 0 }],
            binders: Binders::avoiding(free),
            longest_word: free.iter().map(str::len).max().unwrap_or(0) + LONGEST_BINDER,
        }
    }

    /// The binders around the next head, unless the term is whole.
    pub fn next_depth(&self) -> Option<usize> {
        self.places.last().map(|place| place.depth)
    }

    #[inline]
    pub fn write(&mut self, machine: &mut Machine, head: Head) -> Result<(), Error> {
        let Nesting { depth, mut closing } = self.places.pop().expect("a head is due");
        self.reserve(machine, 0)?;
        if !self.text.is_empty() {
            self.text.push(' ');
            if head.binders + head.arguments > 0 {
                self.text.push('(');
                closing += 1;
            }
        }
        for binder in 0..head.binders {
            self.text.push(if binder == 0 { '\\' } else { ' ' });
            self.binders.write(machine.binder(depth + binder)?, &machine.loaded.names, &mut self.text);
            self.reserve(machine, 0)?;
        }
        if head.binders > 0 {
            self.text.push_str(". ");
        }
        self.binders.write(head.variable, &machine.loaded.names, &mut self.text);
        if head.arguments == 0 {
            self.reserve(machine, closing)?;
            self.text.extend(repeat_n(')', closing));
            return Ok(());
        }
        // The last argument takes over the closing parentheses, so a chain needs no stack.
        let depth = depth + head.binders;
        machine.grow(&mut self.places, head.arguments)?;
        self.places.push(Nesting { depth, closing });
        self.places.extend(repeat_n(Nesting { depth, closing: 0 }, head.arguments - 1));
        Ok(())
    }

    /// Makes room for a word with the marks around it, and for `closing` parentheses.
    #[inline]
    fn reserve(&mut self, machine: &mut Machine, closing: usize) -> Result<usize, Error> {
        check_output(machine, self.text.len() + closing)?;
        machine.grow_text(&mut self.text, closing + self.longest_word)
    }
}

/// Names for binders, by depth: `a` to `z`, then `a1` and so on.
struct Binders {
    /// The letters that are not free.
    letters: Vec<char>,
}

impl Binders {
    fn avoiding(free: &Names) -> Self {
        let mut letters: Vec<char> =
            ('a'..='z').filter(|c| free.find(c.encode_utf8(&mut [0])).is_none()).collect();
        if letters.is_empty() {
            letters.push('_');
        }
        Self { letters }
    }

    #[inline]
    fn write(&self, variable: Word, free: &Names, text: &mut String) {
        let number = payload(variable) as usize;
        let Some(depth) = number.checked_sub(FIRST_BINDER as usize) else {
            return text.push_str(free.get(number as u32));
        };
        let start = text.len();
        match self.letters.get(depth) {
            Some(&letter) => text.push(letter),
            None => {
                _ = write!(text, "{}{}", self.letters[depth % self.letters.len()], depth / self.letters.len())
            }
        }
        while free.find(&text[start..]).is_some() {
            text.push('\'');
        }
    }
}
