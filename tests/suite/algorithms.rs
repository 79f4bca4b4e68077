//! Tests that each algorithm keeps the meaning of a term and uses only its own combinators, and that the
//! compact algorithms give small results.

use crate::support::generate::{COMBINATORS, any_term, config};
use crate::support::lambda::{Lambda, definition};
use crate::support::{ALGORITHMS, leaves, minimal, programs};
use proptest::prelude::*;
use ski_runtime::{Algorithm::*, Combinator::*, *};

fn has_only_own_combinators(algorithm: Algorithm, term: Term<'_>) -> bool {
    match term.view() {
        View::App(f, x) => has_only_own_combinators(algorithm, f) && has_only_own_combinators(algorithm, x),
        View::Var(_) | View::Combinator(S | K) => true,
        View::Combinator(I) => matches!(algorithm, Curry | Turner | Kiselyov),
        View::Combinator(B | C) => matches!(algorithm, Turner | Kiselyov),
        View::Combinator(SPrime | BPrime | CPrime) => algorithm == Turner,
        View::Combinator(Sn(2..) | Bn(2..) | Cn(2..)) => algorithm == Kiselyov,
        View::Combinator(_) => false,
    }
}

fn curry_in_s_and_k(source: &str) -> u64 {
    leaves(Curry, source) + 2 * minimal(Curry, source).matches('I').count() as u64
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn results_equal_their_input(term in any_term()) {
        let expected = term.normal_form().map(Lambda::eta).ok_or_else(|| TestCaseError::reject("no normal form"))?;
        for algorithm in ALGORITHMS {
            let options = Options::new().algorithm(algorithm);
            let result = options.convert(&term.source())?;
            // The tests' normaliser shares no subterms, so skip a large result. Only `plain` gives those.
            if algorithm == Plain && options.size(result.term())?.leaves() > Some(400) {
                continue;
            }
            prop_assert!(has_only_own_combinators(algorithm, result.term()), "{algorithm}: {result}");
            let normal_form = Lambda::of_term(result.term()).beta(50_000_000).map(Lambda::eta);
            prop_assert_eq!(normal_form.as_ref(), Some(&expected), "{}: {}", algorithm, term.source());
        }
    }

    #[test]
    fn smallest_never_loses_to_curry(term in any_term()) {
        prop_assert!(leaves(Smallest, &term.source()) <= curry_in_s_and_k(&term.source()));
    }
}

#[test]
fn a_missing_combinator_is_replaced_by_an_equal() {
    for (algorithm, combinator) in ALGORITHMS.into_iter().flat_map(|a| COMBINATORS.map(|c| (a, c))) {
        let result = Options::new().algorithm(algorithm).convert(&combinator.to_string()).unwrap();
        assert!(has_only_own_combinators(algorithm, result.term()), "{algorithm} {combinator}");
        let normal_form = Lambda::of_term(result.term()).beta(usize::MAX).unwrap();
        assert_eq!(
            normal_form.eta(),
            Lambda::parse(&definition(combinator)).eta(),
            "{algorithm} {combinator}"
        );
    }
}

#[test]
fn each_rule_gives_its_text() {
    let cases = [
        (Curry, r"\x. x", "I"),
        (Curry, r"\x. f g", "K (f g)"),
        (Curry, r"\x. f g x", "f g"),
        (Curry, r"\x. x x", "S I I"),
        (Curry, r"\x y. y x", "S (K (S I)) K"),
        (Curry, r"(\x. x) y", "I y"),
        (Turner, r"\x. f (g x)", "B f g"),
        (Turner, r"\x. f x g", "C f g"),
        (Turner, r"\x. f x (g x)", "S f g"),
        (Turner, r"\x. c (f x) (g x)", "S' c f g"),
        (Turner, r"\x. c f (g x)", "B' c f g"),
        (Turner, r"\x. c (f x) g", "C' c f g"),
        (Kiselyov, r"\x y. f x y (g x y)", "S2 f g"),
        (Kiselyov, r"\x y z. f (g x y z)", "B3 f g"),
        (Kiselyov, r"\x y. f x y g", "C2 f g"),
        (Kiselyov, r"\f g x y. f (g x y)", "B2"),
        (Kiselyov, r"\x y. x", "K"),
        (Kiselyov, r"\x y. y", "K I"),
        (Smallest, r"\x y. y", "S K"),
        (Smallest, r"\p q. p q p", "S S K"),
        (Smallest, r"\f x. f x x", "S S (S K)"),
        (Smallest, r"(\x y. x) a ((\x. x x) (\x. x x))", "a"),
    ];
    for (algorithm, source, expected) in cases {
        assert_eq!(minimal(algorithm, source), expected, "{algorithm} {source}");
    }
}

#[test]
fn reversing_binders_grows_as_the_literature_says() {
    let reversal = |n: u64| {
        let binders: String = (1..=n).map(|i| format!(" x{i}")).collect();
        (1..=n).rev().fold(format!(r"\{binders}."), |text, i| text + &format!(" x{i}"))
    };
    for n in [10, 100, 1000] {
        assert_eq!(leaves(Kiselyov, &reversal(n)), n);
    }
    let [small, large] = [20, 40].map(|n| leaves(Turner, &reversal(n)));
    assert!((3 * small..5 * small).contains(&large), "turner is quadratic: {small}, {large}");
}

#[test]
fn programs_give_their_results_and_smallest_beats_the_peer() {
    let mut total = 0;
    for program in programs() {
        for algorithm in [Curry, Turner, Kiselyov, Smallest] {
            let result = Options::new().algorithm(algorithm).convert(&program.source).unwrap();
            let eval = program.small.args.iter().copied().fold(Eval::new(&result), Eval::apply);
            assert_eq!(eval.number(), Ok(program.small.result), "{} under {algorithm}", program.name);
            if algorithm == Smallest {
                let leaves = Options::new().size(result.term()).unwrap().leaves().unwrap();
                assert!(leaves <= program.peer_leaves, "{}: {leaves}", program.name);
                total += leaves;
            }
        }
    }
    assert!(total <= 2532, "{total}");
}

#[test]
fn smallest_keeps_the_meaning_of_recursion_with_any_parameters() {
    // In these recursive calls, parameters stay fixed, swap places, go unused, or come from outside the
    // recursion.
    let calls = ["r m a b", "r m b a", "r m a (g b)", "g (r m (r m a b) a)", "r m a", "h (r m) b", "r m g g"];
    for call in calls {
        let source = format!(
            r"let zero = \z s. z; succ = \n z s. s n in \g h. let r = \n a b. n (a b) (\m. {call}) in \k. r (k succ zero)"
        );
        let normal_form = |algorithm| {
            let program = Options::new().algorithm(algorithm).convert(&source).unwrap();
            let arguments = ["u", "v", "2"].map(|text| convert(text).unwrap());
            Lambda::parse(&arguments.iter().fold(Eval::new(&program), Eval::apply).lambda().unwrap()).eta()
        };
        assert_eq!(normal_form(Smallest), normal_form(Curry), "{call}");
    }
}

#[test]
fn smallest_never_eta_expands() {
    // The only parameter of `r` never changes, so it could be moved out of the recursion. That would leave
    // `r` with no parameter to move.
    let source = r"\n g h. let r = \k. k (let a = g in a) (\m. let unused = r m in let b = g in b) in r n";
    let (program, successor) =
        (Options::new().algorithm(Smallest).convert(source).unwrap(), convert(r"\z s. s K").unwrap());
    assert_eq!(Eval::new(&program).apply(&successor).lambda().unwrap(), r"\a b. a");
}

#[test]
fn smallest_drops_unused_definitions_and_ends_without_a_normal_form() {
    let library = r"let pair = \a b p. p a b; loop = \x. loop (pair x x); first = \a b. a in first";
    assert_eq!(minimal(Smallest, library), "K");
    for endless in [r"(\x. x x) (\x. x x)", r"(\x. x x x) (\x. x x x)", "let a = a in a", "9 9 9 9"] {
        assert!(leaves(Smallest, endless) <= curry_in_s_and_k(endless));
    }
}
