//! What a program is made of, apart from its functions: a term, its free names and its limits.

use super::argument::Argument;
use crate::reducer::Limits;
use alloc::{format, vec, vec::Vec};
use ski_core::collections::Names;
use ski_core::error::{Compose, Error, ErrorKind, Quoted, Remedy};

#[derive(Clone)]
pub(super) struct Setup {
    pub source: Argument<'static>,
    pub free: Names,
    /// By free name, how many arguments its function takes.
    pub arities: Vec<Option<u8>>,
    pub limits: Limits,
}

impl Setup {
    pub fn new(source: Argument<'static>) -> Self {
        let free = source.free_names();
        let arities = vec![None; free.count() as usize];
        Self { source, free, arities, limits: Limits::DEFAULT }
    }

    /// Gives `name` a function of this `arity`. Tells its number, if the term has it.
    pub fn bind(&mut self, name: &str, arity: u8) -> Option<usize> {
        let number = self.free.find(name)? as usize;
        self.arities[number] = Some(arity);
        Some(number)
    }

    pub fn check_bound(&self) -> Result<(), Error> {
        let Some(number) = self.arities.iter().position(Option::is_none) else { return Ok(()) };
        let message = format!("the free name {} is not bound", Quoted(self.free.get(number as u32)));
        Err(Error::new(ErrorKind::Name, message).remedy(Remedy::Bind))
    }
}
