//! Terms and values onto the machine's stack.

use super::machine::Machine;
use super::recover;
use super::word::{ATOM, Kind, Word, atom};
use crate::error::Error;
use crate::syntax::Lambda;
use crate::term::{Id, Node, Table};
use alloc::vec::Vec;

impl Machine {
    /// Pushes the term of `table` as it is written: a call for each application.
    pub fn push_written(&mut self, table: Table<'_>) -> Result<(), Error> {
        self.reserve_heap(3 * table.len())?;
        let mut words: Vec<Word> = Vec::with_capacity(table.len());
        for node in table.nodes() {
            words.push(match node {
                Node::App(f, x) => self.add(&[Kind::Call.with(1), words[f as usize], words[x as usize]]),
                Node::Combinator(combinator) => atom(combinator),
                Node::Free(name) => Kind::Variable.with(self.names.number(table.name(name))),
            });
        }
        self.push(words[table.root() as usize])
    }

    /// Pushes the term of `table` with its lambdas recovered, if it yields them.
    pub fn push_recovered(&mut self, table: Table<'_>) -> Result<(), Error> {
        match recover::table(&mut self.compiler.graph, &mut self.names, table) {
            Some(root) => self.push_node(root),
            None => self.push_written(table),
        }
    }

    pub fn push_expression(&mut self, lambda: &Lambda) -> Result<(), Error> {
        let root = recover::expression(&mut self.compiler.graph, &mut self.names, lambda)?;
        self.push_node(root)
    }

    /// Pushes a closed node of the compiler's graph.
    fn push_node(&mut self, root: Id) -> Result<(), Error> {
        let thunk = self.compiler.thunk(root, &[]);
        self.reserve_heap(2)?;
        let thunk = self.add(&[thunk, ATOM]);
        self.push(thunk)
    }
}
