//! Compares two terms by their Böhm trees, with the help of the reducer.
//!
//! Each term is reduced only until the variable at its head is known. If the heads match, the arguments are
//! compared in pairs. The comparison goes breadth first, a level at a time, so it finds a difference even
//! beside a part that never ends.
//!
//! The pairs that wait to be compared are on the machine's stack. The pair at `place` is the two terms at
//! `place` and `place + 1`.

use super::difference::{Difference, Origins, Step, describe};
use super::meeting::Meeting;
use crate::reducer::Count;
use crate::reducer::machine::{Caller, Machine, Reading};
use crate::reducer::word::{Kind, Word};
use alloc::{collections::VecDeque, vec::Vec};
use core::ops::Range;
use ski_core::error::{Endless, Error, is_repetition, repetition};

/// `is_headless` does nothing before this level, because few terms that have a head need more binders than
/// this to reach it.
const FIRST_LOOK_AHEAD: usize = 32;

/// The limit on the rounds of `compare_numbers`. Each round counts from the top of both terms again, so a
/// long sum is left to the comparison of heads instead.
const MOST_COUNTS: usize = 256;

/// Which pairs of lambdas are compared as numbers before they are compared by their heads.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Counted {
    WholeTerms,
    /// This decides `g (succ 1000000000000)` against `g 1000000000001` at once. But a count that never ends would
    /// hide a difference in a later pair. So use this only in a trial, and try `WholeTerms` if the trial fails.
    EveryPair,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Detail {
    VerdictOnly,
    WithDifference,
}

pub(crate) enum Verdict {
    Equal,
    Different(Option<Difference>),
}

/// Tells whether the two terms on top of the stack are equal. Skips the parts that `meeting` knows to be
/// equal.
pub(crate) fn equal<'a>(
    machine: &'a mut Machine,
    caller: Caller<'a>,
    meeting: &'a Meeting,
    counted: Counted,
    detail: Detail,
) -> Result<Verdict, Error> {
    let (mut floor, mut reading) = (machine.height() - 2, Reading::default());
    let origins = (detail == Detail::WithDifference).then_some(Origins { first: floor, steps: Vec::new() });
    let parts = [(floor, Meeting::WHOLE)].into();
    let mut comparison = Comparison { machine, caller, meeting, counted, parts, origins };
    let mut is_undecided = false;
    for level in 0.. {
        let (end, machine) = (comparison.machine.height(), &mut *comparison.machine);
        if end == floor {
            break;
        }
        // If only one pair is left, and it repeats an earlier pair, no difference will ever show. Fail now
        // instead of at the step limit.
        if end == floor + 2 {
            machine.look_at_reading(&mut reading, 2, machine.binder(0)?)?;
        }
        for place in (floor..end).step_by(2) {
            match comparison.compare(place, level)? {
                Heads::Alike => {}
                Heads::Different => {
                    let Comparison { machine, mut caller, origins, .. } = comparison;
                    return Ok(Verdict::Different(
                        origins.map(|origins| describe(machine, &mut caller, &origins, place)),
                    ));
                }
                Heads::Missing => is_undecided = true,
            }
        }
        if detail == Detail::WithDifference {
            // The description may show a pair of an earlier level, so those stay on the stack.
            floor = end;
        } else {
            comparison.machine.remove(floor..end);
            comparison.parts.iter_mut().for_each(|(place, _)| *place -= end - floor);
        }
    }
    if is_undecided { Err(repetition(Endless::Term)) } else { Ok(Verdict::Equal) }
}

/// The result of comparing the heads of one pair of terms.
enum Heads {
    /// No difference has shown. The terms are equal if all the pairs that were pushed for them are equal.
    Alike,
    Different,
    /// Neither term has a head, because both reductions repeat for ever. Such terms may or may not be equal.
    Missing,
}

/// The outermost shape of a term once it is reduced, without going under a lambda.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Top {
    Lambda,
    /// A variable, applied to any number of arguments.
    Neutral,
    /// The reduction has been found to repeat for ever.
    Endless,
}

struct Comparison<'a> {
    machine: &'a mut Machine,
    caller: Caller<'a>,
    meeting: &'a Meeting,
    counted: Counted,
    /// For each pair on the stack that is a part of `meeting`, its place and the index of that part. The
    /// places are in increasing order.
    parts: VecDeque<(u32, usize)>,
    /// This is kept only if a difference is to be described.
    origins: Option<Origins>,
}

impl Comparison<'_> {
    /// Notes that `step` has led from the pair at `place` to the pair that was pushed last.
    fn note(&mut self, place: u32, step: Step) -> Result<(), Error> {
        let Some(origins) = &mut self.origins else { return Ok(()) };
        self.machine.grow(&mut origins.steps, 1)?;
        origins.steps.push((place, step));
        Ok(())
    }

    /// Compares the two lambdas at `place` as numbers, if both are arithmetic on Church numerals. Returns
    /// `None` if that does not decide.
    ///
    /// Neither number is counted further than one past the other, which is as far as a comparison of their
    /// heads would go.
    fn compare_numbers(&mut self, place: u32) -> Result<Option<bool>, Error> {
        let (height, mut bound) = (self.machine.height(), 1);
        for _ in 0..MOST_COUNTS {
            let (left, right) =
                match self.count(place, bound).and_then(|left| Ok((left, self.count(place + 1, bound)?))) {
                    Err(error) if is_repetition(&error) && self.counted == Counted::WholeTerms => {
                        self.machine.abandon(height);
                        break;
                    }
                    counts => counts?,
                };
            let (smaller, larger) = if left.least < right.least { (left, right) } else { (right, left) };
            if smaller.is_exact() && (larger.is_exact() || smaller.least < larger.least) {
                return Ok(Some(smaller.least == larger.least));
            }
            match u64::try_from(smaller.least.saturating_add(1)) {
                Ok(next) if next > bound => bound = next,
                _ => break,
            }
        }
        Ok(None)
    }

    fn count(&mut self, place: u32, bound: u64) -> Result<Count, Error> {
        self.machine.push(self.machine.at(place))?;
        let count = self.machine.count_arithmetic(&mut self.caller, Some(bound))?;
        self.machine.pop_into(place);
        Ok(count)
    }

    /// Compares the heads of the pair at `place`, and pushes the pairs that must also be equal for this pair
    /// to be equal.
    fn compare(&mut self, place: u32, level: usize) -> Result<Heads, Error> {
        let is_part = self.parts.front().is_some_and(|&(first, _)| first == place);
        let part = if is_part { self.parts.pop_front().map(|(_, part)| part) } else { None };
        if self.machine.at(place) == self.machine.at(place + 1) {
            return Ok(Heads::Alike);
        }
        let tops = (self.reduce(place)?, self.reduce(place + 1)?);
        let is_headless = match tops {
            (Top::Lambda, Top::Neutral) => self.is_headless(place, level)?,
            (Top::Neutral, Top::Lambda) => self.is_headless(place + 1, level)?,
            _ => false,
        };
        if is_headless {
            return Ok(Heads::Different);
        }
        let is_counted =
            tops == (Top::Lambda, Top::Lambda) && (level == 0 || self.counted == Counted::EveryPair);
        let verdict = if is_counted { self.compare_numbers(place)? } else { None };
        let variable = self.machine.binder(level)?;
        match (tops, verdict) {
            (_, Some(true)) => Ok(Heads::Alike),
            // If either term is a lambda, apply both to a new variable. By eta, a lambda may equal a term
            // that never reduces to a lambda.
            ((Top::Lambda, _) | (_, Top::Lambda), None) => self.apply_both(place, variable, part),
            ((Top::Neutral, Top::Neutral), _) => self.open_both(place, part),
            ((Top::Endless, Top::Endless), _) => Ok(Heads::Missing),
            _ => Ok(Heads::Different),
        }
    }

    fn reduce(&mut self, place: u32) -> Result<Top, Error> {
        let height = self.machine.height();
        self.machine.push(self.machine.at(place))?;
        match self.machine.reduce(&mut self.caller, 0..0) {
            Ok(value) => {
                self.machine.pop_into(place);
                Ok(if self.machine.lacks(value).is_some() { Top::Lambda } else { Top::Neutral })
            }
            Err(error) if is_repetition(&error) => {
                self.machine.abandon(height);
                Ok(Top::Endless)
            }
            Err(error) => Err(error),
        }
    }

    /// Tells whether the lambda at `place` can be proved to have no head, because it yields one binder after
    /// another for ever, as `Y K` does.
    ///
    /// To keep its cost in proportion to the rest of the comparison, this check runs only when `level` is a
    /// power of two, and looks ahead by only `level` binders.
    fn is_headless(&mut self, place: u32, level: usize) -> Result<bool, Error> {
        if level < FIRST_LOOK_AHEAD || !level.is_power_of_two() {
            return Ok(false);
        }
        let height = self.machine.height();
        self.machine.push(self.machine.at(place))?;
        match self.open_binders(level..2 * level) {
            Ok(()) => _ = self.machine.pop(),
            Err(error) if is_repetition(&error) => {
                self.machine.abandon(height);
                return Ok(true);
            }
            Err(error) => return Err(error),
        }
        Ok(false)
    }

    /// Applies the term on top of the stack to the variable of each of `levels` in turn, for as long as the
    /// term is a lambda. Fails if the term is found to repeat.
    fn open_binders(&mut self, levels: Range<usize>) -> Result<(), Error> {
        let (machine, mut reading) = (&mut *self.machine, Reading::suspicious());
        for level in levels {
            machine.look_at_reading(&mut reading, 1, machine.binder(0)?)?;
            let variable = machine.binder(level)?;
            let value = machine.reduce(&mut self.caller, variable..variable + 1)?;
            if machine.lacks(value).is_none() {
                break;
            }
        }
        Ok(())
    }

    /// Pushes a new pair: each term of the pair at `place`, applied to `variable`.
    fn apply_both(&mut self, place: u32, variable: Word, part: Option<usize>) -> Result<Heads, Error> {
        self.parts.extend(part.map(|part| (self.machine.height(), part)));
        for side in [place, place + 1] {
            self.machine.push(variable)?;
            self.machine.push(self.machine.at(side))?;
            self.machine.pack(Kind::Call.with(1), 2)?;
        }
        self.note(place, Step::Binder(variable))?;
        Ok(Heads::Alike)
    }

    /// Compares two applications of variables. If they have the same head and the same number of arguments,
    /// pushes each pair of arguments that is not already known to be equal.
    fn open_both(&mut self, place: u32, part: Option<usize>) -> Result<Heads, Error> {
        let (start, machine) = (self.machine.height(), &mut *self.machine);
        machine.push(machine.at(place))?;
        let (head, count) = machine.open()?;
        machine.push(machine.at(place + 1))?;
        if machine.open()? != (head, count) {
            machine.remove(start..machine.height());
            return Ok(Heads::Different);
        }
        // The stack has all the arguments of the left term, and then all those of the right. Replace them by
        // pairs.
        let (count, mut parts) = (count as u32, part.map_or(0..0, |part| self.meeting.arguments(part)));
        for argument in (start..start + count).rev() {
            let part = parts.next();
            if !part.is_some_and(|part| self.meeting.is_equal(part)) {
                self.parts.extend(part.map(|part| (self.machine.height() - 2 * count, part)));
                self.machine.push(self.machine.at(argument))?;
                self.machine.push(self.machine.at(argument + count))?;
                self.note(place, Step::Argument { head, index: start + count - 1 - argument, count })?;
            }
        }
        self.machine.remove(start..start + 2 * count);
        Ok(Heads::Alike)
    }
}
