//! Read-back of the beta normal form: a function is applied to a fresh variable, and a variable's
//! arguments are read in turn.

use super::cell::{Ref, VARIABLE};
use super::machine::Machine;
use crate::error::Error;
use alloc::{collections::BTreeSet, string::String, vec, vec::Vec};
use core::fmt::Write;

/// Where a term that is still to be read stands. The term itself is among the machine's roots.
#[derive(Clone, Copy)]
struct Place {
    /// The binders around it.
    depth: usize,
    /// The parentheses that close right after it.
    closing: usize,
}

pub(super) fn text(machine: &mut Machine<'_>) -> Result<String, Error> {
    let max_output = machine.limits.output;
    let names = Names::avoiding(&machine.names);
    let mut text = String::new();
    let mut places = vec![Place { depth: 0, closing: 0 }];
    let check = |machine: &mut Machine<'_>, len: usize, places: usize| {
        if len as u64 > max_output {
            return Err(Error::output_limit("the normal form", None, max_output));
        }
        machine.hold(len + places * size_of::<Place>())
    };
    while let Some(Place { mut depth, mut closing }) = places.pop() {
        let mut head = machine.reduce()?;
        if !text.is_empty() {
            text.push(' ');
            if head < VARIABLE || !machine.frames().is_empty() {
                text.push('(');
                closing += 1;
            }
        }
        let mut separator = '\\';
        while head < VARIABLE {
            for _ in 0..machine.missing_arguments() {
                let variable = machine.fresh(depth)?;
                text.push(core::mem::replace(&mut separator, ' '));
                names.write(variable, &machine.names, &mut text);
                check(machine, text.len(), places.len())?;
                depth += 1;
                machine.apply(variable)?;
            }
            head = machine.reduce()?;
        }
        if separator == ' ' {
            text.push_str(". ");
        }
        names.write(head, &machine.names, &mut text);
        let arguments = machine.frames().len();
        machine.descend(arguments);
        // The last argument takes over the closing parentheses, so a chain needs no stack.
        places.extend((0..arguments).map(|_| Place { depth, closing: core::mem::take(&mut closing) }));
        check(machine, text.len() + closing, places.len())?;
        text.extend(core::iter::repeat_n(')', closing));
    }
    Ok(text)
}

/// Names for binders, by depth: `a` to `z`, then `a1` and so on.
struct Names {
    /// The letters that are not free. A longer binder may not contain a free one either.
    letters: Vec<char>,
    taken: BTreeSet<String>,
}

impl Names {
    fn avoiding(free: &[String]) -> Self {
        let taken: BTreeSet<String> = free.iter().cloned().collect();
        let mut letters: Vec<char> =
            ('a'..='z').filter(|c| !taken.contains(c.encode_utf8(&mut [0]) as &str)).collect();
        if letters.is_empty() {
            letters.push('_');
        }
        Self { letters, taken }
    }

    fn write(&self, variable: Ref, free: &[String], text: &mut String) {
        let number = (variable - VARIABLE) as usize;
        let Some(depth) = number.checked_sub(free.len()) else { return text.push_str(&free[number]) };
        let start = text.len();
        text.push(self.letters[depth % self.letters.len()]);
        if depth >= self.letters.len() {
            _ = write!(text, "{}", depth / self.letters.len());
        }
        while self.taken.contains(&text[start..]) {
            text.push('\'');
        }
    }
}
