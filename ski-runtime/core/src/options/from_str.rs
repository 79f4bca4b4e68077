//! Parses combinator terms, and the names of combinators, algorithms, formats and notations.

use crate::convert::Algorithm;
use crate::error::{Compose, Error, ErrorKind, Quoted};
use crate::lambda::{Expr, ExprId};
use crate::notation::Notation;
use crate::print::Format;
use crate::syntax::{Reader, check_free};
use crate::term::{Basis, Combinator, Graph, Id, MAX_NODES, Node, TermBuf, numeral};
use alloc::{format, string::ToString, vec::Vec};
use core::{fmt::Display, str::FromStr};

impl TermBuf {
    /// Makes a term that is a single free variable.
    ///
    /// # Errors
    ///
    /// Returns [`Name`](ErrorKind::Name) if `name` could not be written in a term, for example because it
    /// contains a space or is the keyword `let`.
    pub fn variable(name: &str) -> Result<Self, Error> {
        check_free(name)?;
        let mut graph = Graph::new(MAX_NODES);
        let root = graph.add(Node::Free(0));
        Ok(graph.finish(root, |_| name))
    }
}

/// Parses a term of combinators exactly as it is written, with no conversion.
///
/// This reads the output of the formats `Full`, `Minimal` and `Shared`. A word such as `B2`, `SK` or `1` is read
/// as combinators or as a Church numeral. Any other name is a free variable, even `Y`. To read such words in another
/// way, [convert](crate::options::Options::convert) the text with the term's own free names and basis.
///
/// A lambda gives an error of the kind [`Syntax`](ErrorKind::Syntax), so use
/// [`convert`](crate::options::convert) for a text that has lambdas.
///
/// ```
/// let term: ski_runtime::TermBuf = "let twice = B succ succ in twice (twice zero)".parse()?;
/// assert_eq!(term.to_string(), "(((B succ)succ)(((B succ)succ)zero))");
/// # Ok::<(), ski_runtime::Error>(())
/// ```
///
/// # Errors
///
/// | kind | cause |
/// | --- | --- |
/// | [`Syntax`](ErrorKind::Syntax) | The text breaks the grammar, or has a lambda or recursion. |
/// | [`Name`](ErrorKind::Name) | A free letter is ambiguous, because the name of a binder contains it. |
/// | [`TermCount`](ErrorKind::TermCount) | The text has several terms, or no term and no `main`. |
/// | [`SourceLimit`](ErrorKind::SourceLimit) | The text is over 64 MiB, or a number in it is too large. |
impl FromStr for TermBuf {
    type Err = Error;

    fn from_str(source: &str) -> Result<Self, Error> {
        let lambda = Reader::of_combinators().terms(source)?.only()?.lambda;
        let (mut graph, mut ids) = (Graph::new(usize::MAX), Vec::<Id>::with_capacity(lambda.exprs.len()));
        for (&expr, uses) in lambda.exprs.iter().zip(lambda.uses()) {
            let of = |id: ExprId| ids[id.index()];
            ids.push(match expr {
                _ if uses == 0 => 0,
                Expr::Free(name) => graph.add(Node::Free(name)),
                Expr::Combinator(combinator) => graph.combinator(combinator),
                Expr::Numeral(n) => numeral(&mut graph, n, Basis::WRITTEN)?,
                Expr::App(f, x) => graph.app(of(f), of(x)),
                Expr::Definition { value: inner, .. } | Expr::Let { body: inner, .. } => of(inner),
                Expr::Bound(..) | Expr::Lambda { .. } | Expr::Recur(..) | Expr::Recursive { .. } => {
                    let error = Error::new(
                        ErrorKind::Syntax,
                        "expected only combinators, found a lambda or a recursive definition",
                    );
                    return Err(error.help("use `convert` to turn the text into combinators"));
                }
            });
        }
        Ok(graph.finish(ids[lambda.root.index()], |name| lambda.names.get(name)))
    }
}

/// Parses the name of a combinator, such as `K`, `S'`, `B3` or `42`.
///
/// # Errors
///
/// Returns [`Name`](ErrorKind::Name) if no combinator has this name. The count in `Sn`, `Bn` or `Cn` must be
/// from 2 to 8,000,000.
impl FromStr for Combinator {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Self::displayed_as(name).filter(|combinator| combinator.arity() <= MAX_NODES + 2).ok_or_else(|| {
            Error::new(ErrorKind::Name, format!("unknown combinator {}", Quoted(name))).help(
                "there are S, K, I, B, C, W, Y, S', B', C', numerals, and Sn, Bn and Cn for n from 2 to 8,000,000",
            )
        })
    }
}

fn one_of<T: Copy + Display>(what: &str, choices: &[T], name: &str) -> Result<T, Error> {
    choices.iter().copied().find(|choice| choice.to_string() == name).ok_or_else(|| {
        let list: Vec<_> = choices.iter().map(|choice| format!("`{choice}`")).collect();
        Error::new(ErrorKind::Name, format!("unknown {what} {}", Quoted(name)))
            .help(format!("the choices are {}", list.join(", ")))
    })
}

macro_rules! by_name {
    ($($setting:ident $what:literal)*) => {$(
        /// Parses the name that `Display` writes, which is in lower case.
        ///
        /// # Errors
        ///
        /// Returns [`Name`](ErrorKind::Name) if no variant has this name.
        impl FromStr for $setting {
            type Err = Error;

            fn from_str(name: &str) -> Result<Self, Error> {
                one_of($what, Self::ALL, name)
            }
        }
    )*};
}

by_name!(Algorithm "algorithm" Format "format" Notation "notation");
