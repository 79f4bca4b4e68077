//! Tests `Eval::equals` and `ski equal`.

use crate::support::ALGORITHMS;
use crate::support::cli::ski;
use crate::support::generate::{any_term, config};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use ski_runtime::{Eval, Options};

const OMEGA: &str = r"((\w. w w) (\w. w w))";
const Y: &str = r"(\f. (\w. f (w w)) (\w. f (w w)))";

/// Generates two equal terms. The first may have Ω and Y among its leaves, and the second is made from the
/// first by beta and eta expansions.
fn equal_pair() -> impl Strategy<Value = (String, String)> {
    const LEAVES: [&str; 10] = ["a", "b", "c", "K", "S", "I", "2", OMEGA, Y, r"((\w. w w w) (\w. w w w))"];
    // No generated term uses `p` or `q`, so these binders capture nothing.
    const EXPANSIONS: [&str; 7] = [
        r"(\p. M p)",
        r"((\p. p) M)",
        r"((\p q. p) M Ω)",
        r"((\p. K p p) M)",
        r"(B I M)",
        r"(\p q. M (I p) q)",
        r"(let p = M in K p p)",
    ];
    let expand = |(term, choice): (String, usize)| {
        EXPANSIONS
            .get(choice)
            .map_or(term.clone(), |expansion| expansion.replace('Ω', OMEGA).replace('M', &term))
    };
    let choice = || 0..4 * EXPANSIONS.len();
    let leaf = select(&LEAVES[..]).prop_map(|leaf| (leaf.to_owned(), leaf.to_owned()));
    leaf.prop_recursive(4, 12, 2, move |inner| {
        let joined = prop_oneof![
            3 => (inner.clone(), inner.clone()).prop_map(|(f, x)| (format!("({} {})", f.0, x.0), format!("({} {})", f.1, x.1))),
            1 => (select(&["a", "b"][..]), inner).prop_map(|(v, m)| (format!(r"(\{v}. {})", m.0), format!(r"(\{v}. {})", m.1))),
        ];
        (joined, choice(), choice()).prop_map(move |((left, right), i, j)| (expand((left, i)), expand((right, j))))
    })
}

fn verdict(left: &str, right: &str) -> Option<bool> {
    let [left, right] = [left, right].map(|side| Options::new().with_prelude().parse(side).unwrap());
    Eval::from(&left).max_steps(200_000).max_memory(64 << 20).equals(&Eval::from(&right)).ok()
}

#[test]
fn expansions_are_never_unequal_and_nearly_always_equal() {
    let (mut runner, mut undecided) = (TestRunner::new(config(1)), Vec::new());
    for _ in 0..1000 {
        let (left, right) = equal_pair().new_tree(&mut runner).unwrap().current();
        let found = verdict(&left, &right);
        assert_ne!(found, Some(false), "{left} and {right}");
        undecided.extend(found.is_none().then_some((left, right)));
    }
    assert!(undecided.len() <= 10, "{} of them: {undecided:#?}", undecided.len());
}

proptest! {
    #![proptest_config(config(300))]

    /// Each pair differs in a variable beside the equal parts. Even if those parts never end, the pair must
    /// not be called equal.
    #[test]
    fn a_difference_beside_equal_parts_is_never_missed((left, right) in equal_pair()) {
        prop_assert_eq!(verdict(&format!("f x ({left})"), &format!("f y ({right})")), Some(false));
        prop_assert_ne!(verdict(&format!(r"f ({left}) (\p. g p x)"), &format!(r"I f ({right}) (C g y)")), Some(true));
        prop_assert_ne!(verdict(&format!("Ω ({left}) x").replace('Ω', OMEGA), &format!("Ω ({right}) y").replace('Ω', OMEGA)), Some(true));
    }

    /// `100 I` takes too many steps for the search for a common term, so the reducer has to compare the
    /// sides. It may give up, but must not answer `false`.
    #[test]
    fn the_reducer_never_tells_equal_terms_apart((left, right) in equal_pair()) {
        prop_assert_ne!(verdict(&format!("100 I ({left})"), &right), Some(false));
    }
}

#[test]
fn terms_that_meet_are_equal_at_once() {
    let doubling: String = (0..24).map(|n| format!("a{} = a{n} a{n}; ", n + 1)).collect();
    let large = format!(r"let a0 = y y; {doubling} in \x. a24 a24");
    let pairs = [
        ("B I Ω", "Ω"),
        ("Y f", "f (Y f)"),
        ("I Y", "Y"),
        ("ev = f od; od = g ev; ev", "ev = f od; od = g ev; I ev"),
        ("iszero 1000 a (Y f)", "Y f"),
        (&format!("f ({large}) (Y g)"), &format!("I f ({large}) (Y g)")),
        ("I Ω", "Ω"),
        ("pow 2 40", "I (pow 2 40)"),
        ("let a = f a in a", "f (f (Y f))"),
        ("Ω (I x) 2", r"Ω x (\f x. f (f x))"),
        ("x (Y f) (Y f) (I 1000000000000)", "x (f (Y f)) (Y f) 1000000000000"),
        (r"\g. g (Y f) (mul 100 100) (I Ω)", r"\g z. g (f (Y f)) 10000 Ω z"),
    ];
    for (left, right) in pairs {
        let [left, right] = [left, right].map(|side| side.replace('Ω', OMEGA));
        assert_eq!((verdict(&left, &right), verdict(&right, &left)), (Some(true), Some(true)), "{left}");
    }
    for algorithm in ALGORITHMS {
        let options = Options::new().with_prelude().algorithm(algorithm);
        let [left, right] = ["Y f", "f (Y f)"].map(|side| options.convert(side).unwrap());
        assert_eq!(Eval::new(&left).max_steps(1000).equals(&Eval::new(&right)), Ok(true), "{algorithm}");
    }
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn a_term_equals_each_of_its_conversions(term in any_term()) {
        let expression = Options::new().parse(&term.source())?;
        for algorithm in ALGORITHMS {
            let result = Options::new().algorithm(algorithm).convert_parsed(&expression)?;
            let verdict = Eval::from(&expression).max_steps(1_000_000).equals(&Eval::new(&result));
            prop_assert!(verdict == Ok(true) || verdict.is_err() && term.normal_form().is_none(), "{:?}", algorithm);
        }
    }
}

proptest! {
    #![proptest_config(config(1000))]

    #[test]
    fn the_verdict_agrees_with_the_normaliser(left in any_term(), right in any_term()) {
        let forms = left.normal_form().zip(right.normal_form());
        let (left_form, right_form) = forms.ok_or_else(|| TestCaseError::reject("no normal form"))?;
        let (left, right) = (Options::new().parse(&left.source())?, Options::new().parse(&right.source())?);
        prop_assert_eq!(Eval::from(&left).equals(&Eval::from(&right)), Ok(left_form.eta() == right_form.eta()));
    }
}

#[test]
fn a_verdict_has_status_zero() {
    for (left, right, verdict) in [
        ("S K K", r"\f x. f x", "true\n"),
        ("add 2 3", "5", "true\n"),
        ("K", "K I", "false\n"),
        (r"\x. f x x", "f", "false\n"),
        (r"x ((\y. y y) (\y. y y))", r"z ((\y. y y) (\y. y y))", "false\n"),
        ("Y f", "Y g", "false\n"),
        (r"\x. x", OMEGA, "false\n"),
        ("x (Y f) (mul 100 100)", "x (f (Y f)) 10001", "false\n"),
    ] {
        assert_eq!(ski(&["equal", left, right, "--with", "prelude"]).clean(), verdict, "{left}, {right}");
    }
}

#[test]
fn a_limit_gives_no_verdict() {
    for (left, right) in [("Y f", "Y (B f f)"), ("Ω", "Ω x"), ("Ω", "Y K"), ("pow 2 200", "pow 4 100")] {
        let [left, right] = [left, right].map(|side| side.replace('Ω', OMEGA));
        ski(&["equal", &left, &right, "--with", "prelude", "--max-steps", "50000"])
            .refused(1, &["could not decide"]);
    }
    ski(&["equal", "K", "(x"]).refused(1, &["<B>:1:3"]);
}

#[test]
fn a_term_with_a_head_differs_from_endless_binders() {
    let pairs =
        [("Y K", "I"), ("x", "Y K"), (r"Y (\r a b c. r)", "S"), (r"g (Y (\r a b. r b) y) z", "g f z")];
    for (left, right) in pairs {
        assert_eq!(verdict(left, right), Some(false), "{left} and {right}");
    }
    // These terms have thousands of binders before their head, and must not be mistaken for terms with no
    // head.
    assert_eq!(verdict("3000 K x", "x"), Some(false));
    assert_eq!(verdict(r"3000 (\r f a. r (f a)) I g", "g"), Some(true));
}

#[test]
fn a_costly_argument_that_is_only_passed_along_is_not_computed() {
    let pairs = [
        ("fst (pair (pow 3 30) 0)", "pow 3 30"),
        (r"\a. head (tail (cons a (cons (pow 3 60 a) nil)))", r"\a. pow 3 60 a"),
        ("g (Y f) (snd (pair 0 (pow 3 60)))", "g (f (Y f)) (pow 3 60)"),
    ];
    for (left, right) in pairs {
        assert_eq!(verdict(left, right), Some(true), "{left} and {right}");
    }
}
