//! Read-back, which turns the term on top of the machine's stack into a result.
//!
//! The machine reduces a term only as far as its head, and a compiled function cannot be inspected. Read-back
//! therefore applies a function to new variables and looks at what comes out. If `f x y` reduces to `y x`,
//! then `f` is `\x y. y x`. The arguments of the head are then read in the same way. This is known as
//! normalisation by evaluation.
//!
//! A *binder* here is one parameter of a lambda in the result. The *depth* of a subterm is the number of
//! binders around it. The *level* of a binder is the number of binders around that binder, so the outermost
//! has level zero.
//!
//! - `value` reads numerals, constructors and sealed values, for decoding into Rust types.
//! - `lambda` writes the beta normal form as text, and `eta` writes the beta-eta normal form.
//! - `normal_form` returns that text, or the same term as an `Expression`.
//! - `readable` writes numbers and lists as people do.
//! - `quoted` reads the beta normal form, and converts it to a term of combinators.
//! - `normal` reads the normal form of a term that ran as bare combinators. It applies nothing to variables.

mod eta;
mod lambda;
pub(crate) mod normal;
pub(crate) mod normal_form;
pub(crate) mod quoted;
pub(crate) mod readable;
pub(crate) mod value;

pub(crate) use lambda::Writer;
