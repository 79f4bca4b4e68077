//! A parsed lambda term.

use crate::syntax::Lambda;
use core::fmt;

/// A lambda term as it was written, from [`Options::parse`](crate::Options::parse).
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
}

impl fmt::Debug for Expression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Expression").finish_non_exhaustive()
    }
}
