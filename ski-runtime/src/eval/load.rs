//! Terms onto the machine's stack.

use super::machine::Machine;
use super::recover;
use super::word::{self, ATOM, Kind, MAX_PAYLOAD, Shape, Word, atom, payload};
use crate::error::Error;
use crate::term::{Id, Node, Table, Term, TermBuf};
use alloc::vec::Vec;

/// How a term of combinators is loaded.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    Written,
    /// With its lambdas recovered, if it yields them.
    Recovered,
    /// The same, in a wrapper by which it can be read back as it was.
    Quoted,
}

/// A quotation is `(\a b. b) number term`, held as a value that lacks one argument. The machine
/// never builds that by itself, as it drops an argument that a constructor ignores.
const SECOND: Word = Shape { arity: 2, tag: 1 }.header(0);

impl Machine {
    pub fn push_term(&mut self, term: Term<'_>, form: Form) -> Result<(), Error> {
        let bytes = term.own_table();
        let table = Table(&bytes);
        match (form != Form::Written)
            .then(|| recover::table(&mut self.compiler.graph, &mut self.names, table))
            .flatten()
        {
            Some(root) => self.push_node(root)?,
            None => self.push_written(table)?,
        }
        if form == Form::Quoted && self.quoted.len() <= MAX_PAYLOAD as usize {
            self.keep(size_of::<TermBuf>() + bytes.len())?;
            self.push(Kind::Integer.with(self.quoted.len() as u32))?;
            self.quoted.push(term.into());
            self.push(SECOND)?;
            self.pack(Kind::Partial.with(2), 2)?;
            self.pack(Kind::Partial.with(1), 2)?;
        }
        Ok(())
    }

    /// The term that `value` quotes, if any.
    pub fn quotation(&self, value: Word) -> Option<&TermBuf> {
        let object = |word: Word| {
            self.heap().get(word as usize..).filter(|_| Kind::Partial.is(word::header(self.heap(), word)))
        };
        let [_, SECOND, number, ..] = *object(object(value)?[1])? else { return None };
        self.quoted.get(payload(number) as usize)
    }

    /// Pushes a closed node of the compiler's graph.
    pub fn push_node(&mut self, root: Id) -> Result<(), Error> {
        let root = self.compiler.root(root);
        self.push_root(root)
    }

    /// Pushes what `Compiler::root` has given.
    #[inline]
    pub fn push_root(&mut self, thunk: Word) -> Result<(), Error> {
        if !Kind::Thunk.is(thunk) {
            return self.push(thunk);
        }
        self.reserve_heap(2)?;
        let thunk = self.add(&[thunk, ATOM]);
        self.push(thunk)
    }

    /// Pushes a call for each application.
    fn push_written(&mut self, table: Table<'_>) -> Result<(), Error> {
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
}
