//! Reads a term in the contest's grammar, and names the pieces of text that its result consists of.

/// The scanner refuses a term that is deeper or longer than this.
pub(super) const MAX_DEPTH: usize = 9;
const MAX_LINE: usize = 255;

/// The pieces of each depth are numbered. The 26 free letters come first, then the bound variables from the
/// outermost lambda inwards, and then the text before, between and after the halves of an application.
pub(super) const FIRST_BINDER: u8 = 26;
pub(super) const BEFORE: u8 = FIRST_BINDER + MAX_DEPTH as u8;
const BETWEEN: u8 = BEFORE + 1;
pub(super) const AFTER: u8 = BEFORE + 2;

/// What the scanner has found. `at` is the index of a letter in the text.
pub(super) enum Found {
    Binder { at: usize },
    Variable { at: usize, piece: u8 },
    Punctuation { piece: u8 },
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

pub(super) struct Scanner {
    open: [Unclosed; MAX_LINE + 1],
}

impl Scanner {
    pub fn new() -> Self {
        Self { open: [Unclosed::Function; MAX_LINE + 1] }
    }

    /// Calls `visit` for each part of `line`, with the number of lambdas around that part. Stops and returns `None`
    /// if `line` is not in the grammar, or if `visit` returns `None`.
    #[inline(always)]
    pub fn scan(&mut self, line: &[u8], mut visit: impl FnMut(usize, Found) -> Option<()>) -> Option<()> {
        // For each letter, the number of the piece that it stands for in the current scope.
        let mut letters: [u8; 32] = std::array::from_fn(|letter| letter as u8);
        let (mut depth, mut height) = (0, 0u8);
        let mut text = (line.len() <= MAX_LINE).then_some(line)?;
        loop {
            let at = line.len() - text.len();
            let open = match *text {
                [b'(', b'\\', letter @ b'a'..=b'z', b'.', ref rest @ ..] if depth < MAX_DEPTH => {
                    visit(depth, Found::Binder { at: at + 2 })?;
                    let letter = letter - b'a';
                    let outside =
                        std::mem::replace(&mut letters[usize::from(letter)], FIRST_BINDER + depth as u8);
                    (text, depth) = (rest, depth + 1);
                    Unclosed::Body { letter, outside }
                }
                [b'(', ref rest @ ..] => {
                    text = rest;
                    visit(depth, Found::Punctuation { piece: BEFORE })?;
                    Unclosed::Function
                }
                [letter @ b'a'..=b'z', ref rest @ ..] => {
                    text = rest;
                    visit(depth, Found::Variable { at, piece: letters[usize::from(letter - b'a')] })?;
                    // Close every term that ends with this letter, up to an application that still needs its
                    // argument.
                    loop {
                        let Some(below) = height.checked_sub(1) else { return text.is_empty().then_some(()) };
                        height = below;
                        match self.open[usize::from(height)] {
                            Unclosed::Function => break visit(depth, Found::Punctuation { piece: BETWEEN })?,
                            Unclosed::Argument => visit(depth, Found::Punctuation { piece: AFTER })?,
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
}
