//! Handles text before it has any meaning.
//!
//! `encoding` turns the bytes of a file into text, and `token` cuts that text into words and marks. `string`
//! reads a string literal, and `letters` cuts a word into variables as a textbook would.

mod encoding;
mod letters;
mod string;
mod token;

pub use encoding::{Utf8Stream, decode};
pub use letters::hidden_letters;
pub use token::is_blank;

pub(super) use letters::{characters, first_letter, is_digits, is_suffix, letters, spaced};
pub(super) use string::unescaped;
pub(super) use token::{Token, TokenKind, Tokens, is_line_break, is_name, is_symbol};
