//! String literals, with Rust's escapes.

use crate::error::{Compose, Error, ErrorKind, Quoted};
use alloc::{format, string::String};

/// The bytes of the literal that starts `text`, with its quotes, unless it has no end.
pub(super) fn length(text: &str) -> Option<usize> {
    let mut at = 1;
    loop {
        at += match text.as_bytes().get(at)? {
            b'"' => return Some(at + 1),
            b'\\' => 2,
            _ => 1,
        };
    }
}

/// The characters of a `literal` that stands at `start` in its source.
pub(crate) fn unescaped(literal: &str, start: usize) -> Result<String, Error> {
    let (mut value, mut rest) = (String::new(), &literal[1..literal.len() - 1]);
    while let Some(first) = rest.chars().next() {
        let refuse = |message: String, len: usize| {
            let at = start + literal.len() - 1 - rest.len();
            Error::new(ErrorKind::Syntax, message).label(at..at + len, "in this string")
        };
        let (character, len) = match rest.as_bytes() {
            [b'\\', b'\n' | b'\r', ..] => {
                rest = rest[1..].trim_start_matches([' ', '\t', '\n', '\r']);
                continue;
            }
            [b'\\', ..] => escape(rest).ok_or_else(|| {
                let shown: String = rest.chars().take(2).collect();
                refuse(format!("{} starts no valid escape", Quoted(&shown)), shown.len())
                    .help(r#"the escapes are `\n`, `\r`, `\t`, `\0`, `\\`, `\"`, `\'`, `\x00` to `\x7f`, and a character's number as in `\u{e9}`"#)
            })?,
            [b'\r', b'\n', ..] => ('\n', 2),
            _ if first == char::REPLACEMENT_CHARACTER => {
                return Err(refuse("this character stands for bytes that are not UTF-8".into(), first.len_utf8())
                    .help(r"save the file as UTF-8; for this character itself, write `\u{fffd}`"));
            }
            _ => (first, first.len_utf8()),
        };
        value.push(character);
        rest = &rest[len..];
    }
    Ok(value)
}

/// The character of the escape that starts `text`, and its bytes.
fn escape(text: &str) -> Option<(char, usize)> {
    let simple = match text.as_bytes()[1] {
        b'n' => b'\n',
        b'r' => b'\r',
        b't' => b'\t',
        b'0' => 0,
        quoted @ (b'\\' | b'"' | b'\'') => quoted,
        b'x' => {
            return Some((
                hexadecimal(text.get(2..4)?).filter(|c| c.is_ascii() && !text[..4].contains('_'))?,
                4,
            ));
        }
        b'u' => {
            let (digits, _) = text.strip_prefix(r"\u{")?.split_once('}')?;
            return Some((hexadecimal(digits)?, digits.len() + r"\u{}".len()));
        }
        _ => return None,
    };
    Some((simple.into(), 2))
}

/// One to six digits, with any `_` after the first.
fn hexadecimal(text: &str) -> Option<char> {
    let digits = text.replace('_', "");
    let is_valid = text.starts_with(|c: char| c.is_ascii_hexdigit()) && digits.len() <= 6;
    char::from_u32(u32::from_str_radix(&digits, 16).ok().filter(|_| is_valid)?)
}
