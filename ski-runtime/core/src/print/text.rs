//! Measures a term's text before any of it is written, so that a text over the limit is refused with no
//! partial output.

use super::format::{Format, check};
use super::mixed::mixed;
use super::stream::{self, Sink, Style};
use super::{bcl::Bcl, dot, full::Full, lazyk::Lazyk, minimal::Minimal, shared, unlambda::Unlambda};
use crate::collections::Names;
use crate::error::{Error, output_limit, pad};
use crate::term::{Table, Term, own_table, table_of};
use alloc::{borrow::Cow, boxed::Box};
use core::fmt;

/// The most bytes of text that a result may have, unless the user sets another limit.
pub const MAX_OUTPUT: u64 = 1 << 30;

enum Printer {
    /// A format that repeats shared subterms. Its text can be huge, so its length is calculated.
    Tree(Box<dyn Style>),
    /// A format that writes each distinct subterm once. Its text is small, so it is measured by writing it
    /// and counting the bytes.
    Graph(fn(Table<'_>, &mut Sink<'_>) -> fmt::Result),
}

fn printer(format: Format, table: Table<'_>, others: Option<&Names>) -> Printer {
    Printer::Tree(match format {
        Format::Full => Box::new(Full::new(table, others)),
        Format::Minimal => Box::new(Minimal),
        Format::Unlambda => Box::new(Unlambda),
        Format::Bcl => Box::new(Bcl),
        Format::Lazyk => Box::new(Lazyk),
        Format::Dot => return Printer::Graph(dot::write),
        Format::Shared => return Printer::Graph(shared::write),
    })
}

/// A term with its format and the length of its text. The text itself is produced only by `write`.
pub struct Text<'a> {
    table: Cow<'a, [u8]>,
    format: Format,
    /// The names of the user's basis. If `KI` is among them, `K` applied to `I` needs a space.
    others: Option<Names>,
    /// The length of the text, or `None` if the length reaches `u64::MAX`.
    pub bytes: Option<u64>,
}

impl<'a> Text<'a> {
    pub fn new(term: Term<'a>, format: Format) -> Result<Self, Error> {
        Self::among(term, format, None)
    }

    /// Like `new`, for a reader who knows the names `others`. Two leaves must not run together into one of them.
    pub fn among(term: Term<'a>, format: Format, others: Option<&Names>) -> Result<Self, Error> {
        let text = Self { others: others.cloned(), ..Self::unmeasured(term, format) };
        check(text.table(), format, others).map(|()| text.measured())
    }

    /// Like `new` with the format `Lazyk`, but uses Jot and Iota where they are shorter.
    pub fn mixed(term: Term<'a>) -> Result<Self, Error> {
        let table = own_table(term);
        check(Table(&table), Format::Lazyk, None)?;
        let table = table_of(&mixed(Table(&table))).0.to_vec().into();
        Ok(Self { table, format: Format::Lazyk, others: None, bytes: None }.measured())
    }

    /// Like `new`, but does not check the term. The caller must know that `format` can print it, even if the
    /// text might not parse back to the same term.
    pub fn unchecked(term: Term<'a>, format: Format) -> Self {
        Self::unmeasured(term, format).measured()
    }

    fn unmeasured(term: Term<'a>, format: Format) -> Self {
        Self { table: own_table(term), format, others: None, bytes: None }
    }

    fn measured(self) -> Self {
        let mut len = 0;
        match printer(self.format, self.table(), self.others.as_ref()) {
            Printer::Tree(style) => len = stream::len(&*style, self.table()),
            Printer::Graph(write) => {
                _ = write(self.table(), &mut |piece| {
                    len += piece.len() as u64;
                    Ok(())
                })
            }
        }
        Self { bytes: (len < u64::MAX).then_some(len), ..self }
    }

    pub fn table(&self) -> Table<'_> {
        Table(&self.table)
    }

    /// Fails if the text is longer than `limit` bytes.
    pub fn within(self, limit: u64) -> Result<Self, Error> {
        match self.bytes {
            Some(bytes) if bytes <= limit => Ok(self),
            Some(bytes) => Err(output_limit("the result", Some(bytes), limit)),
            None => Err(output_limit("the result, too large to count,", None, limit)),
        }
    }

    pub fn write(&self, sink: &mut Sink<'_>) -> fmt::Result {
        match printer(self.format, self.table(), self.others.as_ref()) {
            Printer::Tree(style) => stream::write(&*style, self.table(), sink),
            Printer::Graph(write) => write(self.table(), sink),
        }
    }
}

impl fmt::Display for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad(f, &|f| {
            self.write(&mut |piece| f.write_str(core::str::from_utf8(piece).map_err(|_| fmt::Error)?))
        })
    }
}
