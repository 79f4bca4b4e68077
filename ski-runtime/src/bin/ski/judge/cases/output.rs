//! The judge's buffered output.

use std::io::{self, Write};

/// What a pipe holds, and little enough to stay in cache.
const BATCH: usize = 64 << 10;

/// Which side of the judge's input and output failed.
pub enum StreamFailure {
    /// The cases could not be read.
    Read(io::Error),
    /// The answers could not be written.
    Write(io::Error),
}

pub(super) struct Batch<'a> {
    /// Open, so that a result can be put together in place.
    pub buffer: Vec<u8>,
    writer: &'a mut dyn Write,
}

impl<'a> Batch<'a> {
    pub fn new(writer: &'a mut dyn Write) -> Self {
        Self { buffer: Vec::with_capacity(2 * BATCH), writer }
    }

    #[inline(always)]
    pub fn write(&mut self, bytes: &[u8]) -> Result<(), StreamFailure> {
        if bytes.len() >= BATCH {
            self.flush()?;
            return self.writer.write_all(bytes).map_err(StreamFailure::Write);
        }
        self.buffer.extend_from_slice(bytes);
        if self.buffer.len() >= BATCH { self.flush() } else { Ok(()) }
    }

    #[inline(always)]
    pub fn line(&mut self, bytes: &[u8]) -> Result<(), StreamFailure> {
        self.write(bytes)?;
        self.buffer.push(b'\n');
        Ok(())
    }

    #[cold]
    pub fn flush(&mut self) -> Result<(), StreamFailure> {
        let result = self.writer.write_all(&self.buffer).and_then(|()| self.writer.flush());
        self.buffer.clear();
        result.map_err(StreamFailure::Write)
    }
}
