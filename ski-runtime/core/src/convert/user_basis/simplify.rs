//! Changes a lambda term so that its code has fewer variables to pass around. No work is ever repeated.
//!
//! - A local definition or an argument that is used once moves to its use. Only a lambda may move under a lambda.
//! - A parameter that every recursive call passes on unchanged leaves the recursion. This is the *static argument
//!   transformation*: `map f list = ... map f rest` becomes `map f = let go list = ... go rest in go`. If
//!   every call from outside passes those parameters, they move to the front. A call with constants for them then
//!   builds the loop only once.
//! - In Ackermann's function, some calls keep the first argument `m`, and the others compute it from `m` alone. Such a
//!   function becomes two nested recursions, so that `m` is passed around only when it changes.
//!
//! Other functions are not inlined. That would pass each variable of an argument through the function's body, whereas
//! a call passes just the argument.

use super::facts::{Facts, First, facts};
use crate::convert::definitions::DefinitionPlan;
use crate::lambda::{Expr, ExprId, Lambda, NameId};
use crate::term::Level;
use alloc::{vec, vec::Vec};

/// What a variable or a definition of the source has become.
#[derive(Clone, Copy)]
enum Meaning {
    /// This expression of the source takes its place.
    Moved(ExprId),
    /// It is this expression of the result.
    Copied(ExprId),
    /// It is a recursive function that has been split. A call whose first argument is the function's own `parameter`
    /// goes to `inner` without that argument, and any other goes to `outer`.
    Nested { outer: ExprId, inner: ExprId, parameter: ExprId },
}

/// A task on the stack that replaces recursion. The tasks build the result's terms on `Simplifier::done`.
#[derive(Clone, Copy)]
enum Task {
    /// Copies a term of the source, applied to this many of `Simplifier::arguments`.
    Copy(ExprId, u32),
    Push(ExprId),
    Apply,
    /// Makes the last term the value of this variable of the source, and opens a `let` for it.
    Define(ExprId, NameId),
    CloseLet,
    CloseLambda(NameId),
    CloseRecursion(NameId),
}

struct Simplifier<'a> {
    source: &'a Lambda,
    facts: Vec<Facts>,
    /// Tells which definitions use a variable from outside. Only those may move, because the others are shared.
    plan: DefinitionPlan,
    meanings: Vec<Option<Meaning>>,
    result: Lambda,
    level: Level,
    tasks: Vec<Task>,
    /// Terms of the source that wait for their function, with its first argument last.
    arguments: Vec<ExprId>,
    done: Vec<ExprId>,
}

pub(in crate::convert) fn simplified(source: &Lambda) -> Lambda {
    let mut simplifier = Simplifier {
        source,
        facts: facts(source),
        plan: DefinitionPlan::binding_open(source),
        meanings: vec![None; source.exprs.len()],
        result: Lambda { names: source.names.clone(), may_hide_variables: true, ..Lambda::new() },
        level: 0,
        tasks: vec![Task::Copy(source.root, 0)],
        arguments: Vec::new(),
        done: Vec::new(),
    };
    while let Some(task) = simplifier.tasks.pop() {
        simplifier.perform(task);
    }
    Lambda { root: simplifier.pop(), ..simplifier.result }
}

impl Simplifier<'_> {
    fn perform(&mut self, task: Task) {
        let expr = match task {
            Task::Copy(term, count) => return self.copy(term, count),
            Task::Push(term) => return self.done.push(term),
            Task::Apply => {
                let argument = self.pop();
                Expr::App(self.pop(), argument)
            }
            Task::Define(variable, name) => {
                let definition = Expr::Definition { level: self.level, name, value: self.pop() };
                let definition = self.open(variable, definition);
                return self.done.push(definition);
            }
            Task::CloseLet => {
                let (_, body) = self.close();
                Expr::Let { definition: self.pop(), body }
            }
            Task::CloseLambda(name) => {
                let (level, body) = self.close();
                Expr::Lambda { level, name, body }
            }
            Task::CloseRecursion(name) => {
                let (level, body) = self.close();
                Expr::Recursive { level, name, body }
            }
        };
        self.done.push(self.result.push(expr));
    }

    fn copy(&mut self, term: ExprId, count: u32) {
        let term = self.moved(term);
        let Facts { variable, depth, parameters, statics, leading, .. } = self.facts[term.index()];
        if count > 0 {
            self.move_to_front(leading);
        }
        match (self.source.expr(term), self.meanings[term.index()]) {
            (_, Some(Meaning::Copied(copy))) => {
                self.then_apply(count, statics);
                self.done.push(copy);
            }
            (_, Some(Meaning::Nested { outer, inner, parameter })) => {
                let is_inner = count > 0 && self.arguments[self.arguments.len() - 1] == parameter;
                self.then_apply(count, is_inner.into());
                self.done.push(if is_inner { inner } else { outer });
            }
            (Expr::App(f, x), _) => {
                self.arguments.push(x);
                self.then(&[Task::Copy(f, count + 1)]);
            }
            (Expr::Let { definition, body }, _) => {
                let Expr::Definition { name, value, .. } = self.source.expr(definition) else { return };
                let may_move =
                    self.plan.is_bound(definition.index()) && self.may_move(definition, value, depth);
                self.bind(definition, name, value, may_move, Task::Copy(body, count));
            }
            (Expr::Lambda { name, .. }, _) if count == 0 => self.lambda(term, name),
            (Expr::Lambda { name, body, .. }, _) => {
                let value = self.arguments.pop().expect("it has been counted");
                // The lambdas directly inside this one go away too, as far as there are arguments.
                let may_move = self.may_move(variable, value, depth + parameters.min(count));
                self.bind(variable, name, value, may_move, Task::Copy(body, count - 1));
            }
            (Expr::Recursive { name, body, .. }, _) => {
                self.then_apply(count, 0);
                let Facts { statics, first, .. } = self.facts[variable.index()];
                if statics == 0 && first == First::Same && self.facts[body.index()].parameters > 1 {
                    self.nested_recursion(variable, name, body);
                } else {
                    self.recursion(variable, name, body, leading != 0);
                }
            }
            (leaf, _) => {
                self.then_apply(count, 0);
                self.done.push(self.result.push(leaf));
            }
        }
    }

    /// Whether `value` can take the place of the one use of `variable`, given the `depth` of its scope.
    fn may_move(&self, variable: ExprId, value: ExprId, depth: u32) -> bool {
        let is_lambda = matches!(self.source.expr(self.moved(value)), Expr::Lambda { .. });
        let variable = self.facts[variable.index()];
        variable.uses == 1 && (variable.depth == depth || is_lambda)
    }

    /// Gives `variable` a `value` for the task `scope`.
    fn bind(&mut self, variable: ExprId, name: NameId, value: ExprId, may_move: bool, scope: Task) {
        let value = self.moved(value);
        let is_compound = matches!(
            self.source.expr(value),
            Expr::App(..) | Expr::Lambda { .. } | Expr::Recursive { .. } | Expr::Let { .. }
        );
        if may_move || !is_compound || self.facts[variable.index()].uses == 0 {
            self.meanings[variable.index()] = Some(Meaning::Moved(value));
            self.then(&[scope]);
        } else {
            self.then(&[Task::Copy(value, 0), Task::Define(variable, name), scope, Task::CloseLet]);
        }
    }

    fn lambda(&mut self, term: ExprId, name: NameId) {
        if let Some([left, right]) = self.source.group_halves(term) {
            return self.group(name, left, right);
        }
        let body = self.open_parameter(term);
        self.then(&[Task::Copy(body, 0)]);
    }

    /// Builds a group of definitions `\s. s left right` as `(\a b s. s a b) left right`, so that each selection
    /// gets the same `left` and `right`.
    fn group(&mut self, name: NameId, left: ExprId, right: ExprId) {
        use Task::{Apply, CloseLambda, Copy, Push};
        let (a_name, b_name) = (self.result.names.number("a"), self.result.names.number("b"));
        let mut variable = |index, name| self.result.push(Expr::Bound(self.level + index, name));
        let (a, b, s) = (variable(0, a_name), variable(1, b_name), variable(2, name));
        self.level += 3;
        self.then(&[Copy(left, 0), Apply, Copy(right, 0), Apply]);
        self.then(&[CloseLambda(name), CloseLambda(b_name), CloseLambda(a_name)]);
        self.then(&[Push(s), Push(a), Apply, Push(b), Apply]);
    }

    /// Builds `f = \a b. M`, where `b` is static, as `\a b. (let f a = M in f) a`. If the calls have been reordered
    /// to pass `b` first, it builds `\b. let f a = M in f`.
    fn recursion(&mut self, variable: ExprId, name: NameId, mut body: ExprId, is_reordered: bool) {
        let statics = self.facts[variable.index()].statics;
        // The lambdas of the parameters that change, up to the last static one.
        let mut changing = Vec::new();
        for place in 0..u32::BITS - statics.leading_zeros() {
            if has_bit(statics, place) || !is_reordered {
                self.open_parameter(body);
            }
            if !has_bit(statics, place) {
                changing.push(body);
            }
            let Expr::Lambda { body: inner, .. } = self.source.expr(body) else { break };
            body = inner;
        }
        for lambda in changing.iter().rev().filter(|_| !is_reordered) {
            self.then(&[Task::Push(self.copy_of(self.facts[lambda.index()].variable)), Task::Apply]);
        }
        self.open(variable, Expr::Recur(self.level, name));
        self.then(&[Task::CloseRecursion(name)]);
        for &lambda in &changing {
            self.open_parameter(lambda);
        }
        self.then(&[Task::Copy(body, 0)]);
    }

    /// Builds `f = \a. M` as `f = \a. let go = M in go`, with `go` in place of each `f a`.
    fn nested_recursion(&mut self, variable: ExprId, name: NameId, lambda: ExprId) {
        let outer = self.open(variable, Expr::Recur(self.level, name));
        self.then(&[Task::CloseRecursion(name)]);
        let body = self.open_parameter(lambda);
        let go = self.result.names.number("go");
        let inner = self.open(variable, Expr::Recur(self.level, go));
        let parameter = self.facts[lambda.index()].variable;
        self.meanings[variable.index()] = Some(Meaning::Nested { outer, inner, parameter });
        self.then(&[Task::Copy(body, 0), Task::CloseRecursion(go)]);
    }

    /// Opens a copy of `lambda`, adds the task that closes it, and returns its body.
    fn open_parameter(&mut self, lambda: ExprId) -> ExprId {
        let Expr::Lambda { name, body, .. } = self.source.expr(lambda) else {
            unreachable!("it has a parameter")
        };
        self.open(self.facts[lambda.index()].variable, Expr::Bound(self.level, name));
        self.then(&[Task::CloseLambda(name)]);
        body
    }

    /// Adds `tasks`, to be done in this order and before all others.
    fn then(&mut self, tasks: &[Task]) {
        for &task in tasks.iter().rev() {
            self.tasks.push(task);
        }
    }

    /// Adds the tasks that apply the next finished term to `count` arguments, except those with a bit in `dropped`.
    fn then_apply(&mut self, count: u32, dropped: u32) {
        let end = self.arguments.len();
        for place in (0..count).rev() {
            if !has_bit(dropped, place) {
                self.then(&[Task::Copy(self.arguments[end - 1 - place as usize], 0), Task::Apply]);
            }
        }
        self.arguments.truncate(end - count as usize);
    }

    /// Reorders the waiting arguments, so that those with a bit in `leading` come first.
    fn move_to_front(&mut self, leading: u32) {
        let (end, mut moved) = (self.arguments.len(), 0);
        for place in (0..u32::BITS).filter(|&place| has_bit(leading, place)) {
            self.arguments[end - 1 - place as usize..end - moved].rotate_left(1);
            moved += 1;
        }
    }

    fn copy_of(&self, variable: ExprId) -> ExprId {
        let Some(Meaning::Copied(copy)) = self.meanings[variable.index()] else {
            unreachable!("it is in scope")
        };
        copy
    }

    fn moved(&self, term: ExprId) -> ExprId {
        if let Some(Meaning::Moved(value)) = self.meanings[term.index()] { value } else { term }
    }

    /// Starts the scope of a `variable` of the source, which becomes `expr`.
    fn open(&mut self, variable: ExprId, expr: Expr) -> ExprId {
        let copy = self.result.push(expr);
        self.meanings[variable.index()] = Some(Meaning::Copied(copy));
        self.level += 1;
        copy
    }

    /// Ends the innermost scope, and returns its level and its body.
    fn close(&mut self) -> (Level, ExprId) {
        self.level -= 1;
        (self.level, self.pop())
    }

    fn pop(&mut self) -> ExprId {
        self.done.pop().expect("a task comes after its parts")
    }
}

fn has_bit(bits: u32, place: u32) -> bool {
    place < u32::BITS && bits >> place & 1 == 1
}
