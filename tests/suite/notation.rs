//! Tests how source texts are parsed into terms.

use crate::support::minimal;
use ski_runtime::{Algorithm, ErrorKind, Eval, Options, convert};

#[test]
fn everyday_forms_mean_their_strict_ones() {
    let pairs = [
        ("a b", "(ab)"),
        ("a b c", "((ab)c)"),
        ("((( a )))", "a"),
        (r"\a.\b.(b b) \c.\d.d", r"(\a.(\b.((bb)(\c.(\d.d)))))"),
        (r"f \x.x y", r"(f(\x.(xy)))"),
        ("λx.λy.x", r"(\x.(\y.x))"),
        (r"\x y. x", r"(\x.(\y.x))"),
        (r"\x y -> y", r"(\x.(\y.y))"),
        (r"\x\y x y", r"(\x.(\y.(xy)))"),
        (r"\x y", r"(\x.y)"),
        (r"\ x . x", r"(\x.x)"),
        (r"\größe x' _1 名. 名 größe x' _1", r"(\a.(\b.(\c.(\d.(((da)b)c)))))"),
        ("a\u{3000}b\u{a0}c\u{2028}d", "(((ab)c)d)"),
        ("-- a comment\n\\x. -- (\r x --", r"(\x.x)"),
        ("\u{feff}x", "x"),
        (r"\f.\x.f(fx)", r"(\f.(\x.(f(fx))))"),
        (r"\x y z. xz(yz)", r"(\x.(\y.(\z.((xz)(yz)))))"),
        (r"\f x y. f xy", r"(\f.(\x.(\y.((fx)y))))"),
        ("SKK", r"(\x.x)"),
        ("(Kx)", r"(\y.x)"),
        (r"\xy. xy", r"(\a.a)"),
        (r"\K. K", r"(\a.a)"),
        (r"\2. 2", r"(\a.a)"),
        (r"\i n. in", r"(\i.(\n.(in)))"),
        (r"\l e t. let", r"(\l.(\e.(\t.((le)t))))"),
        (r"\i n. let a = (in) in a", r"(\i.(\n.(in)))"),
        ("let a = x; b = a a; in b y", "((xx)y)"),
        ("let a = let b = x in b; c = a in f let d = c in d a", "(f(xx))"),
        (r"let k = \a. x in \x. k", r"(\y.(\a.x))"),
        (r"(let f = y in f) f", "(yf)"),
    ];
    for (everyday, strict) in pairs {
        assert_eq!(convert(everyday), Options::new().strict().convert(strict), "{everyday}");
    }
}

#[test]
fn all_pairs_of_letters_keep_their_strict_meaning() {
    let k = |letter: char| format!("(K{letter})");
    for (a, b) in ('a'..='z').flat_map(|a| ('a'..='z').map(move |b| (a, b))) {
        let text = |source: String| convert(&source).unwrap().to_string();
        assert_eq!(text(format!("({a}{b})")), format!("({a}{b})"));
        let second = if a == b { "((SK)K)".into() } else { k(b) };
        assert_eq!(text(format!(r"(\{a}.({a}{b}))")), format!("((S((SK)K)){second})"));
        let same_shape = if a == b { r"\p q. q q" } else { r"\p q. p q" };
        assert_eq!(convert(&format!(r"(\{a}.(\{b}.({a}{b})))")), convert(same_shape));
    }
}

#[test]
fn an_inner_binder_shadows() {
    assert_eq!(convert(r"(\x.(\x.x))"), convert(r"\a b. b"));
    assert_ne!(convert(r"(\x.(\x.x))"), convert(r"\a b. a"));
}

#[test]
fn a_declared_name_comes_before_every_other_meaning() {
    let options = Options::new().algorithm(Algorithm::Curry).free(["succ", "B", "ab", "x"]);
    let text = |source| options.convert(source).unwrap().to_string();
    assert_eq!(text(r"\n. succ n"), "succ");
    assert_eq!(text("B"), "B");
    assert_eq!(text("(ab)"), "ab");
    assert_eq!(text(r"\xy. x"), "(Kx)");
    assert_eq!(text(r"\f. fxx"), "((S((SI)(Kx)))(Kx))");
    assert_eq!(Options::new().free(["a b"]).convert("x").unwrap_err().kind(), ErrorKind::Name);
}

#[test]
fn numerals_have_their_values() {
    for n in (0..150).chain([1000, 65_535, 123_457]) {
        assert_eq!(Eval::new(&convert(&n.to_string()).unwrap()).number(), Ok(n));
    }
    assert_eq!(Eval::new(&convert("1").unwrap()).lambda().unwrap(), r"\a b. a b");
    assert!(convert(&u64::MAX.to_string()).unwrap().to_string().len() < 5000);
}

#[test]
fn a_definition_is_shared_and_not_copied() {
    let doubling: String = (0..200).map(|n| format!("d{} = d{n} d{n}; ", n + 1)).collect();
    let source = format!("let d0 = x; {doubling} in d200");
    let size = Options::new().size(convert(&source).unwrap().term()).unwrap();
    assert_eq!((size.nodes(), size.leaves(), size.bytes()), (201, None, None));
    assert!(minimal(Algorithm::Turner, &source).len() < 5000);
}

#[test]
fn bad_texts_have_a_kind_a_place_and_a_way_to_mend_them() {
    use ErrorKind::*;
    let cases = [
        (r"\x.succ x", Name, 3..7, r#"Options::free(["succ"])"#),
        ("xy", Name, 0..2, "write `x y`"),
        ("(xyz)", Name, 1..4, "write `x y z`"),
        ("(f xy)", Name, 3..5, "write `x y`"),
        ("let true = K in ture", Name, 16..20, "did you mean `true`?"),
        ("let first = second; second = K in first", Name, 12..18, "unknown name"),
        ("A", Name, 0..1, "unknown name"),
        ("S1", Name, 0..2, "unknown name"),
        (r"(\x.x))", Syntax, 6..7, "closes nothing"),
        (r"(\x.x);", Syntax, 6..7, "expected the end of the input"),
        (r"(\x.x) . y", Syntax, 7..8, "a lambda starts with"),
        ("f in", Syntax, 2..4, "only end a definition"),
        (r"(\x.x", Syntax, 5..5, "expected `)`"),
        (r"\.x", Syntax, 1..2, "expected a name to bind"),
        (r"(\x.)", Syntax, 4..5, "expected the lambda's body"),
        ("()", Syntax, 1..2, "expected a term"),
        (" -- nothing", Syntax, 0..0, "expected a term"),
        ("x — y", Syntax, 2..5, "a comment starts with `--`"),
        ("x /* y", Syntax, 2..4, "never closed"),
        ("x {- {- y -}", Syntax, 2..4, "never closed"),
        ("lambda x. x", Syntax, 8..9, r"as in `\x.`"),
        ("fun x y -> x", Syntax, 8..10, r"as in `\x y ->`"),
        ("Λx. x", Syntax, 3..4, r"as in `\x.`"),
        ("a->a", Syntax, 1..3, r"as in `\a ->`"),
        ("prog.lam", Syntax, 4..5, "the name of a file"),
        ("λ λ 2", Syntax, 3..5, "de Bruijn"),
        ("λ.λ.(2 1)", Syntax, 2..3, "de Bruijn"),
        ("plus 2 3", Name, 0..4, "the prelude has this name"),
        ("-\0-\0 \0x\0", Syntax, 1..2, "UTF-16"),
        ("\\\0x\0.\0x\0", Syntax, 1..2, "UTF-16"),
        ("a = (K\nb = S\nb", Syntax, 9..10, "starts in the first column"),
        ("f let a = x", Syntax, 11..11, "expected `;` or `in`"),
        ("let a = x two = y in a", Syntax, 14..15, "the `;` that ends"),
        ("let f x in f", Syntax, 8..10, "expected `=`"),
        ("let a = (x in a", Syntax, 11..13, "expected `)`"),
        ("let a = x in", Syntax, 12..12, "expected a term after `in`"),
        ("1234567890123456789012345678901234567890", SourceLimit, 0..40, "write it as a power"),
        ("S99999999999", SourceLimit, 0..12, "bulk combinator"),
    ];
    for (source, kind, span, phrase) in cases {
        let error = convert(source).unwrap_err();
        assert_eq!((error.kind(), error.span()), (kind, Some(span)), "{source}");
        assert!(error.to_string().contains(phrase), "{source}: {error}");
    }
}

#[test]
fn a_hint_is_given_only_where_it_fits() {
    for source in ["lambda x. x", "plus 2 3", "prog.lam", "a->a", "Λx. x", "length x", "window x"] {
        let shown = convert(source).unwrap_err().diagnostic(source).name_flags().to_string();
        assert!(!shown.contains("letters in turn") && !shown.contains("quotes"), "{shown}");
        assert!(!shown.contains("--free") || source.contains(' ') && !source.contains('.'), "{shown}");
    }
    assert!(convert("x.x").unwrap_err().diagnostic("x.x").name_flags().to_string().contains("single quotes"));
}

#[test]
fn comments_and_symbols_keep_apart() {
    let options = Options::new().algorithm(Algorithm::Curry).free(["zero?", "<", "a-b", "e\u{301}", "+"]);
    let cases = [
        ("x--note", "x"),
        ("x//note", "x"),
        ("x/*a*/y{-{-b-}-}z#c", "x y z"),
        (r"\x->x", "I"),
        (r"\a-b->a-b", "I"),
        ("zero? < a-b e\u{301} +", "zero? < a-b e\u{301} +"),
        ("; note\n ; note (\nx", "x"),
        ("x --\u{85}y --\u{2028}z #\u{2029}a //\x0cb --\x0bc", "x y z a b c"),
    ];
    for (source, expected) in cases {
        let text = options
            .clone()
            .format(ski_runtime::Format::Minimal)
            .text(options.convert(source).unwrap().term())
            .unwrap()
            .to_string();
        assert_eq!(text, expected, "{source}");
    }
}

#[test]
fn strict_admits_nothing_else() {
    for (source, at) in
        [(r"\x.x", 0), ("(a b)", 2), ("(abc)", 3), ("(a)", 2), ("K", 0), (r"(λx.x)", 1), ("a ", 1), ("", 0)]
    {
        assert_eq!(
            Options::new().strict().convert(source).unwrap_err().span().unwrap().start,
            at,
            "{source}"
        );
    }
}

#[test]
fn a_mathematical_lambda_is_one_where_it_cannot_be_a_letter() {
    for lambda in ['𝜆', '𝛌', '𝝀', '𝝺', '𝞴'] {
        for source in ["(λx.x) y", "λx.λy.x", "λxy.x", "λxλy y", "id = λx. x\nid (λy. y)"] {
            assert_eq!(convert(&source.replace('λ', &lambda.to_string())), convert(source), "{source}");
        }
    }
    assert_eq!(Options::new().with("lib", "id = 𝜆x x").convert("id"), convert("I"));
    assert_eq!(convert(r"\𝜆 𝜆x. 𝜆"), convert(r"\a b. a"));
    assert_eq!(convert(r#"𝜆x. "𝜆""#), convert(r#"\x. "\u{1d706}""#));
    assert_eq!(convert("𝜆x.𝜆").unwrap_err().span(), Some(10..10));
}
