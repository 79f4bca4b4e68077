//! Tests the textbook notation, in which each letter is a variable, and when `Notation::Auto` chooses it.

use crate::support::cli::{ski, ski_on};
use crate::support::generate::{config, contest_term};
use proptest::prelude::*;
use ski_runtime::{ErrorKind, Notation, Options, convert};

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn the_contests_grammar_means_the_same_in_letters(term in contest_term()) {
        prop_assert_eq!(Options::new().notation(Notation::Letters).convert(&term.source())?, convert(&term.source())?);
    }
}

#[test]
fn a_variable_is_one_letter_with_its_marks() {
    let cases = [
        ("λxy.xy", r"\a b. a b"),
        ("λx1x2.x2x1", r"\a b. b a"),
        ("λx₁x′x''x_2.x_2x''x′x₁", r"\a b c d. d c b a"),
        ("λx.Mx(Nα)", r"\x. M x (N α)"),
        ("S'KB2 12", "S' K B2 12"),
        ("TRUE xy = x\nλp.pTRUE TRUE", r"\p. p (\a b. a) (\a b. a)"),
        ("let twice fx = f(fx) in twice", r"\f x. f (f x)"),
    ];
    for (letters, names) in cases {
        let expected = Options::new().free(["M", "N", "α"]).convert(names);
        assert_eq!(Options::new().notation(Notation::Letters).convert(letters), expected, "{letters}");
    }
}

#[test]
fn auto_takes_letters_where_a_joined_binder_shows_them() {
    for (letters, names) in [
        ("λxy.x", r"\x y. x"),
        ("λxy.xyz", r"\x y. x y z"),
        ("λacc.c", r"\a b c. c"),
        ("λxy.xab", r"\x y. x a b"),
        ("λabcd.abdc", r"\a b c d. a b d c"),
    ] {
        assert_eq!(convert(letters), convert(names), "{letters}");
    }
    let library = Options::new().with("booleans.lam", "T = λxy.x\nF = λxy.y\nAND = λpq.pq F");
    assert_eq!(library.convert("AND"), convert(r"\p q. p q (\x y. y)"));
    assert_eq!(ski_on(&[], "name\nλxy.x\n").clean(), "name\nλxy.x\n((S(KK))((SK)K))\n");
}

#[test]
fn a_mistyped_name_stays_an_error() {
    let sources = [
        r"\x. succ x",
        r"\xs. succ xs",
        r"\xs. sum xs",
        r"\list. length list",
        r"\first second. frist second",
        r"\head.\tail. hed",
        r"\acc. ac",
        "T = λxy.x\nF = λxy.y\nNOT = λp.p Fals T\nNOT",
        "id = λx.x\nidd",
    ];
    for source in sources {
        assert_eq!(convert(source).unwrap_err().kind(), ErrorKind::Name, "{source}");
    }
    assert!(
        Options::new()
            .notation(Notation::Names)
            .convert(r"\xy.x")
            .unwrap_err()
            .to_string()
            .contains(r"write `\x y.`")
    );
}

#[test]
fn only_the_commands_guess_from_the_lack_of_spaces() {
    assert_eq!(convert("SKKx").unwrap_err().kind(), ErrorKind::Name);
    assert_eq!(ski_on(&[], "name\nSKKx\n").status, 1);
    let run = ski(&["eval", "(λx.xy) z"]);
    assert_eq!((run.status, run.stdout(), run.count("warning")), (0, "z y\n", 1));
    assert!(run.stderr.contains("`(λx.x y) z`"), "{}", run.stderr);
    assert_eq!(ski(&["eval", "SKKx", "--notation", "letters"]).clean(), "x\n");
    ski(&["eval", "SKKx y"]).refused(1, &["unknown name"]);
}

#[test]
fn a_word_that_is_a_name_or_near_one_is_no_sign_of_letters() {
    let cases = [
        (r"\node. Cons node", true, "unknown name `Cons`", "did you mean `cons`?"),
        (r"\node. cons node", false, "unknown name `cons`", "`--with prelude`"),
        (r"\list. nul list", true, "unknown name `nul`", "did you mean"),
        (r"\node. nof node", true, "unknown name `nof`", "did you mean `not`?"),
        (r"\tree. nott tree", true, "unknown name `nott`", "did you mean `not`?"),
        ("mult(2)(3)", true, "unknown name `mult`", "did you mean `mul`?"),
        (r"\list. Nil", true, "unknown name `Nil`", "did you mean `nil`?"),
        (r"\data. add", false, "unknown name `add`", "`--with prelude`"),
        ("λfx.succ(fx) x", false, "unknown name `succ`", "`--with prelude`"),
        ("plus", false, "unknown name `plus`", "`--with prelude`"),
        ("eq", false, "unknown name `eq`", "`--with prelude`"),
        ("plsu", false, "unknown name `plsu`", "did you mean `plus`?"),
        ("TRUE", true, "unknown name `TRUE`", "did you mean `true`?"),
        ("(λx.x)(revers)", true, "unknown name `revers`", "did you mean `reverse`?"),
    ];
    for (source, has_prelude, error, help) in cases {
        let with: &[&str] = if has_prelude { &["--with", "prelude"] } else { &[] };
        ski(&[&["eval", source], with].concat()).refused(1, &[error, help]);
    }
    let library =
        Options::new().with_prelude().with("lib", "wrap = \\node. Cons node\nfirst = \\head tail. head");
    assert_eq!(library.convert("first"), convert(r"\a b. a"));
    for source in ["SKKx", "λxy.x", "λab.abd", "λab.bap", "λab.abcd", "λmn.mnfx", "λf.fa", "Sabc", "λnf.nfx"]
    {
        assert_eq!(ski(&["eval", source, "--with", "prelude"]).status, 0, "{source}");
    }
}

#[test]
fn names_that_differ_only_in_composition_are_told_so() {
    for source in ["\\caf\u{e9}. cafe\u{301}", "e\u{301}t\u{e9} = K\n\u{e9}te\u{301} x", "\\e\u{301}.\u{e9}"]
    {
        ski(&["eval", source]).refused(1, &["Unicode composition"]);
    }
    for source in ["\\cafe. cafe\u{301} x", "\\caf\u{e9}. caf\u{e8} x"] {
        assert!(!ski(&["eval", source]).stderr.contains("composition"), "{source}");
    }
}
