//! The equation that a derivation prints for each rule.

use crate::convert::rules::{Piece, Rule};
use crate::term::Node;
use alloc::{format, string::String, vec::Vec};

/// Writes a rule such as `(\v.(PN)) => ((BP)(\v.N))`.
pub(super) fn equation(rule: &Rule) -> String {
    format!("(\\v.{}) => {}", side(&rule.pattern, Side::Pattern), side(&rule.result, Side::Result))
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Pattern,
    Result,
}

fn side(pieces: &[Piece], side: Side) -> String {
    let mut parts: Vec<String> = Vec::new();
    for &piece in pieces.iter().rev() {
        let part = match piece {
            Piece::App | Piece::Rebuilt => {
                let (f, x) = (parts.pop().unwrap_or_default(), parts.pop().unwrap_or_default());
                let are_names = !f.starts_with('(') && !x.starts_with('(');
                format!("({f}{}{x})", if are_names && f.len() + x.len() > 2 { " " } else { "" })
            }
            Piece::Variable => "v".into(),
            Piece::Abstracted(letter) if side == Side::Result => format!("(\\v.{})", char::from(letter)),
            Piece::Abstracted(letter) | Piece::Constant(letter) => char::from(letter).into(),
            Piece::Leaf(Node::Combinator(combinator)) => combinator.name().into(),
            Piece::Leaf(_) => unreachable!("a derivation has only built-in combinators"),
        };
        parts.push(part);
    }
    parts.swap_remove(0)
}
