//! Walks a term, turns each function in it into a lambda, and decides which of its redexes to contract.

use super::numerals::Role;
use super::pass::Passing;
use super::state::Recovery;
use crate::reducer::dag::{LONGEST_SPINE, MAX_SPLIT, NONE, Sharing, Vertex};
use alloc::vec::Vec;
use ski_core::term::Id;

/// A function with at most this many leaves has its argument substituted at every call, and not only at the
/// first. That covers the helpers that a conversion algorithm uses everywhere, such as `S (K S) K`, and
/// copying so small a function costs little.
const SHARED_LEAVES: u16 = 16;

/// A task on the explicit stack that replaces recursion. Each task leaves its result in a vertex's `Note`.
enum Task {
    Recover(Id),
    /// Builds this application again from its function and its argument, which have now been recovered.
    Call(Id),
    /// Substitutes the argument of this redex, which has now been recovered, into the function.
    Contract(Id),
    /// `Close(term, body, first)` makes the lambda for `term`, now that `body` has been recovered. Its
    /// parameters are those from the index `first` on in `Search::parameters`.
    Close(Id, Id, usize),
    /// `Equal(term, other)` gives `term` the result that was recovered for `other`.
    Equal(Id, Id),
}

pub(super) struct Search<'a> {
    pub state: Recovery<'a>,
    passing: Passing,
    tasks: Vec<Task>,
    /// The parameters of all lambdas whose bodies are still being recovered, outermost first.
    parameters: Vec<Id>,
}

impl<'a> Search<'a> {
    pub fn new(state: Recovery<'a>) -> Self {
        Self { state, passing: Passing::default(), tasks: Vec::new(), parameters: Vec::new() }
    }

    /// Returns `term` with its combinators turned into lambdas, or `None` if the result would be too large.
    pub fn recover(&mut self, term: Id) -> Option<Id> {
        self.tasks.push(Task::Recover(term));
        while let Some(task) = self.tasks.pop() {
            match task {
                Task::Recover(term) => self.start(term),
                Task::Contract(redex) => {
                    let (f, x) = self.halves(redex);
                    let x = self.recovered(x);
                    self.state.note(redex).contracted = self.pass(f, x);
                }
                Task::Call(call) => {
                    let (f, x) = self.halves(call);
                    let (f, x) = (self.recovered(f), self.recovered(x));
                    let result = self.state.inliner.call(self.state.dag, f, x);
                    self.state.note(result).recovered = result;
                    self.state.note(call).recovered = result;
                }
                Task::Close(term, body, first) => {
                    let body = self.recovered(body);
                    let lambda = self.state.lambda(&self.parameters[first..], body, Sharing::Work);
                    self.parameters.truncate(first);
                    if self.state.is_too_large() {
                        return None;
                    }
                    self.state.note(term).recovered = lambda;
                }
                Task::Equal(term, other) => self.state.note(term).recovered = self.recovered(other),
            }
        }
        Some(self.recovered(term))
    }

    fn recovered(&mut self, term: Id) -> Id {
        self.state.note(term).recovered
    }

    fn halves(&self, call: Id) -> (Id, Id) {
        let Vertex::App(f, x) = self.state.dag.vertex(call) else { unreachable!("it is a call") };
        (f, x)
    }

    fn pass(&mut self, function: Id, argument: Id) -> Id {
        self.passing.pass(&mut self.state, function, argument)
    }

    fn start(&mut self, term: Id) {
        let note = *self.state.note(term);
        if note.recovered != NONE {
            return;
        }
        if (1..self.state.fuel).contains(&(note.lacks as usize)) {
            return self.open_lambda(term);
        }
        if (1..self.state.fuel).contains(&note.hidden_lacks.into()) {
            self.state.note(term).lacks = note.hidden_lacks.into();
            self.open_lambda(term);
            self.state.note(term).lacks = 0;
            return;
        }
        let Vertex::App(f, x) = self.state.dag.vertex(term) else {
            self.state.note(term).recovered = term;
            return;
        };
        match self.head_redex(term).map(|redex| (redex, self.state.note(redex).contracted)) {
            Some((redex, NONE)) => {
                self.tasks.push(Task::Recover(term));
                self.decide(redex);
            }
            Some((redex, result)) if result != redex => {
                let result = self.replace_head(term, redex, result);
                self.tasks.extend([Task::Equal(term, result), Task::Recover(result)]);
            }
            _ => self.tasks.extend([Task::Call(term), Task::Recover(x), Task::Recover(f)]),
        }
    }

    /// Returns the redex at the head of `term`. Returns `None` if there is none among the last
    /// `LONGEST_SPINE` applications, if the head is a numeral, or if the fuel has run out.
    fn head_redex(&mut self, mut term: Id) -> Option<Id> {
        for _ in 0..LONGEST_SPINE {
            let Vertex::App(f, _) = self.state.dag.vertex(term) else { return None };
            if matches!(self.state.role(term), Role::Number(_)) {
                return None;
            }
            if self.state.note(f).lacks == 1 {
                return (self.state.fuel > 0).then_some(term);
            }
            term = f;
        }
        None
    }

    /// Returns `term` with `new` in place of `old`, which is on its spine. The recursion is shallow, because
    /// `head_redex` looks only a short way down the spine.
    fn replace_head(&mut self, term: Id, old: Id, new: Id) -> Id {
        match self.state.dag.vertex(term) {
            Vertex::App(f, x) if term != old => {
                self.state.spend(1);
                let f = self.replace_head(f, old, new);
                self.state.dag.app(f, x)
            }
            _ => new,
        }
    }

    /// Applies `function` to new variables, and schedules the tasks that make a lambda of the result.
    ///
    /// It adds variables for as long as the result still lacks arguments and contains one of those variables,
    /// up to `MAX_SPLIT` of them.
    fn open_lambda(&mut self, function: Id) {
        let (first, mut body) = (self.parameters.len(), function);
        loop {
            let variable = self.state.dag.variable();
            self.parameters.push(variable);
            self.state.spend(1);
            body = self.pass(body, variable);
            let is_own = self.state.dag.reach(body) >= self.parameters[first];
            if self.state.note(body).lacks == 0 || !is_own || self.parameters.len() - first == MAX_SPLIT {
                break;
            }
        }
        self.tasks.extend([Task::Close(function, body, first), Task::Recover(body)]);
    }

    /// Decides whether to contract `redex`, by substituting its argument into its function.
    ///
    /// A small function is contracted at every call. A larger function is contracted only at its first call,
    /// which is likely to be its only one, because `let x = a in M` is converted as `(\x. M) a`.
    fn decide(&mut self, redex: Id) {
        let (f, x) = self.halves(redex);
        let function = self.state.note(f);
        let is_worthwhile = !function.is_unfolded || function.leaves <= SHARED_LEAVES;
        function.is_unfolded = true;
        self.state.note(redex).contracted = if self.state.only_selects(f) {
            self.pass(f, x)
        } else if is_worthwhile && f != x {
            let variable = self.state.dag.variable();
            let body = self.pass(f, variable);
            if self.state.dag.vertex(body) == Vertex::App(variable, variable) {
                // The function is `\x. x x`. The redex stays, and the inliner makes a fixed point of it once
                // both halves are lambdas.
                redex
            } else if self.occurs_twice(body, variable) {
                // The argument will be copied. Recover it first, so that its redexes are not contracted again
                // in each copy.
                return self.tasks.extend([Task::Contract(redex), Task::Recover(x)]);
            } else {
                self.pass(f, x)
            }
        } else {
            redex
        };
    }

    /// Whether `variable` occurs more than once in `term`. It must be the newest variable of `term`, and must
    /// not be under a lambda there.
    fn occurs_twice(&self, mut term: Id, variable: Id) -> bool {
        let dag = &*self.state.dag;
        while let Vertex::App(f, x) = dag.vertex(term) {
            term = match (dag.reach(f) == variable, dag.reach(x) == variable) {
                (true, false) => f,
                (false, true) => x,
                (both, _) => return both,
            };
        }
        false
    }
}

#[cfg(test)]
mod tests {
    use crate::reducer::samples::loaded;
    use ski_core::convert::Algorithm::*;

    #[test]
    fn each_algorithm_gives_back_the_lambda() {
        for algorithm in [Plain, Curry, Turner, Kiselyov] {
            assert_eq!(loaded(r"\f x y. y (f x) (f y) x", Some(algorithm)), r"[\a b c. c (a b) (a c) b]");
            assert_eq!(loaded(r"\h t n c. c t h", Some(algorithm)), r"[\a b. <1/2 b a>]");
        }
    }

    #[test]
    fn self_application_becomes_recursion() {
        assert_eq!(loaded(r"let f x y = y (f y x) x in f", Some(Turner)), "[rec a b c. c (a c b) b]");
        assert_eq!(loaded(r"(\x. x x) (\x. g (x x))", Some(Curry)), "[rec a. #0 a]");
    }

    #[test]
    fn a_numeral_becomes_an_integer() {
        for algorithm in [Curry, Turner] {
            assert_eq!(loaded("g 1000", Some(algorithm)), "#0 1000");
        }
    }
}
