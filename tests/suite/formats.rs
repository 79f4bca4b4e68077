//! Tests the output formats, and runs the external tools that read them.

use crate::support::cli::{run, ski};
use crate::support::generate::{any_term, config};
use crate::support::tally::check_most;
use crate::support::{ALGORITHMS, has, under_binders};
use proptest::prelude::*;
use ski_runtime::{Algorithm, Combinator, ErrorKind, Format, Options, Term, TermBuf, View};
use std::{collections::HashSet, process::Command};

fn text(options: &Options, source: &str) -> Result<String, ErrorKind> {
    let term = options.convert(source).unwrap();
    options.text(term.term()).map(|text| text.to_string()).map_err(|error| error.kind())
}

/// Tells whether `format` can express `term`. The formats of other languages have no variables, and no
/// combinators but `S`, `K` and `I`.
fn can_hold(format: Format, term: Term<'_>) -> bool {
    if !matches!(format, Format::Unlambda | Format::Lazyk | Format::Bcl) {
        return true;
    }
    let (mut waiting, mut seen) = (vec![term], HashSet::new());
    while let Some(term) = waiting.pop() {
        match term.view() {
            View::App(f, x) if seen.insert(term) => waiting.extend([f, x]),
            View::App(..) | View::Combinator(Combinator::S | Combinator::K | Combinator::I) => {}
            _ => return false,
        }
    }
    true
}

#[test]
fn lengths_are_exact_and_the_notation_parses_back() {
    check_most(config(100), any_term(), |term, tally| {
        for algorithm in ALGORITHMS {
            let result = Options::new().algorithm(algorithm).convert(&term.source())?;
            for &format in Format::ALL {
                let options = Options::new().format(format).max_output(300_000);
                let text = options.text(result.term()).map(|text| text.to_string());
                if !can_hold(format, result.term()) {
                    prop_assert_eq!(text.map_err(|error| error.kind()), Err(ErrorKind::Format));
                    continue;
                }
                let Some(text) = tally.unless(ErrorKind::OutputLimit, text)? else { continue };
                prop_assert_eq!(options.size(result.term())?.bytes(), Some(text.len() as u64));
                if matches!(format, Format::Full | Format::Minimal | Format::Shared) {
                    prop_assert_eq!(&text.parse::<TermBuf>()?, &result);
                }
                if matches!(format, Format::Full | Format::Minimal) {
                    // Converting a result again leaves it unchanged, except that `smallest` would search
                    // further. Read its results with `plain` instead.
                    let reader = if algorithm == Algorithm::Smallest { Algorithm::Plain } else { algorithm };
                    prop_assert_eq!(&options.algorithm(reader).convert(&text)?, &result);
                }
            }
        }
        Ok(())
    });
}

/// Names that could be taken for combinators, numerals, letters side by side, or each other.
const ORDINARY_NAMES: [&str; 9] = ["x", "y", "xy", "add", "Kx", "x1", "'", "t1", "+"];
const BUILT_IN_NAMES: [&str; 8] = ["1", "2", "12", "SK", "SKK", "B2", "S'", "W"];

#[test]
fn a_text_reads_back_as_the_manual_promises() {
    let leaves = [&ORDINARY_NAMES[..], &BUILT_IN_NAMES, &["S", "K", "B", "C"]].concat();
    let parts = prop::collection::vec((prop::sample::select(leaves), any::<bool>()), 1..7);
    proptest!(config(3000), |(parts in parts)| {
        let is_variable = |name: &&str| !["S", "K", "B", "C"].contains(name);
        let leaf = |name: &str| match is_variable(&name) {
            true => TermBuf::variable(name).unwrap(),
            false => name.parse().unwrap(),
        };
        let term = parts[1..].iter().fold(leaf(parts[0].0), |term, &(name, is_argument)| {
            if is_argument { term.apply(&leaf(name)) } else { leaf(name).apply(&term) }
        });
        let variables: Vec<&str> = parts.iter().map(|part| part.0).filter(is_variable).collect();
        for format in [Format::Full, Format::Minimal] {
            let options = Options::new().algorithm(Algorithm::Turner).format(format).free(variables.clone());
            let text = options.text(term.term())?.to_string();
            prop_assert_eq!(&options.convert(&text)?, &term, "{}", text);
            let is_ordinary = variables.iter().all(|name| ORDINARY_NAMES.contains(name));
            prop_assert_eq!(text.parse().as_ref() == Ok(&term), is_ordinary, "{}", text);
        }
    });
}

#[test]
fn each_format_has_its_text() {
    let cases = [
        (Format::Full, "((S(KK))((SK)K))", "((SI)I)"),
        (Format::Minimal, "S (K K) (S K K)", "S I I"),
        (Format::Unlambda, "``s`kk``skk", "``sii"),
        (Format::Bcl, "11011000011010000", "11011101000011010000"),
    ];
    for (format, first, twice) in cases {
        let options = Options::new().format(format);
        assert_eq!(text(&options, r"\x y. x").unwrap(), first);
        assert_eq!(text(&options.algorithm(Algorithm::Curry), r"\x. x x").unwrap(), twice);
    }
}

#[test]
fn full_has_a_space_only_where_names_would_run_together() {
    let options = Options::new().algorithm(Algorithm::Kiselyov).free(["succ", "α", "ab", "2", "'"]);
    for full in
        ["(succ x)", "(x succ)", "(succ(Kx))", "((Kx)succ)", "(S2 K)", "(xα)", "(ab(a b))", "(S 2)", "(S ')"]
    {
        assert_eq!(text(&options, full).unwrap(), full);
    }
}

#[test]
fn a_term_that_a_format_cannot_hold_is_refused_before_any_output() {
    for format in ["unlambda", "bcl"] {
        ski(&["convert", &under_binders(12, "z"), "--format", format])
            .refused(1, &[format, "free variable `z`"]);
        ski(&["convert", r"\f x y. f y x", "--algorithm", "turner", "--format", format])
            .refused(1, &["combinator `C`"]);
    }
    assert_eq!(text(&Options::new().free(["K"]), r"\x. K"), Err(ErrorKind::Format));
}

#[test]
fn every_format_is_under_the_output_limit() {
    for format in ["full", "minimal", "unlambda", "bcl", "dot"] {
        ski(&["convert", r"\x y. x", "--format", format, "--max-output", "10"])
            .refused(1, &["output limit of 10 bytes"]);
    }
}

#[test]
fn unlambda_runs_a_result() {
    if !has("unlambda") {
        return;
    }
    let printed = |source: &str, applications: &str, arguments: &str| {
        let term = ski(&["convert", source, "--format", "unlambda", "--with", "prelude"]);
        let program = format!("{applications}{}{arguments}\n", term.clean().trim());
        run(&mut Command::new("unlambda"), program.as_bytes()).stdout().trim().to_owned()
    };
    // `.*` prints a star each time it is applied.
    assert_eq!(printed(r"(\m n f. m (n f)) 3 4", "``", ".*i"), "*".repeat(12));
    // The body of a lambda must not run until the lambda is applied.
    assert_eq!([printed(r"\p d. p p", "`", ".x"), printed(r"\p d. p p", "``", ".xi")], ["", "x"]);
    let countdown = r"\p. Z (\go n. n (\u. u) (\m u. p go m) p) (\z s. s (\z s. s (\z s. z)))";
    assert_eq!(printed(countdown, "`", ".*"), "**");
}

#[test]
fn unlambda_warns_under_any_other_algorithm() {
    let run = ski(&["convert", r"\p d. p p", "--format", "unlambda", "--algorithm", "curry"]);
    assert!((run.status, run.count("warning")) == (0, 1) && run.stderr.contains("`lazyk`"));
}

#[test]
fn graphviz_draws_each_application_once_and_a_leaf_at_each_use() {
    if !has("dot") {
        return;
    }
    let args = [
        "convert",
        r"\x y. node x' größe",
        "--free",
        "node",
        "--free",
        "x'",
        "--free",
        "größe",
        "--format",
        "dot",
    ];
    let layout = run(Command::new("dot").arg("-Tplain"), ski(&args).clean().as_bytes());
    let nodes = layout.clean().lines().filter(|line| line.starts_with("node ")).count();
    // Each application has two edges, and each occurrence of a leaf is a separate node with one edge into it.
    let edges = layout.stdout().lines().filter(|line| line.starts_with("edge ")).count();
    let shared = ski(&["convert", r"\x. x x (x x)", "--format", "dot"]);
    assert_eq!(shared.clean().matches("->").count(), 2 * 6);
    assert!(layout.stdout().matches(" K ").count() > 1 && nodes > edges / 2);
    assert!(["\"node\"", "\"x'\"", "größe"].iter().all(|label| layout.stdout().contains(label)));
}
