//! Arbitrary and damaged input: never a panic, and every span inside the input.

use crate::support::generate::{any_term, config};
use proptest::prelude::*;
use proptest::sample::{Index, select};

/// The checks that the fuzz targets make too.
#[path = "support/checks.rs"]
mod checks;

const PIECES: [&str; 38] = [
    "(",
    ":=",
    "\nmain = ",
    "\nf a = ",
    "#",
    "/*",
    "*/",
    "{-",
    "-}",
    "\n; ",
    "λxy.",
    "+",
    "x₁",
    ")",
    "\\",
    "λ",
    ".",
    "->",
    "--",
    "let ",
    " in ",
    "=",
    ";",
    " ",
    "\n",
    "\r",
    "\t",
    "x",
    "xy",
    "S'",
    "B2",
    "12",
    "漢",
    "\u{feff}",
    "\x1a",
    "\0",
    "\u{301}",
    "-- name --\n",
];

fn text() -> impl Strategy<Value = String> {
    let edits = prop::collection::vec((any::<Index>(), 0..3usize, select(&PIECES[..])), 0..4);
    let mutated = (any_term(), edits).prop_map(|(term, edits)| {
        edits.into_iter().fold(term.source(), |text, (at, removed, inserted)| {
            let at = at.index(text.len() + 1);
            text.chars().take(at).chain(inserted.chars()).chain(text.chars().skip(at + removed)).collect()
        })
    });
    prop_oneof![
        any::<String>(),
        prop::collection::vec(select(&PIECES[..]), 0..30).prop_map(|pieces| pieces.concat()),
        mutated
    ]
}

fn file() -> impl Strategy<Value = Vec<u8>> {
    let lines = prop::collection::vec(text(), 0..8).prop_map(|lines| lines.join("\n").into_bytes());
    let mark = select(vec![&b""[..], b"", b"\xef\xbb\xbf", b"\xff\xfe", b"\xfe\xff", b"\xef"]);
    (mark, prop_oneof![3 => lines, 1 => any::<Vec<u8>>()]).prop_map(|(mark, rest)| [mark, &rest].concat())
}

proptest! {
    #![proptest_config(config(2000))]

    #[test]
    fn the_parser_survives(text in text()) {
        checks::parser(&text);
    }

    #[test]
    fn the_other_readers_survive(bytes in prop::collection::vec(any::<u8>(), 0..24)) {
        checks::foreign(&bytes);
    }

    #[test]
    fn the_judge_survives(file in file()) {
        checks::judge(&file);
    }
}
