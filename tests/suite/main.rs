//! All the tests are modules of this one binary, so that they are linked only once.

mod support;

mod algorithms;
mod arithmetic;
mod collections;
mod command_line;
mod completions;
mod decoded_memory;
mod definitions;
mod derivation;
mod derive;
mod diagnostics;
mod docs;
mod equal;
mod eval;
mod foreign;
mod formats;
mod ignored;
mod judge;
mod lazy_numbers;
mod leaves;
mod letters;
mod limits;
mod macros;
mod memory;
mod notation;
mod plain;
mod prelude;
mod program;
mod read_back;
mod repl;
mod robustness;
mod run;
mod sealed;
mod shared;
mod sharing;
mod shortcut;
mod smallest;
mod steps;
mod strings;
#[cfg(target_os = "linux")]
mod terminal;
mod terms;
mod warnings;
