//! Reduction and read-back.

mod argument;
mod cell;
#[path = "machine/heap.rs"]
mod heap;
#[path = "read/lambda.rs"]
mod lambda;
mod limits;
mod load;
mod machine;
#[path = "read/normal.rs"]
mod normal;
mod rules;
#[cfg(feature = "cli")]
#[path = "../steps/contract.rs"]
mod step;
mod template;
#[path = "read/value.rs"]
mod value;

pub use argument::Argument;
pub use limits::Stats;

#[cfg(feature = "cli")]
pub(crate) use step::step;

use crate::error::Error;
use crate::term::{Term, TermBuf, application};
use alloc::{string::String, vec, vec::Vec};
use limits::Limits;
use machine::Machine;

/// Runs a term: applies it to arguments, reduces it lazily, and reads the result back.
///
/// Reduction is in normal order with sharing, so a term that has a normal form reaches it.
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
    terms: Vec<Argument<'a>>,
    pub(crate) limits: Limits,
}

impl<'a> Eval<'a> {
    /// Starts from a [`Term`], a [`ConstTerm`](crate::ConstTerm) or a borrowed [`TermBuf`].
    pub fn new(term: impl Into<Term<'a>>) -> Self {
        let limits = Limits { steps: 1_000_000_000, memory: 1 << 30, output: 1 << 30 };
        Self { terms: vec![term.into().into()], limits }
    }

    /// Applies it to a term, to an integer as a Church numeral, or to a `bool` as a Church boolean.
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

    /// The combinator normal form.
    ///
    /// # Errors
    ///
    /// A limit is reached, or an argument is a negative integer.
    pub fn term(&self) -> Result<TermBuf, Error> {
        self.watched(&mut |_| {}).term()
    }

    /// The beta normal form, as text that [`convert`](crate::convert()) reads. If the term came
    /// from another algorithm than the plain one, it is the source's normal form up to eta.
    ///
    /// # Errors
    ///
    /// A limit is reached, or an argument is a negative integer.
    pub fn lambda(&self) -> Result<String, Error> {
        self.watched(&mut |_| {}).lambda()
    }

    /// The value of a Church numeral.
    ///
    /// # Errors
    ///
    /// The result is no numeral, a limit is reached, or an argument is a negative integer.
    pub fn number(&self) -> Result<u64, Error> {
        self.watched(&mut |_| {}).number()
    }

    /// `true` for `\a b. a`, and `false` for `\a b. b`.
    ///
    /// # Errors
    ///
    /// The result is neither, a limit is reached, or an argument is a negative integer.
    pub fn boolean(&self) -> Result<bool, Error> {
        self.watched(&mut |_| {}).boolean()
    }

    /// The function applied to its arguments, as one term.
    pub(crate) fn application(&self) -> Result<TermBuf, Error> {
        let terms = self.terms.iter().map(Argument::term).collect::<Result<Vec<_>, _>>()?;
        Ok(application(&terms))
    }

    /// For the `ski` binary and the benchmarks alone. It may change in any release.
    #[doc(hidden)]
    pub fn watched<'w>(&'w self, watcher: &'w mut dyn FnMut(Stats)) -> Watched<'w> {
        Watched { eval: self, watcher }
    }
}

/// A run that reports its figures now and then, and when it ends.
pub struct Watched<'w> {
    eval: &'w Eval<'w>,
    watcher: &'w mut dyn FnMut(Stats),
}

impl Watched<'_> {
    fn run<T>(self, read: impl FnOnce(&mut Machine<'_>) -> Result<T, Error>) -> Result<T, Error> {
        let term = self.eval.application()?;
        let mut machine = Machine::new(self.eval.limits, self.watcher);
        let result = load::load(&mut machine, term.table()).and_then(|()| read(&mut machine));
        machine.report();
        result
    }

    /// As [`Eval::term`].
    pub fn term(self) -> Result<TermBuf, Error> {
        self.run(normal::term)
    }

    /// As [`Eval::lambda`].
    pub fn lambda(self) -> Result<String, Error> {
        self.run(lambda::text)
    }

    /// As [`Eval::number`].
    pub fn number(self) -> Result<u64, Error> {
        self.run(value::number)
    }

    /// As [`Eval::boolean`].
    pub fn boolean(self) -> Result<bool, Error> {
        self.run(value::boolean)
    }
}
