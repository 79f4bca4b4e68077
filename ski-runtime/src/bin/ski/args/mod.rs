//! Parses the command line. `commands` declares the commands and their flags, `units` parses counts and
//! sizes, and `usage` forgives or explains common mistakes.

mod commands;
pub mod units;
pub mod usage;

pub use commands::*;
