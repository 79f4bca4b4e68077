//! Compares runs that use the shortcut for arithmetic with runs that do not.

use crate::support::arithmetic::{FORMS, NOT_NUMBERS, expression, fill, for_most, run};
use proptest::prelude::*;
use proptest::sample::select;
use ski_runtime::__private::{Tune, Tuning};
use ski_runtime::{Algorithm, Error, Eval, Stats};

#[test]
fn every_result_is_the_same_with_the_shortcut_off() {
    for_most(1500, expression(&NOT_NUMBERS), |source, case| {
        // Many steps of no consequence, so that a small term does not finish in its trial as combinators.
        let padded = format!("1000 I 5 (K ({source})) I");
        run(&padded, FORMS[case % 5], |eval| {
            let read = |eval: Eval<'_>| -> [Result<String, Error>; 2] {
                [eval.lambda(), eval.number().map(|n| n.to_string())]
            };
            let slow = read(eval.clone().max_steps(20_000).max_output(10_000).tuning(Tuning::NoArithmetic));
            if slow[0].is_err() {
                // Without a normal form there must be none with the shortcut either.
                let is_endless =
                    slow[0].as_ref().is_err_and(|error| error.to_string().contains("repeats for ever"));
                assert!(!is_endless || eval.max_steps(20_000).lambda().is_err(), "{source}");
                return false;
            }
            assert_eq!(read(eval), slow, "{source} under {:?}", FORMS[case % 5]);
            true
        })
    });
}

/// Returns the number that `source` gives, and the steps that it takes.
fn with_steps(source: &str, form: Option<Algorithm>, tuning: Tuning) -> (u64, u64) {
    let mut steps = 0;
    let number =
        run(source, form, |eval| eval.tuning(tuning).watched(&mut |stats| steps = stats.steps()).number());
    (number.expect(source), steps)
}

#[test]
fn a_definition_that_has_to_run_shares_its_work() {
    for source in [
        "gcd a b = iszero b a (gcd b (mod a b)); gcd (size (987 (cons 1) nil)) 610",
        "go k d = iszero k d (go (pred k) (mod (mul d 3) 7)); go 30 (size (cons 1 nil))",
        "d = sub (size (10005 (cons 1) nil)) 10000; foldr add 0 (1000 (cons d) nil)",
        "d = div (size (10005 (cons 1) nil)) 5000; foldr add 0 (1000 (cons d) nil)",
        "go n = iszero n 0 (go (sub n 1)); go (size (300 (cons 1) nil))",
    ] {
        // This counts the items of a list, but in a form that the shortcut does not know.
        let source = &format!(r"size l f = l I (\h t. B f (size t f)); {source}");
        for form in FORMS {
            let (expected, usual_steps) = with_steps(source, form, Tuning::NoArithmetic);
            let (number, steps) = with_steps(source, form, Tuning::Usual);
            assert_eq!(number, expected, "{source}");
            assert!(steps < 3 * usual_steps, "{source} under {form:?}: {steps} steps for {usual_steps}");
        }
    }
}

/// Returns the normal form of the run, and what it cost.
fn measured(eval: Eval<'_>, tuning: Tuning) -> (Result<String, Error>, Stats) {
    let mut cost = Stats::default();
    let result = eval.tuning(tuning).watched(&mut |stats| cost = stats).lambda();
    (result, cost)
}

/// Checks that the shortcut gives the same result, in at most 10 times the steps and 4 times the memory. Returns
/// `false` if there is nothing to compare, because the run reaches a limit without the shortcut.
#[track_caller]
fn is_no_worse(source: &str, form: Option<Algorithm>, max_steps: u64) -> bool {
    run(source, form, |eval| {
        let (expected, off) = measured(eval.clone().max_steps(max_steps), Tuning::NoArithmetic);
        if expected.is_err() {
            return false;
        }
        // The shortcut uses spare memory, so what counts is the limit under which it still succeeds.
        for memory in [64 << 20, 4 * off.peak_heap() + (64 << 10)] {
            let limited = eval.clone().max_steps(10 * off.steps() + 5000).max_memory(memory);
            let (result, on) = measured(limited, Tuning::Usual);
            assert_eq!(result, expected, "{source} under {form:?}: {on:?} for {off:?}");
        }
        true
    })
}

/// Long runs of one or two operations, on an operand that may be no numeral.
fn chain() -> impl Strategy<Value = String> {
    let links = vec![
        "succ",
        "pred",
        "(add 1)",
        r"(\r. add r 1)",
        r"(\r. add r 0)",
        r"(\r. sub r 1)",
        r"(\r. mul r 1)",
        r"(\r. pred (succ r))",
        r"(\r. succ (pred r))",
        r"(\r. iszero r 1 r)",
    ];
    let operands = [&NOT_NUMBERS[2..], &["0", "5", "5", "5000", r#"(\f x. foldr (\h. f) x "abc")"#]].concat();
    let run = (select(vec![0, 1, 30, 1000, 5000]), select(links)).prop_map(|(n, link)| format!("{n} {link}"));
    let wholes = vec!["A", "iszero A", "leq A 3", "leq 3 A", "pred A", "sub 9 A", "mod A 4"];
    (select(wholes), run.clone(), run, select(operands))
        .prop_map(|(whole, outer, inner, operand)| fill(whole, &format!("({outer} ({inner} {operand}))"), ""))
}

#[test]
fn the_shortcut_costs_at_most_a_few_times_the_steps_and_memory() {
    for_most(300, expression(&NOT_NUMBERS), |source, case| {
        is_no_worse(&format!("1000 I 5 (K ({source})) I"), FORMS[case % 5], 20_000)
    });
    for_most(200, chain(), |source, case| is_no_worse(source, FORMS[case % 5], 300_000));
}

#[test]
fn a_long_chain_that_cannot_be_counted_takes_linear_time() {
    assert!(is_no_worse("iszero (30000 pred p)", None, 1_000_000));
    assert!(is_no_worse(r#"iszero (40000 pred (\f x. foldr (\h. f) x "abc"))"#, None, 1_000_000));
    let number =
        |source, memory| run(source, None, |eval| eval.max_steps(30_000_000).max_memory(memory).number());
    assert_eq!(number("2200000 pred 5", 1 << 30), Ok(0));
    assert_eq!(number("100000 pred 1000000000000", 8 << 20), Ok(999_999_900_000));
    assert_eq!(number(r"100000 (\r. sub r 1) 1000000000000", 8 << 20), Ok(999_999_900_000));
    assert_eq!(number(r#"20000 pred (sub 1000000000000 (length "abc"))"#, 2 << 20), Ok(999_999_979_997));
    assert!(is_no_worse("iszero (300000 pred p)", None, 2_000_000));
    assert_eq!(number(r"60000 pred (60000 (\r. add r 0) 5)", 8 << 20), Ok(0));
    assert_eq!(number(r"pred (200000 (\r. add r 1) 1)", 8 << 20), Ok(200_000));
}

#[test]
fn a_division_of_two_long_chains_takes_linear_time() {
    let links = ["succ", r"(\r. succ (add r 0))", r"(\r. succ (add r 1))", r"(\r. succ (mul 1 r))"];
    for (left, right) in links.iter().flat_map(|left| links.map(|right| (left, right))) {
        for (length, operand) in [(100, "1"), (3000, "1"), (1000, r#"(\f x. foldr (\h. f) x "abc")"#)] {
            let source = format!("iszero (div ({length} {left} 2) ({length} {right} {operand}))");
            assert!(is_no_worse(&source, None, 1_000_000), "{source}");
        }
    }
}

#[test]
fn a_test_for_zero_keeps_little_of_a_long_sum_alive() {
    let long_sum = "g a f x = ".to_owned() + &"a f (".repeat(300) + "x" + &")".repeat(300);
    let with_lambda =
        r"g a f x = let b = foldr (\u v. a) 1 (cons 1 nil) in mul (add b (add b b)) (add b (add b b)) f x";
    for g in ["t f x = f (f (f (f x))); g a f = t (t (t (t (a f))))", &long_sum, with_lambda] {
        let source = format!("{g}; l = map g (5000 (cons 1) nil); null (filter iszero l) (null l) I");
        assert!(is_no_worse(&source, None, 1_000_000), "{source}");
    }
}

#[test]
fn an_operand_that_is_used_twice_is_computed_once() {
    for last in ["n", "(succ n)"] {
        let a = format!("iszero n 0 (iszero (g (pred n)) 0 {last})");
        let source = format!("g n f x = let a = {a} in add a (add a a) f x; g 30");
        for form in FORMS {
            assert_eq!(
                run(&source, form, |eval| eval.max_steps(5000).number()),
                Ok(0),
                "{source} under {form:?}"
            );
        }
    }
}

#[test]
fn the_shortcut_hides_no_loop() {
    for source in ["sub 0 (sub 1 (sub 3))", "leq (add 2 2) (succ K)", "(let i = succ i in i) 1"] {
        let (result, cost) = run(source, None, |eval| measured(eval, Tuning::Usual));
        assert!(result.unwrap_err().to_string().contains("repeats for ever"), "{source}");
        assert!(cost.steps() < 100_000, "{source}: {cost:?}");
    }
    for late in ["30000 not true (sub 0 (sub 1 (sub 3))) a", "30000 not true (leq (add 2 2) (succ K)) a"] {
        let error = run(late, None, |eval| eval.max_memory(1 << 30).lambda()).unwrap_err();
        assert!(error.to_string().contains("repeats for ever"), "{late}: {error}");
    }
}
