//! Reduces a lambda term one beta step at a time, as it is done on paper.
//!
//! `term` stores a term as a list of tokens, and substitutes into it. `order` picks the next redex,
//! `definitions` unfolds a defined name when its value is needed, and `text` prints the term.

mod definitions;
mod order;
mod term;
mod text;

pub use order::Order;

use super::watchdog::Watchdog;
use crate::eval::Eval;
use crate::reducer::Stats;
use alloc::{string::String, vec, vec::Vec};
use core::{fmt, ops::Range};
use definitions::Definitions;
use ski_core::error::Error;
use ski_core::syntax::lambda_of;
use ski_core::term::table_of;
use term::{TermToken, span, substitute};

/// An estimate of the memory for each token while a step is made and printed.
const BYTES_PER_TOKEN: u64 = 96;

impl<'a> Eval<'a> {
    /// Returns an iterator that reduces the term as lambdas, one beta step at a time.
    ///
    /// The first item is the term applied to its arguments. Each later item is the whole term after one more
    /// step, until `order` finds nothing more to reduce. Replacing a defined name, a combinator or a numeral
    /// by its lambda term is a step of its own.
    ///
    /// Start from an [`Expression`](crate::Expression) to keep the variable names that you wrote. A variable
    /// gets a prime where it would otherwise capture another:
    ///
    /// ```
    /// use ski_runtime::{Eval, Options, Order};
    ///
    /// let expression = Options::new().parse(r"(\x y. x) y")?;
    /// let steps = Eval::from(&expression).beta(Order::Normal).collect::<Result<Vec<_>, _>>()?;
    /// assert_eq!(steps[1].to_string(), r"\y'. y");
    /// # Ok::<(), ski_runtime::Error>(())
    /// ```
    ///
    /// [`Beta`] lists the errors.
    pub fn beta(&self, order: Order) -> Beta<'a> {
        let max_tokens = usize::try_from(self.limits.memory / BYTES_PER_TOKEN).unwrap_or(usize::MAX);
        let mut definitions = Definitions::default();
        let next = Some(first_term(self, &mut definitions, max_tokens));
        // A weak order can finish on a term that has no normal form. So a loop that the reducer finds proves
        // nothing about such an order.
        let watchdog = Watchdog::new(
            self,
            order.endless(),
            if order.is_weak() { |_| None } else { |eval| eval.lambda().err() },
        );
        Beta { next, definitions, order, has_eta: self.has_eta, max_tokens, watchdog }
    }
}

fn first_term(
    eval: &Eval<'_>,
    definitions: &mut Definitions,
    max_tokens: usize,
) -> Result<Vec<TermToken>, Error> {
    let mut tokens = vec![TermToken::App; eval.parts().len() - 1];
    for part in eval.parts() {
        tokens.extend(match part.expression() {
            Some(expression) => definitions.of_lambda(lambda_of(expression)),
            None => definitions
                .of_table(table_of(&part.term()?), max_tokens)
                .ok_or_else(|| eval.limits.too_much_memory())?,
        });
    }
    definitions.rename_clashing(&mut tokens);
    definitions.find_redexes();
    Ok(tokens)
}

/// An iterator over the steps of a beta reduction. [`Eval::beta`] returns it.
///
/// ```
/// use ski_runtime::{Eval, Options, Order};
///
/// let expression = Options::new().parse(r"(\x y. y x) a f")?;
/// let mut lines = Vec::new();
/// for step in Eval::from(&expression).beta(Order::Normal) {
///     lines.push(step?.to_string());
/// }
/// assert_eq!(lines, [r"(\x y. y x) a f", r"(\y. y a) f", "f a"]);
/// # Ok::<(), ski_runtime::Error>(())
/// ```
///
/// # Errors
///
/// If the reduction cannot finish, the last item is an error of one of these kinds:
///
/// - [`StepLimit`](crate::ErrorKind::StepLimit) if it passes [`Eval::max_steps`], or is found to loop for
///   ever.
/// - [`MemoryLimit`](crate::ErrorKind::MemoryLimit) if a step needs more than [`Eval::max_memory`].
/// - [`OutputLimit`](crate::ErrorKind::OutputLimit) if all the lines together pass [`Eval::max_output`].
/// - [`Interrupted`](crate::ErrorKind::Interrupted) if the flag of [`Eval::interrupt`] is set.
/// - [`NodeLimit`](crate::ErrorKind::NodeLimit) if a Rust argument is too large as a term.
/// - [`Value`](crate::ErrorKind::Value) if an argument cannot be written as a term, such as a float.
pub struct Beta<'a> {
    next: Option<Result<Vec<TermToken>, Error>>,
    definitions: Definitions,
    order: Order,
    has_eta: bool,
    /// A term with more tokens than this would pass the memory limit.
    max_tokens: usize,
    watchdog: Watchdog<'a>,
}

/// The whole term at one point of a beta reduction, from [`Eval::beta`]. `Display` writes the term.
///
/// ```
/// use ski_runtime::{Eval, Options, Order};
///
/// let expression = Options::new().parse(r"f ((\x. x) a)")?;
/// let first = Eval::from(&expression).beta(Order::Normal).next().unwrap()?;
/// let text = first.to_string();
/// assert_eq!(text, r"f ((\x. x) a)");
/// assert_eq!(&text[first.redex().unwrap()], r"(\x. x) a");
/// # Ok::<(), ski_runtime::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct BetaStep {
    text: String,
    redex: Option<Range<usize>>,
}

impl BetaStep {
    /// Returns the byte range, in this step's `Display` text, of the subterm that the next step replaces.
    /// Returns `None` if nothing is left to reduce.
    pub fn redex(&self) -> Option<Range<usize>> {
        self.redex.clone()
    }
}

impl Beta<'_> {
    /// Returns the steps and the peak memory of the reduction so far.
    pub fn stats(&self) -> Stats {
        self.watchdog.stats
    }

    /// Prints `term`, counts it against the limits, and computes the next term.
    fn emit(&mut self, term: Vec<TermToken>) -> Result<BetaStep, Error> {
        let room = self.watchdog.charge_memory(term.len() as u64 * BYTES_PER_TOKEN)?;
        let place = self.order.redex(&term, &self.definitions);
        let place = place.or_else(|| self.has_eta.then(|| self.order.eta_redex(&term))?);
        // A `String` may reserve twice its length, so the text gets only half of the memory that is left.
        let (text, redex) = text::write(&term, place, &mut self.definitions.names, room / 2)
            .ok_or_else(|| self.watchdog.limits().too_much_memory())?;
        self.watchdog.charge_output(text.len() as u64 + 1)?;
        self.next = place.map(|place| {
            self.watchdog.count_step(term.iter().map(|token| token.key()))?;
            self.contract(term, place).ok_or_else(|| self.watchdog.limits().too_much_memory())
        });
        Ok(BetaStep { text, redex })
    }

    /// Rewrites the redex, or unfolds the definition, that starts at `at`. Returns `None` if the result would
    /// have too many tokens.
    fn contract(&mut self, mut term: Vec<TermToken>, at: usize) -> Option<Vec<TermToken>> {
        let (whole, room) = (span(&term, at), self.max_tokens.saturating_sub(term.len()));
        let result = match term[at] {
            TermToken::Defined(_, number) => self.definitions.unfold(number, room)?,
            TermToken::Recursive(_) => {
                substitute(&term[at + 1..whole.end], &term[whole.clone()], self.max_tokens)?
            }
            // An eta step, from `\x. f x` to `f`. Since `f` does not use `x`, this only renumbers variables.
            TermToken::Lambda(_) => substitute(&term[at + 2..whole.end - 1], &[], self.max_tokens)?,
            _ => {
                let body = span(&term, at + 2);
                substitute(&term[body.clone()], &term[body.end..whole.end], self.max_tokens)?
            }
        };
        term.splice(whole, result);
        Some(term)
    }
}

impl Iterator for Beta<'_> {
    type Item = Result<BetaStep, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let step = self.next.take()?.and_then(|term| self.emit(term));
        Some(step.map_err(|error| self.order.endless().suggest(error)))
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
