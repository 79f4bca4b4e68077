//! Terms and Rust values as arguments.

use crate::error::{Error, ErrorKind};
use crate::term::{Combinator, ConstTerm, EVERY_COMBINATOR, Graph, Id, MAX_NODES, Term, TermBuf, numeral};

/// What [`Eval::apply`](crate::Eval::apply) takes: a term, an integer or a `bool`.
#[derive(Clone, Debug)]
pub struct Argument<'a>(Kind<'a>);

#[derive(Clone, Debug)]
enum Kind<'a> {
    Borrowed(Term<'a>),
    /// The term for a Rust value, or why it has none.
    Encoded(Result<TermBuf, Error>),
}

impl Argument<'_> {
    pub(super) fn term(&self) -> Result<Term<'_>, Error> {
        match &self.0 {
            Kind::Borrowed(term) => Ok(*term),
            Kind::Encoded(encoded) => encoded.as_ref().map(TermBuf::term).map_err(Error::clone),
        }
    }

    fn encode(build: impl FnOnce(&mut Graph) -> Result<Id, Error>) -> Self {
        let mut graph = Graph::new(MAX_NODES);
        Self(Kind::Encoded(build(&mut graph).map(|root| graph.finish(root, |_| ""))))
    }

    fn integer(value: Option<u64>) -> Self {
        Self::encode(|graph| {
            let value = value
                .ok_or_else(|| Error::new(ErrorKind::Value, "a negative integer has no Church numeral"))?;
            numeral(graph, value, EVERY_COMBINATOR)
        })
    }
}

impl<'a> From<Term<'a>> for Argument<'a> {
    fn from(term: Term<'a>) -> Self {
        Self(Kind::Borrowed(term))
    }
}

impl<'a> From<&'a TermBuf> for Argument<'a> {
    fn from(owned: &'a TermBuf) -> Self {
        owned.term().into()
    }
}

impl From<ConstTerm> for Argument<'_> {
    fn from(constant: ConstTerm) -> Self {
        constant.term().into()
    }
}

impl From<bool> for Argument<'_> {
    fn from(value: bool) -> Self {
        Self::encode(|graph| {
            let identity = [graph.combinator(Combinator::I)];
            Ok(graph.call(Combinator::K, if value { &[] } else { &identity }))
        })
    }
}

macro_rules! from_integers {
    ($($integer:ty)*) => {$(
        impl From<$integer> for Argument<'_> {
            fn from(value: $integer) -> Self {
                Self::integer(u64::try_from(value).ok())
            }
        }
    )*};
}

from_integers!(u8 u16 u32 u64 usize i8 i16 i32 i64 isize);
