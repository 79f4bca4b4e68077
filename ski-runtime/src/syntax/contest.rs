//! Recognises the contest's grammar, the subset of the notation in which each byte is a token.
//!
//! ```text
//! lambda ::= letter | ( lambda lambda ) | ( \ letter . lambda )
//! ```
//!
//! It builds no term. `--strict` needs only its verdict, and the judge only the parts it passes.

use super::grammar::expected_at;
use crate::error::Error;
use alloc::vec::Vec;

/// A leaf, or one of the three places around an application's halves.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "cli"), expect(dead_code))]
pub(crate) enum Part {
    /// A letter, from zero for `a`, and the depth inside the lambda that binds it: zero if none does.
    Letter {
        letter: u8,
        binder: u32,
    },
    Before,
    Between,
    After,
}

/// What an open parenthesis is waiting for.
#[derive(Clone, Copy)]
enum Frame {
    Function,
    Argument,
    Body { letter: u8, shadowed: u32 },
}

/// Where the text leaves the grammar, and what would have been right there.
pub(crate) struct Mismatch {
    at: usize,
    expected: &'static str,
}

impl Mismatch {
    pub(super) fn explain(self, source: &str) -> Error {
        let found = source[self.at..].matches(|_| true).next().unwrap_or("");
        expected_at(self.expected, found, self.at)
            .help(r"the strict grammar has only `x`, `(MN)` and `(\x.M)`, with letters a to z and no spaces")
    }
}

#[derive(Default)]
pub(crate) struct Recogniser {
    open: Vec<Frame>,
}

impl Recogniser {
    /// Passes `visit` each part of `text` in order, with the number of lambdas around it.
    #[inline(always)]
    pub fn scan(&mut self, text: &[u8], mut visit: impl FnMut(Part, u32)) -> Result<(), Mismatch> {
        let letter = |at: usize, expected| match text.get(at) {
            Some(letter @ b'a'..=b'z') => Ok(letter - b'a'),
            _ => Err(Mismatch { at, expected }),
        };
        let exactly = |at: usize, byte: u8, expected| {
            if text.get(at) == Some(&byte) { Ok(()) } else { Err(Mismatch { at, expected }) }
        };
        self.open.clear();
        let mut binders = [0; 26];
        let (mut at, mut depth) = (0, 0);
        loop {
            while text.get(at) == Some(&b'(') {
                if text.get(at + 1) == Some(&b'\\') {
                    let letter = letter(at + 2, "a letter to bind")?;
                    exactly(at + 3, b'.', "`.`")?;
                    depth += 1;
                    let shadowed = core::mem::replace(&mut binders[usize::from(letter)], depth);
                    self.open.push(Frame::Body { letter, shadowed });
                    at += 4;
                } else {
                    visit(Part::Before, depth);
                    self.open.push(Frame::Function);
                    at += 1;
                }
            }
            let letter = letter(at, "a letter or `(`")?;
            visit(Part::Letter { letter, binder: binders[usize::from(letter)] }, depth);
            at += 1;
            loop {
                match self.open.pop() {
                    None if at == text.len() => return Ok(()),
                    None => return Err(Mismatch { at, expected: "the end of the input" }),
                    Some(Frame::Function) => break,
                    Some(Frame::Argument) => visit(Part::After, depth),
                    Some(Frame::Body { letter, shadowed }) => {
                        binders[usize::from(letter)] = shadowed;
                        depth -= 1;
                    }
                }
                exactly(at, b')', "`)`")?;
                at += 1;
            }
            visit(Part::Between, depth);
            self.open.push(Frame::Argument);
        }
    }
}
