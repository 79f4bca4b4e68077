//! The parts that `Program` and `SharedProgram` have in common: a term, its free names and its limits.

use super::argument::Argument;
use crate::reducer::Limits;
use alloc::{format, string::String, vec, vec::Vec};
use core::fmt;
use ski_core::collections::Names;
use ski_core::error::{Compose, Error, ErrorKind, Quoted, Remedy};

#[derive(Clone)]
pub(super) struct Setup {
    pub source: Argument<'static>,
    pub free: Names,
    /// For each free name, the number of arguments that its function takes, or `None` while it is unbound.
    pub arities: Vec<Option<u8>>,
    /// The first name that was bound although the term does not have it. `check` reports this name.
    unknown_name: Option<String>,
    pub limits: Limits,
}

impl Setup {
    pub fn new(source: Argument<'static>) -> Self {
        let free = source.free_names();
        let arities = vec![None; free.count() as usize];
        Self { source, free, arities, unknown_name: None, limits: Limits::DEFAULT }
    }

    /// Records that `name` is a function of `arity` arguments. Returns the name's number, if the term has it.
    pub fn bind(&mut self, name: &str, arity: u8) -> Option<usize> {
        let Some(number) = self.free.find(name) else {
            self.unknown_name.get_or_insert_with(|| name.into());
            return None;
        };
        self.arities[number as usize] = Some(arity);
        Some(number as usize)
    }

    pub fn check(&self) -> Result<(), Error> {
        if self.source.is_text() {
            return Err(self.explain(Error::new(ErrorKind::Value, "the program is not a function")));
        }
        let Some(name) = &self.unknown_name else { return self.check_bound() };
        let message = format!("{} is bound, but the term has no such free name", Quoted(name));
        let mut error = Error::new(ErrorKind::Name, message);
        if let Err(unbound) = self.check_bound() {
            error = unbound.help(format!("{error}"));
        }
        Err(error
            .help("the term must use the name, and declare it `free` if the prelude or a library has it"))
    }

    /// Adds a hint to `error` if the program was made from source text, which is an easy mistake to make.
    #[cold]
    pub fn explain(&self, error: Error) -> Error {
        if !self.source.is_text() {
            return error;
        }
        error.help(
            "the program was made from a string, which is a list of characters; for a term, use `ski!` or `Options::parse`",
        )
    }

    /// Writes the `Debug` form of a program whose type is called `name`.
    pub fn describe(&self, name: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct(name).field("free", &self.free.iter().collect::<Vec<_>>()).finish_non_exhaustive()
    }

    pub fn check_bound(&self) -> Result<(), Error> {
        let Some(number) = self.arities.iter().position(Option::is_none) else { return Ok(()) };
        let message = format!("the free name {} is not bound", Quoted(self.free.get(number as u32)));
        Err(Error::new(ErrorKind::Name, message).remedy(Remedy::Bind))
    }
}
