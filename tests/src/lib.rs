//! Runs the Rust examples of the README and the manual as doctests, and has what the tests share with the
//! benchmarks and the fuzz targets.

pub mod checks;
pub mod machine;
pub mod reductions;

#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
mod readme {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/rust.md")]
mod rust {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/evaluation.md")]
mod evaluation {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/programs.md")]
mod programs {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/machine.md")]
mod own_machine {}
