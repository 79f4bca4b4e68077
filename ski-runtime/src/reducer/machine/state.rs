//! `Machine`, which holds all the state of the reducer. The other files of this folder add its methods.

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
    /// The number of the next variable that `fresh` hands out.
    pub(super) next_fresh: u32,
}

/// The state of reading Church numerals as numbers.
#[derive(Default)]
pub(super) struct Numerals {
    /// The counter of the numeral that is being read now.
    pub counter: Counter,
    /// The counters that were interrupted. Reading a numeral may call a bound function, which may read
    /// another numeral.
    pub outer: Vec<Counter>,
    /// Maps each atom that has been counted to its number. Unlike an object, an atom cannot be overwritten
    /// with the number.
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
