//! Tests that a result for a basis keeps its meaning, and uses only that basis.

use crate::support::cli::{ski, ski_on};
use crate::support::generate::{Tree, any_term, config, contest_term, program_term};
use crate::support::lambda::Lambda;
use crate::support::root;
use proptest::prelude::*;
use proptest::sample::{select, subsequence};
use ski_macro::ski;
use ski_runtime::Algorithm::{self, Curry, Kiselyov, Plain, Smallest, Turner};
use ski_runtime::{Combinator, ErrorKind, Eval, Format, Options, Program, Term, View};

const BUILT_IN: [&str; 13] = ["S", "K", "I", "B", "C", "W", "S'", "B'", "C'", "S2", "bulk", "Y", "numerals"];

const EQUATIONS: [&str; 14] = [
    "A x y = y",
    "U x f = f x",
    "Z f x y = f x",
    "P x y f = f x y",
    "R x f y = f y x",
    "O x y n c = c x y",
    "K2 x a b = x",
    "C'B f g x y = f x (g y)",
    "M x = x x",
    "D f x = f (f x)",
    "Ap f x = f x",
    "KI f g x = f (g x) (g x)",
    "Share f g x = f x (g x)",
    "Const x y = x",
];

fn options(basis: &[&str], algorithm: Option<Algorithm>) -> Options {
    algorithm.into_iter().fold(Options::new().basis(basis), Options::algorithm)
}

fn minimal(options: Options, source: &str) -> String {
    let options = options.format(Format::Minimal);
    options.text(options.convert(source).unwrap().term()).unwrap().to_string()
}

/// Returns the lambda term that `term` stands for, and checks that each of its leaves is in `basis`.
fn meaning(term: Term<'_>, basis: &[&str]) -> Lambda {
    match term.view() {
        View::App(f, x) => Lambda::App(meaning(f, basis).into(), meaning(x, basis).into()),
        View::Var(name) if name.starts_with(char::is_uppercase) => {
            let rest = basis.iter().find_map(|entry| entry.strip_prefix(&format!("{name} "))).expect(name);
            Lambda::parse(&format!("\\{}", rest.replace('=', ".")))
        }
        View::Var(_) => Lambda::of_term(term),
        View::Combinator(combinator) => {
            let word = match combinator {
                Combinator::Numeral(_) => "numerals",
                Combinator::Sn(_) | Combinator::Bn(_) | Combinator::Cn(_) => "bulk",
                _ => "",
            };
            assert!(basis.contains(&word) || basis.contains(&&*combinator.to_string()), "{combinator}");
            Lambda::of_term(term)
        }
    }
}

/// About half of these can express every term.
fn basis(equations: &'static [&'static str]) -> impl Strategy<Value = Vec<&'static str>> {
    let start = select(vec![&["S", "K"][..], &["B", "C", "K", "W"], &["B", "C", "I"], &[]]);
    (start, subsequence(&BUILT_IN[..], 0..8), subsequence(equations, 0..=equations.len() / 2))
        .prop_map(|(start, built_in, equations)| [start, &built_in, &equations].concat())
}

/// Each lambda multiplies the size of a result of `plain`, which would reach the node limit.
fn is_affordable(term: &Tree, algorithm: Option<Algorithm>) -> bool {
    algorithm != Some(Plain) || term.source().matches('\\').count() < 9
}

fn algorithm() -> impl Strategy<Value = Option<Algorithm>> {
    select(vec![None, None, None, Some(Plain), Some(Curry), Some(Turner), Some(Kiselyov)])
}

proptest! {
    #![proptest_config(config(1500))]

    #[test]
    fn a_result_keeps_its_meaning_and_uses_only_the_basis(
        term in prop_oneof![any_term(), program_term()],
        basis in basis(&EQUATIONS),
        algorithm in algorithm(),
        has_eta in prop::bool::weighted(0.7),
    ) {
        prop_assume!(is_affordable(&term, algorithm));
        let options = options(&basis, algorithm).eta(has_eta);
        let result = match options.convert(&term.source()) {
            Ok(result) => result,
            Err(error) => {
                let has_all = |needed: &[&str]| needed.iter().all(|entry| basis.contains(entry));
                prop_assert!(!has_all(&["S", "K"]) && !has_all(&["B", "C", "K", "W"]), "{}", error);
                prop_assert_eq!(error.kind(), ErrorKind::Basis);
                return Ok(());
            }
        };
        prop_assume!(options.size(result.term()).unwrap().leaves().is_some_and(|leaves| leaves < 3000));
        let found = meaning(result.term(), &basis);
        if let Some((expected, found)) = term.normal_form().and_then(|expected| Some((expected, found.beta(300_000)?))) {
            // Without the eta rule, even the beta normal form stays the same.
            let [expected, found] = [expected, found].map(|form| if has_eta { form.eta() } else { form });
            prop_assert_eq!(expected, found, "{}", term.source());
        }
        for format in [Format::Full, Format::Minimal, Format::Shared] {
            let text = options.clone().format(format).text(result.term()).unwrap().to_string();
            if format != Format::Shared || algorithm.is_none() {
                prop_assert_eq!(options.convert(&text), Ok(result.clone()), "{}", text);
            }
        }
    }
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn an_algorithm_is_unchanged_by_its_own_basis(term in any_term()) {
        for (algorithm, basis) in [
            (Plain, &["S", "K"][..]),
            (Curry, &["S", "K", "I"]),
            (Turner, &["S", "K", "I", "B", "C", "S'", "B'", "C'"]),
            (Kiselyov, &["S", "K", "I", "B", "C", "bulk"]),
        ] {
            let usual = Options::new().algorithm(algorithm).convert(&term.source());
            prop_assert_eq!(options(basis, Some(algorithm)).convert(&term.source()), usual);
        }
    }

    #[test]
    fn a_derivation_arrives_at_the_result(
        term in prop_oneof![contest_term(), any_term(), program_term()],
        basis in basis(&[]),
        algorithm in select(vec![None, None, Some(Plain), Some(Curry), Some(Turner)]),
        has_eta: bool,
    ) {
        prop_assume!(is_affordable(&term, algorithm));
        let options = options(&basis, algorithm).eta(has_eta).max_output(200_000);
        let expression = options.parse(&term.source()).unwrap();
        match (options.explain(&expression), options.convert_parsed(&expression)) {
            (Ok(derivation), Ok(result)) => {
                let text = derivation.to_string();
                let last_step = text.lines().nth_back(1).unwrap().rsplit("  ").next().unwrap();
                prop_assert_eq!(options.convert(last_step), Ok(result), "{}", text);
            }
            (Err(error), Ok(_)) => prop_assert_eq!(error.kind(), ErrorKind::OutputLimit),
            (derivation, Err(error)) => prop_assert_eq!(derivation.err(), Some(error)),
        }
    }
}

#[test]
fn published_answers_come_out_exactly() {
    let swap = r"\x y. y x";
    assert_eq!(minimal(Options::new().algorithm(Curry).eta(false), swap), "S (K (S I)) (S (K K) I)");
    assert_eq!(minimal(options(&["S", "K", "I", "B", "C"], Some(Turner)).eta(false), swap), "B (C I) I");
    assert_eq!(minimal(options(&["B", "C", "K", "W"], Some(Turner)), swap), "C (W K)");
    assert_eq!(minimal(options(&["S", "K", "I"], Some(Plain)), r"\x y. x"), "S (K K) I");
    assert_eq!(minimal(options(&["S", "K", "I", "B", "C"], None), r"\x y z. z y x"), "C (B C (C I))");
    assert_eq!(minimal(options(&["S", "K"], Some(Smallest)), r"\x y. x"), "K");
}

#[test]
fn b_c_and_i_convert_every_linear_term() {
    for algorithm in [None, Some(Plain), Some(Curry), Some(Turner), Some(Kiselyov)] {
        for source in [r"\x. x", r"\a b c d. d (b (\e. e a)) c", r"let t = \x y. y x in t t", r"\x. 1 (f x)"]
        {
            let result = options(&["B", "C", "I"], algorithm).convert(source).unwrap();
            meaning(result.term(), &["B", "C", "I"]);
            assert_eq!(
                Eval::new(&result).equals(&Eval::from(&Options::new().parse(source).unwrap())),
                Ok(true)
            );
        }
    }
}

#[test]
fn a_primed_combinator_serves_for_the_plain_one() {
    for (basis, source) in [(["S'", "K", "I"], r"\x y. y x"), (["B'", "C'", "I"], r"\x y. y (f x)")] {
        for algorithm in [None, Some(Curry), Some(Turner)] {
            let term = options(&basis, algorithm).convert(source).unwrap();
            let expected = Options::new().parse(source).unwrap();
            assert_eq!(Eval::new(&term).equals(&Eval::from(&expected)), Ok(true), "{term}");
        }
    }
}

#[test]
fn an_equation_is_used_where_it_saves_reductions() {
    let with = |equations: &[&str], source| {
        minimal(options(&["S", "K", "I", "B", "C"], None).basis(equations), source)
    };
    assert_eq!(with(&["P x y f = f x y"], r"\a b f. f a b"), "P");
    assert_eq!(with(&["P x y f = f x y"], r"\a f. f a (g a)"), "S P g");
    assert_eq!(with(&["O x y n c = c x y", "P x y f = f x y"], r"\n c. c a b"), "O a b");
    assert_eq!(with(&["Z f x y = f x"], r"\x y. g (h x)"), "Z (B g h)");
    let shared = options(&["KI x y = y"], None).format(Format::Shared);
    assert_eq!(shared.text(shared.convert("KI a").unwrap().term()).unwrap().to_string(), "KI a");
    assert_eq!(with(&["W f x = f x x"], r"\x. g x x"), "W g");
    assert_eq!(
        minimal(options(&["Share f g x = f x (g x)", "Keep x y = x"], None), r"\x. x"),
        "Share Keep Keep"
    );
}

#[test]
fn recursion_and_the_name_y_use_the_leaf() {
    for algorithm in [None, Some(Plain), Some(Curry), Some(Turner), Some(Kiselyov)] {
        let options = options(&["S", "K", "I", "Y", "numerals"], algorithm);
        assert_eq!(minimal(options.clone(), "Y f 18446744073709551615"), "Y f 18446744073709551615");
        assert_eq!(minimal(options.clone().with_prelude(), "Y f"), "Y f");
        assert_eq!(minimal(options.clone(), "Y a = a\nf (Y 1)").matches('Y').count(), 0);
        assert!(minimal(options.clone(), "let ones = f 1 ones in ones").starts_with("Y "));
        assert!(minimal(options.clone(), r#""é""#).contains(" 233 "));

        let source = "even n = iszero n true (odd (pred n))\nodd n = iszero n false (even (pred n))\neven";
        let even = options.with_prelude().convert(source).unwrap();
        assert!(
            (0..)
                .map_while(|id| even.term().node(id))
                .any(|node| node.view() == View::Combinator(Combinator::Y))
        );
        assert_eq!([6, 7].map(|n| Eval::new(&even).apply(n).boolean()), [Ok(true), Ok(false)]);
    }
    assert_eq!(Options::new().convert("Y").unwrap_err().kind(), ErrorKind::Name);
}

/// Comparing all rules reaches the node limit on this term, so the conversion has to start again with Turner's.
#[test]
#[ignore = "slow; .ci/run runs it"]
fn over_a_thousand_nested_lambdas_convert() {
    let names: Vec<String> = (0..1200).map(|index| format!("x{index}")).collect();
    let reversed = names.iter().rev().cloned().collect::<Vec<_>>().join(" ");
    let source = format!(r"\{}. {reversed}", names.join(" "));
    let term = options(&["S", "K", "I", "B", "C", "S'", "B'", "C'"], None).convert(&source).unwrap();
    let expected = Options::new().parse(&source).unwrap();
    assert_eq!(Eval::new(&term).lambda().unwrap(), Eval::from(&expected).lambda().unwrap());
}

#[test]
fn a_library_hides_a_name_of_the_basis() {
    let options = options(&["S", "K", "Z f x y = f x"], None);
    assert_eq!(minimal(options.clone(), "Z f"), "Z f");
    assert_eq!(minimal(options.with("my.lam", "Z a = a"), "Z f"), "S K K f");
}

#[test]
fn the_macros_take_a_basis() {
    let term =
        ski!("let f n = g 7 (f n) in f", free = [g], basis = [S, K, I, B, C, Y, numerals], format = minimal);
    assert_eq!(term.as_str(), "K (Y (g 7))");
    let pair = ski!(|f| f(1, 2), basis = ["data/machines/microhs.lam", numerals], format = minimal);
    assert_eq!(pair.as_str(), "P 1 2");
    assert_eq!(pair.term().node(0).unwrap().view(), View::Var("P"));
    assert_eq!(ski_macro::ski_str!(r"\x. f x", basis = [B, I, "S'", "U x f = f x"], eta = false), "((Bf)I)");

    let sum = ski!(
        "let sum n = zero n 0 (plus n (sum (less n))) in sum",
        free = [zero, plus, less],
        basis = [S, K, I, B, C, Y, numerals]
    );
    let program = Program::new(sum).bind("zero", |n: u64| n == 0).bind("less", |n: u64| n - 1);
    assert_eq!(program.bind("plus", |m: u64, n: u64| m + n).call((100,)), Ok(5050));
}

#[test]
fn each_command_takes_a_basis() {
    let file = root().join("tests/data/machines/microhs.lam").display().to_string();
    let list = format!("{file},Y, numerals");
    assert_eq!(ski(&["convert", r"\f. f 1 2", "--basis", &list]).clean(), "((P 1)2)\n");
    assert_eq!(
        ski(&["convert", r"\x. f x", "--basis", "B", "--basis", "I", "--no-eta"]).clean(),
        "((Bf)I)\n"
    );
    assert_eq!(ski(&["eval", r"(\f. f 1 2) (\a b. b)", "--basis", &list, "--as", "number"]).clean(), "2\n");
    assert_eq!(ski(&["eval", "P 1 2 A", "--basis", &list, "--as", "number"]).clean(), "2\n");
    assert_eq!(ski_on(&["--basis", "S,K,I"], "one\n(\\x.x)\n").clean(), "one\n(\\x.x)\nI\n");
    let lines = ":convert --basis B,C,K,W \\x. x\n:convert curry \\x. f x --no-eta\n\
                 :convert \\f. f x --basis \"U x f = f x\"\n";
    assert_eq!(ski_on(&["repl"], lines).clean(), "W K\nS (K f) I\nU x\n");
}
