//! Writes a value as people would: `7`, `[1, [2, 3]]`, or else a lambda term.
//!
//! A term has no type. So each element is tried as a number and then as a list. If the tail of a list turns out to be
//! no list, as in `cons 1 x`, its text is taken back, and it is written as a lambda term.

use super::lambda::{self, Writer};
use super::value::{self, Expected, Progress};
use crate::reducer::machine::{Caller, Machine, Reading};
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use ski_core::error::{Error, is_mismatch, output_limit};

/// The text of a value, or its beginning if an error stopped the writing.
pub struct Written {
    /// As much as was written.
    pub text: String,
    /// The error that stopped the writing.
    pub error: Option<Error>,
}

/// Pops a list, and writes it.
pub(crate) fn list(machine: &mut Machine, caller: &mut Caller<'_>) -> Written {
    let mut writer = ValueWriter { machine, caller, depth: 0, text: String::new(), open: Vec::new() };
    let error = writer.open_list(None).and_then(|()| writer.finish()).err();
    Written { text: writer.text, error }
}

/// Pops any value that has `depth` binders around it, and writes it.
pub(crate) fn any(machine: &mut Machine, caller: &mut Caller<'_>, depth: usize) -> Written {
    let mut writer = ValueWriter { machine, caller, depth, text: String::new(), open: Vec::new() };
    let error = writer.element().and_then(|()| writer.finish()).err();
    Written { text: writer.text, error }
}

/// Pops a list of character codes, and returns it as text.
pub(crate) fn string(machine: &mut Machine, caller: &mut Caller<'_>) -> Result<String, Error> {
    let mut writer = ValueWriter { machine, caller, depth: 0, text: String::new(), open: Vec::new() };
    let mut reading = Reading::default();
    while has_element(writer.machine, writer.caller, &mut reading)? {
        let code = value::number(writer.machine, writer.caller, &mut Progress::default())?;
        let character = u32::try_from(code).ok().and_then(char::from_u32);
        let character =
            character.ok_or_else(|| Error::custom(format_args!("{code} is not the code of a character")))?;
        writer.write(character.encode_utf8(&mut [0; 4]))?;
    }
    Ok(writer.text)
}

/// Replaces the list on top by its tail and its first element, or pops it if it is empty.
fn has_element(machine: &mut Machine, caller: &mut Caller<'_>, reading: &mut Reading) -> Result<bool, Error> {
    machine.look_at_reading(reading, 1, u32::MAX)?;
    Ok(value::variant(machine, caller, &mut Progress::default(), &[0, 2], Expected::List)? == 1)
}

/// A list whose rest is on the machine's stack.
struct OpenList {
    /// The offset of its `[` in the text.
    start: usize,
    /// An inner list keeps its first cell on the stack, in case it has to be written as a lambda term instead. This
    /// is the height of the stack up to that cell.
    whole: Option<u32>,
    reading: Reading,
}

struct ValueWriter<'a, 'b> {
    machine: &'a mut Machine,
    caller: &'a mut Caller<'b>,
    depth: usize,
    text: String,
    open: Vec<OpenList>,
}

impl ValueWriter<'_, '_> {
    fn finish(&mut self) -> Result<(), Error> {
        while !self.open.is_empty() {
            let mut result = self.cell();
            while let Some(list) = self.open.last().filter(|_| result.as_ref().is_err_and(is_mismatch)) {
                let Some(height) = list.whole else { break };
                self.text.truncate(list.start);
                self.open.pop();
                self.cut_back(height);
                result = self.lambda();
            }
            result?;
        }
        Ok(())
    }

    /// Reads the next cell of the innermost list.
    fn cell(&mut self) -> Result<(), Error> {
        let list = self.open.last_mut().expect("a list is open");
        let is_first = self.text.len() == list.start + 1;
        if has_element(self.machine, self.caller, &mut list.reading)? {
            return self.write(if is_first { "" } else { ", " }).and_then(|()| self.element());
        }
        if self.open.pop().is_some_and(|list| list.whole.is_some()) {
            self.machine.pop();
        }
        self.write("]")
    }

    /// Writes the term on top if it is a number, and otherwise starts it as a list.
    fn element(&mut self) -> Result<(), Error> {
        let height = self.machine.height();
        self.machine.push(self.machine.peek())?;
        match value::number(self.machine, self.caller, &mut Progress::default()) {
            Ok(number) => {
                self.machine.pop();
                self.write(&number.to_string())
            }
            Err(error) if is_mismatch(&error) => {
                self.cut_back(height);
                self.machine.push(self.machine.peek())?;
                self.open_list(Some(height))
            }
            Err(error) => Err(error),
        }
    }

    fn open_list(&mut self, whole: Option<u32>) -> Result<(), Error> {
        self.machine.grow(&mut self.open, 1)?;
        self.open.push(OpenList { start: self.text.len(), whole, reading: Reading::default() });
        self.write("[")
    }

    fn lambda(&mut self) -> Result<(), Error> {
        let (kept, mut writer) = (self.machine.kept(), Writer::new(self.machine, self.depth));
        let result = lambda::write(self.machine, self.caller, &mut writer);
        self.machine.release(self.machine.kept() - kept);
        result.and(self.write(&writer.text))
    }

    fn cut_back(&mut self, height: u32) {
        self.machine.remove(height..self.machine.height());
    }

    fn write(&mut self, piece: &str) -> Result<(), Error> {
        self.machine.grow_text(&mut self.text, piece.len())?;
        self.text += piece;
        let most = self.machine.meter.limits.output;
        if self.text.len() as u64 > most { Err(output_limit("the result", None, most)) } else { Ok(()) }
    }
}
