//! Recovery, which turns combinators back into lambdas, because compiled lambdas run many times faster.
//!
//! A term *lacks* arguments if the combinator at its head has too few for its rule. Such a term is a
//! function. Recovery applies it to a new variable, and contracts the redexes that pass the variable on. That
//! undoes bracket abstraction, whichever algorithm did it. For example, `S f (K g)` lacks one argument.
//! Applied to `x` it becomes `f x g`, so the term is `\x. f x g`.
//!
//! - `load` puts a term into the graph, and `cheap` contracts a few harmless redexes on the way.
//! - `search` walks the term, and gives new variables to each subterm that lacks arguments.
//! - `pass` carries each variable to the places where it stood before the abstraction.
//! - `state` holds what these steps share, and `notes` holds what they know about each vertex.
//! - `numerals` recognises Church numerals, which become machine integers.
//!
//! Contractions use up *fuel*, of which a term gets an amount that depends on its size. When the fuel runs
//! out, the rest of the term stays as combinators, which the machine can also run.

mod cheap;
mod load;
mod notes;
mod numerals;
mod pass;
mod search;
mod state;

pub(super) use load::{expression, table};
pub(super) use notes::Notes;
pub(super) use state::{MAX_WALK, Recovery};
