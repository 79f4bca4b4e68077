//! The shape of a text.
//!
//! `items` cuts it into definitions and terms, and `parser` reads each into a builder. `contest` only
//! checks for the strict grammar. `mistakes` words the errors of all three. `outline` tells the commands
//! whether a line is whole.

pub(super) mod contest;
pub(super) mod items;
pub(super) mod mistakes;
pub(super) mod outline;
pub(super) mod parser;
pub(super) mod progress;
