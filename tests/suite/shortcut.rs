//! Compares runs that use the shortcut for arithmetic with runs that do not.

use crate::support::arithmetic::{FORMS, NOT_NUMBERS, expression, for_most, run};
use ski_runtime::{Algorithm, Error, Eval, Tuning};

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
