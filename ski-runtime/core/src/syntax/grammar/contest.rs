//! Checks for the contest's grammar, the subset of the notation in which each byte is a token.
//!
//! ```text
//! lambda ::= letter | ( lambda lambda ) | ( \ letter . lambda )
//! ```

use super::mistakes::expected_at;
use crate::error::{Compose, Error};
use crate::syntax::text::characters;
use alloc::vec;

#[derive(Clone, Copy)]
enum Wanted {
    Term,
    Binder,
    Dot,
    Close,
    End,
}

pub(crate) fn check(source: &str) -> Result<(), Error> {
    let (mut wanted, mut at) = (vec![Wanted::End, Wanted::Term], 0);
    while let Some(next) = wanted.pop() {
        let expected = match (next, &source.as_bytes()[at..]) {
            (Wanted::Term, [b'(', b'\\', ..]) => {
                wanted.extend([Wanted::Close, Wanted::Term, Wanted::Dot, Wanted::Binder]);
                at += 2;
                continue;
            }
            (Wanted::Term, [b'(', ..]) => {
                wanted.extend([Wanted::Close, Wanted::Term, Wanted::Term]);
                None
            }
            (Wanted::Term | Wanted::Binder, [b'a'..=b'z', ..]) => None,
            (Wanted::Dot, [b'.', ..]) | (Wanted::Close, [b')', ..]) | (Wanted::End, []) => None,
            (Wanted::Term, _) => Some("a letter or `(`"),
            (Wanted::Binder, _) => Some("a letter to bind"),
            (Wanted::Dot, _) => Some("`.`"),
            (Wanted::Close, _) => Some("`)`"),
            (Wanted::End, _) => Some("the end of the input"),
        };
        if let Some(expected) = expected {
            let found = characters(&source[at..]).next().unwrap_or("");
            return Err(expected_at(expected, found, at).help(
                r"the strict grammar has only `x`, `(MN)` and `(\x.M)`, with letters a to z and no spaces",
            ));
        }
        at += 1;
    }
    Ok(())
}
