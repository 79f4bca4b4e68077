//! Terms and Rust values as arguments.

use super::encode::Part;
use super::{Encoder, StandIns, Tape};
use crate::reducer::Loading;
use crate::reducer::machine::Machine;
use alloc::borrow::Cow;
use ski_core::collections::Names;
use ski_core::error::Error;
use ski_core::syntax::{Expression, lambda_of};
use ski_core::term::{Id, Node, Term, TermBuf, table_of};

/// What [`Eval::apply`](crate::Eval::apply) takes: anything that is [`Encode`](crate::Encode), or an [`Expression`].
#[derive(Clone, Debug)]
pub struct Argument<'a>(Content<'a>);

#[derive(Clone, Debug)]
enum Content<'a> {
    Term(Term<'a>),
    Expression(Cow<'a, Expression>),
    Value(Tape),
}

impl<'a> Argument<'a> {
    pub(crate) fn borrowing(term: Term<'a>) -> Self {
        Self(Content::Term(term))
    }

    pub(crate) fn into_owned(self) -> Argument<'static> {
        match self.0 {
            Content::Term(term) => term.into(),
            Content::Expression(expression) => {
                Argument(Content::Expression(Cow::Owned(expression.into_owned())))
            }
            Content::Value(tape) => Argument(Content::Value(tape)),
        }
    }

    pub(crate) fn expression(&self) -> Option<&Expression> {
        if let Content::Expression(expression) = &self.0 { Some(expression) } else { None }
    }

    /// The argument in combinators. A sealed value in it is an error.
    pub(crate) fn term(&self) -> Result<TermBuf, Error> {
        let mut stand_ins = StandIns::default();
        let term = self.term_with(&mut stand_ins)?;
        stand_ins.check(term)
    }

    /// The argument in combinators, with a free variable for each sealed value in it.
    pub(crate) fn term_with(&self, stand_ins: &mut StandIns) -> Result<TermBuf, Error> {
        match &self.0 {
            Content::Term(term) => Ok((*term).into()),
            Content::Expression(expression) => ski_core::convert::as_written(lambda_of(expression)),
            Content::Value(tape) => tape.to_term(stand_ins),
        }
    }

    pub(crate) fn is_text(&self) -> bool {
        matches!(&self.0, Content::Value(tape) if tape.is_text)
    }

    pub(crate) fn free_names(&self) -> Names {
        if let Content::Expression(expression) = &self.0 {
            return lambda_of(expression).free_names();
        }
        let mut names = Names::new();
        // What is no term fails when it is called.
        let Ok(term) = self.term() else { return names };
        for node in table_of(&term).nodes() {
            if let Node::Free(name) = node {
                names.number(table_of(&term).name(name));
            }
        }
        names
    }

    /// At least the nodes of a term, or `None` for an expression, which has no written form to run.
    pub(crate) fn written_nodes(&self) -> Option<usize> {
        match &self.0 {
            Content::Term(term) => Some(term.id() + 1),
            Content::Expression(_) => None,
            Content::Value(tape) => Some(tape.nodes()),
        }
    }

    /// At least the nodes that become code.
    pub(crate) fn source_nodes(&self) -> usize {
        match &self.0 {
            Content::Term(term) => term.id() + 1,
            Content::Expression(expression) => lambda_of(expression).exprs.len(),
            Content::Value(tape) => tape.term_nodes(),
        }
    }

    /// The argument as a node of the machine's graph, unless it must run as it is written. Its nodes
    /// are the machine's source.
    pub(crate) fn recover(&self, machine: &mut Machine) -> Result<Option<Id>, Error> {
        if let Content::Expression(expression) = &self.0 {
            machine.loaded.source_nodes = self.source_nodes();
            return machine.recover_lambda(lambda_of(expression)).map(Some);
        }
        let term = self.term()?;
        machine.loaded.source_nodes = table_of(&term).len();
        machine.recover_table(table_of(&term))
    }

    pub(crate) fn push(&self, machine: &mut Machine, form: Loading) -> Result<(), Error> {
        match &self.0 {
            Content::Term(term) => machine.push_term(*term, form),
            Content::Expression(expression) => {
                let root = machine.recover_lambda(lambda_of(expression))?;
                machine.push_node(root)
            }
            Content::Value(tape) => tape.load(machine, form),
        }
    }
}

impl<T: Part> From<T> for Argument<'_> {
    #[inline(always)]
    fn from(value: T) -> Self {
        let mut encoder = Encoder(Tape::default());
        encoder.0.start(1);
        value.encode_part(&mut encoder);
        Self(Content::Value(encoder.0))
    }
}

impl<'a> From<&'a Expression> for Argument<'a> {
    fn from(expression: &'a Expression) -> Self {
        Self(Content::Expression(Cow::Borrowed(expression)))
    }
}
