//! `Argument`, which holds a term, a parsed expression or a Rust value until a run loads it.

use super::encode::Part;
use super::{Encoder, StandIns, Tape};
use crate::reducer::Loading;
use crate::reducer::machine::Machine;
use alloc::borrow::Cow;
use ski_core::collections::Names;
use ski_core::error::Error;
use ski_core::syntax::{Expression, lambda_of};
use ski_core::term::{Id, Node, Term, TermBuf, table_of};

/// An argument for [`Eval::apply`](crate::Eval::apply): a term, a Rust value or a parsed expression.
///
/// You seldom need to name this type, because `apply` converts to it. It can be made from any value that is
/// [`Encode`](crate::Encode), which includes terms, and from a reference to an [`Expression`]. Name it to
/// keep arguments of different types in one collection:
///
/// ```
/// use ski_runtime::{Argument, Eval, Options, convert};
///
/// let three = Options::new().parse(r"\f x. f (f (f x))")?;
/// let arguments = [Argument::from(2), Argument::from(&three)];
///
/// let multiply = convert(r"\m n f. m (n f)")?;
/// let eval = arguments.into_iter().fold(Eval::new(&multiply), Eval::apply);
/// assert_eq!(eval.number()?, 6);
/// # Ok::<(), ski_runtime::Error>(())
/// ```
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

    /// Returns the argument as a combinator term. Fails if the argument contains a sealed value.
    pub(crate) fn term(&self) -> Result<TermBuf, Error> {
        let mut stand_ins = StandIns::default();
        let term = self.term_with(&mut stand_ins)?;
        stand_ins.check(term)
    }

    /// Returns the argument as a combinator term, with a free variable in place of each sealed value.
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
        // The error of a value that cannot be written as a term is reported later, when the program is
        // called.
        let Ok(term) = self.term() else { return names };
        for node in table_of(&term).nodes() {
            if let Node::Free(name) = node {
                names.number(table_of(&term).name(name));
            }
        }
        names
    }

    /// Estimates the nodes to load if the argument runs as combinators, with no compiling. Returns `None` for
    /// an expression, which has lambdas and so must be compiled.
    pub(crate) fn written_nodes(&self) -> Option<usize> {
        match &self.0 {
            Content::Term(term) => Some(term.id() + 1),
            Content::Expression(_) => None,
            Content::Value(tape) => Some(tape.nodes()),
        }
    }

    /// Returns an upper bound on the nodes that may be compiled. The memory allowed for code grows with it.
    pub(crate) fn source_nodes(&self) -> usize {
        match &self.0 {
            Content::Term(term) => term.id() + 1,
            Content::Expression(expression) => lambda_of(expression).exprs.len(),
            Content::Value(tape) => tape.term_nodes(),
        }
    }

    /// Adds the argument to the compiler's graph as lambdas, and sets the machine's `source_nodes` to its
    /// size. Returns its root, or `None` if it has to run as bare combinators.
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
