//! Kiselyov's 2018 translation, with bulk combinators, lazy weakening and eta.
//!
//! A term with variables is held as a closed term `d` and the list `xs` of the variables that it uses. This
//! is written `d·xs`, and means `d` applied to `xs`, outermost variable first. Leaving the unused variables
//! out of the list is what Kiselyov calls lazy weakening.
//!
//! In the equations, `#` is the application of one such term to another. `ys` is the longest run of innermost
//! variables that fits the equation, and `n` is its length.

use super::translate::Translation;
use crate::error::Error;
use crate::term::{Basis, Combinator, Combinator::*, Graph, Id, Level};
use alloc::{vec, vec::Vec};

#[derive(Clone, Copy, Default)]
pub(super) struct OpenTerm {
    closed: Id,
    variables: Variables,
}

/// A set of levels, stored as the index of its innermost `LevelRun` in `Kiselyov::runs`. Zero is the empty
/// set.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Variables(u32);

const NONE: Variables = Variables(0);

/// The consecutive levels `start..end`, linked to the rest of their set. Storing runs instead of single
/// levels lets a term such as `\x1 ... xn. xn ... x1` convert in linear time.
#[derive(Clone, Copy, Default)]
struct LevelRun {
    start: Level,
    end: Level,
    outer: Variables,
    /// The number of levels in this run and in `outer` together.
    count: u32,
}

pub(super) struct Kiselyov {
    graph: Graph,
    runs: Vec<LevelRun>,
    identity: Id,
    basis: Basis,
    has_eta: bool,
}

impl Kiselyov {
    pub const BASIS: Basis = Basis::of(&[S, K, I, B, C]).and(Basis::BULK);

    /// A combinator in the source stays as it is if `BASIS` or `more` has it.
    pub fn new(mut graph: Graph, more: Basis, has_eta: bool) -> Self {
        let (identity, basis) = (graph.combinator(I), Self::BASIS.and(more));
        Self { identity, graph, runs: vec![LevelRun::default()], basis, has_eta }
    }

    fn allows_eta(&self, closed: Id) -> bool {
        self.has_eta && closed == self.identity
    }

    fn run(&self, variables: Variables) -> LevelRun {
        self.runs[variables.0 as usize]
    }

    /// Returns `outer` with the levels `start..end` added. They must be higher than every level in `outer`.
    fn with(&mut self, outer: Variables, start: Level, end: Level) -> Variables {
        if start == end {
            return outer;
        }
        let last = self.run(outer);
        let count = last.count + (end - start);
        let joins = outer != NONE && last.end == start;
        self.runs.push(if joins {
            LevelRun { end, count, ..last }
        } else {
            LevelRun { start, end, outer, count }
        });
        Variables(self.runs.len() as u32 - 1)
    }

    /// Returns `variables` without the levels from `start` up. Those levels must all be in the innermost run.
    fn below(&mut self, variables: Variables, start: Level) -> Variables {
        let run = self.run(variables);
        if run.end <= start { variables } else { self.with(run.outer, run.start, start) }
    }

    /// Finds the innermost run of levels that only `f` uses, that only `x` uses, or that both use. Returns
    /// the combinator that passes such variables on, which is `C`, `B` or `S` respectively, and the run's
    /// start and end.
    fn innermost(&self, f: Variables, x: Variables) -> (Combinator, Level, Level) {
        let (f, x) = (self.run(f), self.run(x));
        match f.end.cmp(&x.end) {
            core::cmp::Ordering::Greater => (C, f.start.max(x.end), f.end),
            core::cmp::Ordering::Less => (B, x.start.max(f.end), x.end),
            core::cmp::Ordering::Equal => (S, f.start.max(x.start), f.end),
        }
    }

    /// Returns the closed part of `c # d·xs`, where `c` is closed and `xs` has `n` variables.
    fn compose(&mut self, c: Id, d: Id, n: u32) -> Id {
        match n {
            // c # d = c d
            0 => self.graph.app(c, d),
            // c # I·x = c·x
            1 if self.allows_eta(d) => c,
            // c # I·xs = (B(n-1) c)·xs
            _ if self.allows_eta(d) => self.graph.call(B.bulk(n - 1), &[c]),
            // c # d·xs = (Bn c d)·xs
            _ => self.graph.call(B.bulk(n), &[c, d]),
        }
    }
}

impl Translation for Kiselyov {
    type Code = OpenTerm;

    fn graph(&mut self) -> &mut Graph {
        &mut self.graph
    }

    fn basis(&self) -> Basis {
        self.basis
    }

    fn constant(&self, closed: Id) -> OpenTerm {
        OpenTerm { closed, variables: NONE }
    }

    fn term(&mut self, code: OpenTerm) -> Id {
        code.closed
    }

    // x = I·x
    fn variable(&mut self, level: Level) -> OpenTerm {
        OpenTerm { closed: self.identity, variables: self.with(NONE, level, level + 1) }
    }

    fn apply(&mut self, mut f: OpenTerm, mut x: OpenTerm) -> Result<OpenTerm, Error> {
        let mut routed = Vec::new();
        let closed = loop {
            if f.variables == NONE {
                break self.compose(f.closed, x.closed, self.run(x.variables).count);
            }
            let (router, ..) = self.innermost(f.variables, x.variables);
            let mut n = 0;
            while (f.variables, x.variables) != (NONE, NONE) {
                let (next, start, end) = self.innermost(f.variables, x.variables);
                if next != router {
                    break;
                }
                (f.variables, x.variables) = (self.below(f.variables, start), self.below(x.variables, start));
                routed.push((start, end));
                n += end - start;
            }
            let count = self.run(f.variables).count;
            if router == B && x.variables == NONE && self.allows_eta(x.closed) {
                x.variables = f.variables;
                // d·xs # I·y = d·xs y
                if n == 1 {
                    break f.closed;
                }
                // d·xs # I·ys = (B(n-1) # d·xs) ys
                let router = self.graph.combinator(B.bulk(n - 1));
                break self.compose(router, f.closed, count);
            }
            // d·xs ys # e·zs ys = ((Sn # d·xs) # e·zs) ys
            // d·xs    # e·zs ys = ((Bn # d·xs) # e·zs) ys
            // d·xs ys # e·zs    = ((Cn # d·xs) # e·zs) ys
            let router = self.graph.combinator(router.bulk(n));
            f.closed = self.compose(router, f.closed, count);
        };
        self.graph.spend(routed.len())?;
        let variables =
            routed.into_iter().rev().fold(x.variables, |outer, (start, end)| self.with(outer, start, end));
        Ok(OpenTerm { closed, variables })
    }

    fn lambda(&mut self, level: Level, body: OpenTerm) -> Result<OpenTerm, Error> {
        let run = self.run(body.variables);
        Ok(if run.end > level {
            // \x. d·xs x = d·xs
            OpenTerm { variables: self.below(body.variables, level), ..body }
        } else {
            // \x. d·xs = K # d·xs
            let k = self.graph.combinator(K);
            OpenTerm { closed: self.compose(k, body.closed, run.count), ..body }
        })
    }
}
