//! Removes lambdas by a list of rules. For each part of a term it takes the first rule that fits, or the cheapest.
//!
//! The cheapest rule for `[y]M` is not always the one that adds the fewest combinators, because the variables
//! further out still have to be passed through its result. So each rule that fits is also charged what it would
//! cost to abstract the next few variables from its result.

use super::rule::{Holes, MOST_PARAMETERS, Piece, Rule, build};
use crate::convert::translate::Translation;
use crate::error::{Compose, Error, ErrorKind};
use crate::term::{Basis, Combinator, Graph, Id, Level, Node};
use alloc::{format, vec, vec::Vec};

/// How many variables ahead a rule is charged for. The limit keeps the time for each rule constant.
const FORESIGHT: usize = 6;

/// A *sealed* combinator is a copy that no pattern matches. It is `Node::Free(FIRST_SEALED + id)`, where `id` is
/// the node of the original.
const FIRST_SEALED: u32 = 1 << 30;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::convert) enum Choice {
    First,
    /// The rule that adds the fewest combinators.
    Shortest,
    /// The rule that adds the fewest combinators, counting those for the next variables too.
    Cheapest,
    /// Like `Shortest`, for the name of a recursive definition. It skips each rule that `is_delayed`, so that
    /// the machine passes the name once and not in every call.
    Undelayed,
}

#[derive(Clone, Copy)]
struct Abstraction {
    term: Id,
    /// The index of the rule that was applied to the whole term.
    rule: u32,
    /// The sum of the costs of all the rules that were applied.
    cost: i64,
}

/// A rule that matches a term, and whose parts can all be abstracted.
struct Fit {
    rule: u32,
    holes: Holes,
    cost: i64,
}

/// The error is a combinator that the basis would need.
type Outcome = Result<Abstraction, Combinator>;

#[derive(Clone, Copy)]
pub(in crate::convert) struct Removed {
    pub level: Level,
    pub body: Id,
    choice: Choice,
}

pub(in crate::convert) struct Selector {
    pub graph: Graph,
    rules: Vec<Rule>,
    basis: Basis,
    choice: Choice,
    outcomes: Vec<Outcome>,
    /// At the `place` of each term, the index of its outcome, or `u32::MAX` if it has none yet. Most have none.
    known: Vec<u32>,
    /// The levels of the enclosing recursive definitions. A machine passes such a variable, and those further out,
    /// once and not on every call. So they are left out of a rule's charge.
    recursions: Vec<Level>,
    /// Each lambda that has been removed, in order.
    pub lambdas: Vec<Removed>,
}

impl Selector {
    pub fn new(rules: Vec<Rule>, basis: Basis, choice: Choice, graph: Graph) -> Self {
        let (outcomes, known) = (Vec::new(), Vec::new());
        Self { graph, rules, basis, choice, outcomes, known, recursions: Vec::new(), lambdas: Vec::new() }
    }

    /// Returns the rule that has been applied to `term`, which is a part of the body of `lambda`.
    pub fn applied(&self, term: Id, lambda: Removed) -> &Rule {
        let outcome = self.outcome(term, lambda.level, lambda.choice).and_then(Result::ok);
        &self.rules[outcome.expect("the term has been abstracted").rule as usize]
    }

    /// Returns an index into `known`. Lambdas are removed from the inside out, so the variable is either absent from
    /// `term` or is its innermost one. The index only has to tell those two cases apart.
    fn place(&self, term: Id, level: Level, choice: Choice) -> usize {
        let kind = match choice {
            Choice::First | Choice::Shortest => 0,
            Choice::Cheapest => 2,
            Choice::Undelayed => 4,
        };
        6 * term as usize + kind + usize::from(self.graph.mentions(term, level))
    }

    fn outcome(&self, term: Id, level: Level, choice: Choice) -> Option<Outcome> {
        let index = *self.known.get(self.place(term, level, choice))?;
        self.outcomes.get(index as usize).copied()
    }

    fn abstraction(&mut self, whole: Id, level: Level, choice: Choice) -> Result<Outcome, Error> {
        let mut waiting = vec![whole];
        while let Some(&term) = waiting.last() {
            if self.outcome(term, level, choice).is_some() {
                waiting.pop();
            } else if let Some(outcome) = self.choose(term, level, choice, &mut waiting)? {
                let place = self.place(term, level, choice);
                self.known.resize(self.known.len().max(place + 1), u32::MAX);
                self.known[place] = self.outcomes.len() as u32;
                self.outcomes.push(outcome);
                self.graph.check()?;
            }
        }
        Ok(self.outcome(whole, level, choice).expect("it has just been stored"))
    }

    /// Chooses the rule for `term`. Returns `None` if it first needs the abstractions of some parts, and adds those
    /// to `waiting`.
    fn choose(
        &mut self,
        term: Id,
        level: Level,
        choice: Choice,
        waiting: &mut Vec<Id>,
    ) -> Result<Option<Outcome>, Error> {
        let (height, mut fitting, mut missing) = (waiting.len(), Vec::new(), self.needed_by(term, level));
        for (index, rule) in self.rules.iter().enumerate() {
            let Some(holes) = rule.bind(&self.graph, term, level) else { continue };
            let parts = rule.parts(&holes);
            // Taking apart a term that lacks the variable only adds combinators.
            if choice != Choice::First && !parts.is_empty() && !self.graph.mentions(term, level) {
                continue;
            }
            if choice == Choice::Undelayed && rule.is_delayed {
                continue;
            }
            let mut cost = Some(rule.cost);
            for &part in &parts {
                match self.outcome(part, level, choice) {
                    None => waiting.push(part),
                    Some(Ok(found)) => cost = cost.map(|cost| cost.saturating_add(found.cost)),
                    // For `\x. f (x x)`, the rule for `S` needs `K f`. If that fails, suggest `B` and not `K`.
                    Some(Err(_)) if !self.graph.mentions(part, level) => cost = None,
                    Some(Err(needed)) => (cost, missing) = (None, needed),
                }
            }
            fitting.extend(cost.map(|cost| Fit { rule: index as u32, holes, cost }));
            if choice == Choice::First {
                break;
            }
        }
        if waiting.len() > height {
            return Ok(None);
        }
        let looks_ahead = choice == Choice::Cheapest && fitting.len() > 1 && self.graph.has_room();
        let (mut best, mut least) = (None, i64::MAX);
        for fit in &fitting {
            let mut charge = fit.cost;
            if looks_ahead {
                let result = self.apply_rule(fit, level, choice).term;
                charge = charge.saturating_add(self.cost_ahead(result)?);
            }
            if charge < least || best.is_none() {
                (best, least) = (Some(fit), charge);
            }
        }
        Ok(Some(best.map(|fit| self.apply_rule(fit, level, choice)).ok_or(missing)))
    }

    fn apply_rule(&mut self, fit: &Fit, level: Level, choice: Choice) -> Abstraction {
        let rule = &self.rules[fit.rule as usize];
        let mut parts = rule.parts(&fit.holes);
        for part in &mut parts {
            *part = self.outcome(*part, level, choice).and_then(Result::ok).expect("the rule fits").term;
        }
        let term = build(&mut self.graph, &rule.result, &fit.holes, parts);
        Abstraction { term, rule: fit.rule, cost: fit.cost }
    }

    /// Returns what it would cost to abstract the next few variables from `term`.
    fn cost_ahead(&mut self, mut term: Id) -> Result<i64, Error> {
        let mut total = 0i64;
        for _ in 0..FORESIGHT {
            let level = self.graph.innermost(term).filter(|level| Some(level) > self.recursions.last());
            let Some(level) = level else { break };
            let Ok(next) = self.abstraction(term, level, Choice::Shortest)? else { return Ok(i64::MAX) };
            (term, total) = (next.term, total.saturating_add(next.cost));
        }
        Ok(total)
    }

    /// Returns the combinator that Turner's rules would use for `term`.
    fn needed_by(&self, term: Id, level: Level) -> Combinator {
        let occurs = |part| self.graph.mentions(part, level);
        match self.graph.node(term) {
            _ if !occurs(term) => Combinator::K,
            Node::App(f, _) if !occurs(f) => Combinator::B,
            Node::App(_, x) if !occurs(x) => Combinator::C,
            Node::App(..) => Combinator::S,
            _ => Combinator::I,
        }
    }

    /// Seals the combinator at the head of `function`, unless it has more arguments than any equation takes.
    ///
    /// `K M` may come from `\y. M`, which computes `M` in each call, or from `(\v y. v) M`, which computes it
    /// once. Only the first may be merged into a combinator such as `Z f x y = f x`.
    fn sealed(&mut self, function: Id) -> Id {
        let (mut head, mut arguments) = (function, Vec::new());
        while let (Node::App(f, x), ..MOST_PARAMETERS) = (self.graph.node(head), arguments.len()) {
            head = f;
            arguments.push(x);
        }
        let leaf = Piece::Leaf(self.graph.node(head));
        if !self.rules.iter().any(|rule| rule.pattern.contains(&leaf)) {
            return function;
        }
        let mut copy = self.graph.add(Node::Free(FIRST_SEALED + head));
        while let Some(argument) = arguments.pop() {
            copy = self.graph.app(copy, argument);
        }
        copy
    }
}

impl Translation for Selector {
    type Code = Id;

    fn graph(&mut self) -> &mut Graph {
        &mut self.graph
    }

    fn basis(&self) -> Basis {
        self.basis
    }

    fn constant(&self, term: Id) -> Id {
        term
    }

    /// Puts the original in place of each sealed combinator.
    fn term(&mut self, code: Id) -> Id {
        let mut unsealed: Vec<Id> = Vec::with_capacity(code as usize + 1);
        for id in 0..=code {
            unsealed.push(match self.graph.node(id) {
                Node::App(f, x) if (unsealed[f as usize], unsealed[x as usize]) != (f, x) => {
                    self.graph.app(unsealed[f as usize], unsealed[x as usize])
                }
                Node::Free(number @ FIRST_SEALED..) if self.graph.level(id).is_none() => {
                    number - FIRST_SEALED
                }
                _ => id,
            });
        }
        unsealed[code as usize]
    }

    fn variable(&mut self, level: Level) -> Id {
        self.graph.variable(level)
    }

    fn apply(&mut self, f: Id, x: Id) -> Result<Id, Error> {
        let f = if self.choice == Choice::First { f } else { self.sealed(f) };
        Ok(self.graph.app(f, x))
    }

    fn lambda(&mut self, level: Level, body: Id) -> Result<Id, Error> {
        let is_passed_once = self.choice == Choice::Cheapest && self.recursions.last() == Some(&level);
        let choice = if is_passed_once { Choice::Undelayed } else { self.choice };
        self.lambdas.push(Removed { level, body, choice });
        let outcome = self.abstraction(body, level, choice)?;
        while self.recursions.last() >= Some(&level) {
            self.recursions.pop();
        }
        outcome.map(|abstraction| abstraction.term).map_err(lacking)
    }

    fn enter_recursion(&mut self, level: Level) {
        self.recursions.push(level);
    }
}

fn lacking(combinator: Combinator) -> Error {
    let purpose = match combinator {
        Combinator::K => "ignore a variable",
        Combinator::I => "use a variable on its own",
        Combinator::B => "pass a variable to an argument",
        Combinator::C => "swap two arguments",
        _ => "use a variable more than once",
    };
    Error::new(ErrorKind::Basis, format!("found no way to {purpose} in this basis"))
        .help(format!("add `{combinator}` to the basis"))
}
