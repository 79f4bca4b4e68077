//! Files as editors save them, to UTF-8.

use alloc::{string::String, vec::Vec};

/// Ctrl-Z, with which DOS tools end a file.
const END_OF_FILE: char = '\x1a';

/// The text of a file, less its byte-order mark and a final Ctrl-Z. It may be UTF-8, or UTF-16 with
/// a mark. Other bytes become U+FFFD, which is harmless in a comment and an error elsewhere.
///
/// ```
/// assert_eq!(ski_runtime::decode(b"\xff\xfeK\0 \0x\0"), "K x");
/// ```
pub fn decode(bytes: &[u8]) -> String {
    let mut text = match bytes {
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [0xef, 0xbb, 0xbf, rest @ ..] | rest => String::from_utf8_lossy(rest).into(),
    };
    if let Some(content) = text.trim_end().strip_suffix(END_OF_FILE) {
        text.truncate(content.trim_end_matches(END_OF_FILE).len());
    }
    text
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let pairs = bytes.chunks_exact(2);
    let is_whole = matches!(pairs.remainder(), [] | [0x1a]);
    let units: Vec<u16> = pairs.map(|pair| unit([pair[0], pair[1]])).collect();
    String::from_utf16_lossy(&units) + if is_whole { "" } else { "\u{fffd}" }
}
