//! Builds an `Expression` from a user's own syntax tree, and takes one apart.
//!
//! | file | job |
//! | --- | --- |
//! | `builder` | `ExpressionBuilder`, which records parts from the inside out |
//! | `parts` | what it records |
//! | `resolve` | finds the binder of each recorded variable, and makes the lambda term |
//! | `view` | the handles onto an `Expression` |
//! | `display` | writes an `Expression` as text |

mod builder;
mod display;
mod parts;
mod resolve;
mod view;

pub use builder::ExpressionBuilder;
pub use parts::Part;
pub use view::{LambdaTerm, LambdaView};
