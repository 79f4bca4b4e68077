//! Read-back of a term from a `Program`, which runs lambdas and has no combinators to give.

use super::lambda;
use crate::convert::as_written;
use crate::error::Error;
use crate::eval::machine::{Host, Machine};
use crate::syntax::Reader;
use crate::term::{EVERY_COMBINATOR, Graph, MAX_NODES, TermBuf, numeral};

/// Pops a term: the very one if it was passed in, or else its normal form by Curry's rules.
pub(in crate::eval) fn term(machine: &mut Machine, host: &mut dyn Host) -> Result<TermBuf, Error> {
    let value = machine.force(host)?;
    if let Some(term) = machine.quotation(value).cloned() {
        machine.pop();
        return Ok(term);
    }
    if let Some(n) = machine.integer(value) {
        let mut graph = Graph::new(MAX_NODES);
        machine.pop();
        return numeral(&mut graph, n, EVERY_COMBINATOR).map(|root| graph.finish(root, |_| ""));
    }
    // The text so far would be lost if this were put aside.
    let outer = core::mem::replace(&mut machine.may_yield, false);
    let text = lambda::text(machine, host);
    machine.may_yield = outer;
    let mut reader = Reader::new();
    reader.free = machine.names.list().to_vec();
    as_written(&reader.terms(&text?).and_then(|mut terms| terms.only()).map_err(Error::unlabelled)?.0)
}
