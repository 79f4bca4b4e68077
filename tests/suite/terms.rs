//! Tests `Term`, `TermBuf` and `ConstTerm`: their views, equality, hashing and display.

use crate::support::generate::{config, contest_term};
use crate::support::under_binders;
use proptest::prelude::*;
use sha2::{Digest, Sha256};
use ski_core::constant::{Node, TABLE_FORMAT};
use ski_core::term::table_of;
use ski_runtime::{Algorithm, Combinator, ErrorKind, Format, Options, Term, TermBuf, View, convert};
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

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn debug_shows_a_short_term_whole(term in contest_term()) {
        let (term, options) = (convert(&term.source())?, Options::new().format(Format::Minimal));
        let (text, shown) = (options.text(term.term())?.to_string(), format!("{term:?}"));
        prop_assert_eq!(shown == format!("Term({text})"), text.len() <= 1000);
        prop_assert_eq!(shown.starts_with("Term(#0 = "), text.len() > 1000);
    }
}

#[test]
fn debug_tells_different_terms_apart() {
    let shown = |text: String| format!("{:?}", text.parse::<TermBuf>().unwrap());
    for depth in [0, 12, 248, 249, 250, 251, 498, 499, 500, 501, 20_000] {
        let [wide_a, wide_z] = ["a", "z"].map(|leaf| shown(format!("f {leaf}{}", " x".repeat(depth))));
        let [deep_a, deep_z] =
            ["a", "z"].map(|leaf| shown(format!("{}f {leaf}{}", "f (".repeat(depth), ")".repeat(depth))));
        assert!(wide_a != wide_z && deep_a != deep_z);
        assert_eq!((wide_a.contains('#'), deep_a.contains('#')), (depth > 498, depth > 249), "{depth}");
    }
    let variable = TermBuf::variable("K").unwrap();
    assert_eq!(format!("{:?}", variable.apply(&Combinator::K.into())), r#"Term("K" K)"#);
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

#[test]
fn terms_are_made_from_parts_and_from_text() {
    let parse = |text: &str| text.parse::<TermBuf>().unwrap();
    let built = TermBuf::from(Combinator::S)
        .apply(&Combinator::K.into())
        .apply(&TermBuf::variable("f").unwrap().apply(&parse("succ")));
    assert_eq!((&built, built.to_string().as_str()), (&parse("S K (f succ)"), "((SK)(f succ))"));
    assert_eq!(format!("{:?}", parse("W I (B3 S') xy (xα) SKK")), "Term(W I (B3 S') xy (x α) S K K)");
    assert_eq!([Combinator::Sn(1), Combinator::Bn(0)].map(TermBuf::from), ["S", "B I"].map(parse));
    assert_eq!(TermBuf::from(Combinator::Cn(8_000_002)), parse("B C8000000 (B8000000 C2)"));
    for wrong in [r"\x. x", "let a = K a in a", "(K", ""] {
        assert_eq!(wrong.parse::<TermBuf>().unwrap_err().kind(), ErrorKind::Syntax);
    }
    assert!(
        TermBuf::variable("a b").is_err()
            && "S1".parse::<Combinator>().is_err()
            && "Turner".parse::<Algorithm>().is_err()
    );
    assert_eq!(
        ("B3".parse(), "turner".parse(), "bcl".parse()),
        (Ok(Combinator::Bn(3)), Ok(Algorithm::Turner), Ok(Format::Bcl))
    );
}

#[test]
fn a_huge_term_is_saved_and_walked_by_its_distinct_subterms() {
    let huge = convert(&under_binders(15, "(oo)")).unwrap();
    let shared =
        |term: &TermBuf| Options::new().format(Format::Shared).text(term.term()).map(|text| text.to_string());
    let text = shared(&huge).unwrap();
    assert!(text.len() < 4000);
    assert_eq!((text.parse(), convert(&text)), (Ok(huge.clone()), Ok(huge.clone())));
    let clash: TermBuf = "t1 t_2 (t1 t_2) (+ -) (+ -)".parse().unwrap();
    assert_eq!((shared(&clash).unwrap().parse(), clash.to_string().parse()), (Ok(clash.clone()), Ok(clash)));
    assert_eq!(shared(&TermBuf::variable("SK").unwrap()).unwrap_err().kind(), ErrorKind::Format);

    let (mut seen, mut waiting) = (vec![false; huge.term().id() + 1], vec![huge.term()]);
    while let Some(term) = waiting.pop() {
        if let (false, View::App(f, x)) = (std::mem::replace(&mut seen[term.id()], true), term.view()) {
            waiting.extend([f, x]);
        }
    }
    assert_eq!(seen, [true; 258]);
}

#[test]
fn display_honours_width_and_alignment() {
    let (constant, error) = (ski_macro::ski!("K x"), "".parse::<Format>().unwrap_err());
    let (owned, options) = (TermBuf::from(constant), Options::new());
    let text = options.text(owned.term()).unwrap();
    let all: [&dyn std::fmt::Display; 9] = [
        &constant,
        &constant.term(),
        &owned,
        &text,
        &Combinator::K,
        &Combinator::Sn(2),
        &Format::Dot,
        &error,
        &error.diagnostic(""),
    ];
    for value in all {
        assert_eq!(format!("{value:*^300}"), format!("{:*^300}", value.to_string()));
    }
    assert_eq!(constant.as_ref(), "(Kx)");
}

#[test]
fn a_bulk_combinator_is_padded_as_one_name() {
    for count in [0, 2, 9, 10, 1005, u32::MAX] {
        assert_eq!(format!("{:>12}", Combinator::Cn(count)), format!("{:>12}", format!("C{count}")));
    }
}

/// The fingerprint of each format of the table, by its number. Never edit a line: if the test below fails,
/// raise `TABLE_FORMAT` and add an entry. The releases up to 559feb3 stated no format.
const TABLE_FORMATS: &[(usize, &str)] = &[(2, "b42277bd3f1d7974"), (3, "15c7ad36ec27f078")];

#[test]
fn the_format_of_the_table_changes_only_with_its_number() {
    let sample: TermBuf = "S K I B C W S' B' C' S2 B3 C4000 (größe x) (größe x)".parse().unwrap();
    let sample = sample.apply(&Combinator::Y.into()).apply(&Combinator::Numeral(u64::MAX).into());
    let mut hash = Sha256::new_with_prefix(table_of(&sample).0);
    // A new kind of leaf changes the format too, because an older runtime would misread it.
    for tag in 0..64 {
        hash.update(format!("{:?}", Node::unpack(1 << 63 | tag << 32 | 7)));
    }
    assert_eq!(TABLE_FORMATS.last(), Some(&(TABLE_FORMAT, &format!("{:x}", hash.finalize())[..16])));
    assert!(TABLE_FORMATS.is_sorted_by(|older, newer| older.0 < newer.0));
}

#[test]
fn debug_shows_a_long_subterm_without_the_rest_of_its_term() {
    let alone = convert(r"\a b c d e f g. z").unwrap();
    let whole = "q r s".parse::<TermBuf>().unwrap().apply(&alone);
    let ski_runtime::View::App(_, part) = whole.term().view() else { panic!() };
    assert_eq!(format!("{part:?}"), format!("{alone:?}"));
    assert!(format!("{part:?}").starts_with("Term(#0 = S,"));
}
