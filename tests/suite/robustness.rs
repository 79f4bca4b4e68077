//! Tests that arbitrary or damaged input never causes a panic, and that the span of every error is inside the
//! input.

use crate::support::generate::{any_term, config};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::TestRunner;
use ski_tests::checks;
use std::cell::Cell;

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

/// Runs `check` on generated inputs. `check` returns how many results it has compared, and the mean must be
/// at least `share`, so that the test cannot pass by comparing nothing.
fn assert_compares<T: std::fmt::Debug>(inputs: impl Strategy<Value = T>, share: f64, check: fn(&T) -> usize) {
    let (config, compared) = (config(2000), Cell::new(0));
    let least = share * f64::from(config.cases);
    let result = TestRunner::new(config).run(&inputs, |input| {
        compared.set(compared.get() + check(&input));
        Ok(())
    });
    assert!(result.is_ok() && compared.get() as f64 >= least, "{result:?}, {compared:?}");
}

#[test]
fn the_parser_survives() {
    assert_compares(text(), 0.1, |text| checks::parser(text));
}

#[test]
fn the_other_readers_survive() {
    assert_compares(prop::collection::vec(any::<u8>(), 0..24), 0.3, |bytes| checks::foreign(bytes));
}

proptest! {
    #![proptest_config(config(2000))]

    #[test]
    fn the_judge_survives(file in file()) {
        checks::judge(&file);
    }
}
