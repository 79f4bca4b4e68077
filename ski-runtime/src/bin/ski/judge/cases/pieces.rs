//! The judge's fast path, which assembles a result from cached pieces of text and builds no term.
//!
//! The *depth* of a subterm is the number of lambdas around it. Under the contest's five rules, the text for
//! a variable depends only on its depth and on which lambda binds it. The text before, between and after the
//! two halves of an application depends only on its depth. So one pass over the line can copy a piece for
//! each variable and three for each application. The real converter makes each piece when it is first needed.

/// A case that is deeper or longer than these limits, or has a longer result, goes through the converter. For
/// so large a case, the converter adds little to the time.
const MAX_DEPTH: usize = 9;
const MAX_LINE: usize = 255;
const MAX_BYTES: usize = 512 << 10;

/// The pieces of each depth are numbered. The 26 free letters come first, then the bound variables from the
/// outermost lambda inwards, and then the three pieces of an application.
const FIRST_BINDER: u8 = 26;
const BEFORE: u8 = FIRST_BINDER + MAX_DEPTH as u8;
const BETWEEN: u8 = BEFORE + 1;
const AFTER: u8 = BEFORE + 2;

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

/// What an open parenthesis is waiting for.
#[derive(Clone, Copy)]
enum Unclosed {
    Function,
    Argument,
    /// The body of a lambda that binds `letter`. After the body, the letter means the piece `outside` again.
    Body {
        letter: u8,
        outside: u8,
    },
}

pub(super) struct Pieces {
    max_bytes: usize,
    /// The cache, indexed by depth and then by the piece's number.
    pieces: Box<[[CachedPiece; AFTER as usize + 1]; MAX_DEPTH + 1]>,
    open: [Unclosed; MAX_LINE + 1],
}

impl Pieces {
    pub fn new(max_output: u64) -> Self {
        Self {
            max_bytes: max_output.min(MAX_BYTES as u64) as usize,
            pieces: Box::new(std::array::from_fn(|_| std::array::from_fn(|_| CachedPiece::default()))),
            open: [Unclosed::Function; MAX_LINE + 1],
        }
    }

    /// Appends the result for `text` to `out`. Returns `false` and appends nothing if `text` is not in the
    /// contest's grammar, or if the case is too large.
    #[inline]
    pub fn write(&mut self, text: &[u8], out: &mut Vec<u8>) -> bool {
        let (start, end) = (out.len(), out.len() + self.max_bytes);
        let written = text.len() <= MAX_LINE && self.scan(text, out, end).is_some() && out.len() <= end;
        if !written {
            out.truncate(start);
        }
        written
    }

    #[inline(always)]
    fn scan(&mut self, mut text: &[u8], out: &mut Vec<u8>, end: usize) -> Option<()> {
        // For each letter, the number of the piece that it stands for in the current scope.
        let mut letters: [u8; 32] = std::array::from_fn(|letter| letter as u8);
        let (mut depth, mut height) = (0, 0u8);
        loop {
            let open = match *text {
                [b'(', b'\\', letter @ b'a'..=b'z', b'.', ref rest @ ..] if depth < MAX_DEPTH => {
                    let letter = letter - b'a';
                    let outside =
                        std::mem::replace(&mut letters[usize::from(letter)], FIRST_BINDER + depth as u8);
                    (text, depth) = (rest, depth + 1);
                    Unclosed::Body { letter, outside }
                }
                [b'(', ref rest @ ..] => {
                    text = rest;
                    self.copy(depth, BEFORE, out);
                    Unclosed::Function
                }
                [letter @ b'a'..=b'z', ref rest @ ..] if out.len() <= end => {
                    text = rest;
                    self.copy(depth, letters[usize::from(letter - b'a')], out);
                    // Close every term that ends with this letter, up to an application that still needs its
                    // argument.
                    loop {
                        let Some(below) = height.checked_sub(1) else {
                            return if text.is_empty() { Some(()) } else { None };
                        };
                        height = below;
                        match self.open[usize::from(height)] {
                            Unclosed::Function => break self.copy(depth, BETWEEN, out),
                            Unclosed::Argument => self.copy(depth, AFTER, out),
                            Unclosed::Body { letter, outside } => {
                                (letters[usize::from(letter % 32)], depth) = (outside, depth - 1)
                            }
                        }
                        text = text.strip_prefix(b")")?;
                    }
                    Unclosed::Argument
                }
                _ => return None,
            };
            self.open[usize::from(height)] = open;
            height += 1;
        }
    }

    #[inline(always)]
    fn copy(&mut self, depth: usize, number: u8, out: &mut Vec<u8>) {
        let piece = &mut self.pieces[depth][usize::from(number)];
        match &piece.whole {
            Some(whole) if whole.len() <= SHORT => {
                let end = out.len() + whole.len();
                out.extend_from_slice(&piece.start);
                out.truncate(end);
            }
            Some(whole) => out.extend_from_slice(whole),
            None => *piece = make(depth, number, out),
        }
    }
}

/// Makes a piece by converting the smallest term that contains it. Also appends the piece to `out`.
#[cold]
fn make(depth: usize, number: u8, out: &mut Vec<u8>) -> CachedPiece {
    let binders: String = (0..depth).map(|level| format!("\\_{level}.")).collect();
    let text = |body: &str| {
        ski_runtime::convert(&format!("{binders}{body}")).expect("the term is small").to_string()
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
