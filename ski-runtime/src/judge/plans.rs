//! Writes the result for a short term without parsing the term.
//!
//! The *outline* of a term is its text with every letter replaced by `a`, such as `(\a.(aa))`. Short terms have only
//! a few hundred outlines. For each one, a *plan* records where the variables and their binders stand, and the
//! text of the result between the variables. Following a plan is faster than scanning, because the scanner
//! mispredicts a branch at most tokens.

use super::pieces::Pieces;
use super::scan::{FIRST_BINDER, Found, Scanner};
use alloc::{boxed::Box, vec, vec::Vec};
use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};

/// A term is short if it has at most this many characters. A limit of 24 would allow seven times as many
/// outlines, and making their plans would cost more than it saves in most files.
pub(super) const LONGEST: usize = 20;
/// The most nested lambdas that a short term can have. Each takes five characters.
const DEEPEST: usize = (LONGEST - 1) / 5;

/// A short term, its line end, and whatever follows.
pub(super) type Window = [u8; 32];

/// Text is copied in blocks of this size, because a copy of fixed length needs no call to `memcpy`.
const BLOCK: usize = 32;

/// Every result is shorter than this. `Room` has one more block, because the last copy may overshoot.
const LONGEST_RESULT: usize = 1024;
pub(super) type Room = [u8; LONGEST_RESULT + BLOCK];

/// Holds the text of all plans. It is larger than they need, so that a `u16` index needs no bounds check.
type Text = [u8; (1 << 16) + BLOCK];

type Outline = (u64, u64, u64);

/// A part of `Plans::text`.
#[derive(Clone, Copy, Default)]
struct Span {
    start: u16,
    len: u16,
}

struct Plan {
    /// The text before the first variable.
    head: Span,
    variables: Box<[Variable]>,
}

struct Variable {
    /// The index of its letter in the term.
    at: u8,
    depth: u8,
    /// The indices of the binders around it, innermost first. Unused entries point at the line end,
    /// which matches no letter.
    binders: [u8; DEEPEST],
    /// The text up to the next variable.
    tail: Span,
}

pub(super) struct Plans {
    plans: Vec<Plan>,
    /// The index in `plans` for each outline.
    indices: HashMap<Outline, usize, BuildHasherDefault<OutlineHasher>>,
    /// The result for a variable, by its depth. A row starts with the bound variables, innermost first. The free
    /// letters `a` to `z` follow from the index `DEEPEST` on.
    variables: [[Span; 32]; DEEPEST + 1],
    text: Box<Text>,
    text_len: u16,
    /// Where each distinct piece stands in `text`.
    spans: HashMap<Vec<u8>, Span>,
}

impl Plans {
    pub fn new() -> Self {
        Self {
            plans: Vec::new(),
            indices: HashMap::default(),
            variables: Default::default(),
            text: vec![0; size_of::<Text>()].try_into().expect("it has that size"),
            text_len: 0,
            spans: HashMap::new(),
        }
    }

    /// Returns the index of the plan for `term[..len]`, or `None` if the term is not in the contest's grammar.
    #[inline(always)]
    pub fn find(&mut self, term: &Window, len: usize, pieces: &mut Pieces) -> Option<usize> {
        let outline = outline(term, len);
        self.indices.get(&outline).copied().or_else(|| self.add(outline, &term[..len], pieces))
    }

    /// Writes the result for `term` to `out`, by the plan at `index`. Returns the length of the result.
    #[inline(always)]
    pub fn write(&self, index: usize, term: &Window, out: &mut Room) -> usize {
        let plan = &self.plans[index];
        let letter_at = |index: u8| term[usize::from(index) % term.len()];
        let text = &*self.text;
        let mut filled = copy(text, plan.head, out, 0);
        for variable in &plan.variables {
            // Set a bit for each binder with this letter, and a higher one for the free letter. The lowest set bit is
            // then the index into a row of `variables`.
            let letter = letter_at(variable.at);
            let mut meanings = 1u32 << (DEEPEST as u8 + (letter - b'a'));
            for (index, &binder) in variable.binders.iter().enumerate() {
                meanings |= u32::from(letter_at(binder) == letter) << index;
            }
            let span = self.variables[usize::from(variable.depth)][meanings.trailing_zeros() as usize % 32];
            filled = copy(text, span, out, filled);
            filled = copy(text, variable.tail, out, filled);
        }
        filled
    }

    #[cold]
    fn add(&mut self, outline: Outline, term: &[u8], pieces: &mut Pieces) -> Option<usize> {
        let (mut variables, mut texts, mut scope) = (Vec::new(), vec![Vec::new()], Vec::new());
        Scanner::new().scan(term, |depth, found| {
            scope.truncate(depth);
            match found {
                Found::Binder { at } => scope.push(at as u8),
                Found::Punctuation { piece } => pieces.copy(depth, piece, texts.last_mut()?),
                Found::Variable { at, .. } => {
                    let mut around = scope.iter().rev().copied();
                    let binders = std::array::from_fn(|_| around.next().unwrap_or(term.len() as u8));
                    variables.push(Variable {
                        at: at as u8,
                        depth: depth as u8,
                        binders,
                        tail: Span::default(),
                    });
                    texts.push(Vec::new());
                }
            }
            Some(())
        })?;
        let spans: Vec<Span> = texts.into_iter().map(|text| self.keep(text)).collect();
        for (variable, &tail) in variables.iter_mut().zip(&spans[1..]) {
            variable.tail = tail;
            self.prepare_depth(variable.depth.into(), pieces);
        }
        self.indices.insert(outline, self.plans.len());
        self.plans.push(Plan { head: spans[0], variables: variables.into() });
        Some(self.plans.len() - 1)
    }

    /// Fills in the row of `variables` for this depth, unless that has been done.
    fn prepare_depth(&mut self, depth: usize, pieces: &mut Pieces) {
        if self.variables[depth][DEEPEST].len > 0 {
            return;
        }
        let bound = (0..depth).map(|index| (index, FIRST_BINDER + (depth - 1 - index) as u8));
        let free = (0..FIRST_BINDER).map(|letter| (DEEPEST + usize::from(letter), letter));
        for (meaning, number) in bound.chain(free) {
            let mut piece = Vec::new();
            pieces.copy(depth, number, &mut piece);
            self.variables[depth][meaning] = self.keep(piece);
        }
    }

    fn keep(&mut self, piece: Vec<u8>) -> Span {
        *self.spans.entry(piece).or_insert_with_key(|piece| {
            let span = Span { start: self.text_len, len: piece.len() as u16 };
            self.text[span.start.into()..][..piece.len()].copy_from_slice(piece);
            self.text_len += span.len;
            span
        })
    }
}

/// Copies `span` to `out[filled..]`, and returns where it ends there.
#[inline(always)]
fn copy(text: &Text, span: Span, out: &mut Room, filled: usize) -> usize {
    let (start, len, filled) = (usize::from(span.start), usize::from(span.len), filled % LONGEST_RESULT);
    out[filled..filled + BLOCK].copy_from_slice(&text[start..start + BLOCK]);
    if len > BLOCK {
        out[filled..filled + len].copy_from_slice(&text[start..start + len]);
    }
    filled + len
}

/// Returns the outline of `term[..len]`, padded with zeros. A term has no zero of its own.
#[inline(always)]
fn outline(term: &Window, len: usize) -> Outline {
    const KEPT: [[u8; 32]; 2] = [[0xff; 32], [0; 32]];
    let kept = &KEPT.as_flattened()[32 - len..];
    let eight = |bytes: &[u8]| u64::from_le_bytes(*bytes.first_chunk().expect("a window has four words"));
    let each = |byte| u64::from_le_bytes([byte; 8]);
    let word = |index: usize| {
        let bytes = eight(&term[8 * index..]) & eight(&kept[8 * index..]);
        // `from_a` has the top bit set in each byte that is `a` or above, and `past_z` in each byte above `z`.
        let (from_a, past_z) = (bytes.wrapping_add(each(0x80 - b'a')), bytes.wrapping_add(each(0x7f - b'z')));
        let letters = (from_a & !past_z) >> 7 & each(1);
        bytes & !(letters * 0x1f) | letters
    };
    (word(0), word(1), word(2))
}

/// The standard hasher would take longer than the rest of a case. No input can flood this table, because it holds
/// only valid outlines.
#[derive(Default)]
struct OutlineHasher(u64);

impl Hasher for OutlineHasher {
    fn write_u64(&mut self, word: u64) {
        self.0 = (self.0 ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29);
    }

    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u64(byte.into()));
    }

    fn finish(&self) -> u64 {
        self.0
    }
}
