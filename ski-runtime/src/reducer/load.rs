//! Terms onto the machine's stack.

use super::compile::allowance;
use super::machine::Machine;
use super::recover::{self, Recovery};
use super::word::{self, ATOM, FALSE, Kind, Word, atom};
use alloc::vec::Vec;
use ski_core::error::{Compose, Error, too_many_nodes};
use ski_core::lambda::Lambda;
use ski_core::term::{Id, Node, Table, Term, TermBuf, own_table};

/// How a term of combinators is loaded.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Loading {
    Written,
    /// With its lambdas recovered, if it yields them.
    Recovered,
    /// The same, in a wrapper by which it can be read back as it was.
    Quoted,
}

impl Machine {
    pub fn push_term(&mut self, term: Term<'_>, form: Loading) -> Result<(), Error> {
        let bytes = own_table(term);
        let table = Table(&bytes);
        match if form == Loading::Written { None } else { self.recover_table(table)? } {
            Some(root) => self.push_node(root)?,
            None => self.push_written(table)?,
        }
        if form == Loading::Quoted {
            // `(\a b. b) handle term`, held as a value that lacks one argument.
            self.push_handle(term.into())?;
            self.push(FALSE)?;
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
        let [_, FALSE, handle, ..] = *object(object(value)?[1])? else { return None };
        self.handled(handle)
    }

    /// The term of `table` in the compiler's graph, unless it must run as it is written. Code is never
    /// collected, so that is also so once the terms of a run have had their share of the memory.
    pub fn recover_table(&mut self, table: Table<'_>) -> Result<Option<Id>, Error> {
        let room = self.room_for_code(self.meter.limits.memory / 8);
        if self.loaded.compiler.bytes() + allowance(table.len()) / 4 > room {
            return Ok(None);
        }
        self.loaded.compiler.nodes += table.len();
        let root = recover::table(
            Recovery::new(&mut self.loaded.compiler.dag, &mut self.loaded.notes, table.len(), room),
            &mut self.loaded.names,
            table,
        );
        self.count_code().map(|()| root)
    }

    pub fn recover_lambda(&mut self, lambda: &Lambda) -> Result<Id, Error> {
        self.loaded.compiler.nodes += lambda.exprs.len();
        let room = self.room_for_code(self.meter.limits.memory);
        let root = recover::expression(
            Recovery::new(&mut self.loaded.compiler.dag, &mut self.loaded.notes, lambda.exprs.len(), room),
            &mut self.loaded.names,
            lambda,
        );
        self.count_code()?;
        root.ok_or_else(|| {
            too_many_nodes(recover::MAX_WALK)
                .help("name repeated parts with `let`, or evaluate the parts one by one")
        })
    }

    fn room_for_code(&self, counted: u64) -> usize {
        allowance(self.loaded.source_nodes).saturating_add(usize::try_from(counted).unwrap_or(usize::MAX))
    }

    /// Pushes a closed node of the compiler's graph.
    pub fn push_node(&mut self, root: Id) -> Result<(), Error> {
        let root = self.loaded.compiler.root(root);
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
                Node::Free(name) => Kind::Variable.with(self.loaded.names.number(table.name(name))),
            });
        }
        self.push(words[table.root() as usize])?;
        self.count_code()
    }
}
