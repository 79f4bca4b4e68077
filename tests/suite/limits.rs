//! Tests that a deep term does not overflow the stack, and that a term which is too large gives an error.

use crate::support::cli::{ski, ski_on};
use crate::support::{ALGORITHMS, on_small_stack, under_binders};
use ski_runtime::{Algorithm, ErrorKind, Eval, Format, Options, Program, convert};
use std::hash::{BuildHasher, RandomState};

const DEEP: usize = 100_000;

#[test]
#[ignore = "slow; .ci/run runs it"]
fn nothing_recurses_on_depth() {
    on_small_stack(|| {
        let (open, close) = ("(".repeat(DEEP), ")".repeat(DEEP));
        assert_eq!(convert(&format!("{open}x{close}")), convert("x"));
        assert_eq!(convert(&format!("{}x", "let a = y in ".repeat(DEEP))), convert("x"));
        assert_eq!(convert(&open).unwrap_err().kind(), ErrorKind::Syntax);
        for body in [format!("{open}x{}", "y)".repeat(DEEP)), format!("{}x{close}", "(y".repeat(DEEP))] {
            assert!(Options::new().strict().convert(&body).unwrap().to_string() == body);
            for algorithm in ALGORITHMS {
                let options = Options::new().algorithm(algorithm);
                let term = options.convert(&format!(r"(\x.{body})x")).unwrap();
                let (copy, hasher) = (term.clone(), RandomState::new());
                assert!(
                    term.term() == copy.term()
                        && hasher.hash_one(term.term()) == hasher.hash_one(copy.term())
                );
                assert!(format!("{term:?}").len() > DEEP);
                for format in [Format::Full, Format::Minimal, Format::Dot] {
                    assert!(
                        options.clone().format(format).text(term.term()).unwrap().to_string().len() > DEEP
                    );
                }
                assert!(Eval::new(&term).term().unwrap().to_string() == body, "{algorithm}");
            }
        }
    });
}

#[test]
fn a_numeral_of_a_million_prints_as_a_lambda_term() {
    on_small_stack(|| {
        let expected = format!(r"\a b. {}a b{}", "a (".repeat(999_999), ")".repeat(999_999));
        assert!(Eval::new(&convert("1000000").unwrap()).lambda().unwrap() == expected);
    });
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn many_binders_end_in_a_result_or_a_refusal() {
    let source = (0..DEEP).map(|index| format!(r"\x{index}.")).collect::<String>() + "x0";
    let text = source.clone();
    on_small_stack(move || {
        let error = convert(&text).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::NodeLimit);
        assert!(error.to_string().contains("8,000,000 nodes") && error.to_string().contains("kiselyov"));
        for algorithm in [Algorithm::Curry, Algorithm::Turner, Algorithm::Kiselyov, Algorithm::Smallest] {
            let term = Options::new().algorithm(algorithm).convert(&text).unwrap();
            assert!(Eval::new(&term).lambda().unwrap().ends_with(". a"));
        }
    });
    assert!(ski_on(&["eval", "--file", "-"], source).clean().ends_with(". a\n"));
}

#[test]
fn a_result_that_is_too_long_is_refused_with_its_size() {
    let phrases = ["13,980,262,055,812 bytes", "--max-output", "turner", "kiselyov"];
    ski(&["convert", &under_binders(26, "(az)")]).refused(1, &phrases);
    ski(&["convert", &format!("{}x", r"\x.".repeat(100))]).refused(1, &["too large to count"]);
}

#[test]
fn the_source_limit_is_sixty_four_mebibytes() {
    let longest = format!("x{}", " ".repeat((64 << 20) - 1));
    assert_eq!(convert(&longest), convert("x"));
    assert_eq!(convert(&format!("{longest} ")).unwrap_err().kind(), ErrorKind::SourceLimit);
    ski_on(&["convert", "--file", "-"], longest.repeat(3)).refused(1, &["64 MiB"]);
}

/// Returns a source with definitions under many binders. Under `plain` it converts to a small table, which
/// takes much memory to compile.
fn deeply_bound_source() -> String {
    let parameters: String = (0..12).map(|n| format!("p{n} ")).collect();
    let definitions: String =
        (0..50).map(|n| format!("; f{} a b c = f{n} (b a p{}) c a", n + 1, n % 12)).collect();
    format!(r"(\{parameters}. let f0 a b c = K {definitions} in f50 {parameters}) {}", "I ".repeat(12))
}

#[test]
fn a_memory_limit_that_slows_a_run_says_so() {
    let source = deeply_bound_source();
    let eval =
        |limits: &[&str]| ski(&[&["eval", &source, "--algorithm", "plain", "--stats"], limits].concat());
    let roomy = eval(&[]);
    assert!(roomy.status == 0 && !roomy.stderr.contains("bare combinators"), "{}", roomy.stderr);
    let cramped = eval(&["--max-memory", "2MiB", "--max-steps", "5000"]);
    assert_eq!(cramped.stderr.matches("bare combinators").count(), 2, "{}", cramped.stderr);
    assert!(cramped.stderr.contains("--max-memory"), "{}", cramped.stderr);

    let mut program = Program::new(convert(&source).unwrap()).max_memory(2 << 20).max_steps(5000);
    for _ in 0..2 {
        let error = program.call::<bool>(()).unwrap_err();
        assert!(error.to_string().contains("bare combinators"), "{error}");
    }
}
