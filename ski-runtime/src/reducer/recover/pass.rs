//! Undoes one bracket abstraction: applies combinators to a variable, and contracts just the
//! redexes that pass it on.
//!
//! ```text
//! S a b x = (a x) (b x)      again inside, where a or b lacks one argument
//! K a y   = a                for any y
//! ```
//!
//! Each contraction uses up a combinator and copies only the variable, so it ends. What has no
//! variable in it stays one node, so no work is done twice.

use super::Recovery;
use super::graph::{NONE, Node};
use alloc::vec::Vec;
use ski_core::term::{Combinator, Id, Reduction};

/// Stands for any variable, in the memo of a function that ignores its argument.
const ANY: Id = Id::MAX;

/// Numbers are places among the values.
#[derive(Clone, Copy)]
enum Task {
    Apply {
        f: u32,
        x: u32,
        into: u32,
    },
    /// Ends the contraction of `f x`, whose values start at `base`.
    Return {
        f: Id,
        x: Id,
        from: u32,
        into: u32,
        base: u32,
    },
}

#[derive(Default)]
pub(super) struct Scratch {
    tasks: Vec<Task>,
    values: Vec<Id>,
    places: Vec<u32>,
}

impl Recovery<'_> {
    /// `function argument`. The argument is a variable, or a recovered term that is moved like one.
    pub(super) fn pass(&mut self, function: Id, argument: Id) -> Id {
        let Scratch { mut tasks, mut values, mut places } = core::mem::take(&mut self.scratch);
        values.clear();
        values.extend([function, argument]);
        tasks.push(Task::Apply { f: 0, x: 1, into: 0 });
        while let Some(task) = tasks.pop() {
            let (f, x, into) = match task {
                Task::Apply { f, x, into } => (values[f as usize], values[x as usize], into),
                Task::Return { f, x, from, into, base } => {
                    values[into as usize] = self.remember(f, x, values[from as usize]);
                    values.truncate(base as usize);
                    continue;
                }
            };
            if let Some(result) = self.at_once(f, x, argument) {
                values[into as usize] = result;
                continue;
            }
            let base = values.len() as u32;
            values.push(x);
            let combinator = self.unwind(f, &mut values);
            self.spend(values.len() - base as usize);
            places.clear();
            places.extend((base..values.len() as u32).rev());
            let first = tasks.len();
            let from = combinator.contract(&places, &mut |f, x| {
                let into = values.len() as u32;
                values.push(NONE);
                tasks.push(Task::Apply { f, x, into });
                into
            });
            tasks.push(Task::Return { f, x, from, into, base });
            tasks[first..].reverse();
        }
        let result = values[0];
        self.scratch = Scratch { tasks, values, places };
        result
    }

    /// `f x`, unless it is a redex that has yet to be contracted.
    #[inline]
    fn at_once(&mut self, f: Id, x: Id, argument: Id) -> Option<Id> {
        let entry = &self.graph.entries[f as usize];
        match entry.passed {
            _ if entry.lacks != 1 => {}
            (passed, result) if passed == x || passed == ANY => return Some(result),
            _ if self.fuel == 0 => {}
            _ if x == argument || self.graph.node(x) == Node::Variable || self.only_selects(f) => {
                return None;
            }
            _ => {}
        }
        Some(self.graph.app(f, x))
    }

    /// Whether `f` is `I` or `K a`, which build nothing.
    pub(super) fn only_selects(&self, f: Id) -> bool {
        match self.graph.node(f) {
            Node::App(head, _) => self.graph.node(head) == Node::Combinator(Combinator::K),
            other => other == Node::Combinator(Combinator::I),
        }
    }

    /// The combinator at the head of `term`. Its arguments are added to `arguments`, last first.
    pub(super) fn unwind(&self, mut term: Id, arguments: &mut Vec<Id>) -> Combinator {
        loop {
            match self.graph.node(term) {
                Node::App(f, x) => (term, ()) = (f, arguments.push(x)),
                Node::Combinator(combinator) => return combinator,
                _ => unreachable!("only a combinator lacks arguments"),
            }
        }
    }

    fn remember(&mut self, f: Id, x: Id, result: Id) -> Id {
        let graph = &mut *self.graph;
        let ignored = graph.node(x) == Node::Variable && graph.reach(f).max(graph.reach(result)) < x;
        graph.entries[f as usize].passed = (if ignored { ANY } else { x }, result);
        result
    }
}
