//! The command line. `commands` declares it, `units` reads counts and sizes, and `usage` takes the
//! words as people type them.

mod commands;
pub mod units;
pub mod usage;

pub use commands::*;
