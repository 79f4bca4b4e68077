//! Optimisations must not share work that the program does not share, because that keeps long lists alive.

use crate::support::generate::config;
use proptest::prelude::*;
use proptest::sample::{select, subsequence};
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use ski_runtime::__private::{Tune, Tuning};
use ski_runtime::{Algorithm, Eval, Options};

/// `all` walks a list, and `rep n` is a list of `n` cells.
const LISTS: &str = r"all l = l true (\h t. all t); rep n = n (cons I) nil";

#[test]
fn hot_code_walks_a_list_twice_without_keeping_it() {
    let source = format!(
        r"{LISTS}
go c m l = l x (\n t. c m n (all (cons I (m n))) (go c m t) y)
main warm = go (\m n k. all (m n) k k) rep (warm (cons 1) (cons 500000 nil))"
    );
    let program = Options::new().with_prelude().parse(&source).unwrap();
    for warm in [0, 14, 16, 100] {
        assert!(Eval::from(&program).apply(warm).max_memory(2 << 20).lambda().is_ok(), "{warm}");
    }
}

/// Ways to walk the list `m n` and then go on with `REST`. Each builds the list anew, but comes to the
/// same call `m n` once a function is inlined or a constructor has chosen its branch.
const WALKS: [&str; 12] = [
    "all (m n) REST false",
    "all (cons I (call m n)) REST false",
    "all (map I (known_call m n)) REST false",
    "walk m n REST",
    "known_walk m n REST",
    "countdown 2 m n REST",
    r"both m n (\a b. all (a b)) REST false",
    r"pair m n (\a b. all (tail (a b))) REST false",
    "all (yes m nil n) REST false",
    "all (some n nil m) REST false",
    r"all ((\a. a n) m) REST false",
    "all (append (call call m n) nil) REST false",
];

/// A program that walks a long list several times. Its loop is given some functions as arguments, so that
/// they are known only while it runs.
fn repeated_walks() -> impl Strategy<Value = String> {
    (subsequence(&WALKS[..], 2..5).prop_shuffle(), 0..3usize).prop_map(|(walks, warm)| {
        let again = "(go call walk both yes m t)".to_owned();
        let body = walks.iter().fold(again, |rest, walk| format!("({})", walk.replace("REST", &rest)));
        format!(
            r"{LISTS}
known_call m n = m n
known_walk m n k = all (m n) k k
countdown i m n k = iszero i (all (m n) k k) (countdown (pred i) m n k)
go call walk both yes m l = l true (\n t. {body})
go known_call known_walk pair true rep ({warm} (cons 1) (cons 60000 nil))"
        )
    })
}

fn peak_heap(eval: Eval<'_>, tuning: Tuning) -> u64 {
    let mut peak = 0;
    assert_eq!(eval.tuning(tuning).watched(&mut |stats| peak = stats.peak_heap()).boolean(), Ok(true));
    peak
}

#[test]
fn optimisations_keep_the_peak_heap_within_a_small_factor() {
    const CASES: usize = 120;
    // The heap of a run that keeps no list stops growing at one mebibyte.
    const FLAT: u64 = 5 << 18;
    let algorithms =
        select(&[None, None, Some(Algorithm::Plain), Some(Algorithm::Turner), Some(Algorithm::Kiselyov)][..]);
    let (cases, mut runner, mut flat) = ((repeated_walks(), algorithms), TestRunner::new(config(1)), 0);
    for _ in 0..CASES {
        let (source, algorithm) = cases.new_tree(&mut runner).unwrap().current();
        let options = Options::new().with_prelude().algorithm(algorithm.unwrap_or_default());
        let program = options.parse(&source).unwrap();
        let term = algorithm.map(|_| options.convert_parsed(&program).unwrap());
        let eval = term.as_ref().map_or(Eval::from(&program), Eval::new);
        let (off, eager) = (peak_heap(eval.clone(), Tuning::Off), peak_heap(eval, Tuning::Eager));
        assert!(eager <= 2 * off, "{eager} bytes against {off}, under {algorithm:?}:\n{source}");
        flat += usize::from(off <= FLAT);
    }
    assert!(flat > CASES / 2, "only {flat} programs could have shown a leak");
}
