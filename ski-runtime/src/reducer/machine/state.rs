//! The parts of a machine.

use super::cycles::Detector;
use super::loaded::Loaded;
use super::memory::Memory;
use super::meter::Meter;
use super::registers::Counter;
use crate::reducer::limits::Limits;
use crate::reducer::word::FIRST_FRESH;
use alloc::vec::Vec;
use ski_core::collections::Map;

pub(crate) struct Machine {
    pub loaded: Loaded,
    pub meter: Meter,
    pub(super) memory: Memory,
    pub(super) detector: Detector,
    pub(super) numerals: Numerals,
    /// The number of the next variable that is not in use.
    pub(super) next_fresh: u32,
}

/// The Church numerals that are being read, and those that have been.
#[derive(Default)]
pub(super) struct Numerals {
    pub counter: Counter,
    /// Those that wait for it.
    pub outer: Vec<Counter>,
    /// The value of each atom that has been counted.
    pub known: Map,
}

impl Machine {
    pub fn new(limits: Limits) -> Self {
        Self {
            loaded: Loaded::new(),
            meter: Meter::new(limits),
            memory: Memory::new(),
            detector: Detector::after(0),
            numerals: Numerals::default(),
            next_fresh: FIRST_FRESH,
        }
    }
}
