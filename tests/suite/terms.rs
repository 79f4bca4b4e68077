//! The handles: views, equality, hashing and display.

use crate::support::generate::{config, contest_term};
use crate::support::under_binders;
use proptest::prelude::*;
use ski_runtime::{Term, TermBuf, View, convert};
use std::hash::{BuildHasher, RandomState};

fn subterms(term: Term<'_>) -> Vec<Term<'_>> {
    let mut found = vec![term];
    for index in 0..20 {
        if let Some(View::App(f, x)) = found.get(index).map(|term| term.view()) {
            found.extend([f, x]);
        }
    }
    found
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn equality_and_hashing_are_structural(a in contest_term(), b in contest_term()) {
        let (a, b, hasher) = (convert(&a.source())?, convert(&b.source())?, RandomState::new());
        let all: Vec<_> = subterms(a.term()).into_iter().chain(subterms(b.term())).map(|t| (t, t.to_string())).collect();
        for (x, x_text) in &all {
            for (y, y_text) in &all {
                prop_assert_eq!(x == y, x_text == y_text);
                prop_assert_eq!(hasher.hash_one(x) == hasher.hash_one(y), x_text == y_text);
                prop_assert_eq!(TermBuf::from(*x) == TermBuf::from(*y), x_text == y_text);
            }
        }
    }
}

#[test]
fn a_huge_term_is_handled_by_its_table() {
    let [a, same, other] = ["(az)", "(az)", "(za)"].map(|body| convert(&under_binders(26, body)).unwrap());
    assert_eq!(a.term(), same.term());
    assert_ne!(a.term(), other.term());
    let hasher = RandomState::new();
    assert_eq!(hasher.hash_one(a.term()), hasher.hash_one(same.term()));
    assert!(format!("{a:?}").starts_with("Term(#0 = S, #1 = K, #2 = #1 #0,"));
    assert_eq!(a.to_string(), "<a term of 783 nodes, too long to show>");
    assert_eq!(format!("{:?}", convert(r"\x. x").unwrap()), "Term(S K K)");
}
