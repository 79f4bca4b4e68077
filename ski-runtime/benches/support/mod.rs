//! The code that the benchmarks share: the example programs, and helpers for timing.

pub mod programs;
pub mod timing;

pub fn programs() -> Vec<programs::Program> {
    programs::read(env!("CARGO_MANIFEST_DIR").as_ref())
}
