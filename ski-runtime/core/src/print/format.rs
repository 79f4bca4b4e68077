//! The formats, and what each can hold.

use crate::collections::Map;
use crate::error::{Compose, Error, ErrorKind, Quoted};
use crate::term::{Combinator, Node, Table};
use alloc::format;
use core::fmt;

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

/// Refuses a term that `format` cannot hold.
pub(super) fn check(table: Table<'_>, format: Format) -> Result<(), Error> {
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
