//! What a machine keeps from one run to the next: the graph and the code of its terms, and their free names.

use crate::reducer::arithmetic::Shapes;
use crate::reducer::compile::{Compiler, allowance};
use crate::reducer::recover::{Notes, Recovery};
use crate::reducer::word::ATOM;
use ski_core::collections::Names;

pub(crate) struct Loaded {
    pub compiler: Compiler,
    pub notes: Notes,
    pub names: Names,
    pub(super) shapes: Shapes,
    /// The number of nodes in the terms that the run starts from. It determines the code's `allowance`.
    pub source_nodes: usize,
    /// The bytes that the other fields took when `count` was last called.
    bytes: usize,
}

impl Loaded {
    pub(super) fn new() -> Self {
        Self {
            compiler: Compiler::new(),
            notes: Notes::default(),
            names: Names::default(),
            shapes: Shapes::default(),
            source_nodes: 0,
            bytes: 0,
        }
    }

    /// Starts to recover a term of this many `nodes`, in a graph that may grow to `room` bytes.
    pub(in crate::reducer) fn recovery(&mut self, nodes: usize, room: usize) -> (Recovery<'_>, &mut Names) {
        let Self { compiler, notes, names, .. } = self;
        compiler.nodes += nodes;
        (Recovery::new(&mut compiler.dag, notes, nodes, room, compiler.tuning), names)
    }

    /// Whether the shortcut for arithmetic may have been used.
    pub fn has_arithmetic(&self) -> bool {
        self.shapes.bytes() > 0 || self.compiler.definitions.iter().any(|&definition| definition != ATOM)
    }

    pub(super) fn count(&mut self) {
        self.bytes = self.compiler.bytes() + self.notes.bytes() + self.names.bytes() + self.shapes.bytes();
    }

    /// Returns the bytes that exceed the `allowance`, and therefore count towards the memory limit.
    #[inline]
    pub fn excess(&self) -> usize {
        self.bytes.saturating_sub(allowance(self.source_nodes))
    }
}
