//! Writes the five rules' result by copying text that the converter gave for earlier cases.
//!
//! Under those rules a leaf's text depends only on how many binders are around it and which one
//! binds it, and the text around an application's halves only on that count. So one pass over a
//! line in the contest's grammar is enough, and it builds no term.

/// Past this many binders, characters or bytes of result, going through the converter costs little
/// in comparison.
const MAX_DEPTH: usize = 9;
const MAX_LINE: usize = 255;
const MAX_BYTES: usize = 512 << 10;

/// The pieces of one depth are numbered: the free letters, the binders, then an application's three.
const FIRST_BINDER: u8 = 26;
const BEFORE: u8 = FIRST_BINDER + MAX_DEPTH as u8;
const BETWEEN: u8 = BEFORE + 1;
const AFTER: u8 = BEFORE + 2;

/// A short piece is copied at this fixed length and then cut, which takes no call.
const SHORT: usize = 32;

#[derive(Clone, Default)]
struct Snippet {
    /// Its first bytes, padded.
    start: [u8; SHORT],
    /// `None` until it is first needed.
    whole: Option<Box<[u8]>>,
}

/// What an open parenthesis is waiting for.
#[derive(Clone, Copy)]
enum Unclosed {
    Function,
    Argument,
    /// With the piece that the letter had outside.
    Body {
        letter: u8,
        outside: u8,
    },
}

pub(super) struct Pieces {
    max_bytes: usize,
    /// By depth and number.
    pieces: Box<[[Snippet; AFTER as usize + 1]; MAX_DEPTH + 1]>,
    open: [Unclosed; MAX_LINE + 1],
}

impl Pieces {
    pub fn new(max_output: u64) -> Self {
        Self {
            max_bytes: max_output.min(MAX_BYTES as u64) as usize,
            pieces: Box::new(std::array::from_fn(|_| std::array::from_fn(|_| Snippet::default()))),
            open: [Unclosed::Function; MAX_LINE + 1],
        }
    }

    /// Appends the result, if `text` is in the contest's grammar and the result is small enough.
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
        // By letter, its piece here.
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
                    // Closes whatever ends here, up to an application that lacks its argument.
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

/// Cuts a piece out of what the converter gives for the smallest term that has it, and appends it.
#[cold]
fn make(depth: usize, number: u8, out: &mut Vec<u8>) -> Snippet {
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
    Snippet { start, whole: Some(whole.into_bytes().into()) }
}
