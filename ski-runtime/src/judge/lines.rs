//! Splits a stream into lines, and skips the blank lines. The stream may be UTF-8 or UTF-16, with LF, CRLF or
//! CR line ends.

use super::output::{Batch, StreamFailure};
use alloc::{boxed::Box, string::String, vec, vec::Vec};
use ski_core::options::Options;
use ski_core::syntax::Utf8Stream;
use std::borrow::Cow;
use std::io::{ErrorKind, Read};

/// Ctrl-Z, with which DOS tools end a file.
const END_OF_FILE: u8 = 0x1a;

/// A line that is over the source limit is read in parts of this size, so that memory stays bounded.
const LONGEST_PART: usize = Options::MAX_SOURCE + 1;
/// The last part of a split line is longer than this, so that it is not mistaken for a short line.
const MARGIN: usize = 1024;

#[derive(Default)]
pub(super) struct Line {
    pub bytes: Vec<u8>,
    pub number: usize,
    /// Whether the rest of the line is still to come.
    pub partial: bool,
}

impl Line {
    pub fn is_definition(&self) -> bool {
        let text = self.text();
        ski_core::syntax::starts_definition(text.strip_prefix("let ").unwrap_or(&text))
    }

    /// Returns the line as text, with U+FFFD in place of any bytes that are not UTF-8.
    pub fn text(&self) -> Cow<'_, str> {
        String::from_utf8_lossy(&self.bytes)
    }

    #[inline(always)]
    pub fn starts_like_lambda(&self) -> bool {
        starts_like_lambda(self.bytes.trim_ascii_start())
    }

    #[inline(always)]
    pub fn is_number(&self) -> bool {
        self.bytes.iter().all(u8::is_ascii_digit)
    }

    pub fn is_larger_number_than(&self, other: &Self) -> bool {
        self.is_number()
            && other.is_number()
            && (self.bytes.len(), &self.bytes) > (other.bytes.len(), &other.bytes)
    }

    #[inline(always)]
    fn is_blank(&self) -> bool {
        !self.bytes.first().is_some_and(u8::is_ascii_graphic) && self.text().trim().is_empty()
    }
}

/// Tells whether `line` starts with `(`, `\`, `λ` or `let ... =`, which a name is unlikely to do.
#[inline(always)]
pub(super) fn starts_like_lambda(line: &[u8]) -> bool {
    match line {
        [b'(' | b'\\', ..] | [0xce, 0xbb, ..] => true,
        [b'l', b'e', b't', b' ' | b'\t', rest @ ..] => rest.contains(&b'='),
        _ => false,
    }
}

pub(super) struct Lines<'a> {
    reader: &'a mut dyn Read,
    chunk: Box<[u8]>,
    decoder: Utf8Stream,
    /// Decoded text, of which `text[start..]` is unread.
    text: Vec<u8>,
    start: usize,
    ended: bool,
    /// The number of the next line.
    number: usize,
    /// Whether the last line ended with CR. An LF that comes next is then part of the same line end.
    after_cr: bool,
}

impl<'a> Lines<'a> {
    pub fn new(reader: &'a mut dyn Read) -> Self {
        let chunk = vec![0; 64 << 10].into();
        Self {
            reader,
            chunk,
            decoder: Utf8Stream::default(),
            text: Vec::new(),
            start: 0,
            ended: false,
            number: 1,
            after_cr: false,
        }
    }

    /// Reads the next line that is not blank into `line`. Returns `false` at the end of the input.
    #[inline(always)]
    pub fn read(&mut self, line: &mut Line, output: &mut Batch<'_>) -> Result<bool, StreamFailure> {
        while self.read_part(line, output)? {
            if !line.is_blank() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The text that has arrived but has not been read yet. It begins at the start of a line.
    pub fn unread(&mut self) -> &[u8] {
        if self.after_cr && self.text.get(self.start) == Some(&b'\n') {
            (self.start, self.after_cr) = (self.start + 1, false);
        }
        &self.text[self.start..]
    }

    /// Passes over the start of `unread`, which has this many `bytes` and `lines` and ends with LF.
    pub fn skip(&mut self, bytes: usize, lines: usize) {
        (self.start, self.number, self.after_cr) = (self.start + bytes, self.number + lines, false);
    }

    /// Echoes all but the last part of a split line, and leaves the last part in `line`.
    #[cold]
    pub fn echo_to_last_part(
        &mut self,
        line: &mut Line,
        output: &mut Batch<'_>,
    ) -> Result<(), StreamFailure> {
        while line.partial {
            output.write(&line.bytes)?;
            self.read_part(line, output)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn read_part(&mut self, line: &mut Line, output: &mut Batch<'_>) -> Result<bool, StreamFailure> {
        let mut searched = 0;
        let (len, ending) = loop {
            let rest = &self.text[self.start..];
            match memchr::memchr2(b'\n', b'\r', &rest[searched..]).map(|at| searched + at) {
                Some(0) if self.after_cr && rest[0] == b'\n' => {
                    (self.start, self.after_cr) = (self.start + 1, false)
                }
                Some(len) => break (len, Some(rest[len])),
                None if rest.len() > LONGEST_PART + MARGIN => break (LONGEST_PART, None),
                None if self.ended && rest.is_empty() => return Ok(false),
                None if self.ended => self.text.push(b'\n'),
                None => {
                    searched = rest.len();
                    self.refill(output)?;
                }
            }
        };
        // Strip Ctrl-Z and byte-order marks from every line, because files joined by `cat` have them in the
        // middle.
        let mut bytes = &self.text[self.start..self.start + len];
        while let [rest @ .., END_OF_FILE] | [END_OF_FILE, rest @ ..] | [0xef, 0xbb, 0xbf, rest @ ..] = bytes
        {
            bytes = rest;
        }
        line.bytes.clear();
        line.bytes.extend_from_slice(bytes);
        (line.number, line.partial) = (self.number, ending.is_none());
        self.start += len + usize::from(ending.is_some());
        self.number += usize::from(ending.is_some());
        self.after_cr = ending == Some(b'\r');
        Ok(true)
    }

    #[cold]
    fn refill(&mut self, output: &mut Batch<'_>) -> Result<(), StreamFailure> {
        // The read may block, and the process that writes our input may be waiting for the answers so far.
        output.flush()?;
        self.text.drain(..std::mem::take(&mut self.start));
        match self.reader.read(&mut self.chunk) {
            Ok(0) => {
                self.decoder.finish(&mut self.text);
                self.ended = true;
            }
            Ok(len) => self.decoder.push(&self.chunk[..len], &mut self.text),
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => return Err(StreamFailure::Read(error)),
        }
        Ok(())
    }
}
