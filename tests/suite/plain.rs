//! Tests that the library and the judge follow the contest's five rules, byte for byte.

use crate::support::cli::{ski, ski_on};
use crate::support::generate::{Tree, config, contest_term};
use crate::support::under_binders;
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use sha2::{Digest, Sha256};
use ski_runtime::{Options, convert};

/// Applies the five rules just as the contest problem states them, with `S` and `K` as ordinary letters.
fn five_rules(term: &Tree) -> Tree {
    fn app(f: Tree, x: Tree) -> Tree {
        Tree::App(f.into(), x.into())
    }
    fn abstracted(v: char, body: Tree) -> Tree {
        let [s, k] = ['S', 'K'].map(Tree::Letter);
        match body {
            Tree::Letter(w) if w == v => app(app(s, k.clone()), k),
            Tree::App(m, n) => app(app(s, abstracted(v, *m)), abstracted(v, *n)),
            other => app(k, other),
        }
    }
    match term {
        Tree::Abs(v, body) => abstracted(*v, five_rules(body)),
        Tree::App(m, n) => app(five_rules(m), five_rules(n)),
        letter => letter.clone(),
    }
}

fn random_terms(count: usize) -> Vec<Tree> {
    let mut runner = TestRunner::new(config(1));
    (0..count).map(|_| contest_term().new_tree(&mut runner).unwrap().current()).collect()
}

proptest! {
    #![proptest_config(config(500))]

    #[test]
    fn the_converter_follows_the_five_rules(term in contest_term()) {
        let (expected, result) = (five_rules(&term).source(), convert(&term.source())?);
        prop_assert_eq!(&result.to_string(), &expected);
        prop_assert_eq!(&Options::new().strict().convert(&term.source())?, &result);
        let size = Options::new().size(result.term())?;
        prop_assert_eq!(size.bytes(), Some(expected.len() as u64));
        prop_assert_eq!(size.leaves(), Some(expected.matches(char::is_alphabetic).count() as u64));
    }
}

#[test]
fn the_judge_follows_the_five_rules_at_every_depth() {
    // The judge has a fast path up to a certain depth and size, and uses the converter beyond that. These
    // terms cover both.
    let deepened = (0..12).map(|depth| {
        let body = Tree::App(Tree::Letter('a').into(), Tree::Letter('z').into());
        ('a'..='z').take(depth).fold(body, |body, v| Tree::Abs(v, body.into()))
    });
    let (mut input, mut expected) = (String::new(), String::new());
    for term in random_terms(1000).into_iter().chain(deepened) {
        input += &format!("case\n{}\n", term.source());
        expected += &format!("case\n{}\n{}\n", term.source(), five_rules(&term).source());
    }
    assert!(ski_on(&[], input).clean() == expected);
}

#[test]
fn the_sample_gives_its_output() {
    let expected = include_str!("../../ski-runtime/examples/sample.out");
    assert_eq!(ski(&["ski-runtime/examples/sample.in"]).clean(), expected);
    assert_eq!(
        ski_on(&["judge", "--strict", "-"], include_str!("../../ski-runtime/examples/sample.in")).clean(),
        expected
    );
}

#[test]
fn the_largest_legal_case_has_its_hash() {
    let source = under_binders(15, "(oo)");
    let run = ski_on(&["--strict"], format!("largest\n{source}\n"));
    let result = run.clean().lines().nth(2).unwrap();
    assert_eq!(
        format!("{:x}", Sha256::digest(result)),
        "3d85836a610b168ca9c6161f9916697becbc2f85239dc08bc60366d44e850ce9"
    );
    let size = Options::new().size(convert(&source).unwrap().term()).unwrap();
    assert_eq!((size.bytes(), size.nodes()), (Some(93_267_895), 258));
}
