//! A reduction of lambdas, one beta step at a time, as it is done on paper.
//!
//! `term` holds the term and substitutes, `order` picks the redex, `definitions` unfolds a name when it is
//! needed, and `text` writes a line.

mod definitions;
mod order;
mod term;
mod text;

pub use order::Order;

use super::rounds::Rounds;
use crate::eval::Eval;
use crate::reducer::Stats;
use alloc::{string::String, vec, vec::Vec};
use core::{fmt, ops::Range};
use definitions::Definitions;
use ski_core::error::Error;
use ski_core::syntax::lambda_of;
use ski_core::term::table_of;
use term::{Lexeme, span, substitute};

/// About what one token takes while a step is made and written.
const BYTES_PER_TOKEN: u64 = 96;

impl<'a> Eval<'a> {
    /// The term with its arguments, and then the term after each beta step, up to where `order` ends.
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
        // A weak order may end where there is no normal form, so the reducer cannot speak for it.
        let rounds = Rounds::new(
            self,
            order.endless(),
            if order.is_weak() { |_| None } else { |eval| eval.lambda().err() },
        );
        Beta { next, definitions, order, has_eta: self.has_eta, most, rounds }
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
    definitions.find_redexes();
    Ok(tokens)
}

/// The steps of [`Eval::beta`]. A limit ends them with an error, as does a term that repeats.
pub struct Beta<'a> {
    next: Option<Result<Vec<Lexeme>, Error>>,
    definitions: Definitions,
    order: Order,
    has_eta: bool,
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
    /// The bytes of the text that the next step replaces, unless this is the last.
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
        let place = self.order.redex(&term, &self.definitions);
        let place = place.or_else(|| self.has_eta.then(|| self.order.eta_redex(&term))?);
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

    fn contract(&mut self, mut term: Vec<Lexeme>, at: usize) -> Option<Vec<Lexeme>> {
        let (whole, room) = (span(&term, at), self.most.saturating_sub(term.len()));
        let result = match term[at] {
            Lexeme::Defined(_, number) => self.definitions.unfold(number, room)?,
            Lexeme::Recursive(_) => substitute(&term[at + 1..whole.end], &term[whole.clone()], self.most)?,
            // The variable occurs nowhere in the function, so any value will do.
            Lexeme::Lambda(_) => substitute(&term[at + 2..whole.end - 1], &[], self.most)?,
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
