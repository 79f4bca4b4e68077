//! Reads back the beta normal form as text. A function is applied to new variables until its head is a
//! variable, and then the arguments of that variable are read in turn.

use crate::reducer::machine::{Caller, Machine, Reading};
use crate::reducer::word::{FIRST_BINDER, FIRST_FRESH, Word, payload};
use alloc::{string::String, vec, vec::Vec};
use core::{fmt::Write, iter::repeat_n};
use ski_core::collections::Names;
use ski_core::error::{Compose, Error, ErrorKind, output_limit};

/// The most bytes that a binder's name takes, including the punctuation on either side but not any primes.
const LONGEST_BINDER: usize = 16;

/// The outermost layer of a normal form, `\binders. variable arguments`. For example, `\a b. a (b b)` has two
/// binders, the variable `a` and one argument.
#[derive(Clone, Copy)]
pub(super) struct Head {
    pub binders: usize,
    pub variable: Word,
    pub arguments: usize,
}

pub(super) fn write(
    machine: &mut Machine,
    caller: &mut Caller<'_>,
    writer: &mut Writer,
) -> Result<(), Error> {
    let mut reading = Reading::default();
    while let Some(depth) = writer.next_depth() {
        let head = head(machine, caller, &mut reading, depth)?;
        writer.write(machine, head)?;
    }
    Ok(())
}

/// Reduces the term on top until its head is a variable, and replaces the term by the arguments of that
/// variable. `depth` is the number of binders around the term.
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
    // The whole normal form will be needed anyway, so a number can be counted before it is written. Each
    // successor takes at least two bytes, so there is no need to count further than half of the output limit.
    if matches!(lacks, Some(1 | 2)) && machine.may_be_arithmetic(value) {
        let count = machine.count_arithmetic(caller, Some(machine.meter.limits.output / 2 + 1))?;
        check_output(machine, usize::try_from(count.least).unwrap_or(usize::MAX).saturating_mul(2))?;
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
    // `readable` has taken a term such as `\n c. c n nil` for a list, and its element `n` has lost its binder.
    if (FIRST_FRESH..FIRST_BINDER).contains(&payload(variable)) {
        return Err(Error::new(
            ErrorKind::Value,
            "the value is not a list: in `\\n c. c head tail`, a part uses `n` or `c`",
        ));
    }
    Ok(Head { binders, variable, arguments })
}

#[inline]
fn check_output(machine: &Machine, bytes: usize) -> Result<(), Error> {
    let most = machine.meter.limits.output;
    if bytes as u64 > most { Err(output_limit("the normal form", None, most)) } else { Ok(()) }
}

/// The surroundings of a subterm that has not been written yet.
#[derive(Clone, Copy)]
struct Nesting {
    /// How many binders are around the subterm.
    depth: usize,
    /// How many parentheses close right after the subterm.
    closing: usize,
}

/// Writes a term as text, given the `Head` of each subterm from left to right.
pub(crate) struct Writer {
    pub text: String,
    /// If this is `Some`, each head is also listed here, with the number of binders around it.
    pub(super) heads: Option<Vec<(Head, usize)>>,
    places: Vec<Nesting>,
    binders: Binders,
    longest_word: usize,
}

impl Writer {
    /// Starts a term that has `depth` binders around it.
    pub fn new(machine: &Machine, depth: usize) -> Self {
        let free = &machine.loaded.names;
        Self {
            text: String::new(),
            heads: None,
            places: vec![Nesting { depth, closing: 0 }],
            binders: Binders::avoiding(free),
            longest_word: free.iter().map(str::len).max().unwrap_or(0) + LONGEST_BINDER,
        }
    }

    /// Returns how many binders are around the next subterm, or `None` if the term is complete.
    pub fn next_depth(&self) -> Option<usize> {
        self.places.last().map(|place| place.depth)
    }

    #[inline]
    pub(super) fn write(&mut self, machine: &mut Machine, head: Head) -> Result<(), Error> {
        let Nesting { depth, mut closing } = self.places.pop().expect("a head is due");
        if let Some(heads) = &mut self.heads {
            machine.grow(heads, 1)?;
            heads.push((head, depth));
        }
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
        // The last argument takes over the closing parentheses, so `places` does not grow for a long chain
        // such as `f (f (f x))`.
        let depth = depth + head.binders;
        machine.grow(&mut self.places, head.arguments)?;
        self.places.push(Nesting { depth, closing });
        self.places.extend(repeat_n(Nesting { depth, closing: 0 }, head.arguments - 1));
        Ok(())
    }

    /// Returns the name that the text has for `variable`.
    pub fn name(&self, machine: &Machine, variable: Word) -> String {
        let mut name = String::new();
        self.binders.write(variable, &machine.loaded.names, &mut name);
        name
    }

    /// Checks the output limit, and makes room for one name with its punctuation and for `closing`
    /// parentheses.
    #[inline]
    fn reserve(&mut self, machine: &mut Machine, closing: usize) -> Result<usize, Error> {
        check_output(machine, self.text.len() + closing)?;
        machine.grow_text(&mut self.text, closing + self.longest_word)
    }
}

/// Chooses the name of a binder from its level: `a` to `z`, then `a1` and so on. A name that would clash with
/// a free name of the term is skipped or gets primes.
struct Binders {
    /// The letters that are not free names of the term.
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
