//! The tests, in one binary so that they link once.

mod support;

mod algorithms;
mod command_line;
mod definitions;
mod diagnostics;
mod docs;
mod eval;
mod foreign;
mod formats;
mod judge;
mod letters;
mod limits;
mod macros;
mod notation;
mod plain;
mod prelude;
mod program;
mod robustness;
mod run;
mod smallest;
mod terms;
mod warnings;
