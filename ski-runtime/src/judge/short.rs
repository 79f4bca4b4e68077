//! Answers a run of short, ordinary cases straight from the input's buffer.
//!
//! Most of the time for such a case would go into splitting and checking its lines. This loop stops at anything
//! unusual, such as a blank line or a long term, and leaves that case to `pairing`.

use super::lines::starts_like_lambda;
use super::pieces::Pieces;
use super::plans::{LONGEST, Plans, Room, Window};
use alloc::{boxed::Box, vec::Vec};

const WINDOW: usize = size_of::<Window>();

/// The most cases in one run.
const RUN: usize = 64;
const OUTPUT: usize = RUN * (2 * WINDOW + size_of::<Room>());

pub(super) struct ShortCases {
    plans: Plans,
    output: Box<[u8; OUTPUT]>,
}

/// A run of cases that has been answered.
pub(super) struct Run<'a> {
    pub output: &'a [u8],
    pub cases: usize,
    /// The length of the input that the cases take.
    pub read: usize,
    /// Whether the last case's name is a number.
    pub is_numbered: bool,
}

impl ShortCases {
    pub fn new() -> Self {
        Self { plans: Plans::new(), output: Box::new([0; OUTPUT]) }
    }

    /// Answers the cases at the start of `input`. Returns `None` if the first one is not short and ordinary.
    #[inline(never)]
    pub fn answer(&mut self, input: &[u8], pieces: &mut Pieces) -> Option<Run<'_>> {
        let cases = self.read(input, pieces);
        let (output, mut filled, mut answered) = (&mut *self.output, 0, 0);
        for Case { name, term, plan } in &cases {
            let term_start = name.echo(output, filled);
            let start = term.echo(output, term_start);
            let len = self.plans.write(*plan, term.window, output[start..].first_chunk_mut()?);
            if len > pieces.max_bytes {
                break;
            }
            output[start + len] = b'\n';
            (filled, answered) = (start + len + 1, answered + 1);
        }
        let last = cases[..answered].last()?;
        let read = input.len() - last.term.rest.len();
        let is_numbered = last.name.text().iter().all(u8::is_ascii_digit);
        Some(Run { output: &output[..filled], cases: answered, read, is_numbered })
    }

    /// Returns the cases of the next run. Reading them all before any is written lets the processor overlap the
    /// searches for their plans.
    #[inline(always)]
    fn read<'a>(&mut self, mut input: &'a [u8], pieces: &mut Pieces) -> Vec<Case<'a>> {
        let mut cases = Vec::with_capacity(RUN);
        while cases.len() < RUN {
            let Some(name) = ShortLine::first(input) else { break };
            let Some(term) = ShortLine::first(name.rest).filter(|term| term.len <= LONGEST) else { break };
            if !name.window[0].is_ascii_graphic() || starts_like_lambda(name.text()) {
                break;
            }
            let Some(plan) = self.plans.find(term.window, term.len, pieces) else { break };
            input = term.rest;
            cases.push(Case { name, term, plan });
        }
        cases
    }
}

struct Case<'a> {
    name: ShortLine<'a>,
    term: ShortLine<'a>,
    /// The index of the term's plan.
    plan: usize,
}

/// A line that fits in a window, has no control character, and ends with LF or CRLF.
struct ShortLine<'a> {
    window: &'a Window,
    len: usize,
    /// The input after the line end.
    rest: &'a [u8],
}

impl<'a> ShortLine<'a> {
    #[inline(always)]
    fn first(input: &'a [u8]) -> Option<Self> {
        let window: &Window = input.first_chunk()?;
        let (front, back) = (before_control(window.first_chunk()?), before_control(window.last_chunk()?));
        let len = front + back * (front / 16);
        match &input[len..] {
            [b'\n', rest @ ..] | [b'\r', b'\n', rest @ ..] if len < WINDOW => {
                Some(Self { window, len, rest })
            }
            _ => None,
        }
    }

    #[inline(always)]
    fn text(&self) -> &'a [u8] {
        &self.window[..self.len]
    }

    /// Writes the line and an LF to `out[start..]`, and returns where they end.
    #[inline(always)]
    fn echo(&self, out: &mut [u8], start: usize) -> usize {
        out[start..start + WINDOW].copy_from_slice(self.window);
        out[start + self.len] = b'\n';
        start + self.len + 1
    }
}

/// Counts the bytes before the first control character, by testing all sixteen at once. A control character
/// is below 32, so subtracting 32 wraps around and sets its top bit.
#[inline(always)]
fn before_control(bytes: &[u8; 16]) -> usize {
    let (bytes, each) = (u128::from_le_bytes(*bytes), |byte| u128::from_le_bytes([byte; 16]));
    let controls = bytes.wrapping_sub(each(b' ')) & !bytes & each(0x80);
    controls.trailing_zeros() as usize / 8
}
