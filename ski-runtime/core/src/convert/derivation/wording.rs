//! The punctuation of a derivation's terms, and the equation that it prints for each rule.

use crate::convert::rules::{Piece, Rule};
use crate::print::Format;
use crate::term::Node;
use alloc::{format, string::String, vec::Vec};

/// The form of a function or an argument, which decides its parentheses. `\x. M` is stored as the leaf `\x.`
/// applied to `M`. That leaf alone is a `Binder`, and the whole is a `Lambda`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    Name,
    Binder,
    Lambda,
    Application,
}

/// Returns the three texts that go before a function, between it and its argument, and after the argument. If both
/// are names, `are_misread` says whether they need a space between them, as `foo` and `bar` do. The format `Minimal`
/// always has that space.
pub(super) fn punctuation(
    format: Format,
    f: Form,
    x: Form,
    are_misread: &dyn Fn() -> bool,
) -> [&'static str; 3] {
    match (format, f, x) {
        (Format::Minimal, Form::Lambda, Form::Name) => ["(", ") ", ""],
        (Format::Minimal, Form::Lambda, _) => ["(", ") (", ")"],
        (Format::Minimal, Form::Binder, _) | (Format::Minimal, _, Form::Name) => ["", " ", ""],
        (Format::Minimal, ..) => ["", " (", ")"],
        (_, Form::Name, Form::Name) if are_misread() => ["(", " ", ")"],
        _ => ["(", "", ")"],
    }
}

/// The text of a subterm of an equation, and its form, which decides whether it needs parentheses.
type Worded = (String, Form);

/// Writes a rule such as `(\v.(PN)) => ((BP)(\v.N))`, or `\v. P N => B P (\v. N)`.
pub(super) fn equation(rule: &Rule, format: Format) -> String {
    let name = |letter: u8| (char::from(letter).into(), Form::Name);
    let lambda = |body| (applied(("\\v.".into(), Form::Binder), body, format).0, Form::Lambda);
    let pattern = lambda(side(&rule.pattern, format, &name));
    format!("{} => {}", pattern.0, side(&rule.result, format, &|letter| lambda(name(letter))).0)
}

fn applied((f, f_form): Worded, (x, x_form): Worded, format: Format) -> Worded {
    let [before, between, after] = punctuation(format, f_form, x_form, &|| f.len() + x.len() > 2);
    (format!("{before}{f}{between}{x}{after}"), Form::Application)
}

fn side(pieces: &[Piece], format: Format, abstracted: &dyn Fn(u8) -> Worded) -> Worded {
    let mut parts: Vec<Worded> = Vec::new();
    for &piece in pieces.iter().rev() {
        let mut next = || parts.pop().expect("an application has two parts");
        let part = match piece {
            Piece::App | Piece::Rebuilt => applied(next(), next(), format),
            Piece::Variable => ("v".into(), Form::Name),
            Piece::Abstracted(letter) => abstracted(letter),
            Piece::Constant(letter) => (char::from(letter).into(), Form::Name),
            Piece::Leaf(Node::Combinator(combinator)) => (combinator.name().into(), Form::Name),
            Piece::Leaf(_) => unreachable!("a derivation has only built-in combinators"),
        };
        parts.push(part);
    }
    parts.swap_remove(0)
}
