//! `Memory`, which holds the heap, the stack and the other roots from which the collector starts.

use super::handles::Handles;
use super::heap::Heap;
use super::layout::{FRAME, Frame, cells};
use super::registers::Registers;
use crate::reducer::compile::{Code, Compiler};
use crate::reducer::word::{ATOM, Word};
use alloc::{vec, vec::Vec};

/// The stack starts with this many words, which is enough for one window and some nested calls.
pub(super) const FIRST_STACK: usize = 384;

/// This many words of stack stay allocated between runs, so that a later call of moderate depth allocates
/// nothing.
const KEPT_STACK: usize = 64 * FIRST_STACK;

pub(super) struct Memory {
    pub heap: Heap,
    pub stack: Vec<Word>,
    pub at: Registers,
    pub handles: Handles,
    /// The name and the result of each bound function without arguments that has been called. Such a function
    /// runs only once in a run.
    pub constants: Vec<(u32, Word)>,
    /// The bytes that readers hold outside the machine. They count towards the memory limit.
    pub kept: usize,
}

impl Memory {
    pub fn new() -> Self {
        Self {
            heap: Heap::default(),
            stack: vec![ATOM; FIRST_STACK],
            at: Registers::START,
            handles: Handles::default(),
            constants: Vec::new(),
            kept: 0,
        }
    }

    /// Empties the memory for the next run, and frees the part of the stack that a small run does not need.
    #[inline]
    pub fn clear(&mut self) {
        (self.at, self.kept) = (Registers::START, 0);
        self.constants.clear();
        if self.stack.len() > FIRST_STACK {
            self.stack.truncate(FIRST_STACK);
            self.stack.shrink_to(KEPT_STACK);
        }
        if !self.handles.is_empty() {
            self.handles = Handles::default();
        }
    }

    #[inline]
    pub fn bytes_beside_heap(&self) -> u64 {
        (self.stack.len() * size_of::<Word>() + self.handles.bytes()).saturating_add(self.kept) as u64
    }

    /// Returns the frame that lies just below `place`, where its arguments start.
    #[inline]
    pub fn frame_below(&mut self, place: u32) -> Frame<'_> {
        Frame::below(cells(&mut self.stack), place)
    }

    pub fn collect(&mut self, compiler: &Compiler) {
        self.clear_dead_slots(&compiler.codes);
        let stack = &mut self.stack[..self.at.top as usize];
        let used = self.heap.collect(&compiler.sizes, &mut |collector| {
            collector.move_all(stack);
            collector.move_all(core::slice::from_mut(&mut self.at.value));
            for (_, constant) in &mut self.constants {
                collector.move_all(core::slice::from_mut(constant));
            }
        });
        self.at.used = used as u32;
        let constants: Vec<Word> = self.constants.iter().map(|&(_, constant)| constant).collect();
        let live = [&*stack, &[self.at.value], &constants, &self.heap.words[..used]];
        debug_assert_eq!(self.heap.first_fault(used, &compiler.sizes, &live), None);
        if !self.handles.is_empty() {
            self.handles.sweep(&live);
        }
    }

    /// Clears the slots that waiting code will never read, so that they do not keep garbage alive.
    fn clear_dead_slots(&mut self, codes: &[Code]) {
        let (stack, mut place) = (cells(&mut self.stack), self.at.frame);
        while place != Registers::START.frame {
            let frame = Frame::below(stack, place);
            if let Some(code) = codes.get(frame.next().code()) {
                let (slots, mut dead) = (&stack[(place - FRAME) as usize - code.slots.len()..], code.dead);
                while dead != 0 {
                    slots[dead.trailing_zeros() as usize].set(ATOM);
                    dead &= dead - 1;
                }
            }
            place = frame.previous();
        }
    }
}
