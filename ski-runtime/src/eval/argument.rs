//! Terms and Rust values as arguments.

use super::machine::Machine;
use super::word::Shape;
use crate::error::{Error, ErrorKind};
use crate::expression::Expression;
use crate::term::{Combinator, ConstTerm, EVERY_COMBINATOR, Graph, MAX_NODES, Table, Term, TermBuf, numeral};

/// What [`Eval::apply`](crate::Eval::apply) takes: a term, an [`Expression`], an integer or a `bool`.
#[derive(Clone, Debug)]
pub struct Argument<'a>(Kind<'a>);

#[derive(Clone, Debug)]
enum Kind<'a> {
    Term(Term<'a>),
    Expression(&'a Expression),
    /// `None` for a negative one.
    Integer(Option<u64>),
    Boolean(bool),
}

/// How a term of combinators is run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    Written,
    Recovered,
}

impl Argument<'_> {
    /// The argument in combinators.
    pub(super) fn term(&self) -> Result<TermBuf, Error> {
        let mut graph = Graph::new(MAX_NODES);
        let root = match self.0 {
            Kind::Term(term) => return Ok(term.into()),
            Kind::Expression(expression) => return crate::convert::as_written(&expression.lambda),
            Kind::Integer(n) => numeral(&mut graph, n.ok_or_else(negative)?, EVERY_COMBINATOR)?,
            Kind::Boolean(value) => {
                let identity = [graph.combinator(Combinator::I)];
                graph.call(Combinator::K, if value { &[] } else { &identity })
            }
        };
        Ok(graph.finish(root, |_| ""))
    }

    /// At least the nodes of a term, or `None` for an expression, which has no written form to run.
    pub(super) fn nodes(&self) -> Option<usize> {
        match self.0 {
            Kind::Term(term) => Some(term.nodes_at_most()),
            Kind::Expression(_) => None,
            Kind::Integer(_) | Kind::Boolean(_) => Some(1),
        }
    }

    pub(super) fn push(&self, machine: &mut Machine, form: Form) -> Result<(), Error> {
        match self.0 {
            Kind::Term(term) if form == Form::Written => machine.push_written(Table(&term.own_table())),
            Kind::Term(term) => machine.push_recovered(Table(&term.own_table())),
            Kind::Expression(expression) => machine.push_expression(&expression.lambda),
            Kind::Integer(n) => machine.push_integer(n.ok_or_else(negative)?),
            Kind::Boolean(value) => machine.push(Shape { arity: 2, tag: u8::from(!value) }.header(0)),
        }
    }
}

fn negative() -> Error {
    Error::new(ErrorKind::Value, "a negative integer has no Church numeral")
}

impl<'a> From<Term<'a>> for Argument<'a> {
    fn from(term: Term<'a>) -> Self {
        Self(Kind::Term(term))
    }
}

impl<'a> From<&'a TermBuf> for Argument<'a> {
    fn from(owned: &'a TermBuf) -> Self {
        owned.term().into()
    }
}

impl From<ConstTerm> for Argument<'_> {
    #[inline]
    fn from(constant: ConstTerm) -> Self {
        constant.term().into()
    }
}

impl<'a> From<&'a Expression> for Argument<'a> {
    fn from(expression: &'a Expression) -> Self {
        Self(Kind::Expression(expression))
    }
}

impl From<bool> for Argument<'_> {
    fn from(value: bool) -> Self {
        Self(Kind::Boolean(value))
    }
}

macro_rules! from_integers {
    ($($integer:ty)*) => {$(
        impl From<$integer> for Argument<'_> {
            fn from(value: $integer) -> Self {
                Self(Kind::Integer(u64::try_from(value).ok()))
            }
        }
    )*};
}

from_integers!(u8 u16 u32 u64 usize i8 i16 i32 i64 isize);
