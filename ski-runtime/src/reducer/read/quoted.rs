//! Reads back the result of a `Program` as a term of combinators.
//!
//! A program runs as lambdas, so its result has no combinators to copy. Its beta normal form is read instead,
//! and is converted to combinators on the way.

use crate::reducer::machine::{Caller, Context, Machine, Reading};
use crate::reducer::word::{Word, payload};
use alloc::vec::Vec;
use core::ops::Range;
use ski_core::collections::reserved;
use ski_core::convert::{Bracket, Translation};
use ski_core::error::{Compose, Error, ErrorKind};
use ski_core::term::{Basis, Graph, Id, Level, MAX_NODES, Node, TermBuf, numeral};

/// The most nodes that a normal form may have as a tree. The heap shares subterms, so the tree may be
/// exponentially larger than the heap.
const MAX_TREE: usize = 4 * MAX_NODES;

/// A task on the explicit stack that replaces recursion. Each task leaves a term on `Quoter::done`.
#[derive(Clone, Copy)]
enum Quoting {
    /// Reads the term on top of the machine's stack, which has this many binders around it.
    Read(Level),
    /// Joins the last two finished terms into an application.
    Apply,
    /// Removes the variable of this level from the last finished term, by bracket abstraction.
    Abstract(Level),
}

/// Pops the value on top and returns it as a term. A term that was passed in comes back exactly as it was,
/// and an integer becomes its numeral. Any other value is normalised, and converted by Curry's algorithm.
pub(crate) fn term(machine: &mut Machine, caller: &mut Caller<'_>) -> Result<TermBuf, Error> {
    let value = machine.force(caller)?;
    if let Some(term) = machine.quotation(value).cloned() {
        machine.pop();
        return Ok(term);
    }
    if let Some(n) = machine.integer(value) {
        let mut graph = Graph::new(MAX_NODES);
        machine.pop();
        return numeral(&mut graph, n, Basis::WRITTEN).map(|root| graph.finish(root, |_| ""));
    }
    // This reader must not be suspended, because the part of the term that it has read would be lost.
    let outer_binders = caller.context.open_binders;
    let caller = &mut Caller { host: caller.host, context: Context { may_suspend: false, ..caller.context } };
    let mut reader = Quoter {
        bracket: Bracket::curry(Graph::new(MAX_TREE)),
        tasks: [Quoting::Read(0)].into(),
        done: Vec::new(),
        reading: Reading::default(),
        outer_binders,
        kept: 0,
    };
    let term = reader.run(machine, caller);
    machine.release(reader.kept);
    term
}

struct Quoter {
    bracket: Bracket,
    tasks: Vec<Quoting>,
    done: Vec<Id>,
    reading: Reading,
    /// How many binders the enclosing read-backs have open. This reader numbers its own variables after
    /// theirs.
    outer_binders: usize,
    /// How many bytes of this reader the machine currently counts towards the memory limit.
    kept: usize,
}

impl Quoter {
    fn run(&mut self, machine: &mut Machine, caller: &mut Caller<'_>) -> Result<TermBuf, Error> {
        while let Some(task) = self.tasks.pop() {
            let term = match task {
                Quoting::Read(depth) => self.head(machine, caller, depth)?,
                Quoting::Apply => {
                    let (x, f) = (self.pop(), self.pop());
                    self.bracket.apply(f, x)?
                }
                Quoting::Abstract(level) => {
                    let body = self.pop();
                    self.bracket.lambda(level, body)?
                }
            };
            self.done.push(term);
            self.count(machine)?;
        }
        let root = self.pop();
        Ok(self.bracket.graph.finish(root, |name| machine.loaded.names.get(name)))
    }

    /// Reduces the term on top until its head is a variable, and returns that variable. It adds tasks for the
    /// term's arguments and binders.
    fn head(
        &mut self,
        machine: &mut Machine,
        caller: &mut Caller<'_>,
        mut depth: Level,
    ) -> Result<Id, Error> {
        let first_binder = machine.binder(self.outer_binders)?;
        let mut variables = 0..0;
        machine.look_at_reading(&mut self.reading, 1, first_binder)?;
        loop {
            let is_applied = !Range::is_empty(&variables);
            let open = self.outer_binders + depth as usize;
            caller.context.open_binders = open;
            let value = machine.reduce(caller, variables)?;
            let Some(count) = machine.lacks(value) else { break };
            // Until the term has been applied, it is the term that the detector saw before this loop. Showing
            // it again would look like a cycle.
            if is_applied {
                machine.look_at_reading(&mut self.reading, 1, first_binder)?;
            }
            variables = machine.binder(open)?..machine.binder(open + count)?;
            self.tasks.extend((depth..depth + count as Level).map(Quoting::Abstract));
            depth += count as Level;
            self.count(machine)?;
        }
        let (head, arguments) = machine.open()?;
        (0..arguments).for_each(|_| self.tasks.extend([Quoting::Apply, Quoting::Read(depth)]));
        self.variable(machine, head, first_binder)
    }

    fn variable(&mut self, machine: &Machine, variable: Word, first_binder: Word) -> Result<Id, Error> {
        if machine.name_of(variable).is_some() {
            return Ok(self.bracket.graph.add(Node::Free(payload(variable))));
        }
        let level = variable.checked_sub(first_binder).ok_or_else(|| {
            Error::new(ErrorKind::Value, "the term has a variable that is bound outside it")
                .help("a field or an argument must not use a parameter of the lambda around it")
        })?;
        Ok(self.bracket.variable(level))
    }

    fn pop(&mut self) -> Id {
        self.done.pop().expect("a task comes after its parts")
    }

    /// Counts one task towards `MAX_TREE`, and any growth of the reader towards the memory limit.
    fn count(&mut self, machine: &mut Machine) -> Result<(), Error> {
        self.bracket.graph.spend(1)?;
        let bytes = self.bracket.bytes() + reserved(&self.tasks) + reserved(&self.done);
        let added = bytes - core::mem::replace(&mut self.kept, bytes);
        machine.keep(added)
    }
}
