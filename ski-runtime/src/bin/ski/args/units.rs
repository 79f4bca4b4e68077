//! Parses counts such as `1,000,000` and sizes such as `64KiB`.

use std::{fmt, str::FromStr};

/// The value of a flag such as `--max-memory`. `Display` writes the flag's default for `--help`.
#[derive(Clone, Copy)]
pub struct ByteCount(pub u64);

impl FromStr for ByteCount {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        size(text).map(Self)
    }
}

impl fmt::Display for ByteCount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0 % (1 << 30) == 0 { write!(f, "{}GiB", self.0 >> 30) } else { write!(f, "{}", self.0) }
    }
}

/// Parses a whole number. Its digits may be separated into thousands by `,` or `_`.
pub fn count(text: &str) -> Result<u64, String> {
    let in_thousands = text.split([',', '_']).skip(1).all(|group| group.len() == 3);
    let value = text.replace([',', '_'], "").parse().ok().filter(|_| in_thousands);
    value.ok_or_else(|| "expected a whole number below 2^64, such as 5000 or 1,000,000".into())
}

/// Parses a number of bytes with an optional unit. As in GNU tools, `K` and `KiB` are 1,024 and `KB` is
/// 1,000.
fn size(text: &str) -> Result<u64, String> {
    let digits = text.trim_end_matches(char::is_alphabetic);
    let unit = text[digits.len()..].to_ascii_lowercase();
    let factor = match unit.as_bytes() {
        [] | [b'b'] => Some(1),
        [prefix, rest @ ..] => {
            let power = b"kmgt".iter().position(|known| known == prefix).map(|index| index as u32 + 1);
            match rest {
                b"" | b"ib" => power.map(|power| 1024u64.pow(power)),
                b"b" => power.map(|power| 1000u64.pow(power)),
                _ => None,
            }
        }
    };
    let bytes = factor.and_then(|factor| count(digits.trim_end()).ok()?.checked_mul(factor));
    bytes
        .ok_or_else(|| "expected a whole number of bytes below 2^64, such as 4096, 64KiB, 500MB or 2G".into())
}
