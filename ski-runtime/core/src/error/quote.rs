//! Formats numbers and the user's text for use in a message.

use core::fmt;

/// Whether `c` is an accent or another mark that joins the character before it.
pub(crate) fn is_mark(c: char) -> bool {
    let is_joiner = matches!(c, '\u{200c}' | '\u{200d}');
    let is_enclosing = matches!(c, '\u{20dd}'..='\u{20e4}');
    c >= '\u{300}'
        && (unicode_ident::is_xid_continue(c) && !c.is_alphanumeric() && !is_joiner || is_enclosing)
}

/// Displays a number with commas, as in `8,000,000`.
pub struct WithCommas(pub u64);

impl fmt::Display for WithCommas {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            small @ ..1000 => write!(f, "{small}"),
            large => write!(f, "{},{:03}", WithCommas(large / 1000), large % 1000),
        }
    }
}

/// Displays the user's text with control characters and invisible characters escaped, so that a terminal
/// neither obeys nor hides them.
pub struct Escaped<'a>(pub &'a str);

impl fmt::Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|c| {
            if c.is_ascii_graphic() || c.is_alphanumeric() || is_mark(c) {
                write!(f, "{c}")
            } else {
                write!(f, "{}", c.escape_debug())
            }
        })
    }
}

/// Displays the user's word in backticks, escaped and cut to 60 characters.
pub struct Quoted<'a>(pub &'a str);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.char_indices().nth(60) {
            Some((end, _)) => write!(f, "`{}...`", Escaped(&self.0[..end])),
            None => write!(f, "`{}`", Escaped(self.0)),
        }
    }
}
