//! The judge's fast path, which assembles a result from cached pieces of text and builds no term.
//!
//! The *depth* of a subterm is the number of lambdas around it. Under the contest's five rules, the text for
//! a variable depends only on its depth and on which lambda binds it. The text before, between and after the
//! two halves of an application depends only on its depth. So one pass over the line can copy a piece for
//! each variable and three for each application. The real converter makes each piece when it is first needed.

use super::scan::{AFTER, BEFORE, FIRST_BINDER, Found, MAX_DEPTH, Scanner};
use alloc::{boxed::Box, format, string::String, string::ToString, vec::Vec};

/// A case with a longer result goes through the converter, which adds little to the time of so large a case.
const MAX_BYTES: usize = 512 << 10;

/// To copy a piece of at most this length, the judge copies exactly this many bytes and truncates the output.
/// A copy of fixed length needs no call to `memcpy`.
const SHORT: usize = 32;

#[derive(Clone, Default)]
struct CachedPiece {
    /// The first `SHORT` bytes of the piece, padded with zeros.
    start: [u8; SHORT],
    /// `None` until the piece is first needed.
    whole: Option<Box<[u8]>>,
}

pub(super) struct Pieces {
    pub max_bytes: usize,
    /// The cache, indexed by depth and then by the piece's number.
    pieces: Box<[[CachedPiece; AFTER as usize + 1]; MAX_DEPTH + 1]>,
    scanner: Scanner,
}

impl Pieces {
    pub fn new(max_output: u64) -> Self {
        Self {
            max_bytes: max_output.min(MAX_BYTES as u64) as usize,
            pieces: Box::new(std::array::from_fn(|_| std::array::from_fn(|_| CachedPiece::default()))),
            scanner: Scanner::new(),
        }
    }

    /// Appends the result for `text` to `out`. Returns `false` and appends nothing if `text` is not in the
    /// contest's grammar, or if the case is too large.
    #[inline]
    pub fn write(&mut self, text: &[u8], out: &mut Vec<u8>) -> bool {
        let (start, end, pieces) = (out.len(), out.len() + self.max_bytes, &mut self.pieces);
        let scanned = self.scanner.scan(
            text,
            #[inline(always)]
            |depth, found| {
                match found {
                    Found::Variable { .. } if out.len() > end => return None,
                    Found::Variable { piece, .. } | Found::Punctuation { piece } => {
                        pieces[depth][usize::from(piece)].copy(depth, piece, out)
                    }
                    Found::Binder { .. } => {}
                }
                Some(())
            },
        );
        let written = scanned.is_some() && out.len() <= end;
        if !written {
            out.truncate(start);
        }
        written
    }

    /// Appends the piece of this `depth` and `number` to `out`.
    pub fn copy(&mut self, depth: usize, number: u8, out: &mut Vec<u8>) {
        self.pieces[depth][usize::from(number)].copy(depth, number, out);
    }
}

impl CachedPiece {
    #[inline(always)]
    fn copy(&mut self, depth: usize, number: u8, out: &mut Vec<u8>) {
        match &self.whole {
            Some(whole) if whole.len() <= SHORT => {
                let end = out.len() + whole.len();
                out.extend_from_slice(&self.start);
                out.truncate(end);
            }
            Some(whole) => out.extend_from_slice(whole),
            None => *self = make(depth, number, out),
        }
    }
}

/// Makes a piece by converting the smallest term that contains it. Also appends the piece to `out`.
#[cold]
fn make(depth: usize, number: u8, out: &mut Vec<u8>) -> CachedPiece {
    let binders: String = (0..depth).map(|level| format!("\\_{level}.")).collect();
    let text = |body: &str| {
        ski_core::options::convert(&format!("{binders}{body}")).expect("the term is small").to_string()
    };
    let whole: String = match number {
        ..FIRST_BINDER => text(&char::from(b'a' + number).to_string()),
        FIRST_BINDER..BEFORE => text(&format!("_{}", number - FIRST_BINDER)),
        _ => {
            text("x x").split(&text("x")).nth(usize::from(number - BEFORE)).expect("it has two halves").into()
        }
    };
    out.extend(whole.bytes());
    let start = std::array::from_fn(|index| whole.as_bytes().get(index).copied().unwrap_or_default());
    CachedPiece { start, whole: Some(whole.into_bytes().into()) }
}
