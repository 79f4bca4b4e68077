//! Lists the output formats, and checks that a format can express a term.

use crate::collections::Names;
use crate::error::{Compose, Error, ErrorKind, Quoted};
use crate::term::{Combinator, Node, Table};
use alloc::format;
use core::fmt;

/// A way to print a term. Choose it with [`Options::format`](crate::options::Options::format).
///
/// ```
/// use ski_runtime::{Format, Options, convert};
///
/// let term = convert(r"\x y. x")?;
/// let options = Options::new().format(Format::Minimal);
/// assert_eq!(options.text(term.term())?.to_string(), "S (K K) (S K K)");
/// # Ok::<(), ski_runtime::Error>(())
/// ```
///
/// The samples below show that same term, unless they name another. A *closed* term has no free variables.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Parentheses around every application, as in `((S(KK))((SK)K))`. The contest problem "Combinators" asks
    /// for this format.
    #[default]
    Full,
    /// Only the parentheses that are needed, as in `S (K K) (S K K)`.
    Minimal,
    /// The language Unlambda, as in ``` ``s`kk``skk ```. The term must be closed, and use only `S`, `K` and
    /// `I`.
    ///
    /// Unlambda evaluates an argument before the call, so only
    /// [`Algorithm::Plain`](crate::convert::Algorithm::Plain) keeps a program's side effects in order.
    Unlambda,
    /// Binary combinatory logic, as in `11011000011010000`. The term must be closed, and use only `S`, `K`
    /// and `I`.
    Bcl,
    /// A Graphviz graph in which each shared application is drawn once.
    Dot,
    /// A `let` that names each repeated subterm, so the text grows only with the number of distinct subterms.
    /// For example, `\x. x x` gives `let t1 = S K K in S t1 t1`.
    Shared,
    /// The language Lazy K in the fewest bytes, as in ``S`KK(SKK)``. The term must be closed, and use only
    /// `S`, `K` and `I`.
    Lazyk,
}

impl Format {
    /// All the formats, with the default first.
    pub const ALL: &[Self] =
        &[Self::Full, Self::Minimal, Self::Unlambda, Self::Bcl, Self::Dot, Self::Shared, Self::Lazyk];
}

/// Writes the name that the command line and the macros use, such as `minimal`.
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

/// An `ExpressionBuilder` takes any name. But `f` applied to the variable `a b` would be printed as `f a b`, which
/// is another term.
fn is_one_word(name: &str) -> bool {
    !name.is_empty() && !name.contains(|c: char| c.is_whitespace() || "();=".contains(c))
}

/// Refuses a term that `format` cannot express. Whoever reads the text back knows the names `known`.
pub(super) fn check(table: Table<'_>, format: Format, known: Option<&Names>) -> Result<(), Error> {
    let refuse = |what| Error::new(ErrorKind::Format, format!("the format `{format}` cannot express {what}"));
    // The variables that are named like a combinator. If the term has that too, the text cannot tell them apart.
    let mut lookalikes = Names::default();
    for node in table.nodes() {
        match (format, node) {
            (Format::Unlambda | Format::Bcl | Format::Lazyk, Node::Free(name)) => {
                let error = refuse(format!("the free variable {}", Quoted(table.name(name))));
                return Err(error.help(
                    "this format is only for closed terms: bind the variable, or use `full` or `minimal`",
                ));
            }
            (_, Node::Combinator(Combinator::S | Combinator::K | Combinator::I)) => {}
            (Format::Unlambda | Format::Bcl | Format::Lazyk, Node::Combinator(other)) => {
                let error = refuse(format!("the combinator `{other}`"));
                return Err(error.help(
                    "this format has only S, K and I: use the algorithm `plain`, `curry` or `smallest`, and no larger basis",
                ));
            }
            (Format::Full | Format::Minimal | Format::Shared, Node::Free(name))
                if !is_one_word(table.name(name)) =>
            {
                let error = refuse(format!("the variable {}", Quoted(table.name(name))));
                return Err(error.help("give it a name with no spaces, parentheses, `;` or `=`"));
            }
            (Format::Shared, Node::Free(name))
                if known.is_some_and(|known| known.find(table.name(name)).is_some()) => {}
            (Format::Shared, Node::Free(name)) if Combinator::reads_as_built_in(table.name(name)) => {
                let error = refuse(format!(
                    "the variable {}, which would read as combinators or a numeral",
                    Quoted(table.name(name))
                ));
                return Err(error.help("rename the variable"));
            }
            (Format::Full | Format::Minimal | Format::Shared, Node::Free(name))
                if Combinator::displayed_as(table.name(name)).is_some() =>
            {
                lookalikes.number(table.name(name));
            }
            _ => {}
        }
    }
    let lookalike = |node| match node {
        Node::Combinator(combinator) if lookalikes.count() > 0 => lookalikes.find(&combinator.name()),
        _ => None,
    };
    match table.nodes().find_map(lookalike) {
        Some(name) => {
            let what = format!("both the combinator `{}` and a variable of that name", lookalikes.get(name));
            Err(refuse(what).help("rename the variable"))
        }
        None => Ok(()),
    }
}
