//! Tests that the library and the judge follow the contest's five rules, byte for byte.

use crate::support::cli::{saved_forms, ski, ski_on};
use crate::support::generate::{Tree, config, contest_term};
use crate::support::under_binders;
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::{TestRng, TestRunner};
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
fn the_judge_follows_the_five_rules_on_every_shape_of_short_term() {
    // `shapes[n]` has every term of n characters whose only letter is `a`.
    let mut shapes = vec![Vec::new(), vec![Tree::Letter('a')]];
    for len in 2..=22usize {
        let bodies = &shapes[len.saturating_sub(5)];
        let mut terms: Vec<_> = bodies.iter().map(|body| Tree::Abs('a', body.clone().into())).collect();
        for (functions, arguments) in (0..=len - 2).map(|left| (&shapes[left], &shapes[len - 2 - left])) {
            for f in functions {
                terms.extend(arguments.iter().map(|x| Tree::App(f.clone().into(), x.clone().into())));
            }
        }
        shapes.push(terms);
    }
    fn relettered(term: &Tree, rng: &mut TestRng) -> Tree {
        let letter = ['a', 'b', 'm', 'z'][rng.next_u32() as usize % 4];
        match term {
            Tree::Abs(_, body) => Tree::Abs(letter, relettered(body, rng).into()),
            Tree::App(f, x) => Tree::App(relettered(f, rng).into(), relettered(x, rng).into()),
            _ => Tree::Letter(letter),
        }
    }
    let (mut input, mut expected, mut rng) =
        (String::new(), String::new(), TestRunner::new(config(1)).new_rng());
    for (index, shape) in shapes.iter().flatten().flat_map(|shape| [shape; 20]).enumerate() {
        let (name, term) = ("n".repeat(1 + index % 35), relettered(shape, &mut rng));
        input += &format!("{name}\n{}\n", term.source());
        expected += &format!("{name}\n{}\n{}\n", term.source(), five_rules(&term).source());
    }
    for (form, bytes) in saved_forms(&input) {
        assert!(ski_on(&[], bytes).clean() == expected, "{form}");
    }
}

#[test]
fn the_fast_paths_change_nothing_in_a_damaged_file() {
    let mut rng = TestRunner::new(config(1)).new_rng();
    let terms = random_terms(12_000).into_iter().map(|term| term.source()).filter(|term| term.len() < 24);
    let mut input = Vec::new();
    for (index, term) in terms.enumerate() {
        input.extend(format!("{}{index}\n{term}\n", ["", "case ", "let x="][index / 500 % 3]).bytes());
        if rng.next_u32() % 4 == 0 {
            let (damage, place) =
                (b"()\\.`a{zK1 \t\n\r\x1a\0\x7f\xe1\xff", rng.next_u32() as usize % (term.len() + 3));
            *input.iter_mut().nth_back(place).unwrap() = damage[rng.next_u32() as usize % damage.len()];
        }
    }
    for limit in ["1000", "30"] {
        // Declaring a name of two letters turns the fast paths off.
        let [fast, slow] = ["QQQ", "QQ"].map(|name| ski_on(&["--max-output", limit, "--free", name], &input));
        assert!(fast.bytes == slow.bytes && fast.stderr == slow.stderr && fast.count("error") > 100);
    }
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
