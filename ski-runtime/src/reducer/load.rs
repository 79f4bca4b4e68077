//! Pushes a term onto the machine's stack, either as bare combinators or as recovered lambdas.

use super::compile::allowance;
use super::machine::{Held, Machine};
use super::recover;
use super::word::{self, ATOM, FALSE, IDENTITY, Kind, Word, atom};
use alloc::vec::Vec;
use ski_core::error::{Compose, Error, too_many_nodes};
use ski_core::lambda::Lambda;
use ski_core::term::{Basis, Combinator, Id, Node, Table, Term, TermBuf, own_table, respelled, table_of};

/// How a term of combinators is loaded.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Loading {
    /// As bare combinators, exactly as the term is written.
    Written,
    /// As bare combinators, simplified by Turner's rules. That takes little time, and saves most of the steps
    /// of a term that the plain algorithm made.
    Tidied,
    /// With its lambdas recovered. If the term is too large for that, it is loaded as it is written.
    Recovered,
    /// Like `Recovered`, but in a wrapper that also holds the original term. If the wrapper comes back as a
    /// result, read-back can return the term exactly as it was passed in.
    Quoted,
}

impl Machine {
    pub fn push_term(&mut self, term: Term<'_>, form: Loading) -> Result<(), Error> {
        let bytes = own_table(term);
        let table = Table(&bytes);
        let is_recovered = matches!(form, Loading::Recovered | Loading::Quoted);
        match if is_recovered { self.recover_table(table)? } else { None } {
            Some(root) => self.push_node(root)?,
            None => self.push_calls(table, form)?,
        }
        if form == Loading::Quoted {
            // The wrapper is `(\a b. b) handle term`, which reduces to `term`. It is stored as a partial
            // application that lacks one more argument, so the handle is dropped only when the wrapper is
            // applied.
            self.push_handle(Held::Term(term.into()))?;
            self.push(FALSE)?;
            self.pack(Kind::Partial.with(2), 2)?;
            self.pack(Kind::Partial.with(1), 2)?;
        }
        Ok(())
    }

    /// Returns the original term, if `value` is a wrapper that `Loading::Quoted` made.
    pub fn quotation(&self, value: Word) -> Option<&TermBuf> {
        let object = |word: Word| {
            self.heap().get(word as usize..).filter(|_| Kind::Partial.is(word::header(self.heap(), word)))
        };
        let [_, FALSE, handle, ..] = *object(object(value)?[1])? else { return None };
        if let Held::Term(term) = self.handled(handle)? { Some(term) } else { None }
    }

    /// Recovers the lambdas of `table` into the compiler's graph, and returns their root.
    ///
    /// Returns `None` if the term must run as it is written, because recovery would take too much work or
    /// memory. The graph and the code are never collected, so all terms together may take only their
    /// `allowance` and an eighth of the memory limit.
    pub fn recover_table(&mut self, table: Table<'_>) -> Result<Option<Id>, Error> {
        let room = self.room_for_code(self.meter.limits.memory / 8);
        if self.loaded.compiler.bytes() + allowance(table.len()) / 4 > room {
            self.loaded.notes.ran_out_of_room = true;
            return Ok(None);
        }
        let (recovery, names) = self.loaded.recovery(table.len(), room);
        let root = recover::table(recovery, names, table);
        self.count_code().map(|()| root)
    }

    /// Adds a parsed lambda term to the compiler's graph, and returns its root. Unlike a table, the term has
    /// no combinators to fall back on, so it may take the whole memory limit and is an error if it is too
    /// large.
    pub fn recover_lambda(&mut self, lambda: &Lambda) -> Result<Id, Error> {
        let room = self.room_for_code(self.meter.limits.memory);
        let (recovery, names) = self.loaded.recovery(lambda.exprs.len(), room);
        let root = recover::expression(recovery, names, lambda);
        self.count_code()?;
        root.ok_or_else(|| {
            too_many_nodes(recover::MAX_WALK)
                .help("name repeated parts with `let`, or evaluate the parts one by one")
        })
    }

    /// Returns how many bytes the graph and the code may take, if `counted` bytes of the memory limit are
    /// open to them.
    fn room_for_code(&self, counted: u64) -> usize {
        allowance(self.loaded.source_nodes).saturating_add(usize::try_from(counted).unwrap_or(usize::MAX))
    }

    /// Pushes a vertex of the compiler's graph. The vertex must be closed.
    pub fn push_node(&mut self, root: Id) -> Result<(), Error> {
        let root = self.loaded.compiler.root(root);
        self.push_root(root)
    }

    /// Pushes a word that `Compiler::root` returned. The header of a thunk first gets an object in the heap.
    #[inline]
    pub fn push_root(&mut self, thunk: Word) -> Result<(), Error> {
        if !Kind::Thunk.is(thunk) {
            return self.push(thunk);
        }
        self.reserve_heap(2)?;
        let thunk = self.add(&[thunk, ATOM]);
        self.push(thunk)
    }

    /// Pushes the term as bare combinators, with a `Call` object for each application. The machine has no rule
    /// for `Y` or a numeral, so those are spelled in other combinators.
    fn push_calls(&mut self, table: Table<'_>, form: Loading) -> Result<(), Error> {
        let spelled = respelled(table, Basis::WRITTEN)?;
        let table = spelled.as_ref().map_or(table, table_of);
        // A call takes three words, and `tidy_call` builds at most two calls.
        self.reserve_heap(if form == Loading::Tidied { 6 } else { 3 } * table.len())?;
        let mut words: Vec<Word> = Vec::with_capacity(table.len());
        for node in table.nodes() {
            words.push(match node {
                Node::App(f, x) if form == Loading::Tidied => {
                    self.tidy_call(words[f as usize], words[x as usize])
                }
                Node::App(f, x) => self.call(words[f as usize], words[x as usize]),
                Node::Combinator(combinator) => atom(combinator),
                Node::Free(name) => Kind::Variable.with(self.loaded.names.number(table.name(name))),
            });
        }
        self.push(words[table.root() as usize])?;
        self.count_code()
    }

    fn call(&mut self, f: Word, x: Word) -> Word {
        self.add(&[Kind::Call.with(1), f, x])
    }

    /// Builds `f x`, simplified by these rules. They hold by beta reduction alone, so the normal form does
    /// not change.
    ///
    /// ```text
    /// S K b = I      S (K a) (K b) = K (a b)      S (K a) b = B a b      S a (K b) = C a b
    /// ```
    fn tidy_call(&mut self, f: Word, x: Word) -> Word {
        let [s, k, b, c] =
            [Combinator::S, Combinator::K, Combinator::B, Combinator::C].map(word::simple_atom);
        let argument_of = |call: Word, function: Word| match self.heap().get(call as usize..) {
            Some(&[_, head, argument, ..]) if head == function => Some(argument),
            _ => None,
        };
        let Some(left) = argument_of(f, s) else { return self.call(f, x) };
        let (f, x) = match (argument_of(left, k), argument_of(x, k)) {
            _ if left == k => return IDENTITY,
            (Some(left), Some(right)) => (k, self.call(left, right)),
            (Some(left), None) => (self.call(b, left), x),
            (None, Some(right)) => (self.call(c, left), right),
            (None, None) => (f, x),
        };
        self.call(f, x)
    }
}
