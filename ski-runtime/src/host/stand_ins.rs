//! Free variables that stand in for sealed values, where a Rust value has to be written as a term.
//!
//! A sealed value, such as a float or an `Opaque`, has no form as a term. But a term cannot look inside it
//! either, so a free variable can take its place during the reduction. An error arises only if that variable
//! is still there in the result.

use crate::reducer::Sealed;
use alloc::{format, string::String, vec::Vec};
use ski_core::error::Error;
use ski_core::term::{Node, TermBuf, table_of};

/// The start of each stand-in's name. A source text cannot write such a name, and a user of `ExpressionBuilder` is
/// unlikely to choose one.
const PREFIX: &str = "\0sealed ";

#[derive(Default)]
pub(crate) struct StandIns(Vec<Sealed>);

impl StandIns {
    /// Returns the name of a new variable that stands for `value`.
    pub fn add(&mut self, value: &Sealed) -> String {
        self.0.push(value.clone());
        format!("{PREFIX}{}", self.0.len() - 1)
    }

    /// Returns `term`, or an error if one of the stand-ins is in it.
    pub fn check(&self, term: TermBuf) -> Result<TermBuf, Error> {
        if self.0.is_empty() {
            return Ok(term);
        }
        let table = table_of(&term);
        let value_of = |node| {
            let Node::Free(name) = node else { return None };
            self.0.get(table.name(name).strip_prefix(PREFIX)?.parse::<usize>().ok()?)
        };
        let left_over = table.nodes().find_map(value_of);
        left_over.map_or(Ok(term), |value| Err(value.misused()))
    }
}
