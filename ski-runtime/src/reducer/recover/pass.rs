//! Undoes one bracket abstraction, by applying combinators to a variable and contracting only the redexes
//! that pass the variable on.
//!
//! ```text
//! S a b x = (a x) (b x)      and then `a x` and `b x` in turn, if `a` or `b` lacks one argument
//! K a y   = a                for any y
//! ```
//!
//! Each contraction uses up a combinator and copies only the variable, so the process ends. A subterm that
//! does not contain the variable stays one vertex, so no work is done twice.

use super::state::Recovery;
use crate::reducer::dag::{NONE, Vertex};
use alloc::vec::Vec;
use ski_core::term::{Combinator, Id, reduction};

/// Takes the place of the argument in `Note::passed` if the function ignores its argument. The cached result
/// then holds for every argument.
const ANY: Id = Id::MAX;

/// A task on the explicit stack that replaces recursion. Each `u32` is an index into `Passing::values`.
#[derive(Clone, Copy)]
enum Move {
    /// Applies the value at `f` to the value at `x`, and stores the result at `into`.
    Apply { f: u32, x: u32, into: u32 },
    /// Ends the contraction of `f x`. It caches the result, moves it from `from` to `into`, and drops the
    /// contraction's temporary values, which start at `base`.
    Return { f: Id, x: Id, from: u32, into: u32, base: u32 },
}

#[derive(Default)]
pub(super) struct Passing {
    moves: Vec<Move>,
    values: Vec<Id>,
    places: Vec<u32>,
}

impl Passing {
    /// Returns `function argument`, with the argument passed down to the places where it is used. The
    /// argument is a variable, or another term that is to be substituted in the same way.
    pub fn pass(&mut self, state: &mut Recovery<'_>, function: Id, argument: Id) -> Id {
        let Self { moves, values, places } = self;
        values.clear();
        values.extend([function, argument]);
        moves.push(Move::Apply { f: 0, x: 1, into: 0 });
        while let Some(next) = moves.pop() {
            let (f, x, into) = match next {
                Move::Apply { f, x, into } => (values[f as usize], values[x as usize], into),
                Move::Return { f, x, from, into, base } => {
                    values[into as usize] = remember(state, f, x, values[from as usize]);
                    values.truncate(base as usize);
                    continue;
                }
            };
            if let Some(result) = without_contracting(state, f, x, argument) {
                values[into as usize] = result;
                continue;
            }
            let base = values.len() as u32;
            values.push(x);
            let combinator = unwind(state, f, values);
            state.spend(values.len() - base as usize);
            places.clear();
            places.extend((base..values.len() as u32).rev());
            let first = moves.len();
            let from = reduction::contract(combinator, places, &mut |f, x| {
                let into = values.len() as u32;
                values.push(NONE);
                moves.push(Move::Apply { f, x, into });
                into
            });
            moves.push(Move::Return { f, x, from, into, base });
            moves[first..].reverse();
        }
        values[0]
    }
}

/// Returns `f x` if no contraction is needed, because the result is cached or the application is to stay.
/// Returns `None` for a redex that has to be contracted now.
#[inline]
fn without_contracting(state: &mut Recovery<'_>, f: Id, x: Id, argument: Id) -> Option<Id> {
    let note = *state.note(f);
    if note.lacks == 1 {
        let (passed, result) = note.passed;
        if passed == x || passed == ANY {
            return Some(result);
        }
        let copies_nothing =
            x == argument || state.dag.vertex(x) == Vertex::Variable || state.only_selects(f);
        if copies_nothing && state.fuel > 0 {
            return None;
        }
    }
    Some(state.dag.app(f, x))
}

/// Returns the combinator at the head of `term`, and appends its arguments to `arguments`, the last one
/// first.
fn unwind(state: &Recovery<'_>, mut term: Id, arguments: &mut Vec<Id>) -> Combinator {
    while let Vertex::App(f, x) = state.dag.vertex(term) {
        arguments.push(x);
        term = f;
    }
    let Vertex::Combinator(combinator) = state.dag.vertex(term) else {
        unreachable!("only a combinator lacks arguments")
    };
    combinator
}

/// Caches `result` as the value of `f x`, and returns it.
fn remember(state: &mut Recovery<'_>, f: Id, x: Id, result: Id) -> Id {
    let dag = &*state.dag;
    let is_ignored = dag.vertex(x) == Vertex::Variable && dag.reach(f).max(dag.reach(result)) < x;
    state.note(f).passed = (if is_ignored { ANY } else { x }, result);
    result
}
