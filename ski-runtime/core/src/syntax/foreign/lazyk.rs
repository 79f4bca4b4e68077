//! Reads Ben Rudiak-Gould's Lazy K, in any mix of its four styles.
//!
//! ```text
//! sequence ::= term*                       applied to the left; an empty one is I
//! term     ::= S | K | I | ( sequence ) | ` term term | * term term | bit+
//! ```

use super::{found, space};
use crate::error::{Compose, Error};
use crate::lambda::{ExprId, Lambda};
use crate::syntax::grammar::mistakes::{expected_at, unclosed};
use crate::term::Combinator::{I, K, S};
use alloc::vec;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Group {
    Text,
    Parenthesis,
    Backtick,
    Star,
}

pub(super) fn read(source: &[u8], lambda: &mut Lambda) -> Result<ExprId, Error> {
    let (s, k, i) = (lambda.combinator(S), lambda.combinator(K), lambda.combinator(I));
    // Iota is \x. x S K, which is S (S I (K S)) (K K)
    let (ks, kk, si) = (lambda.app(k, s), lambda.app(k, k), lambda.app(s, i));
    let first = lambda.app(si, ks);
    let first = lambda.app(s, first);
    let iota = lambda.app(first, kk);

    // Each open group comes with its offset and with the term that it has so far.
    let mut open: vec::Vec<(Group, u32, Option<ExprId>)> = vec![(Group::Text, 0, None)];
    let mut at = next(source, 0);
    loop {
        let (inside, start, so_far) = open[open.len() - 1];
        let (here, byte) = (at, source.get(at));
        at = next(source, (at + 1).min(source.len()));
        let mut term = match (byte, inside) {
            (Some(b'S' | b's'), _) => s,
            (Some(b'K' | b'k'), _) => k,
            (Some(b'i'), Group::Star) => iota,
            (Some(b'I' | b'i'), _) => i,
            (Some(&mark @ (b'(' | b'`' | b'*')), _) => {
                let group = match mark {
                    b'(' => Group::Parenthesis,
                    b'`' => Group::Backtick,
                    _ => Group::Star,
                };
                open.push((group, here as u32, None));
                continue;
            }
            (Some(b'0' | b'1'), _) => {
                // Bits are Jot, in which the empty word is I, `w0` is `w S K`, and `w1` is `S (K w)`.
                let mut word = i;
                at = here;
                while let Some(&bit @ (b'0' | b'1')) = source.get(at) {
                    let inner = if bit == b'0' { lambda.app(word, s) } else { lambda.app(k, word) };
                    word = if bit == b'0' { lambda.app(inner, k) } else { lambda.app(s, inner) };
                    at = next(source, at + 1);
                }
                word
            }
            (Some(b')'), Group::Parenthesis) => {
                open.pop();
                so_far.unwrap_or(i)
            }
            (None, Group::Text) => return Ok(so_far.unwrap_or(i)),
            _ => return Err(mistake(source, here, inside, start)),
        };
        while let Some((inside, _, so_far)) = open.last_mut() {
            let is_whole = so_far.is_some() && matches!(inside, Group::Backtick | Group::Star);
            term = *so_far.insert(so_far.map_or(term, |f| lambda.app(f, term)));
            if !is_whole {
                break;
            }
            open.pop();
        }
    }
}

/// Skips white space and comments from the offset `at`, and returns the offset after them.
#[inline]
fn next(source: &[u8], mut at: usize) -> usize {
    loop {
        at += match &source[at..] {
            rest @ [b'#', ..] => {
                rest.iter().position(|byte| matches!(byte, b'\n' | b'\r')).unwrap_or(rest.len())
            }
            rest => match space(rest) {
                Some(len) => len,
                None => return at,
            },
        };
    }
}

fn mistake(source: &[u8], at: usize, inside: Group, start: u32) -> Error {
    let found = found(source, at);
    match (found, inside) {
        ("", Group::Parenthesis) => unclosed(expected_at("`)`", found, at), start),
        (")", Group::Text) => expected_at("a term", found, at).help("this parenthesis closes nothing"),
        ("" | ")", _) => {
            expected_at("a term", found, at).label(start as usize..start as usize + 1, "this needs two terms")
        }
        _ => expected_at("a term of Lazy K", found, at)
            .help("it has S, K, I, parentheses, backticks, `*` and bits, and comments after `#`"),
    }
}
