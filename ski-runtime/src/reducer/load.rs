//! Terms onto the machine's stack.

use super::compile::allowance;
use super::machine::{Held, Machine};
use super::recover;
use super::word::{self, ATOM, FALSE, IDENTITY, Kind, Word, atom};
use alloc::vec::Vec;
use ski_core::error::{Compose, Error, too_many_nodes};
use ski_core::lambda::Lambda;
use ski_core::term::{Combinator, Id, Node, Table, Term, TermBuf, own_table};

/// How a term of combinators is loaded.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Loading {
    Written,
    /// With Turner's rules applied, which takes little time and saves most steps of the plain algorithm.
    Tidied,
    /// With its lambdas recovered, if it yields them.
    Recovered,
    /// The same, in a wrapper by which it can be read back as it was.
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
            // `(\a b. b) handle term`, held as a value that lacks one argument.
            self.push_handle(Held::Term(term.into()))?;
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
        if let Held::Term(term) = self.handled(handle)? { Some(term) } else { None }
    }

    /// The term of `table` in the compiler's graph, unless it must run as it is written. Code is never
    /// collected, so that is also so once the terms of a run have had their share of the memory.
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
    fn push_calls(&mut self, table: Table<'_>, form: Loading) -> Result<(), Error> {
        // A rule builds two calls at most.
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

    /// `f x`, by rules that need only beta:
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
