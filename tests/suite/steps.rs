//! Beta steps, and traces that come round.

use crate::support::cli::{command, run, ski};
use crate::support::generate::{any_term, config};
use crate::support::lambda::Lambda;
use proptest::prelude::*;
use ski_runtime::{Eval, Options, Order};

fn beta(args: &[&str]) -> Vec<String> {
    ski(&[&["eval", "--beta"], args].concat()).clean().lines().map(String::from).collect()
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn beta_steps_end_in_the_normal_form(term in any_term()) {
        let expected = term.normal_form().ok_or_else(|| TestCaseError::reject("no normal form"))?;
        let expression = Options::new().parse(&term.source())?;
        let eval = Eval::from(&expression).max_steps(2000).max_output(1 << 20);
        for order in [Order::Normal, Order::Applicative] {
            if let Some(Ok(last)) = eval.beta(order).last() {
                prop_assert_eq!(last.redex(), None);
                prop_assert_eq!(Lambda::parse(&last.to_string()), expected.clone());
            }
        }
    }

}

#[test]
fn a_binder_is_renamed_only_to_avoid_capture() {
    assert_eq!(beta(&[r"(\x y. x y) y"])[1], r"\y'. y y'");
    assert_eq!(beta(&[r"(\first rest. first rest) z"])[1], r"\rest. z rest");
    assert_eq!(beta(&[r"(\x y. y) y"])[1], r"\y. y");
}

#[test]
fn a_definition_unfolds_when_it_is_needed() {
    let steps = beta(&[r"id = \x. x; drop = \a b. b; drop id (id z)"]);
    assert_eq!(
        steps,
        ["drop id (id z)", r"(\a b. b) id (id z)", r"(\b. b) (id z)", "id z", r"(\x. x) z", "z"]
    );
}

#[test]
fn applicative_order_takes_the_argument_first() {
    let source = r"(\x y. y) ((\x. x) z)";
    assert_eq!(beta(&[source])[1..], [r"\y. y"]);
    assert_eq!(beta(&[source, "--order", "applicative"])[1..], [r"(\x y. y) z", r"\y. y"]);
}

#[test]
fn the_redex_has_colour_where_colour_is_wanted() {
    let coloured = run(command(&["eval", "--beta", r"f ((\x. x) y)"]).env("CLICOLOR_FORCE", "1"), b"");
    let (before, redex) = coloured.clean().split_once('\x1b').unwrap();
    assert!(before.starts_with("f ") && redex.contains(r"(\x. x) y"), "{before} {redex}");
}

#[test]
fn steps_stop_when_a_term_comes_round() {
    for args in
        [["--beta", r"(\x. x x) (\x. x x)"], ["--beta", "S I I (S I I)"], ["--trace", "S I I (S I I)"]]
    {
        let run = ski(&[&["eval"], &args[..]].concat());
        assert!(run.status == 1 && run.stderr.contains("repeats for ever"), "{}", run.stderr);
        assert!(run.stdout().lines().count() < 40);
    }
}

#[test]
fn a_term_and_a_trace_take_a_format() {
    assert_eq!(ski(&["eval", "S (K x) (I y)", "--as", "term", "--format", "minimal"]).clean(), "S (K x) y\n");
    assert!(ski(&["eval", "S K K x", "--trace", "--format", "minimal"]).clean().contains("K x (K x)\n"));
}
