//! Draws expressions of the prelude's arithmetic, and runs them.

use super::generate::config;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use ski_runtime::{Algorithm, Eval, Options};

/// The source as it is written, and then each algorithm under which arithmetic is fast.
pub const FORMS: [Option<Algorithm>; 5] = [
    None,
    Some(Algorithm::Plain),
    Some(Algorithm::Curry),
    Some(Algorithm::Turner),
    Some(Algorithm::Kiselyov),
];

pub const LOOP: &str = r"((\w. w w) (\w. w w))";

pub fn options() -> Options {
    Options::new().with_prelude().free(["tick"])
}

/// Passes `job` a run of `source` in this `form`, with limits that the definitions could not keep.
pub fn run<T>(source: &str, form: Option<Algorithm>, job: impl FnOnce(Eval<'_>) -> T) -> T {
    let options = options().algorithm(form.unwrap_or_default());
    let expression = options.parse(&source.replace("loop", LOOP)).unwrap();
    let term = form.map(|_| options.convert_parsed(&expression).unwrap());
    job(term.as_ref().map_or(Eval::from(&expression), Eval::new).max_steps(3_000_000).max_memory(64 << 20))
}

/// Expressions of the prelude's arithmetic, whose leaves are mostly small numerals.
pub fn expression(odd_leaves: &'static [&'static str]) -> impl Strategy<Value = String> {
    let leaf = prop_oneof![5 => (0..4u8).prop_map(|n| n.to_string()), 1 => select(odd_leaves).prop_map(String::from)];
    let number = leaf.prop_recursive(3, 10, 2, |inner| {
        let forms = [
            "succ A",
            "pred A",
            "add A B",
            "sub A B",
            "mul A B",
            "pow A B",
            "div A B",
            "mod A B",
            "add A (I B)",
            "iszero A B 2",
            "leq A B 1 3",
            r"(\n. add n (mul n B)) A",
            r"(\n. iszero n B (sub n 1)) A",
            r"(\n. iszero n B (iszero (pred n) B (iszero (pred (pred n)) B (pred (pred n))))) (succ (I (add 1 A)))",
            r"(\n. leq n 0 B (leq n 1 B (leq n 2 B n))) (I (sub (I (add 2 (I (succ (I (pred A)))))) 1))",
            "foldr mul A (cons B nil)",
            "foldr add A (cons B nil)",
            "foldr pow A (cons B nil)",
        ];
        (select(forms.to_vec()), inner.clone(), inner)
            .prop_map(|(form, a, b)| format!("({})", fill(form, &a, &b)))
    });
    let wholes =
        ["A", "A", "iszero A", "leq A B", "eq A B", "A g y", "A g", r"(\n. g (iszero n) (leq n B) n) A"];
    (select(wholes.to_vec()), number.clone(), number).prop_map(|(form, a, b)| fill(form, &a, &b))
}

pub fn fill(form: &str, a: &str, b: &str) -> String {
    form.replace('A', a).replace('B', b)
}

pub const NOT_NUMBERS: [&str; 14] = [
    "loop",
    "loop",
    "p",
    "true",
    "I",
    "(Y succ)",
    "(add 2 loop)",
    "(add 1 p)",
    "(succ true)",
    r"(\f x. f x x)",
    r"(\f x. f (f x))",
    "(length (cons p (cons loop nil)))",
    "(length (cons p loop))",
    "(length (cons 1 p))",
];

/// Calls `check` on seeded expressions, and fails unless it has had something to compare in most of them.
pub fn for_most(
    cases: u32,
    strategy: impl Strategy<Value = String>,
    mut check: impl FnMut(&str, usize) -> bool,
) {
    let (mut runner, cases) = (TestRunner::new(config(1)), config(cases).cases as usize);
    let compared =
        (0..cases).filter(|&case| check(&strategy.new_tree(&mut runner).unwrap().current(), case)).count();
    assert!(compared > cases / 2, "only {compared} of {cases} cases were compared");
}
