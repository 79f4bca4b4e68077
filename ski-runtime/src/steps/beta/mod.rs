//! A reduction of lambdas, one beta step at a time, as it is done on paper.
//!
//! `term` holds the term and substitutes, `definitions` unfolds a name when it is needed, and `text` writes a line.

mod definitions;
mod term;
mod text;

use super::rounds::Rounds;
use crate::eval::Eval;
use crate::reducer::Stats;
use alloc::{string::String, vec, vec::Vec};
use core::{fmt, ops::Range};
use definitions::Definitions;
use ski_core::error::Error;
use ski_core::syntax::lambda_of;
use ski_core::term::table_of;
use term::{Lexeme, ends, span, substitute};

/// About what one token takes while a step is made and written.
const BYTES_PER_TOKEN: u64 = 96;

/// Which redex goes first in [`Eval::beta`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Order {
    /// The leftmost outermost. It reaches a normal form if there is one.
    #[default]
    Normal,
    /// The leftmost innermost: arguments before calls.
    Applicative,
}

impl<'a> Eval<'a> {
    /// The term with its arguments, and then the term after each beta step, up to the normal form.
    /// It keeps the names that were written. Unfolding a definition is a step of its own.
    ///
    /// ```
    /// use ski_runtime::{Eval, Options, Order};
    ///
    /// let expression = Options::new().parse(r"(\x y. x) y")?;
    /// let steps = Eval::from(&expression).beta(Order::Normal).collect::<Result<Vec<_>, _>>()?;
    /// assert_eq!(steps[1].to_string(), r"\y'. y");
    /// # Ok::<(), ski_runtime::Error>(())
    /// ```
    pub fn beta(&self, order: Order) -> Beta<'a> {
        let most = usize::try_from(self.limits.memory / BYTES_PER_TOKEN).unwrap_or(usize::MAX);
        let mut definitions = Definitions::default();
        let next = Some(first_term(self, &mut definitions, most));
        Beta { next, definitions, order, most, rounds: Rounds::new(self, |eval| eval.lambda().err()) }
    }
}

fn first_term(eval: &Eval<'_>, definitions: &mut Definitions, most: usize) -> Result<Vec<Lexeme>, Error> {
    let mut tokens = vec![Lexeme::App; eval.parts().len() - 1];
    for part in eval.parts() {
        tokens.extend(match part.expression() {
            Some(expression) => definitions.of_lambda(lambda_of(expression)),
            None => definitions
                .of_table(table_of(&part.term()?), most)
                .ok_or_else(|| eval.limits.too_much_memory())?,
        });
    }
    definitions.tell_apart(&mut tokens);
    Ok(tokens)
}

/// The steps of [`Eval::beta`]. A limit ends them with an error, as does a term that repeats.
pub struct Beta<'a> {
    next: Option<Result<Vec<Lexeme>, Error>>,
    definitions: Definitions,
    order: Order,
    /// The most tokens of a term.
    most: usize,
    rounds: Rounds<'a>,
}

/// A term in a [`Beta`] reduction. `Display` gives its text.
#[derive(Clone, Debug)]
pub struct BetaStep {
    text: String,
    redex: Option<Range<usize>>,
}

impl BetaStep {
    /// The bytes of the text that the next step replaces, unless this is the normal form.
    pub fn redex(&self) -> Option<Range<usize>> {
        self.redex.clone()
    }
}

impl Beta<'_> {
    /// What the reduction has cost so far.
    pub fn stats(&self) -> Stats {
        self.rounds.stats
    }

    fn admit(&mut self, term: Vec<Lexeme>) -> Result<BetaStep, Error> {
        let room = self.rounds.hold(term.len() as u64 * BYTES_PER_TOKEN)?;
        let place = self.redex(&term);
        // A text may have twice its length reserved.
        let (text, redex) = text::write(&term, place, &mut self.definitions.names, room / 2)
            .ok_or_else(|| self.rounds.limits().too_much_memory())?;
        self.rounds.write(text.len() as u64 + 1)?;
        self.next = place.map(|place| {
            self.rounds.go_on(term.iter().map(|token| token.key()))?;
            self.contract(term, place).ok_or_else(|| self.rounds.limits().too_much_memory())
        });
        Ok(BetaStep { text, redex })
    }

    /// Where the next redex starts, or the definition to unfold.
    fn redex(&self, term: &[Lexeme]) -> Option<usize> {
        let is_folded = |at: usize| matches!(term[at], Lexeme::Defined(..) | Lexeme::Recursive(_));
        let is_redex = |at: usize| matches!(term[at..], [Lexeme::App, Lexeme::Lambda(_), ..]);
        if self.order == Order::Normal {
            return (0..term.len()).find(|&at| is_redex(at) || is_folded(at));
        }
        // A definition waits for its argument. One that is never called is unfolded last.
        let ends = ends(term);
        let calls = (0..term.len())
            .filter(|&at| is_redex(at) || matches!(term[at], Lexeme::App) && is_folded(at + 1));
        let innermost = calls.reduce(|first, next| if next < ends[first] { next } else { first });
        innermost
            .map(|at| at + usize::from(!is_redex(at)))
            .or_else(|| (0..term.len()).find(|&at| is_folded(at)))
    }

    fn contract(&mut self, mut term: Vec<Lexeme>, at: usize) -> Option<Vec<Lexeme>> {
        let (whole, room) = (span(&term, at), self.most.saturating_sub(term.len()));
        let result = match term[at] {
            Lexeme::Defined(_, number) => self.definitions.unfold(number, room)?,
            Lexeme::Recursive(_) => substitute(&term[at + 1..whole.end], &term[whole.clone()], self.most)?,
            _ => {
                let body = span(&term, at + 2);
                substitute(&term[body.clone()], &term[body.end..whole.end], self.most)?
            }
        };
        term.splice(whole, result);
        Some(term)
    }
}

impl Iterator for Beta<'_> {
    type Item = Result<BetaStep, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        Some(self.next.take()?.and_then(|term| self.admit(term)))
    }
}

impl fmt::Debug for Beta<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Beta").field("order", &self.order).finish_non_exhaustive()
    }
}

impl fmt::Display for BetaStep {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text)
    }
}
