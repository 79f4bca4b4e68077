//! Equality, in the library and the command.

use crate::support::ALGORITHMS;
use crate::support::cli::ski;
use crate::support::generate::{any_term, config};
use proptest::prelude::*;
use ski_runtime::{Eval, Options};

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn a_term_equals_each_of_its_conversions(term in any_term()) {
        term.normal_form().ok_or_else(|| TestCaseError::reject("no normal form"))?;
        let expression = Options::new().parse(&term.source())?;
        for algorithm in ALGORITHMS {
            let result = Options::new().algorithm(algorithm).convert_parsed(&expression)?;
            prop_assert_eq!(Eval::from(&expression).equals(&Eval::new(&result)), Ok(true), "{:?}", algorithm);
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
    ] {
        assert_eq!(ski(&["equal", left, right, "--with", "prelude"]).clean(), verdict, "{left}, {right}");
    }
}

#[test]
fn a_limit_gives_no_verdict() {
    ski(&["equal", "Y f", "f (Y f)", "--with", "prelude", "--max-steps", "5000"])
        .refused(1, &["could not decide"]);
    ski(&["equal", "K", "(x"]).refused(1, &["<B>:1:3"]);
}
