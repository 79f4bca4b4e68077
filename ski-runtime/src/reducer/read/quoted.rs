//! Read-back of a term from a `Program`, which runs lambdas and has no combinators to give.

use crate::reducer::machine::{Caller, Context, Machine, Reading};
use crate::reducer::word::{Word, payload};
use alloc::vec::Vec;
use core::ops::Range;
use ski_core::collections::reserved;
use ski_core::convert::{Bracket, Translation};
use ski_core::error::{Compose, Error, ErrorKind};
use ski_core::term::{EVERY_COMBINATOR, Graph, Id, Level, MAX_NODES, Node, TermBuf, numeral};

/// The most nodes of a normal form's unfolded tree, which may be exponentially larger than the heap.
const MAX_TREE: usize = 4 * MAX_NODES;

#[derive(Clone, Copy)]
enum Quoting {
    /// Reads the term on top of the machine's stack, under this many binders.
    Read(Level),
    Apply,
    Abstract(Level),
}

/// Pops a term: the very one if it was passed in, or else its normal form by Curry's rules.
pub(crate) fn term(machine: &mut Machine, caller: &mut Caller<'_>) -> Result<TermBuf, Error> {
    let value = machine.force(caller)?;
    if let Some(term) = machine.quotation(value).cloned() {
        machine.pop();
        return Ok(term);
    }
    if let Some(n) = machine.integer(value) {
        let mut graph = Graph::new(MAX_NODES);
        machine.pop();
        return numeral(&mut graph, n, EVERY_COMBINATOR).map(|root| graph.finish(root, |_| ""));
    }
    // The term so far would be lost if this were suspended.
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
    /// The binders of the read-backs that wait for this one, whose variables it must not take for its own.
    outer_binders: usize,
    /// The bytes that the machine counts for it.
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

    /// Reads a term as far as its head, and leaves tasks for its arguments and its binders.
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
            // Until it has been applied, this is the term that was just looked at, and would pass for a cycle.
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

    /// Counts a task against the limits.
    fn count(&mut self, machine: &mut Machine) -> Result<(), Error> {
        self.bracket.graph.spend(1)?;
        let bytes = self.bracket.bytes() + reserved(&self.tasks) + reserved(&self.done);
        let added = bytes - core::mem::replace(&mut self.kept, bytes);
        machine.keep(added)
    }
}
