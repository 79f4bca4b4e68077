//! Searches for a common term that two terms both reduce to in a few steps. Terms that have one are said to
//! *meet*. Matching parts of the two terms may meet even if the whole terms do not.
//!
//! The reducer compares normal forms, so it can never show that terms without a normal form are equal, such
//! as `Y f` and `f (Y f)`. This search can. Each round contracts every redex of both sides at once. That is
//! the Gross-Knuth strategy: whatever a term can reduce to, some round reaches a reduct of that. `classes`
//! remembers that each term equals its reducts, so the sides need not reach the common term in the same
//! round.
//!
//! The search is bounded by a *work budget*, which counts the terms that are made or visited. It uses no
//! clock.

use super::classes::Classes;
use super::load::{self, Sides};
use crate::host::Argument;
use alloc::{vec, vec::Vec};
use core::ops::Range;
use ski_core::error::Error;
use ski_core::lambda::Indexed;
use ski_core::term::Id;

/// The basic work budget of a search. This much work takes a few milliseconds.
const WORK: u64 = 1 << 19;
/// Each node of the two sides adds this much to the budget.
const WORK_PER_NODE: u64 = 12;

/// Which redexes a search contracts.
#[derive(Clone, Copy)]
struct Plan {
    /// The first `head_rounds` rounds contract only the redex at the head of each side.
    head_rounds: u32,
    /// The limit on the total number of rounds. Each round after the head rounds contracts every redex.
    rounds: u32,
}

/// The first search starts at the heads, because the sides may differ only at the top.
const EVERY_REDEX: Plan = Plan { head_rounds: 4, rounds: u32::MAX };

/// The second search stays at the heads. It finds what the first misses when an argument that is only
/// passed along, such as `pow 3 30`, uses up all the work.
const HEADS_ONLY: Plan = Plan { head_rounds: 200, rounds: 200 };

/// An upper bound on the memory that one unit of work allocates. This turns the memory limit into a limit on
/// work.
const BYTES_PER_WORK: u64 = 256;

/// What the search has found out about two terms.
///
/// A *part* is a pair of subterms, one from each side, and is named by its index in this list. The part
/// `WHOLE` is the pair of the whole terms.
pub(crate) struct Meeting(Vec<Part>);

#[derive(Clone)]
enum Part {
    Equal,
    /// Both subterms have the same variable at the head, so they are equal if their arguments are. The range
    /// holds a part for each pair of arguments.
    Arguments(Range<usize>),
    Undecided(Id, Id),
}

impl Meeting {
    pub const WHOLE: usize = 0;

    pub fn is_equal(&self, part: usize) -> bool {
        matches!(self.0[part], Part::Equal)
    }

    /// Returns the parts for the arguments of the head variable of `part`, from the first argument on. The
    /// range is empty if the search has not split `part`. The reducer may see more arguments than these,
    /// because it eta-expands terms.
    pub fn arguments(&self, part: usize) -> Range<usize> {
        if let Part::Arguments(parts) = &self.0[part] { parts.clone() } else { 0..0 }
    }

    /// Adds what the `other` search of the same two terms has found.
    fn merge(&mut self, other: Self) {
        let offset = self.0.len();
        self.0.extend(other.0.into_iter().map(|part| match part {
            Part::Arguments(parts) => Part::Arguments(parts.start + offset..parts.end + offset),
            other => other,
        }));
        let mut pairs = vec![(Self::WHOLE, offset)];
        while let Some((own, other)) = pairs.pop() {
            match (self.0[own].clone(), self.0[other].clone()) {
                (Part::Arguments(own), Part::Arguments(other)) => pairs.extend(own.zip(other)),
                (Part::Undecided(..), found) | (_, found @ Part::Equal) => self.0[own] = found,
                _ => {}
            }
        }
        self.settle();
    }

    /// Marks a part as equal if all its arguments are equal. Arguments come after their part in the list, so
    /// one backward pass is enough.
    fn settle(&mut self) {
        for part in (0..self.0.len()).rev() {
            if matches!(self.0[part], Part::Arguments(_))
                && self.arguments(part).all(|part| self.is_equal(part))
            {
                self.0[part] = Part::Equal;
            }
        }
    }
}

/// Searches for the parts in which `left` and `right` meet. Each side is a function followed by its
/// arguments. The search uses at most `memory` bytes, plus an amount in proportion to the size of the sides.
pub(crate) fn meet(left: &[Argument<'_>], right: &[Argument<'_>], memory: u64) -> Result<Meeting, Error> {
    let mut meeting = search(left, right, memory, EVERY_REDEX)?;
    if !meeting.is_equal(Meeting::WHOLE) {
        meeting.merge(search(left, right, memory, HEADS_ONLY)?);
    }
    Ok(meeting)
}

fn search(left: &[Argument<'_>], right: &[Argument<'_>], memory: u64, plan: Plan) -> Result<Meeting, Error> {
    let mut sides = Sides::new(WORK.min(memory / BYTES_PER_WORK), WORK_PER_NODE);
    let (left, right) = (sides.application(left)?, sides.application(right)?);
    let mut search = Search {
        parts: vec![Part::Undecided(left, right)],
        sides,
        classes: Classes::default(),
        developed: Vec::new(),
    };
    for round in 0..plan.rounds {
        let is_at_heads = round < plan.head_rounds;
        let strategy: Strategy = if is_at_heads { Search::reduce_head } else { Search::develop };
        let is_last_strategy = !is_at_heads || plan.head_rounds == plan.rounds;
        if !search.is_within_budget() || search.round(strategy) == Round::Last && is_last_strategy {
            break;
        }
    }
    let mut meeting = Meeting(search.parts);
    meeting.settle();
    Ok(meeting)
}

/// Reduces a term for one round. Returns `None` if the work budget runs out.
type Strategy = fn(&mut Search, Id) -> Option<Id>;

#[derive(PartialEq, Eq)]
enum Round {
    Progress,
    /// Another round with the same strategy would not help.
    Last,
}

/// A term of the form `\x1 ... xn. head a1 ... am`, where `head` is a variable. No beta step can change the
/// head.
struct HeadNormalForm {
    binders: usize,
    head: Head,
    /// The arguments in reverse order.
    arguments: Vec<Id>,
}

#[derive(PartialEq, Eq)]
enum Head {
    Free(u32),
    /// A bound variable, numbered so that the outermost binder of the form is 1 and binders outside the form
    /// are 0 or less. Unlike a de Bruijn index, this number does not change under eta expansion.
    Bound(i64),
}

struct Search {
    sides: Sides,
    classes: Classes,
    /// Caches the result of `develop` for each term.
    developed: Vec<Option<Id>>,
    parts: Vec<Part>,
}

impl Search {
    /// Tells whether the work budget still holds. Once it has run out, rewrites stop early and their results
    /// must be discarded.
    fn is_within_budget(&self) -> bool {
        self.sides.terms.work <= self.sides.terms.deadline
    }

    /// Makes one round. First marks each undecided part as equal or splits it into arguments, where possible.
    /// Then reduces the parts that are still undecided by `strategy`.
    fn round(&mut self, strategy: Strategy) -> Round {
        self.classes.close(&mut self.sides.terms);
        let (mut part, mut round) = (0, Round::Last);
        while let Some(found) = self.parts.get(part) {
            if let Part::Undecided(left, right) = *found {
                // If the heads differ, stop. The reducer will find the difference just as quickly, and only
                // the reducer may answer `false`.
                let Some(split) = self.split(left, right) else { return Round::Last };
                self.parts[part] = split;
            }
            part += 1;
        }
        for part in 0..self.parts.len() {
            let Part::Undecided(left, right) = self.parts[part] else { continue };
            let Some(next) = strategy(self, left).zip(strategy(self, right)) else { break };
            if next != (left, right) {
                (self.parts[part], round) = (Part::Undecided(next.0, next.1), Round::Progress);
            }
        }
        round
    }

    /// Returns what is now known about `left` and `right`, and adds parts for their arguments if their heads
    /// match. Returns `None` if they differ in their heads or, allowing for eta, in their numbers of
    /// arguments.
    fn split(&mut self, left: Id, right: Id) -> Option<Part> {
        if self.classes.find(left) == self.classes.find(right) {
            return Some(Part::Equal);
        }
        let (Some(a), Some(b)) = (self.head_normal_form(left), self.head_normal_form(right)) else {
            return Some(Part::Undecided(left, right));
        };
        if a.head != b.head || a.arguments.len() + b.binders != b.arguments.len() + a.binders {
            return None;
        }
        // One side has more binders than the other. A later round may remove those by eta reduction.
        if a.binders != b.binders {
            return Some(Part::Undecided(left, right));
        }
        let first = self.parts.len();
        self.parts.extend(a.arguments.into_iter().zip(b.arguments).rev().map(|(x, y)| Part::Undecided(x, y)));
        Some(Part::Arguments(first..self.parts.len()))
    }

    /// Takes `term` apart without reducing it. Returns `None` if `term` is not in head normal form, or if the
    /// work budget has run out.
    fn head_normal_form(&mut self, mut term: Id) -> Option<HeadNormalForm> {
        let (mut binders, mut arguments) = (0, Vec::new());
        while self.is_within_budget() {
            self.sides.terms.work += 1;
            term = match self.sides.terms.node(term) {
                Indexed::Lam(body) if arguments.is_empty() => {
                    binders += 1;
                    body
                }
                Indexed::App(f, x) => {
                    arguments.push(x);
                    f
                }
                Indexed::Var(index) => {
                    let head = Head::Bound(binders as i64 - i64::from(index));
                    return Some(HeadNormalForm { binders, head, arguments });
                }
                Indexed::Free(name) if !load::is_constant(name) => {
                    return Some(HeadNormalForm { binders, head: Head::Free(name), arguments });
                }
                _ => break,
            };
        }
        None
    }

    /// Contracts every redex that is now in `term`, innermost first. This is called a complete development.
    /// Returns `None` if the work budget runs out.
    fn develop(&mut self, term: Id) -> Option<Id> {
        self.developed.resize(self.sides.terms.len(), None);
        let mut waiting = vec![term];
        while let Some(&next) = waiting.last() {
            let of = |part: Id| self.developed[part as usize].ok_or(part);
            let result = match self.sides.terms.node(next) {
                _ if of(next).is_ok() => of(next),
                Indexed::App(f, x) => of(f).and_then(|f| Ok((f, of(x)?))).map(|(f, x)| self.contract(f, x)),
                Indexed::Lam(body) => of(body).map(|body| self.sides.terms.lam(body)),
                _ => Ok(next),
            };
            match result {
                Err(part) => waiting.push(part),
                Ok(_) if !self.is_within_budget() => return None,
                Ok(result) => {
                    self.classes.unite(next, result);
                    self.developed[next as usize] = Some(result);
                    waiting.pop();
                }
            }
        }
        self.developed[term as usize]
    }

    fn contract(&mut self, f: Id, x: Id) -> Id {
        self.sides.contract(f, x).unwrap_or_else(|| self.sides.terms.app(f, x))
    }

    /// Contracts the redex at the head of `term`, if there is one. Returns `None` if the work budget runs
    /// out.
    fn reduce_head(&mut self, term: Id) -> Option<Id> {
        let (mut head, mut binders, mut arguments) = (term, 0, Vec::new());
        while let Indexed::Lam(body) = self.sides.terms.node(head) {
            (head, binders) = (body, binders + 1);
        }
        while let Indexed::App(f, x) = self.sides.terms.node(head) {
            arguments.push(x);
            head = f;
        }
        let Some(first) = arguments.pop() else { return Some(term) };
        let reduct = self.contract(head, first);
        let body = arguments.into_iter().rev().fold(reduct, |f, x| self.sides.terms.app(f, x));
        let result = self.sides.terms.lams(binders, body);
        if !self.is_within_budget() {
            return None;
        }
        self.classes.unite(term, result);
        Some(result)
    }
}
