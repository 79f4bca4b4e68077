//! A stream in UTF-16 or with a byte-order mark, to UTF-8.

/// Ctrl-Z, with which DOS tools end a file.
pub(super) const END_OF_FILE: u8 = 0x1a;

#[derive(Clone, Copy)]
enum Encoding {
    /// UTF-8 or a legacy code page, passed on as it is.
    Bytes,
    Utf16(fn([u8; 2]) -> u16),
}

const MARKS: [(&[u8], Encoding); 3] = [
    (b"\xef\xbb\xbf", Encoding::Bytes),
    (b"\xff\xfe", Encoding::Utf16(u16::from_le_bytes)),
    (b"\xfe\xff", Encoding::Utf16(u16::from_be_bytes)),
];

/// Decodes a stream that arrives in pieces of any size.
#[derive(Default)]
pub(super) struct Decoder {
    encoding: Option<Encoding>,
    /// The start of a mark or a character whose end has not arrived.
    held: Vec<u8>,
}

impl Decoder {
    pub fn push(&mut self, bytes: &[u8], out: &mut Vec<u8>) {
        if let Some(Encoding::Bytes) = self.encoding {
            return out.extend_from_slice(bytes);
        }
        self.held.extend_from_slice(bytes);
        if self.encoding.is_none() {
            if MARKS.iter().any(|(mark, _)| mark.len() > self.held.len() && mark.starts_with(&self.held)) {
                return;
            }
            let found = MARKS.into_iter().find(|(mark, _)| self.held.starts_with(mark));
            let (mark, encoding) = found.unwrap_or((b"", Encoding::Bytes));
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

    pub fn finish(&mut self, out: &mut Vec<u8>) {
        match (self.encoding, self.held.as_slice()) {
            (Some(Encoding::Utf16(_)), [] | [END_OF_FILE]) => {}
            (Some(Encoding::Utf16(_)), _) => out.extend_from_slice("\u{fffd}".as_bytes()),
            (_, held) => out.extend_from_slice(held),
        }
        self.held.clear();
    }
}
