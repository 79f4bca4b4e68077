//! Tests lists and strings as results, and the explanation of a verdict.

use crate::support::cli::{Run, ski, ski_on};
use crate::support::generate::config;
use proptest::prelude::*;

fn eval(source: &str, kind: &str) -> Run {
    ski(&["eval", source, "--with", "prelude", "--as", kind, "--max-memory", "8M"])
}

/// The source of a value, and its text in a list.
fn value() -> impl Strategy<Value = (String, String)> {
    let number = prop_oneof![0..3u64, any::<u64>()];
    let leaf = prop_oneof![
        number.clone().prop_map(|n| (n.to_string(), n.to_string())),
        number.prop_map(|n| (format!("(add 0 (pred {n}))"), n.saturating_sub(1).to_string())),
        Just(("S".into(), r"\a b c. a c (b c)".into())),
        Just(("(cons 0 x)".into(), r"\a b. b (\c d. d) x".into())),
        Just((r"(\n c. c n nil)".into(), r"\a b. b a (\c d. c)".into())),
    ];
    leaf.prop_recursive(3, 20, 4, |inner| prop::collection::vec(inner, 0..4).prop_map(list))
}

fn list(items: Vec<(String, String)>) -> (String, String) {
    let source =
        items.iter().rev().fold("nil".into(), |tail: String, (head, _)| format!("(cons {head} {tail})"));
    (source, format!("[{}]", items.iter().map(|(_, text)| text.as_str()).collect::<Vec<_>>().join(", ")))
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn a_list_is_printed_as_it_was_built((source, text) in prop::collection::vec(value(), 0..5).prop_map(list)) {
        let run = eval(&source, "list");
        prop_assert_eq!(run.clean(), format!("{text}\n"));
    }
}

#[test]
fn a_string_is_printed_as_text() {
    assert_eq!(eval(r#"reverse "größe\n""#, "string").clean(), "\neßörg\n");
    assert_eq!(eval("nil", "string").clean(), "\n");
    eval("cons 55296 nil", "string").refused(1, &["55296"]);
    ski(&["eval", r#""four""#, "--as", "string", "--max-output", "3"]).refused(1, &["output limit"]);
}

#[test]
fn an_endless_or_broken_list_is_an_error() {
    for kind in ["list", "string"] {
        eval("let ones = cons 65 ones in ones", kind).refused(1, &["repeats for ever"]);
        eval("cons 65 x", kind).refused(1, &["not a list"]);
    }
    eval("let from n = cons n (from (succ n)) in from 0", "list").refused(1, &["memory limit"]);
    for kind in ["list", "string"] {
        let letters = "let from n = cons (mod n 99) (from (succ n)) in from 0";
        ski(&["eval", letters, "--with", "prelude", "--as", kind, "--max-output", "1000"])
            .refused(1, &["output limit"]);
    }
    eval("let nest = cons nest nil in nest", "list").refused(1, &["no result"]);
    eval(r"\n c. c n nil", "list").refused(1, &["not a list"]);
}

#[test]
fn the_repl_notes_a_list_or_a_string() {
    let lines = "cons 1 nil\nmul 12 10\nreverse \"a \\\"word\\\"\"\ncons 30 (cons 2 nil)\nnil\n";
    let expected = [
        r"\a b. b (\c d. c d) (\c d. c)  -- [1]",
        "120",
        r#""\"drow\" a""#,
        "[30, 2]",
        r"\a b. a  -- nil, none, true",
    ];
    assert_eq!(ski_on(&["repl"], lines).clean().lines().collect::<Vec<_>>(), expected);
    let endless = ski_on(&["repl"], "let from n = cons n (from (succ n)) in from 0\n");
    assert!(endless.clean().starts_with("[0, 1, 2, ") && endless.stdout().ends_with(" ...\n"));
}

#[test]
fn the_repl_shows_definitions_and_derivations() {
    let lines = "one = x\ntwice f x =\n  f (f x)\none = y\n:show\n:show fst\n";
    assert_eq!(ski_on(&["repl"], lines).clean(), "one = y\ntwice f x =\n  f (f x)\nfst p = p true\n");
    ski_on(&["repl"], ":show nothing\n").refused(0, &["`nothing` has no definition"]);
    let expected = ski(&["convert", r"\x. x x", "--algorithm", "curry", "--format", "minimal", "--explain"]);
    for line in [r":explain curry \x. x x", r":convert curry \x. x x --explain"] {
        assert_eq!(ski_on(&["repl"], line).clean(), expected.clean());
    }
}

#[test]
fn a_difference_is_shown_with_its_place() {
    for (left, right, explanation) in [
        ("K", "K I", "in \\a b. ?, the part marked ? differs\nfirst:  a\nsecond: b"),
        ("add 20 30", "51", "first:  50\nsecond: 51"),
        ("pow 10 12", "pow 10 13", "first:  1000000000000\nsecond: 10000000000000"),
        (
            "f x (g y z) w",
            "f x (g y y) w",
            "in f _ (g _ ?) _, the part marked ? differs\nfirst:  z\nsecond: y",
        ),
        (
            "f x (Y I)",
            "f x x",
            "in f _ ?, the part marked ? differs\nfirst:  a term that never ends\nsecond: x",
        ),
        ("pair (add 2 2) 1", "pair 5 1", "in \\a. a ? _, the part marked ? differs\nfirst:  4\nsecond: 5"),
        (
            "f (succ 299) (Y f)",
            "f (mul 20 20) (Y f)",
            "in f ? _, the part marked ? differs\nfirst:  300\nsecond: 400",
        ),
        (r#""a""#, r#""abc""#, "in \\a b. b _ ?, the part marked ? differs\nfirst:  []\nsecond: [98, 99]"),
        (
            r#""ab""#,
            r#""ac""#,
            "in \\a b. b _ (\\d e. e ? _), the part marked ? differs\nfirst:  98\nsecond: 99",
        ),
    ] {
        let run = ski(&["equal", left, right, "--with", "prelude", "--explain"]);
        assert_eq!(run.clean(), format!("false\n{explanation}\n"));
    }
    assert!(ski(&["equal", "Y f", "Y g", "--with", "prelude", "--explain"]).clean().ends_with(" ...\n"));
    assert!(ski(&["equal", r#""hello""#, r#""help""#, "--explain"]).clean().ends_with("108\nsecond: 112\n"));
    assert!(ski(&["equal", "g 40", "g 40 1", "--explain"]).clean().ends_with("numbers of arguments\n"));
    let tight = ski(&["equal", "1000000 g a", "1000000 g b", "--explain", "--max-memory", "4M"]);
    assert!(tight.stdout() == "false\n" && tight.stderr.contains("could not show where"), "{}", tight.stderr);
    assert!(ski(&["equal", "9999 f x", "9999 f y", "--explain"]).clean().len() < 200);
    assert_eq!(ski(&["equal", "S K K", "I", "--explain"]).clean(), "true\n");
}

#[test]
fn equal_reads_two_files() {
    let folder = tempfile::tempdir().unwrap();
    let [first, second] = [("a.txt", "id x = x\nid id"), ("b.lazy", "``skk")].map(|(name, text)| {
        std::fs::write(folder.path().join(name), text).unwrap();
        folder.path().join(name).display().to_string()
    });
    assert_eq!(ski(&["equal", "--file", &first, &second]).clean(), "true\n");
    ski(&["equal", "--file", &first, "missing.txt"]).refused(1, &["read missing.txt"]);
}
