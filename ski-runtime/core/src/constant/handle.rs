//! The public handles onto a table.

use super::{Combinator, Id, Node, Table};
use alloc::{borrow::Cow, vec, vec::Vec};
use core::hash::{Hash, Hasher};

/// A borrowed combinator term, lent by [`ConstTerm::term`] and [`TermBuf::term`].
///
/// Equal subterms are stored once. Comparing, hashing and `Debug` cost time in the number of
/// distinct subterms, however long the text is. Equality is structural.
///
/// ```
/// use ski_runtime::{Combinator, View, convert};
///
/// let constant = convert(r"\x. y")?;
/// let View::App(f, x) = constant.term().view() else { panic!() };
/// assert_eq!(f.view(), View::Combinator(Combinator::K));
/// assert_eq!(x.view(), View::Var("y"));
/// # Ok::<(), ski_runtime::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Term<'a> {
    table: Table<'a>,
    id: Id,
}

/// The top of a [`Term`], for matching.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum View<'a> {
    /// A function applied to an argument.
    App(Term<'a>, Term<'a>),
    /// A free variable.
    Var(&'a str),
    /// A combinator.
    Combinator(Combinator),
}

/// A term made at run time, which lends a [`Term`] as `PathBuf` lends a `Path`.
///
/// ```
/// use ski_runtime::{TermBuf, View, convert};
///
/// let whole = convert("f (g x)")?;
/// let View::App(_, argument) = whole.term().view() else { panic!() };
/// assert_eq!(TermBuf::from(argument), convert("g x")?);
/// # Ok::<(), ski_runtime::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct TermBuf {
    table: Vec<u8>,
}

/// What `ski!` and `include_ski!` make: a term and its text, both constant.
///
/// Two are equal when their terms are, whatever the formats of their texts.
#[derive(Clone, Copy)]
pub struct ConstTerm {
    table: &'static [u8],
    text: &'static str,
}

impl<'a> Term<'a> {
    /// The top of the term.
    #[inline]
    pub const fn view(self) -> View<'a> {
        let table = self.table;
        match table.node(self.id) {
            Node::App(f, x) => View::App(Term { table, id: f }, Term { table, id: x }),
            Node::Free(name) => View::Var(table.name(name)),
            Node::Combinator(combinator) => View::Combinator(combinator),
        }
    }

    /// A number for this subterm, to look it up by in constant time. Among the subterms of one
    /// term, just the equal ones have the same, and each has a smaller one than any that holds it.
    ///
    /// ```
    /// let whole = ski_runtime::convert("f x (f x)")?;
    /// let ski_runtime::View::App(left, right) = whole.term().view() else { panic!() };
    /// assert!(left.id() == right.id() && left.id() < whole.term().id());
    /// # Ok::<(), ski_runtime::Error>(())
    /// ```
    #[inline]
    pub const fn id(self) -> usize {
        self.id as usize
    }

    #[inline]
    pub(crate) const fn root(table: Table<'a>) -> Self {
        Self { table, id: table.root() }
    }
}

impl PartialEq for Term<'_> {
    fn eq(&self, other: &Self) -> bool {
        // No table has two equal nodes, so a node can equal only one node of the other.
        if core::ptr::eq(self.table.0, other.table.0) {
            return self.id == other.id;
        }
        let (small, large) = if self.id <= other.id { (self, other) } else { (other, self) };
        let mut partner = vec![None; small.id as usize + 1];
        let mut pairs = vec![(*small, *large)];
        while let Some((a, b)) = pairs.pop() {
            match (partner[a.id as usize].replace(b.id), a.view(), b.view()) {
                (Some(known), ..) if known == b.id => {}
                (None, View::App(f, x), View::App(g, y)) => pairs.extend([(x, y), (f, g)]),
                (None, View::Var(a), View::Var(b)) if a == b => {}
                (None, View::Combinator(a), View::Combinator(b)) if a == b => {}
                _ => return false,
            }
        }
        true
    }
}

impl Eq for Term<'_> {}

impl Hash for Term<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        own_table(*self).hash(state);
    }
}

impl TermBuf {
    /// Borrows the term.
    pub fn term(&self) -> Term<'_> {
        Term::root(table_of(self))
    }

    pub(crate) fn from_table(table: Vec<u8>) -> Self {
        Self { table }
    }
}

/// The bytes of a table that holds `term` and nothing else.
pub fn own_table(term: Term<'_>) -> Cow<'_, [u8]> {
    let Term { table, id } = term;
    if id == table.root() {
        Cow::Borrowed(table.0)
    } else {
        Cow::Owned(Table::build(id, &|id| table.node(id), &|name| table.name(name)))
    }
}

pub fn table_of(term: &TermBuf) -> Table<'_> {
    Table(&term.table)
}

impl From<Term<'_>> for TermBuf {
    fn from(term: Term<'_>) -> Self {
        Self::from_table(own_table(term).into_owned())
    }
}

impl<'a> From<&'a TermBuf> for Term<'a> {
    fn from(owned: &'a TermBuf) -> Self {
        owned.term()
    }
}

impl ConstTerm {
    /// The term.
    #[inline]
    pub const fn term(self) -> Term<'static> {
        Term::root(Table(self.table))
    }

    /// The text of the term, in the format that the macro was given.
    #[inline]
    pub const fn as_str(self) -> &'static str {
        self.text
    }

    /// For the macros' expansion alone. It may change in any release.
    #[doc(hidden)]
    #[inline]
    pub const fn __new(table: &'static [u8], text: &'static str) -> Self {
        Self { table, text }
    }
}

impl From<ConstTerm> for Term<'_> {
    #[inline]
    fn from(constant: ConstTerm) -> Self {
        constant.term()
    }
}

impl From<ConstTerm> for TermBuf {
    #[inline(always)]
    fn from(constant: ConstTerm) -> Self {
        constant.term().into()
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
