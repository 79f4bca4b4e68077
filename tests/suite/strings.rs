//! Tests string literals in source text.

use crate::support::ALGORITHMS;
use crate::support::generate::config;
use proptest::prelude::*;
use ski_macro::ski;
use ski_runtime::{Algorithm, ErrorKind, Eval, Options, Order, Program, decode};

fn value(source: &str) -> String {
    Program::new(&Options::new().with_prelude().parse(source).unwrap()).call(()).unwrap()
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn what_rust_writes_is_read_back(characters: Vec<char>) {
        let text: String = characters.into_iter().filter(|&c| c != '\u{fffd}').collect();
        for literal in [format!("{text:?}"), format!("\"{}\"", text.escape_default())] {
            prop_assert_eq!(&value(&literal), &text);
        }
    }
}

#[test]
fn a_string_is_the_list_of_its_characters_under_every_algorithm() {
    for algorithm in ALGORITHMS {
        let term = Options::new().algorithm(algorithm).convert(r#"\f. f "Türkiye" """#).unwrap();
        assert_eq!(Program::new(term).call(()), Ok(("Türkiye".to_owned(), String::new())), "{algorithm}");
    }
    assert_eq!(ski!(|f| f("é\n", r"\")).as_str(), ski!(r#"\f. f "é\n" "\\""#).as_str());
    let source = Options::new().parse(r#""\u{2}""#).unwrap();
    let last = Eval::from(&source).beta(Order::Normal).last().unwrap().unwrap();
    assert_eq!(last.to_string(), r"\n c. c (\f x. f (f x)) (\n c. n)");
}

#[test]
fn its_size_is_in_proportion_to_its_length() {
    for algorithm in [Algorithm::Plain, Algorithm::Curry, Algorithm::Turner, Algorithm::Kiselyov] {
        let options = Options::new().algorithm(algorithm);
        let leaves = |count: usize| {
            let term = options.convert(&format!(r#"\x y. y "{}" x"#, "Türkiye".repeat(count))).unwrap();
            options.size(term.term()).unwrap().leaves().unwrap()
        };
        assert!(leaves(1000) < 11 * leaves(100), "{algorithm}");
    }
}

#[test]
fn what_is_inside_is_no_syntax() {
    assert_eq!(
        value("a = \"-- ; = (\n# let\"\nb = \"\\\r\n   \\x41\\u{1_F600}\r\n\"\nappend a b"),
        "-- ; = (\n# letA😀\n"
    );
    assert_eq!(value("let cons = K; n = K in \"ab\" -- \"c"), "ab");
    assert_eq!(value(r#"(λxy.x)"ab""c""#), "ab");
}

#[test]
fn a_line_end_in_a_string_is_the_same_in_every_file() {
    for line_end in ["\n", "\r\n", "\r"] {
        let file = "text = \"a\nb\\r\"\ntext\n".replace('\n', line_end);
        assert_eq!(value(&decode(file.as_bytes())), "a\nb\r", "{line_end:?}");
    }
    // In a file whose lines do not end in CR, a CR inside a string is kept as it is.
    assert_eq!(value(&decode(b"\"a\rb\"\n")), "a\rb");
    assert_eq!(value("\"a\rb\""), "a\rb");
}

#[test]
fn a_bad_string_is_refused_at_its_fault() {
    let faults = [
        (r#"f "ab"#, 2..3),
        (r#"f "a\"#, 2..3),
        (r#""\é""#, 1..4),
        (r#""a\x80""#, 2..4),
        (r#""\x4""#, 1..3),
        (r#""\x4_""#, 1..3),
        (r#""\u{d800}""#, 1..3),
        (r#""\u{+41}""#, 1..3),
        (r#""\u{0000041}""#, 1..3),
        (r#""\u{}""#, 1..3),
        ("\"a\u{fffd}\"", 2..5),
        (r#"\"a". b"#, 1..4),
    ];
    for (source, span) in faults {
        let error = Options::new().parse(source).unwrap_err();
        assert_eq!((error.kind(), error.span()), (ErrorKind::Syntax, Some(span)), "{source}");
    }
    assert!(Options::new().strict().parse(r#""a""#).is_err());
}

#[test]
fn a_closure_calls_a_function_of_no_arguments() {
    let mut later = Program::new(ski!(|wait| sum(now(), wait), free = [now, sum]))
        .bind("now", || 1000)
        .bind("sum", |a: u32, b: u32| a + b);
    assert_eq!(later.call((5,)), Ok(1005));
}
