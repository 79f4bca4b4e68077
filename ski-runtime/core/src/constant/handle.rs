//! The public handles onto a table.

use super::{Combinator, CurrentFormat, Id, Node, Table};
use core::fmt;
use core::hash::{Hash, Hasher};

/// A borrowed tree of combinators. [`ConstTerm::term`] and `TermBuf::term` each give one.
///
/// Use [`view`](Self::view) to take it apart:
///
/// ```
/// use ski_macro::ski;
/// use ski_runtime::{Combinator, View};
///
/// let constant = ski!(r"\x. y");
/// let View::App(function, argument) = constant.term().view() else { panic!() };
/// assert!(matches!(function.view(), View::Combinator(Combinator::K)));
/// assert!(matches!(argument.view(), View::Var("y")));
/// ```
///
/// Two terms are equal if their trees are. Equal subterms are stored once, so comparing and hashing
/// take time in proportion to the number of distinct subterms, however long the text is.
///
/// In the small crate `ski-runtime-const`, `Term` lacks `==`, `Hash`, `Display` and `apply`, because they
/// need an allocator. The crate `ski-runtime` has them all.
#[derive(Clone, Copy)]
pub struct Term<'a> {
    pub(crate) table: Table<'a>,
    pub(crate) id: Id,
}

/// The root of a [`Term`], as an enum that you can match on. [`Term::view`] returns it.
///
/// ```
/// use ski_macro::ski;
/// use ski_runtime::{Term, View};
///
/// const fn leaves(term: Term<'_>) -> usize {
///     match term.view() {
///         View::App(function, argument) => leaves(function) + leaves(argument),
///         View::Var(_) | View::Combinator(_) => 1,
///     }
/// }
///
/// assert_eq!(leaves(ski!(r"\x. x").term()), 3);
/// ```
///
/// In the small crate `ski-runtime-const`, `View` lacks `==` and `Hash`, because comparing or hashing a
/// `Term` needs an allocator. Use `match` or `matches!` there. The crate `ski-runtime` has both.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "library", derive(PartialEq, Eq, Hash))]
pub enum View<'a> {
    /// A function applied to an argument.
    App(Term<'a>, Term<'a>),
    /// A free variable.
    Var(&'a str),
    /// A combinator.
    Combinator(Combinator),
}

/// A term that `ski!` or `include_ski!` has converted at compile time. It holds the tree and its text.
///
/// ```
/// use ski_macro::ski;
/// use ski_runtime::{ConstTerm, View};
///
/// const IDENTITY: ConstTerm = ski!(r"\x. x");
///
/// assert_eq!(IDENTITY.as_str(), "((SK)K)");
/// assert!(matches!(IDENTITY.term().view(), View::App(..)));
/// ```
///
/// Two constants are equal if their trees are, even if their texts are in different formats.
///
/// # Binary size
///
/// A release binary keeps only the part of a constant that it uses, the tree or the text. It keeps both if
/// you format the `ConstTerm` itself, store it in a collection, or pass it to `Eval::apply` inside a tuple.
/// Pass [`term`](Self::term) there to leave out the text.
#[derive(Clone, Copy)]
pub struct ConstTerm {
    table: &'static [u8],
    text: &'static str,
}

impl<'a> Term<'a> {
    /// Returns the root of the tree: an application, a variable or a combinator.
    #[inline]
    pub const fn view(self) -> View<'a> {
        let table = self.table;
        match table.node(self.id) {
            Node::App(f, x) => View::App(Term { table, id: f }, Term { table, id: x }),
            Node::Free(name) => View::Var(table.name(name)),
            Node::Combinator(combinator) => View::Combinator(combinator),
        }
    }

    /// Returns a number that identifies this subterm within its whole term.
    ///
    /// Two subterms of the same term have the same id exactly when they are equal. A subterm has a smaller
    /// id than any term that contains it. Use the id as an index to visit each distinct subterm only once.
    ///
    /// ```
    /// let whole = ski_macro::ski!("f x (f x)").term();
    /// let ski_runtime::View::App(left, right) = whole.view() else { panic!() };
    /// assert!(left.id() == right.id() && left.id() < whole.id());
    /// ```
    #[inline]
    pub const fn id(self) -> usize {
        self.id as usize
    }

    /// Returns the subterm with this [`id`](Self::id), or `None` if there is none. It can be any part of the whole
    /// term, whichever subterm you call this on.
    ///
    /// The ids start at 0, and the parts of an application come before it. So a plain loop can visit a term of
    /// any depth, in a `const fn` too.
    ///
    /// ```
    /// use ski_runtime::{Term, View};
    ///
    /// const fn applications(term: Term<'_>) -> usize {
    ///     let (mut id, mut count) = (0, 0);
    ///     while let Some(node) = term.node(id) {
    ///         count += matches!(node.view(), View::App(..)) as usize;
    ///         id += 1;
    ///     }
    ///     count
    /// }
    ///
    /// // The two copies of `f x` are one node.
    /// assert_eq!(applications(ski_macro::ski!("f x (f x)").term()), 2);
    /// ```
    #[inline]
    pub const fn node(self, id: usize) -> Option<Self> {
        if id < self.table.len() { Some(Self { table: self.table, id: id as Id }) } else { None }
    }

    #[inline]
    pub(crate) const fn root(table: Table<'a>) -> Self {
        Self { table, id: table.root() }
    }
}

impl ConstTerm {
    /// Returns the tree.
    #[inline]
    pub const fn term(self) -> Term<'static> {
        Term::root(Table(self.table))
    }

    /// Returns the text, in the format that the macro's `format` option chose.
    #[inline]
    pub const fn as_str(self) -> &'static str {
        self.text
    }

    /// For the macros' expansion alone. It may change in any release.
    #[doc(hidden)]
    #[inline]
    pub const fn __new(_: impl CurrentFormat, table: &'static [u8], text: &'static str) -> Self {
        Self { table, text }
    }
}

impl From<ConstTerm> for Term<'_> {
    #[inline]
    fn from(constant: ConstTerm) -> Self {
        constant.term()
    }
}

/// Writes the same text as [`ConstTerm::as_str`].
impl fmt::Display for ConstTerm {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl AsRef<str> for ConstTerm {
    #[inline(always)]
    fn as_ref(&self) -> &str {
        self.text
    }
}

impl PartialEq for ConstTerm {
    #[inline(always)]
    fn eq(&self, other: &Self) -> bool {
        self.table == other.table
    }
}

impl Eq for ConstTerm {}

impl Hash for ConstTerm {
    #[inline(always)]
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.table.hash(state);
    }
}
