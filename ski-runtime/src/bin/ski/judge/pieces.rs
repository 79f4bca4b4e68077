//! Writes the five rules' result by copying text that the converter gave for earlier cases.
//!
//! Under those rules a leaf's text depends only on how many binders are around it and which one
//! binds it, and the text around an application's halves only on that count.

use crate::syntax::{Part, Recogniser};
use std::string::{String, ToString};
use std::{format, vec, vec::Vec};

/// Past this many binders, or bytes, going through the table of nodes costs little in comparison.
const MAX_DEPTH: usize = 9;
const MAX_BYTES: usize = 512 << 10;

/// The pieces of one depth are numbered: the free letters, the binders, then an application's three.
const FIRST_BINDER: usize = 26;
const BEFORE: usize = FIRST_BINDER + MAX_DEPTH;
const BETWEEN: usize = BEFORE + 1;
const AFTER: usize = BEFORE + 2;

/// A short piece is copied at this fixed length and then cut, which takes no call and no branch.
const SHORT: usize = 64;

/// Where a piece is in the store. No piece that is made is at zero.
#[derive(Clone, Copy, Default)]
struct Place {
    start: usize,
    len: usize,
}

pub(super) struct Pieces {
    recogniser: Recogniser,
    max_bytes: usize,
    /// By depth and number. Each piece is made when it is first needed.
    places: [[Place; AFTER + 1]; MAX_DEPTH + 1],
    store: Vec<u8>,
}

impl Pieces {
    pub fn new(max_output: u64) -> Self {
        Self {
            recogniser: Recogniser::default(),
            max_bytes: max_output.min(MAX_BYTES as u64) as usize,
            places: [[Place::default(); AFTER + 1]; MAX_DEPTH + 1],
            store: vec![0],
        }
    }

    /// Appends the result, if `text` is in the contest's grammar and the result is small enough.
    #[inline]
    pub fn write(&mut self, text: &[u8], out: &mut Vec<u8>) -> bool {
        let start = out.len();
        let end = start + self.max_bytes;
        let mut fits = true;
        let verdict = self.recogniser.scan(
            text,
            #[inline(always)]
            |part, depth| {
                let depth = depth as usize;
                fits &= depth <= MAX_DEPTH && out.len() <= end;
                if fits {
                    let place = &mut self.places[depth][number(part)];
                    if place.start == 0 {
                        *place = make(depth, number(part), &mut self.store);
                    }
                    copy(&self.store[place.start..], place.len, out);
                }
            },
        );
        let written = verdict.is_ok() && fits && out.len() <= end;
        if !written {
            out.truncate(start);
        }
        written
    }
}

#[inline(always)]
fn number(part: Part) -> usize {
    match part {
        Part::Letter { letter, binder: 0 } => usize::from(letter),
        Part::Letter { binder, .. } => FIRST_BINDER + binder as usize - 1,
        Part::Before => BEFORE,
        Part::Between => BETWEEN,
        Part::After => AFTER,
    }
}

#[inline(always)]
fn copy(from: &[u8], len: usize, out: &mut Vec<u8>) {
    if len <= SHORT {
        let end = out.len() + len;
        out.extend_from_slice(&from[..SHORT]);
        out.truncate(end);
    } else {
        out.extend_from_slice(&from[..len]);
    }
}

/// Cuts a piece out of what the converter gives for the smallest term that has it.
#[cold]
fn make(depth: usize, number: usize, store: &mut Vec<u8>) -> Place {
    let binders: String = (0..depth).map(|level| format!("\\_{level}.")).collect();
    let text =
        |body: &str| crate::convert(&format!("{binders}{body}")).expect("the term is small").to_string();
    let piece = match number {
        ..FIRST_BINDER => text(&char::from(b'a' + number as u8).to_string()),
        FIRST_BINDER..BEFORE => text(&format!("_{}", number - FIRST_BINDER)),
        _ => text("x x").split(&text("x")).nth(number - BEFORE).expect("it has two halves").into(),
    };
    let start = store.len();
    store.extend(piece.bytes().chain([0; SHORT]));
    Place { start, len: piece.len() }
}
