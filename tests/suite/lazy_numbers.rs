//! Compares arithmetic on large numbers with a model, since the prelude's definitions cannot count that far.

use crate::support::arithmetic::{FORMS, run};
use crate::support::generate::config;
use num_bigint::BigUint;
use proptest::prelude::*;
use proptest::sample::select;
use ski_runtime::ErrorKind;

/// A Church numeral that is read lazily. It yields `least` successors, and then either ends or loops.
#[derive(Clone, Debug)]
struct Lazy {
    least: BigUint,
    ends: bool,
}

const LOOP: Lazy = Lazy { least: BigUint::ZERO, ends: false };

fn add(m: Lazy, n: Lazy) -> Lazy {
    if m.ends { Lazy { least: m.least + n.least, ends: n.ends } } else { m }
}

fn mul(m: Lazy, n: Lazy) -> Lazy {
    match (m.least == BigUint::ZERO, n.ends) {
        (true, _) => m,
        (false, false) => n,
        (false, true) => Lazy { least: m.least * n.least, ends: m.ends },
    }
}

fn sub(m: Lazy, n: Lazy) -> Lazy {
    if n.ends { Lazy { least: m.least.max(n.least.clone()) - n.least, ends: m.ends } } else { LOOP }
}

fn div(m: Lazy, n: Lazy) -> Lazy {
    if n.least == BigUint::ZERO {
        n
    } else if m.least < n.least {
        Lazy { least: BigUint::ZERO, ends: m.ends }
    } else if n.ends {
        Lazy { least: m.least / n.least, ends: m.ends }
    } else {
        LOOP
    }
}

fn modulo(m: Lazy, n: Lazy) -> Lazy {
    sub(m.clone(), mul(n.clone(), div(m, n)))
}

/// Returns `None` if the comparison never ends.
fn leq(m: &Lazy, n: &Lazy) -> Option<bool> {
    let is_greater = m.least > n.least;
    (n.ends && (is_greater || m.ends)).then_some(!is_greater)
}

/// An expression, its value in the model, and the bits of the largest number within it.
#[derive(Clone, Debug)]
struct Case {
    source: String,
    value: Lazy,
    bits: u64,
}

fn case() -> impl Strategy<Value = Case> {
    let near_power = (select(vec![0u32, 1, 27, 32, 64, 127, 128, 129]), 0..3u32, any::<bool>());
    let leaf = (near_power, prop::bool::weighted(0.85)).prop_map(|((bits, offset, is_below), ends)| {
        let power = BigUint::from(1u8) << bits;
        let (name, least) =
            if is_below { ("sub", power.max(offset.into()) - offset) } else { ("add", power + offset) };
        let source = match u64::try_from(&least) {
            Ok(number) => number.to_string(),
            Err(_) => format!("({name} (pow 2 {bits}) {offset})"),
        };
        let source = if ends { source } else { format!("(add {source} loop)") };
        Case { source, value: Lazy { least, ends }, bits: u64::from(bits) + 1 }
    });
    type Rule = fn(Lazy, Lazy) -> Lazy;
    let rules: [(&str, Rule); 5] = [("add", add), ("mul", mul), ("sub", sub), ("div", div), ("mod", modulo)];
    leaf.prop_recursive(2, 4, 2, move |inner| {
        (select(rules.to_vec()), inner.clone(), inner).prop_map(|((name, rule), m, n)| {
            let value = rule(m.value, n.value);
            let bits = m.bits.max(n.bits).max(value.least.bits());
            Case { source: format!("({name} {} {})", m.source, n.source), value, bits }
        })
    })
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn a_comparison_agrees_with_the_model(m in case(), n in case(), form in select(FORMS.to_vec())) {
        let source = format!("leq {} {}", m.source, n.source);
        match (run(&source, form, |eval| eval.max_steps(30_000).boolean()), leq(&m.value, &n.value)) {
            (Ok(verdict), expected) => prop_assert_eq!(Some(verdict), expected),
            (Err(_), None) => {}
            (Err(error), Some(_)) => {
                prop_assert!(m.bits.max(n.bits) >= 128, "{}", error);
                prop_assert!(matches!(error.kind(), ErrorKind::StepLimit | ErrorKind::MemoryLimit));
                prop_assert!(!error.to_string().contains("repeats for ever"));
            }
        }
    }

    #[test]
    fn a_number_agrees_with_the_model(case in case(), form in select(FORMS.to_vec())) {
        let expected = u64::try_from(&case.value.least).ok().filter(|_| case.value.ends);
        match run(&case.source, form, |eval| eval.max_steps(30_000).number()) {
            Ok(number) => prop_assert_eq!(Some(number), expected),
            Err(error) => {
                prop_assert!(expected.is_none() || case.bits >= 128, "{}", error);
                prop_assert!(!case.value.ends || !error.to_string().contains("repeats for ever"));
                prop_assert!(expected.is_none() || error.kind() != ErrorKind::Value, "{}", error);
            }
        }
    }
}

#[test]
fn a_number_past_128_bits_gets_no_false_verdict() {
    let source = "leq (add (pow 2 129) loop) (pow 2 128)";
    let verdict = run(source, None, |left| run("false", None, |right| left.equals(&right)));
    assert_ne!(verdict, Ok(false));
    let error = run(source, None, |eval| eval.boolean()).unwrap_err();
    assert!(!error.to_string().contains("repeats for ever"), "{error}");
}

proptest! {
    #![proptest_config(config(300))]

    /// The equality and the normal form count a number bit by bit, which `number` does not.
    #[test]
    fn a_number_that_is_counted_in_stages_is_right(
        links in prop::collection::vec((0..6usize, 0..3u64), 1..5),
        start in select(vec![30_000u64, 100_000, 1 << 27, 1 << 40]),
        form in select(FORMS.to_vec()),
    ) {
        let (source, value) = links.into_iter().fold((start.to_string(), start), |(text, n), (link, k)| match link {
            0 => (format!("succ ({text})"), n + 1),
            1 => (format!("pred ({text})"), n - 1),
            2 => (format!("add {k} ({text})"), n + k),
            3 => (format!("add ({text}) {k}"), n + k),
            4 => (format!("sub ({text}) {k}"), n - k),
            _ => (format!("mul ({text}) 2"), n * 2),
        });
        for other in [1, value - 1, value, value + 1] {
            let verdict = run(&source, form, |left| run(&other.to_string(), None, |right| left.equals(&right)));
            prop_assert_eq!(verdict, Ok(other == value), "{} and {}", source, other);
        }
        let normal_form = run(&source, form, |eval| eval.max_output(1000).lambda());
        prop_assert_eq!(normal_form.map_err(|error| error.kind()), Err(ErrorKind::OutputLimit), "{}", source);
    }
}
