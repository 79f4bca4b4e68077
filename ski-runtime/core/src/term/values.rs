//! The public ways to build a term from parts.

use super::{Combinator, Combinator::*, Graph, MAX_NODES, Term, TermBuf, application};

impl Term<'_> {
    /// Returns this term applied to `argument`. Nothing is reduced.
    ///
    /// This copies both terms, so calling it in a loop takes quadratic time. To build a large term, use an
    /// [`ExpressionBuilder`](crate::syntax::ExpressionBuilder).
    ///
    /// ```
    /// use ski_runtime::{Combinator, TermBuf};
    ///
    /// let constant = TermBuf::from(Combinator::K).apply(&TermBuf::variable("x")?);
    /// assert_eq!(constant.term().apply(&constant), "K x (K x)".parse()?);
    /// # Ok::<(), ski_runtime::Error>(())
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn apply<'b>(self, argument: impl Into<Term<'b>>) -> TermBuf {
        application(&[self, argument.into()])
    }
}

impl TermBuf {
    /// Returns this term applied to `argument`. Nothing is reduced.
    ///
    /// This copies both terms, so calling it in a loop takes quadratic time. To build a large term, use an
    /// [`ExpressionBuilder`](crate::syntax::ExpressionBuilder).
    ///
    /// ```
    /// use ski_runtime::TermBuf;
    ///
    /// let function: TermBuf = "S K".parse()?;
    /// assert_eq!(function.apply(&function), "S K (S K)".parse()?);
    /// # Ok::<(), ski_runtime::Error>(())
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn apply<'b>(&self, argument: impl Into<Term<'b>>) -> Self {
        self.term().apply(argument)
    }
}

/// Makes a term of one combinator. The notation cannot write `Sn`, `Bn` or `Cn` with a count of 0, 1 or over
/// 8,000,000, so these become an equal term of other combinators.
impl From<Combinator> for TermBuf {
    fn from(combinator: Combinator) -> Self {
        let (mut graph, most) = (Graph::new(usize::MAX), MAX_NODES as u32);
        let root = match combinator {
            Sn(0) | Bn(0) | Cn(0) => {
                let identity = graph.combinator(I);
                graph.call(B, &[identity])
            }
            Sn(n) | Bn(n) | Cn(n) => {
                (0..(n - 1) / most).fold(graph.combinator(combinator.bulk((n - 1) % most + 1)), |rest, _| {
                    // X(m+n) = B Xm (Bm Xn)        B(m+n) = B Bm Bn
                    let first = graph.combinator(combinator.bulk(most));
                    let rest = if let Bn(_) = combinator { rest } else { graph.call(Bn(most), &[rest]) };
                    graph.call(B, &[first, rest])
                })
            }
            _ => graph.combinator(combinator),
        };
        graph.finish(root, |_| "")
    }
}
