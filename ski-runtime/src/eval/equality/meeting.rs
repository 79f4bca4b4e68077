//! Finds that two terms, or matching parts of them, reach a common term in a few steps.
//!
//! The reducer compares normal forms, so it can never show that terms without one are equal. Here
//! each round contracts every redex of both sides at once: Gross and Knuth's strategy, which passes
//! any reduct sooner or later. `classes` keeps what is thereby known to be equal, so the sides need
//! not keep in step. Only counted work bounds the search.

use super::classes::Classes;
use super::load::{self, Sides};
use crate::host::Argument;
use alloc::{vec, vec::Vec};
use core::ops::Range;
use ski_core::error::Error;
use ski_core::lambda::Indexed;
use ski_core::term::Id;

/// The work that any search may do, which takes a few milliseconds, and what each node of the sides adds.
const WORK: u64 = 1 << 19;
const WORK_PER_NODE: u64 = 12;

/// Which redexes a search contracts.
#[derive(Clone, Copy)]
struct Plan {
    /// In this many rounds at the start, only the redex at the head of each side.
    head_rounds: u32,
    /// After those rounds, every redex, until this many rounds are done or the work runs out.
    rounds: u32,
}

/// The first search starts at the heads, because the sides may differ only at the top.
const EVERY_REDEX: Plan = Plan { head_rounds: 4, rounds: u32::MAX };

/// The second search stays at the heads. It finds what the first misses when an argument that is only
/// passed along, such as `pow 3 30`, uses up all the work.
const HEADS_ONLY: Plan = Plan { head_rounds: 200, rounds: 200 };

/// The most bytes that a unit of work adds.
const BYTES_PER_WORK: u64 = 256;

/// What is known of two terms, and of their parts. The whole is the part `WHOLE`.
pub(crate) struct Meeting(Vec<Part>);

#[derive(Clone)]
enum Part {
    Equal,
    /// Both have the same variable at the head, and these parts for its arguments.
    Arguments(Range<usize>),
    Open(Id, Id),
}

impl Meeting {
    pub const WHOLE: usize = 0;

    pub fn is_equal(&self, part: usize) -> bool {
        matches!(self.0[part], Part::Equal)
    }

    /// The parts for the first arguments of the head, as far as they are known.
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
                (Part::Open(..), found) | (_, found @ Part::Equal) => self.0[own] = found,
                _ => {}
            }
        }
        self.settle();
    }

    /// Marks each part whose arguments are all equal. Arguments come after their part in the list.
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

/// Searches from two sides, each a function and its arguments, in at most `memory` bytes beside the source's.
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
    let mut joiner = Joiner {
        parts: vec![Part::Open(left, right)],
        sides,
        classes: Classes::default(),
        developed: Vec::new(),
    };
    for round in 0..plan.rounds {
        let is_at_heads = round < plan.head_rounds;
        let strategy: Strategy = if is_at_heads { Joiner::reduce_head } else { Joiner::develop };
        let is_last_strategy = !is_at_heads || plan.head_rounds == plan.rounds;
        if !joiner.is_in_time() || joiner.round(strategy) == Round::Last && is_last_strategy {
            break;
        }
    }
    let mut meeting = Meeting(joiner.parts);
    meeting.settle();
    Ok(meeting)
}

type Strategy = fn(&mut Joiner, Id) -> Option<Id>;

#[derive(PartialEq, Eq)]
enum Round {
    Progress,
    Last,
}

/// `\binders. head arguments`
struct HeadNormalForm {
    binders: usize,
    head: Head,
    /// Last first.
    arguments: Vec<Id>,
}

#[derive(PartialEq, Eq)]
enum Head {
    Free(u32),
    /// By its level from the form's first binder, which eta does not change.
    Bound(i64),
}

struct Joiner {
    sides: Sides,
    classes: Classes,
    /// By term, what contracting all its redexes gives.
    developed: Vec<Option<Id>>,
    parts: Vec<Part>,
}

impl Joiner {
    /// Whether the results of `terms` still mean anything.
    fn is_in_time(&self) -> bool {
        self.sides.terms.work <= self.sides.terms.deadline
    }

    /// Settles or splits each open part that allows it, and reduces the others.
    fn round(&mut self, strategy: Strategy) -> Round {
        self.classes.close(&mut self.sides.terms);
        let (mut part, mut round) = (0, Round::Last);
        while let Some(found) = self.parts.get(part) {
            if let Part::Open(left, right) = *found {
                // The reducer will find the difference as quickly, and gives every verdict of `false`.
                let Some(split) = self.split(left, right) else { return Round::Last };
                self.parts[part] = split;
            }
            part += 1;
        }
        for part in 0..self.parts.len() {
            let Part::Open(left, right) = self.parts[part] else { continue };
            let Some(next) = strategy(self, left).zip(strategy(self, right)) else { break };
            if next != (left, right) {
                (self.parts[part], round) = (Part::Open(next.0, next.1), Round::Progress);
            }
        }
        round
    }

    /// What the pair is by now. `None` if its heads differ.
    fn split(&mut self, left: Id, right: Id) -> Option<Part> {
        if self.classes.find(left) == self.classes.find(right) {
            return Some(Part::Equal);
        }
        let (Some(a), Some(b)) = (self.head_normal_form(left), self.head_normal_form(right)) else {
            return Some(Part::Open(left, right));
        };
        if a.head != b.head || a.arguments.len() + b.binders != b.arguments.len() + a.binders {
            return None;
        }
        // Later rounds may yet contract the eta redexes of one side.
        if a.binders != b.binders {
            return Some(Part::Open(left, right));
        }
        let first = self.parts.len();
        self.parts.extend(a.arguments.into_iter().zip(b.arguments).rev().map(|(x, y)| Part::Open(x, y)));
        Some(Part::Arguments(first..self.parts.len()))
    }

    /// `None` if `term` is not in that form, or the work has run out.
    fn head_normal_form(&mut self, mut term: Id) -> Option<HeadNormalForm> {
        let (mut binders, mut arguments) = (0, Vec::new());
        while self.is_in_time() {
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

    /// `term` with every redex contracted, innermost first. `None` if the work runs out.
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
                Ok(_) if !self.is_in_time() => return None,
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

    /// `term` after the contraction of its head redex, if it has one. `None` if the work runs out.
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
        if !self.is_in_time() {
            return None;
        }
        self.classes.unite(term, result);
        Some(result)
    }
}
