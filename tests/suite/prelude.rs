//! Tests each definition of the prelude.

use ski_runtime::{Eval, Options};

fn normal_form(source: &str) -> String {
    let expression = Options::new().with_prelude().parse(source).unwrap();
    assert!(expression.warnings().is_empty(), "{source}");
    Eval::from(&expression).lambda().unwrap()
}

#[test]
fn each_name_has_its_meaning() {
    let cases = [
        ("true", r"\a b. a"),
        ("false", r"\a b. b"),
        ("not true", "false"),
        ("not false", "true"),
        ("if true x y", "x"),
        ("if false x y", "y"),
        ("plus", "add"),
        ("pair x y", r"\f. f x y"),
        ("fst (pair x y)", "x"),
        ("snd (pair x y)", "y"),
        ("none", r"\n s. n"),
        ("some x", r"\n s. s x"),
        ("nil", r"\n c. n"),
        ("cons x y", r"\n c. c x y"),
        ("head (cons x y)", "x"),
        ("tail (cons x y)", "y"),
        ("head nil", "nil"),
        ("tail nil", "nil"),
        ("null nil", "true"),
        ("null (cons x y)", "false"),
        ("map f (cons x (cons y nil))", "cons (f x) (cons (f y) nil)"),
        ("filter iszero (cons 1 (cons 0 (cons 2 nil)))", "cons 0 nil"),
        ("foldr f z (cons x (cons y nil))", "f x (f y z)"),
        ("length (cons x (cons y nil))", "2"),
        ("append (cons x (cons y nil)) z", "cons x (cons y z)"),
        ("reverse (cons x (cons y nil))", "cons y (cons x nil)"),
        (r"Y (\f n. iszero n 1 (mul n (f (pred n)))) 4", "24"),
        (r"Z (\f n. iszero n 1 (mul n (f (pred n)))) 4", "24"),
    ];
    for (source, expected) in cases {
        assert_eq!(normal_form(source), normal_form(expected), "{source}");
    }
}

#[test]
fn logic_and_arithmetic_agree_with_rust() {
    let check = |source: String, expected: &dyn ToString| {
        assert_eq!(normal_form(&source), normal_form(&expected.to_string()), "{source}")
    };
    for (p, q) in [(false, false), (false, true), (true, false), (true, true)] {
        check(format!("and {p} {q}"), &(p && q));
        check(format!("or {p} {q}"), &(p || q));
    }
    for m in 0..7u32 {
        check(format!("succ {m}"), &(m + 1));
        check(format!("pred {m}"), &m.saturating_sub(1));
        check(format!("iszero {m}"), &(m == 0));
        for n in 0..4 {
            let numbers = [
                ("add", m + n),
                ("sub", m.saturating_sub(n)),
                ("mul", m * n),
                ("pow", m.pow(n)),
                ("div", m.checked_div(n).unwrap_or(0)),
                ("mod", m.checked_rem(n).unwrap_or(m)),
            ];
            numbers.into_iter().for_each(|(name, result)| check(format!("{name} {m} {n}"), &result));
            check(format!("leq {m} {n}"), &(m <= n));
            check(format!("eq {m} {n}"), &(m == n));
        }
    }
}

#[test]
fn division_takes_linear_time() {
    let expression = Options::new().with_prelude().parse("mod 100003 1000").unwrap();
    assert_eq!(Eval::from(&expression).max_steps(5_000_000).number(), Ok(3));
}
