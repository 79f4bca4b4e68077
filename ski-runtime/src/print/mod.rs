//! Combinators to text.

mod bcl;
mod dot;
mod full;
mod handles;
mod lazyk;
mod minimal;
mod shared;
mod stream;
mod unlambda;

pub(crate) use full::Full;

use crate::collections::Map;
use crate::error::{Error, ErrorKind, Quoted, pad};
use crate::term::{Combinator, Node, Table, Term};
use alloc::{borrow::Cow, format};
use core::{convert::Infallible, fmt};
use stream::Style;

/// The most bytes of text that a result may have, unless the user sets another limit.
pub(crate) const MAX_OUTPUT: u64 = 1 << 30;

/// A way to write a term. The examples show `\x.\y.x` under the plain algorithm.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// `((S(KK))((SK)K))`: the contest's, with every parenthesis.
    #[default]
    Full,
    /// `S (K K) (S K K)`: only the parentheses that are needed.
    Minimal,
    /// ``` ``s`kk``skk ```: for Unlambda, where only the plain algorithm keeps effects in order. Closed terms of `S`, `K` and `I` only.
    Unlambda,
    /// `11011000011010000`: binary combinatory logic. Closed terms of `S`, `K` and `I` only.
    Bcl,
    /// A Graphviz graph in which each shared application is drawn once.
    Dot,
    /// `let t1 = K K in S t1 t1`: each repeated subterm once, so that any term is short.
    Shared,
    /// ``S`KK(SKK)``: Lazy K in the fewest bytes. Closed terms of `S`, `K` and `I` only.
    Lazyk,
}

impl Format {
    /// Every format, the default first.
    pub const ALL: &[Self] =
        &[Self::Full, Self::Minimal, Self::Unlambda, Self::Bcl, Self::Dot, Self::Shared, Self::Lazyk];
}

/// The name that the command line and the macro use.
impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Full => "full",
            Self::Minimal => "minimal",
            Self::Unlambda => "unlambda",
            Self::Bcl => "bcl",
            Self::Dot => "dot",
            Self::Lazyk => "lazyk",
            Self::Shared => "shared",
        })
    }
}

/// Receives the text in pieces, each of whole characters.
pub(crate) type Sink<'a, E> = dyn FnMut(&[u8]) -> Result<(), E> + 'a;

/// A term that is ready to be written. It is measured, and no text exists yet.
pub(crate) struct Text<'a> {
    table: Cow<'a, [u8]>,
    format: Format,
    /// `None` if too many to count.
    bytes: Option<u64>,
}

impl<'a> Text<'a> {
    pub fn new(term: Term<'a>, format: Format) -> Result<Self, Error> {
        let table = term.own_table();
        check(Table(&table), format)?;
        Ok(Self::unchecked(table, format))
    }

    pub fn unchecked(bytes: Cow<'a, [u8]>, format: Format) -> Self {
        let table = Table(&bytes);
        let len = match format {
            Format::Full => Full::new(table).len(table),
            Format::Minimal => minimal::Minimal.len(table),
            Format::Unlambda => unlambda::Unlambda.len(table),
            Format::Bcl => bcl::Bcl.len(table),
            Format::Lazyk => lazyk::Lazyk.len(table),
            Format::Dot => measure(|sink| dot::write(table, sink)),
            Format::Shared => measure(|sink| shared::write(table, sink)),
        };
        Self { table: bytes, format, bytes: Some(len).filter(|&len| len < u64::MAX) }
    }

    pub fn table(&self) -> Table<'_> {
        Table(&self.table)
    }

    pub fn bytes(&self) -> Option<u64> {
        self.bytes
    }

    pub fn within(self, limit: u64) -> Result<Self, Error> {
        match self.bytes {
            Some(bytes) if bytes <= limit => Ok(self),
            Some(bytes) => Err(Error::output_limit("the result", Some(bytes), limit)),
            None => Err(Error::output_limit("the result, too large to count,", None, limit)),
        }
    }

    pub fn write<E>(&self, sink: &mut Sink<'_, E>) -> Result<(), E> {
        let table = self.table();
        match self.format {
            Format::Full => Full::new(table).write(table, sink),
            Format::Minimal => minimal::Minimal.write(table, sink),
            Format::Unlambda => unlambda::Unlambda.write(table, sink),
            Format::Bcl => bcl::Bcl.write(table, sink),
            Format::Lazyk => lazyk::Lazyk.write(table, sink),
            Format::Dot => dot::write(table, sink),
            Format::Shared => shared::write(table, sink),
        }
    }
}

impl fmt::Display for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad(f, |f| self.write(&mut |piece| f.write_str(core::str::from_utf8(piece).map_err(|_| fmt::Error)?)))
    }
}

/// The length of what `write` gives.
fn measure(write: impl FnOnce(&mut Sink<'_, Infallible>) -> Result<(), Infallible>) -> u64 {
    let mut len = 0;
    let Ok(()) = write(&mut |piece| {
        len += piece.len() as u64;
        Ok(())
    });
    len
}

/// Refuses a term that `format` cannot hold.
fn check(table: Table<'_>, format: Format) -> Result<(), Error> {
    let refuse = |what| Error::new(ErrorKind::Format, format!("the format `{format}` cannot hold {what}"));
    // The combinators that a variable is named like.
    let mut lookalikes = Map::default();
    for node in table.nodes() {
        match (format, node) {
            (Format::Unlambda | Format::Bcl | Format::Lazyk, Node::Free(name)) => {
                let error = refuse(format!("the free variable {}", Quoted(table.name(name))));
                return Err(
                    error.help("it is for closed terms: bind the variable, or use `full` or `minimal`")
                );
            }
            (_, Node::Combinator(Combinator::S | Combinator::K | Combinator::I)) => {}
            (Format::Unlambda | Format::Bcl | Format::Lazyk, Node::Combinator(other)) => {
                let error = refuse(format!("the combinator `{other}`"));
                return Err(
                    error.help("it has only S, K and I: use the algorithm `plain`, `curry` or `smallest`")
                );
            }
            (Format::Shared, Node::Free(name)) if Combinator::reads_as_built_in(table.name(name)) => {
                let error = refuse(format!(
                    "the variable {}, which would read as combinators or a numeral",
                    Quoted(table.name(name))
                ));
                return Err(error.help("rename the variable"));
            }
            (Format::Full | Format::Minimal, Node::Free(name)) => {
                if let Some(same) = Combinator::named(table.name(name)) {
                    lookalikes.insert(Node::Combinator(same).pack(), name);
                }
            }
            _ => {}
        }
    }
    match table.nodes().find_map(|node| lookalikes.get(node.pack())) {
        Some(name) => {
            let what = format!("both the combinator `{}` and a variable of that name", table.name(name));
            Err(refuse(what).help("rename the variable"))
        }
        None => Ok(()),
    }
}
