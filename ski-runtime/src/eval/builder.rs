//! `Eval`: a term, its arguments and its limits.

use super::equality::{self, Meeting};
use super::watched::Watched;
use crate::host::{Argument, StandIns};
use crate::reducer::{Limits, Stats, Tuning, check_interrupt};
use alloc::{string::String, vec, vec::Vec};
use core::sync::atomic::AtomicBool;
use ski_core::error::{Compose, Error, ErrorKind};
use ski_core::syntax::Expression;
use ski_core::term::{Term, TermBuf, application};

/// Runs a term: applies it to arguments, reduces it lazily, and reads the result back.
///
/// Reduction is in normal order with sharing, so a term that has a normal form reaches it. One that
/// provably repeats is refused early, with [`ErrorKind::StepLimit`](crate::ErrorKind::StepLimit).
///
/// ```
/// use ski_runtime::{Eval, convert};
///
/// let multiply = convert(r"\m n f. m (n f)")?;
/// assert_eq!(Eval::new(&multiply).apply(6).apply(7).number()?, 42);
/// assert_eq!(Eval::new(&multiply).apply(1).apply(2).lambda()?, r"\a b. a (a b)");
/// # Ok::<(), ski_runtime::Error>(())
/// ```
///
/// Each of [`term`](Self::term), [`lambda`](Self::lambda), [`number`](Self::number) and
/// [`boolean`](Self::boolean) is a run of its own.
#[derive(Clone, Debug)]
#[must_use]
pub struct Eval<'a> {
    /// The function, then its arguments.
    pub(super) terms: Vec<Argument<'a>>,
    pub(crate) limits: Limits,
    pub(crate) has_eta: bool,
    pub(super) tuning: Tuning,
    interrupt: Option<&'a AtomicBool>,
}

impl<'a> Eval<'a> {
    /// The default of [`max_steps`](Self::max_steps).
    #[doc(hidden)]
    pub const DEFAULT_STEPS: u64 = Limits::DEFAULT.steps;

    /// The default of [`max_memory`](Self::max_memory).
    #[doc(hidden)]
    pub const DEFAULT_MEMORY: u64 = Limits::DEFAULT.memory;

    /// Starts from a [`Term`], a [`ConstTerm`](crate::ConstTerm) or a borrowed [`TermBuf`].
    #[inline(always)]
    pub fn new(term: impl Into<Term<'a>>) -> Self {
        Self::of(Argument::borrowing(term.into()))
    }

    fn of(function: Argument<'a>) -> Self {
        Self {
            terms: vec![function],
            limits: Limits::DEFAULT,
            has_eta: false,
            tuning: Tuning::Usual,
            interrupt: None,
        }
    }

    /// Applies it to a term, or to a Rust value that is [`Encode`](crate::Encode).
    #[inline(always)]
    pub fn apply(mut self, argument: impl Into<Argument<'a>>) -> Self {
        self.terms.push(argument.into());
        self
    }

    /// Sets the most reductions of a run. The default is 1,000,000,000.
    pub fn max_steps(mut self, steps: u64) -> Self {
        self.limits.steps = steps;
        self
    }

    /// Sets the most bytes that a run may hold. The default is 1 GiB.
    pub fn max_memory(mut self, bytes: u64) -> Self {
        self.limits.memory = bytes;
        self
    }

    /// Sets the most bytes that [`lambda`](Self::lambda) may give. The default is 1 GiB.
    pub fn max_output(mut self, bytes: u64) -> Self {
        self.limits.output = bytes;
        self
    }

    /// Adds the rule `\x. f x = f`. Then [`lambda`](Self::lambda) gives the beta-eta normal form, and
    /// [`beta`](Self::beta) takes an eta step where it has no other.
    ///
    /// ```
    /// let term = ski_runtime::convert(r"\x y. f x y")?;
    /// assert_eq!(ski_runtime::Eval::new(&term).eta().lambda()?, "f");
    /// # Ok::<(), ski_runtime::Error>(())
    /// ```
    pub fn eta(self) -> Self {
        Self { has_eta: true, ..self }
    }

    /// Ends a run with [`ErrorKind::Interrupted`] soon after `flag` is set, as by another thread.
    pub fn interrupt(self, flag: &'a AtomicBool) -> Self {
        Self { interrupt: Some(flag), ..self }
    }

    /// Chooses the optimisations, for this project's own tests and benchmarks.
    #[doc(hidden)]
    pub fn tuning(self, tuning: Tuning) -> Self {
        Self { tuning, ..self }
    }

    /// Whether this term and `other` are equal by beta and eta. A verdict is never wrong. Terms with
    /// no normal form are equal if they meet within a few steps, and unequal if a head differs
    /// somewhere. The limits are this one's.
    ///
    /// ```
    /// use ski_runtime::{Eval, convert};
    ///
    /// assert_eq!(Eval::new(&convert("S K K")?).equals(&Eval::new(&convert(r"\f x. f x")?)), Ok(true));
    /// # Ok::<(), ski_runtime::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// It could not be decided within the limits.
    pub fn equals(&self, other: &Eval<'_>) -> Result<bool, Error> {
        // Terms that are written alike are equal even if they never end.
        if matches!((self.application(), other.application()), (Ok(left), Ok(right)) if left == right) {
            return Ok(true);
        }
        let meeting = equality::meet(&self.terms, &other.terms, self.limits.memory)?;
        if meeting.is_equal(Meeting::WHOLE) {
            return Ok(true);
        }
        self.watched(&mut |_| {}).equals(other, &meeting).map_err(|error| match error.kind() {
            ErrorKind::StepLimit | ErrorKind::MemoryLimit => {
                error.within("could not decide whether the terms are equal")
            }
            _ => error,
        })
    }

    /// The combinator normal form.
    ///
    /// # Errors
    ///
    /// A limit is reached, or an argument is out of range, or sealed and looked into.
    pub fn term(&self) -> Result<TermBuf, Error> {
        self.watched(&mut |_| {}).term()
    }

    /// The beta normal form, as text that [`convert`](crate::convert()) reads. If the term came
    /// from another algorithm than the plain one, it is the source's normal form up to eta.
    ///
    /// # Errors
    ///
    /// A limit is reached, or an argument is out of range, or sealed and looked into.
    pub fn lambda(&self) -> Result<String, Error> {
        self.watched(&mut |_| {}).lambda()
    }

    /// The value of a Church numeral.
    ///
    /// # Errors
    ///
    /// The result is no numeral, a limit is reached, or an argument is out of range, or sealed and looked into.
    pub fn number(&self) -> Result<u64, Error> {
        self.watched(&mut |_| {}).number()
    }

    /// `true` for `\a b. a`, and `false` for `\a b. b`.
    ///
    /// # Errors
    ///
    /// The result is neither, a limit is reached, or an argument is out of range, or sealed and looked into.
    pub fn boolean(&self) -> Result<bool, Error> {
        self.watched(&mut |_| {}).boolean()
    }

    /// The function, then its arguments.
    pub(crate) fn parts(&self) -> &[Argument<'a>] {
        &self.terms
    }

    pub(crate) fn check_interrupt(&self) -> Result<(), Error> {
        check_interrupt(self.interrupt)
    }

    /// The function applied to its arguments, as one term. A sealed value among them is an error.
    pub(crate) fn application(&self) -> Result<TermBuf, Error> {
        let mut stand_ins = StandIns::default();
        let term = self.application_with(&mut stand_ins)?;
        stand_ins.check(term)
    }

    /// The function applied to its arguments, with a free variable for each sealed value.
    pub(super) fn application_with(&self, stand_ins: &mut StandIns) -> Result<TermBuf, Error> {
        let terms = self.terms.iter().map(|part| part.term_with(stand_ins)).collect::<Result<Vec<_>, _>>()?;
        Ok(application(&terms.iter().map(TermBuf::term).collect::<Vec<_>>()))
    }

    /// A run that passes `watcher` its figures every few million steps, and when it ends.
    ///
    /// ```
    /// let term = ski_runtime::convert("K x y")?;
    /// let mut steps = 0;
    /// ski_runtime::Eval::new(&term).watched(&mut |stats| steps = stats.steps()).term()?;
    /// assert_eq!(steps, 1);
    /// # Ok::<(), ski_runtime::Error>(())
    /// ```
    pub fn watched<'w>(&'w self, watcher: &'w mut dyn FnMut(Stats)) -> Watched<'w> {
        Watched { eval: self, watcher }
    }
}

/// Runs the lambdas as they are written, so [`Eval::lambda`] is exact even where eta would apply.
/// For [`Eval::term`] they are converted by Curry's rules, and combinators stay as written.
impl<'a> From<&'a Expression> for Eval<'a> {
    fn from(expression: &'a Expression) -> Self {
        Self::of(expression.into())
    }
}
