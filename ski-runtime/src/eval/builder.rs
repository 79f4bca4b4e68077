//! `Eval`, the builder that gathers a term, its arguments and its limits for a run.

use super::equality::{self, Detail, Meeting, Verdict};
use super::watched::Watched;
use crate::host::{Argument, StandIns};
use crate::reducer::{Limits, Stats, Tuning, check_interrupt};
use alloc::{string::String, vec, vec::Vec};
use core::sync::atomic::AtomicBool;
use ski_core::error::{Compose, Error, ErrorKind};
use ski_core::syntax::Expression;
use ski_core::term::{Term, TermBuf, application};

/// Applies a term to arguments, reduces it, and returns the result in the form that you ask for.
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
/// Nothing is reduced until you ask for a result. Each call of [`term`](Self::term),
/// [`lambda`](Self::lambda), [`number`](Self::number) or [`boolean`](Self::boolean) is a separate *run*,
/// which starts from the beginning. To call one term many times, use a [`Program`](crate::Program).
///
/// Reduction is lazy: it is in normal order, and the copies of an argument share their work. A term that has
/// a normal form therefore reaches it, if the limits allow. If the reduction is found to repeat for ever, the
/// run stops early with [`ErrorKind::StepLimit`].
#[derive(Clone, Debug)]
#[must_use]
pub struct Eval<'a> {
    /// The function, followed by its arguments. This is never empty.
    pub(super) terms: Vec<Argument<'a>>,
    pub(crate) limits: Limits,
    pub(crate) has_eta: bool,
    pub(super) tuning: Tuning,
    interrupt: Option<&'a AtomicBool>,
}

impl<'a> Eval<'a> {
    /// The default of [`max_steps`](Self::max_steps): a billion.
    pub const DEFAULT_STEPS: u64 = Limits::DEFAULT.steps;

    /// The default of [`max_memory`](Self::max_memory): 1 GiB.
    pub const DEFAULT_MEMORY: u64 = Limits::DEFAULT.memory;

    /// Makes an `Eval` for a [`Term`], a [`ConstTerm`](crate::ConstTerm) or a borrowed [`TermBuf`], with no
    /// arguments and the default limits.
    ///
    /// To run a parsed [`Expression`] without converting it, use `Eval::from`.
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

    /// Adds an argument for the term, after any that were added before.
    ///
    /// The argument can be a term, a reference to an [`Expression`], or any Rust value that implements
    /// [`Encode`](crate::Encode). For example, `3` is passed as a Church numeral. If a value cannot be
    /// encoded, the error is reported when you ask for a result.
    #[inline(always)]
    pub fn apply(mut self, argument: impl Into<Argument<'a>>) -> Self {
        self.terms.push(argument.into());
        self
    }

    /// Sets the step limit, which is the number of reductions that a run may make. The default is
    /// 1,000,000,000.
    ///
    /// A run that needs more fails with [`ErrorKind::StepLimit`].
    pub fn max_steps(mut self, steps: u64) -> Self {
        self.limits.steps = steps;
        self
    }

    /// Sets the memory limit, which is the number of bytes that a run may hold at once. The default is 1 GiB.
    ///
    /// A run that needs more fails with [`ErrorKind::MemoryLimit`].
    ///
    /// The terms and values that the run starts from do not count. Neither does their compiled code, up to
    /// 512 KiB plus 2 KiB for each distinct subterm. A Rust value takes 16 bytes for each number and each
    /// constructor in it.
    pub fn max_memory(mut self, bytes: u64) -> Self {
        self.limits.memory = bytes;
        self
    }

    /// Sets the output limit, in bytes. The default is 1 GiB.
    ///
    /// The limit applies to the text that [`lambda`](Self::lambda) returns, and to the total text of the
    /// steps of [`trace`](Self::trace) or [`beta`](Self::beta). A longer text gives
    /// [`ErrorKind::OutputLimit`].
    pub fn max_output(mut self, bytes: u64) -> Self {
        self.limits.output = bytes;
        self
    }

    /// Turns on eta reduction, which rewrites `\x. f x` to `f` if `x` does not occur in `f`.
    ///
    /// [`lambda`](Self::lambda) then returns the beta-eta normal form, and [`beta`](Self::beta) takes an eta
    /// step when it has no other step to take.
    ///
    /// ```
    /// let term = ski_runtime::convert(r"\x y. f x y")?;
    /// assert_eq!(ski_runtime::Eval::new(&term).eta().lambda()?, "f");
    /// # Ok::<(), ski_runtime::Error>(())
    /// ```
    pub fn eta(self) -> Self {
        Self { has_eta: true, ..self }
    }

    /// Lets another thread or a signal handler stop a run. Soon after `flag` is set, the run fails with
    /// [`ErrorKind::Interrupted`].
    pub fn interrupt(self, flag: &'a AtomicBool) -> Self {
        Self { interrupt: Some(flag), ..self }
    }

    /// Decides whether this term and `other`, each applied to its arguments, are equal by beta and eta
    /// reduction.
    ///
    /// ```
    /// use ski_runtime::{Eval, convert};
    ///
    /// let (left, right) = (convert("S K K")?, convert(r"\f x. f x")?);
    /// assert!(Eval::new(&left).equals(&Eval::new(&right))?);
    /// # Ok::<(), ski_runtime::Error>(())
    /// ```
    ///
    /// Equality is undecidable in general, so this may give up with an error, but `Ok(true)` and `Ok(false)`
    /// are never wrong.
    ///
    /// The terms need not have normal forms. Such terms are found equal if they reduce to a common term
    /// within a few steps, as `Y f` and `f (Y f)` do. They are found unequal if matching parts have different
    /// variables at the head, as `Y f` and `Y g` do, or if one part has such a head and the other provably
    /// has none.
    ///
    /// The limits and the interrupt flag of `self` apply. Those of `other` are ignored.
    ///
    /// # Errors
    ///
    /// | kind | cause |
    /// | --- | --- |
    /// | [`StepLimit`](ErrorKind::StepLimit) | The step limit is reached, or no answer will ever be found. |
    /// | [`MemoryLimit`](ErrorKind::MemoryLimit) | The comparison needs too much memory. |
    /// | [`Interrupted`](ErrorKind::Interrupted) | The flag given to [`Eval::interrupt`] is set. |
    /// | [`NodeLimit`](ErrorKind::NodeLimit) | A term or an argument is too large to load. |
    /// | [`Value`](ErrorKind::Value) | An argument is out of range, or a sealed value is used as a term. |
    ///
    /// A *sealed* value is a negative integer, a float or an [`Opaque`](crate::Opaque).
    pub fn equals(&self, other: &Eval<'_>) -> Result<bool, Error> {
        self.verdict(other, Detail::VerdictOnly).map(|verdict| matches!(verdict, Verdict::Equal))
    }

    pub(super) fn verdict(&self, other: &Eval<'_>, detail: Detail) -> Result<Verdict, Error> {
        // Identical terms are equal even if their reduction never ends, so check for those first.
        if matches!((self.application(), other.application()), (Ok(left), Ok(right)) if left == right) {
            return Ok(Verdict::Equal);
        }
        let meeting = equality::meet(&self.terms, &other.terms, self.limits.memory)?;
        if meeting.is_equal(Meeting::WHOLE) {
            return Ok(Verdict::Equal);
        }
        self.watched(&mut |_| {}).equals(other, &meeting, detail).map_err(|error| match error.kind() {
            ErrorKind::StepLimit | ErrorKind::MemoryLimit if detail == Detail::WithDifference => {
                error.within("could not show where the terms differ")
            }
            ErrorKind::StepLimit | ErrorKind::MemoryLimit => {
                error.within("could not decide whether the terms are equal")
            }
            _ => error,
        })
    }

    /// Reduces the term as combinators, and returns its normal form.
    ///
    /// A combinator that lacks arguments is left as it is, so two equal functions may have different results.
    /// Use [`equals`](Self::equals) to compare functions.
    ///
    /// ```
    /// let term = ski_runtime::convert("S K K (K x)")?;
    /// assert_eq!(ski_runtime::Eval::new(&term).term()?.to_string(), "(Kx)");
    /// # Ok::<(), ski_runtime::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// | kind | cause |
    /// | --- | --- |
    /// | [`StepLimit`](ErrorKind::StepLimit) | The run takes too many steps, or is found never to end. |
    /// | [`MemoryLimit`](ErrorKind::MemoryLimit) | The run needs too much memory. |
    /// | [`Interrupted`](ErrorKind::Interrupted) | The flag given to [`Eval::interrupt`] is set. |
    /// | [`NodeLimit`](ErrorKind::NodeLimit) | The term, an argument or the result has too many nodes. |
    /// | [`Value`](ErrorKind::Value) | An argument is out of range, or a sealed value is used as a term. |
    ///
    /// A *sealed* value is a negative integer, a float or an [`Opaque`](crate::Opaque).
    pub fn term(&self) -> Result<TermBuf, Error> {
        self.watched(&mut |_| {}).term()
    }

    /// Reduces the term to its beta normal form, and returns that as text which [`convert`](crate::convert())
    /// can read.
    ///
    /// ```
    /// let term = ski_runtime::convert("S K K")?;
    /// assert_eq!(ski_runtime::Eval::new(&term).lambda()?, r"\a. a");
    /// # Ok::<(), ski_runtime::Error>(())
    /// ```
    ///
    /// If the term was converted by any algorithm but [`Plain`](crate::Algorithm::Plain), the result may
    /// differ from the source's normal form by eta. For example, `\x. f x` may come back as `f`.
    ///
    /// # Errors
    ///
    /// | kind | cause |
    /// | --- | --- |
    /// | [`StepLimit`](ErrorKind::StepLimit) | The run takes too many steps, or is found never to end. |
    /// | [`MemoryLimit`](ErrorKind::MemoryLimit) | The run needs too much memory. |
    /// | [`OutputLimit`](ErrorKind::OutputLimit) | The text is longer than [`Eval::max_output`]. |
    /// | [`Interrupted`](ErrorKind::Interrupted) | The flag given to [`Eval::interrupt`] is set. |
    /// | [`NodeLimit`](ErrorKind::NodeLimit) | The term or an argument is too large to load. |
    /// | [`Value`](ErrorKind::Value) | An argument is out of range, or a sealed value is used as a term. |
    ///
    /// A *sealed* value is a negative integer, a float or an [`Opaque`](crate::Opaque).
    pub fn lambda(&self) -> Result<String, Error> {
        self.watched(&mut |_| {}).lambda()
    }

    /// Like [`lambda`](Self::lambda), but returns the normal form as a term that you can take apart.
    ///
    /// ```
    /// use ski_runtime::{Eval, LambdaView, convert};
    ///
    /// let normal_form = Eval::new(&convert("S K K")?).expression()?;
    /// assert!(matches!(normal_form.root().view(), LambdaView::Lambda { name: "a", .. }));
    /// # Ok::<(), ski_runtime::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The errors are those of [`lambda`](Self::lambda). The expression counts towards the memory limit.
    pub fn expression(&self) -> Result<Expression, Error> {
        self.watched(&mut |_| {}).expression()
    }

    /// Reduces the term to a Church numeral, and returns its value. For example, `\f x. f (f x)` gives 2.
    ///
    /// # Errors
    ///
    /// | kind | cause |
    /// | --- | --- |
    /// | [`Value`](ErrorKind::Value) | The result is not a numeral, or does not fit a `u64`. |
    /// | [`Value`](ErrorKind::Value) | An argument is out of range, or a sealed value is used as a term. |
    /// | [`StepLimit`](ErrorKind::StepLimit) | The run takes too many steps, or is found never to end. |
    /// | [`MemoryLimit`](ErrorKind::MemoryLimit) | The run needs too much memory. |
    /// | [`Interrupted`](ErrorKind::Interrupted) | The flag given to [`Eval::interrupt`] is set. |
    /// | [`NodeLimit`](ErrorKind::NodeLimit) | The term or an argument is too large to load. |
    ///
    /// A *sealed* value is a negative integer, a float or an [`Opaque`](crate::Opaque).
    pub fn number(&self) -> Result<u64, Error> {
        self.watched(&mut |_| {}).number()
    }

    /// Reduces the term to a Church boolean. Returns `true` for `\a b. a`, and `false` for `\a b. b`.
    ///
    /// # Errors
    ///
    /// | kind | cause |
    /// | --- | --- |
    /// | [`Value`](ErrorKind::Value) | The result is not a boolean. |
    /// | [`Value`](ErrorKind::Value) | An argument is out of range, or a sealed value is used as a term. |
    /// | [`StepLimit`](ErrorKind::StepLimit) | The run takes too many steps, or is found never to end. |
    /// | [`MemoryLimit`](ErrorKind::MemoryLimit) | The run needs too much memory. |
    /// | [`Interrupted`](ErrorKind::Interrupted) | The flag given to [`Eval::interrupt`] is set. |
    /// | [`NodeLimit`](ErrorKind::NodeLimit) | The term or an argument is too large to load. |
    ///
    /// A *sealed* value is a negative integer, a float or an [`Opaque`](crate::Opaque).
    pub fn boolean(&self) -> Result<bool, Error> {
        self.watched(&mut |_| {}).boolean()
    }

    /// Returns the function, followed by its arguments.
    pub(crate) fn parts(&self) -> &[Argument<'a>] {
        &self.terms
    }

    pub(crate) fn check_interrupt(&self) -> Result<(), Error> {
        check_interrupt(self.interrupt)
    }

    /// Returns the function applied to its arguments, as one term. Fails if an argument holds a sealed value,
    /// which has no form as a term.
    pub(crate) fn application(&self) -> Result<TermBuf, Error> {
        let mut stand_ins = StandIns::default();
        let term = self.application_with(&mut stand_ins)?;
        stand_ins.check(term)
    }

    /// Returns the function applied to its arguments, with a free variable in place of each sealed value.
    pub(super) fn application_with(&self, stand_ins: &mut StandIns) -> Result<TermBuf, Error> {
        let terms = self.terms.iter().map(|part| part.term_with(stand_ins)).collect::<Result<Vec<_>, _>>()?;
        Ok(application(&terms.iter().map(TermBuf::term).collect::<Vec<_>>()))
    }

    /// Prepares a run that reports its progress to `watcher`. Call a method of the returned [`Watched`] to
    /// start the run.
    ///
    /// `watcher` receives the [`Stats`] of the run every few million steps, and again when the run ends.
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

/// Makes an `Eval` that runs a parsed lambda term as it is written, without converting it first.
///
/// [`Eval::lambda`] then returns the exact beta normal form. For example, `\x. f x` never comes back as `f`
/// unless you call [`Eval::eta`].
///
/// [`Eval::term`] needs combinators, so it converts the lambdas by the rules of
/// [`Algorithm::Curry`](crate::Algorithm::Curry). Any combinators in the source stay as they are written.
impl<'a> From<&'a Expression> for Eval<'a> {
    fn from(expression: &'a Expression) -> Self {
        Self::of(expression.into())
    }
}
