//! Text to lambda term.

mod builder;
mod contest;
mod encoding;
mod grammar;
mod lambda;
mod token;
mod words;

pub use builder::Builder;
pub use encoding::decode;
pub use lambda::ExprId;

pub(crate) use lambda::{Expr, Lambda};

use crate::error::{Error, ErrorKind};
use alloc::string::String;

/// The most bytes that one expression may have.
pub(crate) const MAX_SOURCE: usize = 16 << 20;

/// Which texts a parser admits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Notation {
    /// Everything in `docs/notation.md`.
    Everyday,
    /// Only the contest's fully parenthesised one-letter terms.
    Contest,
}

/// Parses one text after another, reusing its memory.
pub(crate) struct Parser {
    builder: Builder,
    notation: Notation,
}

impl Parser {
    pub fn new(notation: Notation, free: &[String]) -> Result<Self, Error> {
        Ok(Self { builder: Builder::new(free)?, notation })
    }

    pub fn parse(&mut self, source: &str) -> Result<&Lambda, Error> {
        if source.len() > MAX_SOURCE {
            return Err(source_too_long());
        }
        if self.notation == Notation::Contest {
            contest::check(source).map_err(|error| error.located_in(source))?;
        }
        self.builder.clear();
        let root = grammar::parse(source, &mut self.builder).map_err(|error| error.located_in(source))?;
        Ok(self.builder.finish(root))
    }
}

fn source_too_long() -> Error {
    Error::new(ErrorKind::SourceLimit, "the expression is longer than the source limit of 16 MiB")
        .help("name repeated parts with `let`, or convert the parts one by one")
}
