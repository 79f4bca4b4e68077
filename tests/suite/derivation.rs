//! Tests the derivations that `Options::explain` and `--explain` show.

use crate::support::cli::ski;
use crate::support::generate::{any_term, config, contest_term};
use crate::support::under_binders;
use proptest::prelude::*;
use ski_runtime::{Algorithm, ErrorKind, Format, Options};

const ALGORITHMS: [Algorithm; 3] = [Algorithm::Plain, Algorithm::Curry, Algorithm::Turner];

/// Checks the derivation of `source`, and that the output limit counts its length exactly. Returns `false` if
/// the derivation is too long to check.
fn check(algorithm: Algorithm, source: &str, free: &[&str]) -> bool {
    check_in(Format::Minimal, algorithm, source, free) & check_in(Format::Full, algorithm, source, free)
}

fn check_in(format: Format, algorithm: Algorithm, source: &str, free: &[&str]) -> bool {
    let options = Options::new().format(format).algorithm(algorithm).free(free).max_output(300_000);
    let expression = options.parse(source).unwrap();
    let derivation = match options.explain(&expression) {
        Ok(derivation) => derivation.to_string(),
        Err(error) if error.kind() == ErrorKind::OutputLimit => return false,
        Err(error) => panic!("{source}: {error}"),
    };
    let fits = |bytes: usize| options.clone().max_output(bytes as u64).explain(&expression).is_ok();
    assert!(fits(derivation.len()) && !fits(derivation.len() - 1), "{source}");

    let result = options.convert_parsed(&expression).unwrap();
    let terms: Vec<&str> = derivation.lines().map(|line| line.rsplit("  ").next().unwrap()).collect();
    let [steps @ .., last] = terms.as_slice() else { unreachable!() };
    assert_eq!(*last, options.text(result.term()).unwrap().to_string());
    assert!(!steps[steps.len() - 1].contains('\\'), "{derivation}");
    for line in steps.iter().step_by(steps.len().div_ceil(30)).chain(steps.last()) {
        assert_eq!(options.convert(line).as_ref(), Ok(&result), "{source} under {algorithm}: {line}");
    }
    true
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn every_line_converts_to_the_result(term in prop_oneof![contest_term(), any_term()]) {
        let checked = ALGORITHMS.map(|algorithm| check(algorithm, &term.source(), &[]));
        prop_assume!(checked.contains(&true));
    }
}

#[test]
fn names_keep_their_meaning_in_every_line() {
    let sources = [
        r"\foo bar. bar foo x",
        r"let k = \a. x in \x. k x",
        r"let k = r in \rest. k rest",
        r"\x. let k = x in \x. k x",
        r"let f = \n. f n in f",
        r"let f = f a (f a) in f",
        r"\K. \x. K",
        r"\x. B 2 x",
        r"\α. α succ",
        r"\K K'. K' K",
        r"\K' K. K' K _1",
        r"\x. SK",
        r"\x. S K SK (a b) ab",
        "even n = n K odd\nodd n = n S even\neven",
    ];
    for source in sources {
        let free: Vec<&str> =
            ["succ", "SK", "ab", "_1"].into_iter().filter(|name| source.contains(name)).collect();
        assert!(ALGORITHMS.map(|algorithm| check(algorithm, source, &free))[1], "{source}");
    }
}

#[test]
fn a_short_text_for_a_large_tree_is_refused_or_written() {
    let doubling: String = (0..23).map(|n| format!("a{} = a{n} a{n}; ", n + 1)).collect();
    let source = format!(r"let a0 = y y; {doubling} in \x. a23 a23");
    ski(&["convert", &source, "--explain"]).refused(1, &["the derivation is over the output limit"]);
    assert!(check(Algorithm::Curry, &source, &[]));
}

#[test]
fn explain_shows_each_rule_innermost_first() {
    let expected = r"                                ((\x.(\y.x))(\z.S))
(\v.w) => (Kw)                  ((\x.(Kx))(\z.S))
(\v.(MN)) => ((S(\v.M))(\v.N))  (((S(\x.K))(\x.x))(\z.S))
(\v.K) => (KK)                  (((S(KK))(\x.x))(\z.S))
(\v.v) => ((SK)K)               (((S(KK))((SK)K))(\z.S))
(\v.S) => (KS)                  (((S(KK))((SK)K))(KS))
(((S(KK))((SK)K))(KS))
";
    let explain =
        |limit: usize| ski(&["convert", r"(\x y. x) \z. S", "--explain", "--max-output", &limit.to_string()]);
    assert_eq!(explain(expected.len() - 1).clean(), expected);
    explain(expected.len() - 2).refused(1, &["derivation", "--max-output"]);
    ski(&["convert", &under_binders(12, "a"), "--explain"]).refused(1, &["derivation"]);
}
