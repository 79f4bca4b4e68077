//! Read-back of the beta normal form: a function is applied to a fresh variable, and a variable's
//! arguments are read in turn.

use crate::reducer::machine::{Caller, Machine, Reading};
use crate::reducer::word::{FIRST_BINDER, Word, payload};
use alloc::{string::String, vec, vec::Vec};
use core::fmt::Write;
use ski_core::collections::Names;
use ski_core::error::{Error, output_limit};

/// The most bytes of a binder's name before any primes, with the marks on either side.
const LONGEST_BINDER: usize = 16;

/// Where a term that is still to be read stands. The term itself is on the machine's stack.
#[derive(Clone, Copy)]
struct Nesting {
    /// The binders around it.
    depth: usize,
    /// The parentheses that close right after it.
    closing: usize,
}

pub(crate) fn text(machine: &mut Machine, caller: &mut Caller<'_>) -> Result<String, Error> {
    let (max_output, first_binder) = (machine.meter.limits.output, machine.binder(0)?);
    let binders = Binders::avoiding(&machine.loaded.names);
    let (mut text, mut reading) = (String::new(), Reading::default());
    let mut places = vec![Nesting { depth: 0, closing: 0 }];
    let longest_word = machine.loaded.names.iter().map(str::len).max().unwrap_or(0) + LONGEST_BINDER;
    // Makes room for a word with the marks around it, and for `closing` parentheses.
    let reserve = |machine: &mut Machine, text: &mut String, closing: usize| {
        if (text.len() + closing) as u64 > max_output {
            return Err(output_limit("the normal form", None, max_output));
        }
        machine.grow_text(text, closing + longest_word)
    };
    while let Some(Nesting { mut depth, mut closing }) = places.pop() {
        machine.look_at_reading(&mut reading, 1, first_binder)?;
        reserve(machine, &mut text, 0)?;
        let mut value = machine.reduce(caller, 0..0)?;
        if !text.is_empty() {
            text.push(' ');
            if !machine.is_variable(value) {
                text.push('(');
                closing += 1;
            }
        }
        let mut separator = '\\';
        while let Some(count) = machine.lacks(value) {
            let variables = machine.binder(depth)?..machine.binder(depth + count)?;
            for variable in variables.clone() {
                text.push(core::mem::replace(&mut separator, ' '));
                binders.write(variable, &machine.loaded.names, &mut text);
                reserve(machine, &mut text, 0)?;
            }
            depth += count;
            value = machine.reduce(caller, variables)?;
            if machine.lacks(value).is_some() {
                machine.look_at_reading(&mut reading, 1, first_binder)?;
            }
        }
        if separator == ' ' {
            text.push_str(". ");
        }
        let (head, arguments) = machine.open()?;
        binders.write(head, &machine.loaded.names, &mut text);
        if arguments == 0 {
            reserve(machine, &mut text, closing)?;
            text.extend(core::iter::repeat_n(')', closing));
        } else {
            // The last argument takes over the closing parentheses, so a chain needs no stack.
            machine.grow(&mut places, arguments)?;
            places.push(Nesting { depth, closing });
            places.extend(core::iter::repeat_n(Nesting { depth, closing: 0 }, arguments - 1));
        }
    }
    Ok(text)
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
