//! Reads the notations of other tools. A text in one of these is a single closed term with no names.
//!
//! `lazyk` reads Lazy K, and `binary` reads the notations that are made of bits.

mod binary;
mod lazyk;

use crate::error::{Compose, Error, ErrorKind};
use crate::lambda::Lambda;
use crate::notation::Notation;
use crate::syntax::text::characters;
use alloc::vec::Vec;
use binary::Bits;

/// Reads the term that starts `source`. In `blc` and `blc8`, also returns the input that follows the term.
pub(super) fn read(source: &[u8], notation: Notation) -> Result<(Lambda, Rest), Error> {
    let (mut lambda, mut bits) = (Lambda::new(), Bits::new(source, notation == Notation::Blc8));
    lambda.root = match notation {
        Notation::Lazyk => {
            return lazyk::read(source, &mut lambda).map(|root| (Lambda { root, ..lambda }, Rest::default()));
        }
        Notation::Bcl => binary::combinators(&mut bits, &mut lambda)?,
        _ => binary::lambdas(&mut bits, &mut lambda)?,
    };
    let rest = bits.rest();
    if notation == Notation::Bcl {
        rest.expect_none()?;
    }
    Ok((lambda, rest))
}

#[derive(Default)]
pub(super) struct Rest {
    pub bytes: Vec<u8>,
    /// The offset at which those bytes start, if the source is text.
    start: Option<usize>,
}

impl Rest {
    pub fn expect_none(&self) -> Result<(), Error> {
        if self.bytes.is_empty() {
            return Ok(());
        }
        let mut error = Error::new(ErrorKind::Syntax, "the term has ended, but more follows");
        if let Some(start) = self.start {
            error = error.label(start..start, "it ends before this");
        }
        Err(error.help("only `ski run` reads on after a BLC term, and takes the rest for input"))
    }
}

/// Returns the character at `offset` for an error message, or an empty string at the end.
fn found(source: &[u8], offset: usize) -> &str {
    let text = source[offset..].utf8_chunks().next().map_or("", |chunk| chunk.valid());
    characters(text).next().unwrap_or("")
}

/// Returns the length in bytes of the first character of `text`, if that character is white space.
fn space(text: &[u8]) -> Option<usize> {
    match text {
        [b' ' | b'\t'..=b'\r', ..] => Some(1),
        [0x80..=0xff, ..] => {
            let first = found(&text[..text.len().min(4)], 0);
            first.starts_with(|c: char| c.is_whitespace() || c == '\u{feff}').then_some(first.len())
        }
        _ => None,
    }
}
