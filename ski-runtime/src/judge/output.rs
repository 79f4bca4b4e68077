//! The judge's buffered output.

use alloc::vec::Vec;
use std::io::{self, Write};

/// Text of at least this size bypasses the buffer, because copying it would cost more than a system call.
const LONG_PIECE: usize = 64 << 10;

/// An ordinary pipe holds this many bytes.
const ORDINARY_PIPE: usize = 64 << 10;

/// Which side of the judge's input and output failed.
pub enum StreamFailure {
    /// The cases could not be read.
    Read(io::Error),
    /// The answers could not be written.
    Write(io::Error),
}

pub(super) struct Batch<'a> {
    /// The fast path appends its result directly to this buffer.
    pub buffer: Vec<u8>,
    /// The buffer is written out once it holds this many bytes.
    size: usize,
    writer: &'a mut dyn Write,
    /// Called before the first write that would fill an ordinary pipe. It returns the new `size`.
    enlarge: Option<fn() -> usize>,
}

impl<'a> Batch<'a> {
    pub fn new(writer: &'a mut dyn Write, enlarge: fn() -> usize) -> Self {
        Self { buffer: Vec::new(), size: ORDINARY_PIPE, writer, enlarge: Some(enlarge) }
    }

    #[inline(always)]
    pub fn write(&mut self, bytes: &[u8]) -> Result<(), StreamFailure> {
        if bytes.len() >= LONG_PIECE {
            self.prepare_for(bytes.len());
            self.flush()?;
            return self.writer.write_all(bytes).map_err(StreamFailure::Write);
        }
        self.buffer.extend_from_slice(bytes);
        if self.buffer.len() >= self.size { self.flush() } else { Ok(()) }
    }

    fn prepare_for(&mut self, bytes: usize) {
        if let Some(enlarge) = self.enlarge.take_if(|_| bytes >= ORDINARY_PIPE) {
            self.size = enlarge();
        }
    }

    #[inline(always)]
    pub fn line(&mut self, bytes: &[u8]) -> Result<(), StreamFailure> {
        self.write(bytes)?;
        self.buffer.push(b'\n');
        Ok(())
    }

    #[cold]
    pub fn flush(&mut self) -> Result<(), StreamFailure> {
        self.prepare_for(self.buffer.len());
        let result = self.writer.write_all(&self.buffer).and_then(|()| self.writer.flush());
        self.buffer.clear();
        result.map_err(StreamFailure::Write)
    }
}
