//! Tests beta reduction step by step, and the detection of traces that repeat.

use crate::support::cli::{command, run, ski};
use crate::support::generate::{any_term, config, contest_term};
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

    #[test]
    fn the_weak_orders_end_where_their_definitions_do(term in contest_term(), by_value: bool) {
        let expression = Options::new().parse(&term.source())?;
        let eval = Eval::from(&expression).max_steps(2000);
        let lines = || eval.beta(if by_value { Order::Value } else { Order::Name });
        let first = Lambda::parse(&lines().next().unwrap()?.to_string());
        let expected = first.weak(by_value, &mut 1000).ok_or_else(|| TestCaseError::reject("no end"))?;
        prop_assert_eq!(Lambda::parse(&lines().last().unwrap()?.to_string()), expected);
    }

    #[test]
    fn eta_gives_the_beta_eta_normal_form(term in any_term()) {
        let expected = term.normal_form().ok_or_else(|| TestCaseError::reject("no normal form"))?.eta();
        let expression = Options::new().parse(&term.source())?;
        let eval = Eval::from(&expression).eta();
        prop_assert_eq!(&Lambda::parse(&eval.lambda()?), &expected);
        let last = eval.max_steps(2000).max_output(1 << 20).beta(Order::Normal).last().unwrap();
        let last = last.map_err(|_| TestCaseError::reject("too many steps"))?;
        prop_assert_eq!(Lambda::parse(&last.to_string()), expected);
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

#[test]
fn the_weak_orders_stop_at_a_lambda() {
    let (source, omega) = (r"(\x y. x y) ((\z. z) f)", r"(\w. w w) (\w. w w)");
    assert_eq!(beta(&[source, "--order", "name"])[1..], [r"\y. (\z. z) f y"]);
    assert_eq!(beta(&[source, "--order", "value"])[1..], [r"(\x y. x y) f", r"\y. f y"]);
    assert_eq!(
        beta(&[r"id = \x. x; two = id id; id two", "--order", "value"])[1..4],
        ["id (id id)", r"id ((\x. x) id)", "id id"]
    );
    let dropped = format!("omega = {omega}; K a omega");
    assert_eq!(beta(&[&dropped, "--order", "name"]).last().unwrap(), "a");
    assert!(ski(&["eval", "--beta", &dropped, "--order", "value"]).stderr.contains("repeats for ever"));
    // This term has no normal form, and takes enough steps that the watchdog would ask the reducer about it.
    // These two orders must still finish, because they do not reduce under a lambda.
    for order in ["name", "value"] {
        assert!(
            beta(&[&format!(r"40 I (\x. {omega})"), "--order", order])
                .last()
                .unwrap()
                .starts_with(r"\x. (\w.")
        );
    }
}

#[test]
fn eta_steps_follow_the_beta_steps() {
    assert_eq!(beta(&[r"\x y. (\z. z) f x y", "--eta"])[1..], [r"\x y. f x y", r"\x. f x", "f"]);
    assert_eq!(
        ski(&["eval", r"\x y. y (\z. x z) (\u v. u v v) y", "--eta"]).clean(),
        "\\a b. b a (\\c d. c d d) b\n"
    );
    assert_eq!(ski(&["eval", r"\x y. x (\z. z) (\z. y z)", "--eta"]).clean(), "\\a. a (\\b. b)\n");
    ski(&["eval", "1", "--eta", "--as", "number"]).refused(2, &["--eta implies"]);
}

#[test]
fn only_a_term_with_no_normal_form_is_said_to_have_none() {
    let omega = r"((\w. w w) (\w. w w))";
    let (dropped, hidden) = (format!(r"(\x y. y) {omega}"), format!(r"\a. K a {omega}"));
    let cases: [(&str, &[&str], &str); 7] = [
        (&dropped, &["--beta", "--order", "value"], "`--order normal`"),
        (&dropped, &["--beta", "--order", "applicative"], "`--order normal`"),
        (&hidden, &["--as", "term"], "`--as lambda`"),
        (&hidden, &["--trace"], "`--beta`"),
        (omega, &[], "has no normal form"),
        (omega, &["--beta"], "has no normal form"),
        (omega, &["--beta", "--order", "name"], "has no normal form"),
    ];
    for (source, flags, help) in cases {
        let run = ski(&[&["eval", source], flags].concat());
        assert!(run.status == 1 && run.stderr.contains(help), "{flags:?}: {}", run.stderr);
        assert_eq!(run.stderr.contains("has no normal form"), source == omega, "{flags:?}");
    }
}

#[test]
fn a_limit_names_the_reduction_that_may_end() {
    let growing = r"\a. K a ((\x. x x x) (\x. x x x))";
    let cases: [(&str, &[&str], &str); 4] = [
        ("K I (Y f)", &["--beta", "--order", "value"], "`--order normal`"),
        ("K I Y", &["--beta", "--order", "applicative"], "`--order normal`"),
        (growing, &["--as", "term"], "`--as lambda`"),
        (growing, &["--trace"], "`--beta`"),
    ];
    for (source, flags, help) in cases {
        let run = ski(&[&["eval", source, "--with", "prelude", "--max-steps", "20"], flags].concat());
        assert!(run.stderr.contains("step limit") && run.stderr.contains(help), "{flags:?}: {}", run.stderr);
    }
}

#[test]
fn applicative_order_reduces_an_argument_that_is_a_name() {
    let order = ["--order", "applicative", "--max-steps", "200"];
    let endless = [
        r"loop = (\w. w w) (\w. w w); (\a b. b) loop",
        r"w = \x. x x; loop = w w; inside = \y. loop; alias = inside; (\a b. b) alias",
        r"loop = loop; (\a b. b) loop",
        r"ones c = c ones; (\a b. b) ones",
    ];
    for source in endless {
        assert_eq!(ski(&[&["eval", "--beta", source], &order[..]].concat()).status, 1, "{source}");
    }
    let steps = beta(&[r"id = \x. x; z = id id; (\a b. b) z", "--order", "applicative"]);
    assert_eq!(steps[1..], [r"(\a b. b) (id id)", r"(\a b. b) ((\x. x) id)", r"(\a b. b) id", r"\b. b"]);
}
