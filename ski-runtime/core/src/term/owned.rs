//! `TermBuf`, and the comparing and hashing of terms. These are apart from `constant/` because they need a
//! heap.

use super::{ConstTerm, Table, Term, View};
use alloc::{borrow::Cow, vec, vec::Vec};
use core::hash::{Hash, Hasher};

/// An owned combinator term, made at run time.
///
/// [`term`](Self::term) borrows it as a [`Term`], much as a `PathBuf` can be borrowed as a `Path`.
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

#[cfg(feature = "library")]
impl PartialEq for Term<'_> {
    fn eq(&self, other: &Self) -> bool {
        // A table never holds two equal nodes. So within one table, equal terms have the same id, and across
        // two tables each node has at most one partner.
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

#[cfg(feature = "library")]
impl Eq for Term<'_> {}

#[cfg(feature = "library")]
impl Hash for Term<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        own_table(*self).hash(state);
    }
}

impl TermBuf {
    /// Borrows the term, so that you can inspect it or run it.
    pub fn term(&self) -> Term<'_> {
        Term::root(table_of(self))
    }

    pub(crate) fn from_table(table: Vec<u8>) -> Self {
        Self { table }
    }
}

/// Returns a table that holds only `term`. A subterm has to be copied out of the table of its whole term.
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

impl From<ConstTerm> for TermBuf {
    #[inline(always)]
    fn from(constant: ConstTerm) -> Self {
        constant.term().into()
    }
}
