//! Defines the public type of a parsed lambda term.

use super::link::application;
use crate::error::Warning;
use crate::lambda::Lambda;
use alloc::vec::Vec;
use core::fmt;

/// A lambda term that has not been converted to combinators.
///
/// [`Options::parse`](crate::options::Options::parse) and [`ExpressionBuilder`](crate::syntax::ExpressionBuilder) each
/// give one. An expression has the [warnings](Self::warnings) of its text, and can run as it was written.
///
/// ```
/// use ski_runtime::{Eval, Options};
///
/// let expression = Options::new().parse(r"\x. (\y. y) f x")?;
/// assert_eq!(Eval::from(&expression).lambda()?, r"\a. f a");
/// # Ok::<(), ski_runtime::Error>(())
/// ```
#[derive(Clone)]
pub struct Expression {
    pub(crate) lambda: Lambda,
    pub(crate) warnings: Vec<Warning>,
}

impl Expression {
    /// Returns this expression applied to `argument`.
    ///
    /// The result has no warnings, so look at those of the two parts first.
    ///
    /// ```
    /// use ski_runtime::{Eval, Options};
    ///
    /// let options = Options::new().with_prelude();
    /// let three = options.parse("succ")?.apply(&options.parse("2")?);
    /// assert_eq!(Eval::from(&three).number(), Ok(3));
    /// # Ok::<(), ski_runtime::Error>(())
    /// ```
    #[must_use]
    pub fn apply(&self, argument: &Self) -> Self {
        Self { lambda: application(&self.lambda, &argument.lambda), warnings: Vec::new() }
    }

    /// Returns the warnings, which mark the places where the writer likely meant something else.
    ///
    /// If a text has several terms, the first term carries the warnings of the whole text.
    ///
    /// ```
    /// let expression = ski_runtime::Options::new().parse("λfx.fx")?;
    /// assert!(expression.warnings()[0].to_string().contains("`fx` is read as one name"));
    /// # Ok::<(), ski_runtime::Error>(())
    /// ```
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }
}

/// Gives our other crates the term inside an expression. A method would become public API.
pub fn lambda_of(expression: &Expression) -> &Lambda {
    &expression.lambda
}

impl fmt::Debug for Expression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Expression").field("warnings", &self.warnings).finish_non_exhaustive()
    }
}
