//! Tests the algorithm `smallest`, and every entry of its tables.

use crate::support::generate::{any_term, config};
use crate::support::lambda::Lambda;
use crate::support::tally::check_most;
use crate::support::{leaves, programs, root};
use proptest::prelude::*;
use ski_runtime::{Algorithm, Algorithm::*, ErrorKind, Eval, Format, Notation, Options, TermBuf};
use std::collections::BTreeMap;

fn table(name: &str) -> Vec<u8> {
    std::fs::read(root().join("ski-runtime/core/src/convert/smallest/tables").join(name)).unwrap()
}

/// Parses a term in the prefix code of the tables. A lower-case letter is a hole in a pattern, and becomes a
/// free variable.
fn term(code: &str) -> TermBuf {
    let mut terms: Vec<TermBuf> = Vec::new();
    for token in code.matches(|_| true).rev() {
        let term = if token == "`" {
            terms.pop().unwrap().apply(&terms.pop().unwrap())
        } else {
            token.parse().unwrap()
        };
        terms.push(term);
    }
    terms.remove(0)
}

fn normal_form(term: &TermBuf) -> Option<Lambda> {
    Lambda::of_term(term.term()).beta(300_000).map(Lambda::eta)
}

fn lazyk_bytes(algorithm: Algorithm, source: &str) -> Option<u64> {
    let options = Options::new().algorithm(algorithm).format(Format::Lazyk);
    options.size(options.convert(source).unwrap().term()).unwrap().bytes()
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 0, ..config(25) })]

    #[test]
    fn for_lazy_k_it_never_loses_to_curry(term in any_term()) {
        let source = format!(r"\a b i n. {}", term.source());
        prop_assert!(lazyk_bytes(Smallest, &source) <= lazyk_bytes(Curry, &source));
    }

    #[test]
    #[ignore = "slow; .ci/run runs it"]
    fn a_large_numeral_is_exact_and_short(n in 257..60_000u64) {
        let result = Options::new().algorithm(Smallest).convert(&n.to_string())?;
        prop_assert_eq!(Eval::new(&result).number(), Ok(n));
        prop_assert!(leaves(Smallest, &n.to_string()) <= 60);
    }
}

#[test]
fn every_rule_keeps_the_meaning() {
    for line in String::from_utf8(table("rules.txt")).unwrap().lines() {
        let (pattern, result) = line.split_once(' ').unwrap();
        assert!(result.len() < pattern.len() && normal_form(&term(pattern)).is_some(), "{line}");
        assert_eq!(normal_form(&term(pattern)), normal_form(&term(result)), "{line}");
    }
}

#[test]
fn every_numeral_has_its_value() {
    for (n, line) in String::from_utf8(table("numerals.txt")).unwrap().lines().enumerate() {
        let mut codes = line.split(' ').map(term);
        let maker = codes.next().unwrap().apply(&term("``S`KSK"));
        codes.chain([maker]).for_each(|numeral| assert_eq!(Eval::new(&numeral).number(), Ok(n as u64)));
    }
    assert!(leaves(Smallest, &u64::MAX.to_string()) < 200 && leaves(Smallest, "1000000000000000000") < 40);
}

/// The sizes are those published in rst76/Lazy-K, with I counted as three leaves.
#[test]
#[ignore = "slow; .ci/run runs it"]
fn no_numeral_is_longer_than_the_published_one() {
    for (n, published) in
        include_str!("../data/numerals.tsv").lines().skip(1).map(|row| row.split_once('\t').unwrap())
    {
        assert!(leaves(Smallest, n) <= published.parse().unwrap(), "{n}");
    }
    assert_eq!(leaves(Smallest, r"\f x. f (f (f (f (f (f x)))))"), 12);
}

/// Returns every tree of `S` and `K` with at most `most` leaves, grouped by size. Each group is ordered by
/// the left subtree and then by the right.
fn trees(most: usize) -> Vec<Vec<String>> {
    let mut trees = vec![vec![], vec!["S".to_owned(), "K".to_owned()]];
    for size in 2..=most {
        let halves = (1..size).flat_map(|left| trees[left].iter().map(move |f| (f, size - left)));
        trees.push(
            halves.flat_map(|(f, right)| trees[right].iter().map(move |x| format!("`{f}{x}"))).collect(),
        );
    }
    trees
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn small_closed_terms_get_the_true_minimum() {
    let mut minimum = BTreeMap::new();
    for (size, codes) in trees(6).into_iter().enumerate() {
        for (term, form) in
            codes.iter().map(|code| term(code)).filter_map(|term| normal_form(&term).map(|form| (term, form)))
        {
            minimum.entry(format!("{form:?}")).or_insert((size as u64, term));
        }
    }
    for (size, term) in minimum.into_values() {
        let source = Eval::new(&term).lambda().unwrap();
        // The table leaves out normal forms with more than 60 occurrences of variables, so excuse a long
        // source.
        assert!(leaves(Smallest, &source) == size || source.len() > 200, "{source}");
    }
    assert_eq!([r"\a. a a", r"\a b. a (b b)"].map(|source| leaves(Smallest, source)), [6, 10]);
}

/// A lookup compares normal forms, so a bad entry cannot give a wrong result. But an entry is useless unless
/// it has a normal form that no other entry has.
#[test]
#[ignore = "slow; .ci/run runs it"]
fn every_closed_entry_has_a_normal_form_of_its_own() {
    let mut counts = vec![0u32, 2];
    (2..=12).for_each(|size| counts.push((1..size).map(|left| counts[left] * counts[size - left]).sum()));
    fn tree(size: usize, mut rank: u32, counts: &[u32]) -> String {
        for (left, right) in (1..size).map(|left| (left, size - left)) {
            match rank.checked_sub(counts[left] * counts[right]) {
                Some(rest) => rank = rest,
                None => {
                    return format!(
                        "`{}{}",
                        tree(left, rank / counts[right], counts),
                        tree(right, rank % counts[right], counts)
                    );
                }
            }
        }
        ["S", "K"][rank as usize].into()
    }
    let mut forms = std::collections::HashSet::new();
    for rank in table("closed.bin")
        .chunks(4)
        .filter_map(|slot| u32::from_le_bytes(slot.try_into().unwrap()).checked_sub(1))
    {
        let size = (1..).find(|&size| counts[..=size].iter().sum::<u32>() > rank).unwrap();
        let code = tree(size, rank - counts[..size].iter().sum::<u32>(), &counts);
        let text =
            Eval::from(&Options::new().notation(Notation::Lazyk).parse(&code).unwrap()).lambda().unwrap();
        assert!(forms.insert(format!("{:?}", Lambda::parse(&text).eta())), "{code}");
    }
    assert!(forms.len() > 60_000);
}

#[test]
fn for_lazy_k_the_programs_are_shorter_and_still_right() {
    for program in programs().into_iter().take(3) {
        let result =
            Options::new().algorithm(Smallest).format(Format::Lazyk).convert(&program.source).unwrap();
        assert_eq!(
            program.small.args.iter().copied().fold(Eval::new(&result), Eval::apply).number(),
            Ok(program.small.result)
        );
        assert!(lazyk_bytes(Smallest, &program.source) < lazyk_bytes(Curry, &program.source));
    }
}

/// Generates Lazy K programs that mix all four of its styles: combinators, Unlambda, Iota and Jot.
fn lazyk_text() -> impl Strategy<Value = String> {
    let leaves = prop::sample::select(&["S", "K", "I", "i", "0", "1", "(0)", "10", "(011)"][..]);
    leaves.prop_map(String::from).prop_recursive(4, 16, 3, |inner| {
        (0..4, inner.clone(), inner.clone(), inner).prop_map(|(style, a, b, c)| match style {
            0 => format!("`{a}{b}"),
            1 => format!("*{a}{b}"),
            2 => format!("({a}{b})"),
            _ => format!("({a}{b}{c})"),
        })
    })
}

#[test]
fn lazy_k_comes_back_equal_and_no_longer() {
    let config = ProptestConfig { max_global_rejects: 100_000, ..config(20) };
    check_most(config, prop::collection::vec(lazyk_text(), 1..4), |parts, tally| {
        let (source, reader) = (parts.concat(), Options::new().notation(Notation::Lazyk).algorithm(Curry));
        let given =
            reader.convert(&source).map_err(|_| TestCaseError::reject("two runs of bits have joined"))?;
        let options = reader.clone().algorithm(Smallest).format(Format::Lazyk);
        let result = options.convert(&source)?;
        for term in [&given, &result] {
            let text = options.text(term.term())?.to_string();
            prop_assert!(text.len() <= source.len(), "{source} as {text}");
            prop_assert_eq!(&reader.convert(&text)?, term);
        }
        let verdict = Eval::new(&given).max_steps(10_000).equals(&Eval::new(&result));
        prop_assert_ne!(tally.unless(ErrorKind::StepLimit, verdict)?, Some(false));
        Ok(())
    });
}

#[test]
fn a_jot_program_shrinks_to_what_its_combinators_need() {
    fn jot(term: ski_runtime::Term<'_>) -> String {
        match term.view() {
            ski_runtime::View::App(f, x) => format!("1{}{}", jot(f), jot(x)),
            ski_runtime::View::Combinator(ski_runtime::Combinator::K) => "11100".into(),
            _ => "11111000".into(),
        }
    }
    let source = r"\n f x. n (\g h. h (g f)) (\u. x) (\u. u)";
    let bits = jot(Options::new().algorithm(Smallest).convert(source).unwrap().term());
    let options = Options::new().notation(Notation::Lazyk).algorithm(Smallest).format(Format::Lazyk);
    let result = options.convert(&bits).unwrap();
    assert_eq!(Eval::new(&result).apply(7).number(), Ok(6));
    assert!(options.size(result.term()).unwrap().bytes().unwrap() < bits.len() as u64 / 4);
    for source in ["K`(I10)1", "K(K0)0", "*i(K10)1", "0(1)0", "K*i(K0)0"] {
        let given = options.clone().algorithm(Curry).convert(source).unwrap();
        assert_eq!(options.text(given.term()).unwrap().to_string(), source);
    }
    assert_eq!(options.text(options.convert("SK").unwrap().term()).unwrap().to_string(), "0");
}
