//! A stream in any encoding and with any line ends, as its lines that are not blank.

use super::output::{Batch, StreamFailure};
use ski_core::syntax::Utf8Stream;
use ski_runtime::Options;
use std::borrow::Cow;
use std::io::{ErrorKind, Read};

/// Ctrl-Z, with which DOS tools end a file.
const END_OF_FILE: u8 = 0x1a;

/// A longer line comes in parts. Its last part keeps at least the margin, so it still looks long.
const LONGEST_PART: usize = Options::MAX_SOURCE + 1;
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

    /// The line with U+FFFD for what is not UTF-8.
    pub fn text(&self) -> Cow<'_, str> {
        String::from_utf8_lossy(&self.bytes)
    }

    /// Whether the line starts as only an expression is likely to.
    #[inline(always)]
    pub fn starts_like_lambda(&self) -> bool {
        match self.bytes.trim_ascii_start() {
            [b'(' | b'\\', ..] | [0xce, 0xbb, ..] => true,
            [b'l', b'e', b't', b' ' | b'\t', rest @ ..] => rest.contains(&b'='),
            _ => false,
        }
    }

    #[inline(always)]
    pub fn is_number(&self) -> bool {
        self.bytes.iter().all(u8::is_ascii_digit)
    }

    #[inline(always)]
    fn is_blank(&self) -> bool {
        !self.bytes.first().is_some_and(u8::is_ascii_graphic) && self.text().trim().is_empty()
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
    /// The last line ended with CR, so an LF right after it ends none.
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

    /// Reads the next line that is not blank into `line`, if there is one.
    #[inline(always)]
    pub fn read(&mut self, line: &mut Line, output: &mut Batch<'_>) -> Result<bool, StreamFailure> {
        while self.read_part(line, output)? {
            if !line.is_blank() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Echoes a partial line up to its last part, which is left in `line`.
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
        // Files joined with `cat` have their marks at the ends and starts of lines within.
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
        // Whoever feeds us may be waiting for the answers so far.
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
