//! A parsed lambda term.

use super::link::application;
use crate::error::Warning;
use crate::lambda::Lambda;
use alloc::vec::Vec;
use core::fmt;

/// A lambda term as it was written, from [`Options::parse`](crate::options::Options::parse).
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
    pub(super) warnings: Vec<Warning>,
}

impl Expression {
    /// This expression applied to `argument`. It has the warnings of neither.
    #[must_use]
    pub fn apply(&self, argument: &Self) -> Self {
        Self { lambda: application(&self.lambda, &argument.lambda), warnings: Vec::new() }
    }

    /// The places where the author likely meant something else. Of several terms in one text, the
    /// first has that text's warnings.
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

/// The term itself, for our own crates.
pub fn lambda_of(expression: &Expression) -> &Lambda {
    &expression.lambda
}

impl fmt::Debug for Expression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Expression").field("warnings", &self.warnings).finish_non_exhaustive()
    }
}
