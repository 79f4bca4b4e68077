//! Turns a file into UTF-8, however an editor has saved it.

use alloc::{string::String, vec::Vec};

/// DOS tools end a file with Ctrl-Z.
const END_OF_FILE: char = '\x1a';

#[derive(Clone, Copy)]
enum Encoding {
    /// The bytes are UTF-8 or a legacy code page, and are passed on unchanged.
    Bytes,
    Utf16(fn([u8; 2]) -> u16),
}

const MARKS: [(&[u8], Encoding); 3] = [
    (b"\xef\xbb\xbf", Encoding::Bytes),
    (b"\xff\xfe", Encoding::Utf16(u16::from_le_bytes)),
    (b"\xfe\xff", Encoding::Utf16(u16::from_be_bytes)),
];

/// Turns the bytes of a file into text that `ski` can parse.
///
/// The file may be UTF-8, or UTF-16 with a byte-order mark. The mark and a final Ctrl-Z are removed. Any
/// invalid byte becomes U+FFFD, which is harmless in a comment and is a syntax error elsewhere. If the
/// file's only line ends are CR, they become LF, so that a string that spans lines is the same in every file.
///
/// ```
/// assert_eq!(ski_runtime::decode(b"\xff\xfeK\0 \0x\0"), "K x");
/// ```
pub fn decode(bytes: &[u8]) -> String {
    let (mut stream, mut utf8) = (Utf8Stream::default(), Vec::new());
    stream.push(bytes, &mut utf8);
    stream.finish(&mut utf8);
    let mut text =
        String::from_utf8(utf8).unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into());
    if let Some(content) = text.trim_end().strip_suffix(END_OF_FILE) {
        text.truncate(content.trim_end_matches(END_OF_FILE).len());
    }
    if !text.contains('\n') && text.contains('\r') { text.replace('\r', "\n") } else { text }
}

/// Decodes a stream that arrives in pieces of any size. It removes the byte-order mark, and turns UTF-16 into
/// UTF-8.
#[derive(Default)]
pub struct Utf8Stream {
    encoding: Option<Encoding>,
    /// These bytes start a mark or a character whose end has not arrived yet.
    held: Vec<u8>,
}

impl Utf8Stream {
    /// Takes the next `bytes` of the stream, and appends the characters that are now complete to `out`.
    pub fn push(&mut self, bytes: &[u8], out: &mut Vec<u8>) {
        if let Some(Encoding::Bytes) = self.encoding {
            return out.extend_from_slice(bytes);
        }
        self.held.extend_from_slice(bytes);
        if self.encoding.is_none() {
            if MARKS.iter().any(|(mark, _)| mark.len() > self.held.len() && mark.starts_with(&self.held)) {
                return;
            }
            let found = MARKS.iter().find(|(mark, _)| self.held.starts_with(mark));
            let (mark, encoding) = found.copied().unwrap_or((b"", Encoding::Bytes));
            self.held.drain(..mark.len());
            self.encoding = Some(encoding);
        }
        let Some(Encoding::Utf16(unit)) = self.encoding else { return out.append(&mut self.held) };
        let mut units: Vec<u16> = self.held.chunks_exact(2).map(|pair| unit([pair[0], pair[1]])).collect();
        if let Some(0xd800..0xdc00) = units.last() {
            units.pop();
        }
        out.extend_from_slice(String::from_utf16_lossy(&units).as_bytes());
        self.held.drain(..2 * units.len());
    }

    /// Ends the stream, and appends any bytes that were held back to `out`.
    pub fn finish(&mut self, out: &mut Vec<u8>) {
        match self.encoding {
            Some(Encoding::Utf16(_)) if self.held.is_empty() || self.held == [END_OF_FILE as u8] => {}
            Some(Encoding::Utf16(_)) => out.extend_from_slice("\u{fffd}".as_bytes()),
            _ => out.extend_from_slice(&self.held),
        }
        self.held.clear();
    }
}
