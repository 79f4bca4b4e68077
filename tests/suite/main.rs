//! The tests, in one binary so that they link once.

mod support;

mod algorithms;
mod command_line;
mod diagnostics;
mod docs;
mod eval;
mod formats;
mod judge;
mod limits;
mod macros;
mod notation;
mod plain;
mod robustness;
mod terms;
