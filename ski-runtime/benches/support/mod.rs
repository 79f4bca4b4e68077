//! What the benchmarks share: the example programs, and a stopwatch.

pub mod programs;
pub mod timing;

pub fn programs() -> Vec<programs::Program> {
    programs::read(env!("CARGO_MANIFEST_DIR").as_ref())
}
