//! Reads lines with no editor, from a pipe or a plain terminal. Each line is returned as soon as it arrives.

use ski_core::syntax::Utf8Stream;
use std::io::{self, BufRead};

#[derive(Default)]
pub struct Pipe {
    stream: Utf8Stream,
    /// The text that has arrived and has not been returned yet.
    text: Vec<u8>,
    has_ended: bool,
    /// If the last line ended with CR, an LF right after it belongs to the same line break.
    after_cr: bool,
}

impl Pipe {
    pub fn read(&mut self) -> io::Result<Option<String>> {
        let mut searched = 0;
        loop {
            match memchr::memchr2(b'\n', b'\r', &self.text[searched..]).map(|at| searched + at) {
                Some(end) => {
                    let line: Vec<u8> = self.text.drain(..=end).collect();
                    let follows_cr = std::mem::replace(&mut self.after_cr, line[end] == b'\r');
                    if !(follows_cr && line == b"\n") {
                        return Ok(Some(ski_runtime::decode(&line[..end])));
                    }
                }
                None if self.has_ended && self.text.is_empty() => return Ok(None),
                None if self.has_ended => self.text.push(b'\n'),
                None => {
                    searched = self.text.len();
                    self.fill()?;
                }
            }
        }
    }

    pub fn drop_pending(&mut self) {
        self.text.clear();
    }

    fn fill(&mut self) -> io::Result<()> {
        let mut input = io::stdin().lock();
        let bytes = input.fill_buf()?;
        let len = bytes.len();
        self.stream.push(bytes, &mut self.text);
        input.consume(len);
        if len == 0 {
            self.stream.finish(&mut self.text);
            self.has_ended = true;
        }
        Ok(())
    }
}
