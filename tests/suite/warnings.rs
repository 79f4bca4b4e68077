//! Tests that a text gets a warning where its author probably meant something else, and nowhere else.

use crate::support::cli::{ski, ski_on};
use crate::support::programs;
use ski_runtime::{Notation, Options};

fn warnings(options: &Options, source: &str) -> Vec<String> {
    options.parse(source).unwrap().warnings().iter().map(ToString::to_string).collect()
}

/// Each row of the model-written table is a text, what it means, and whether `ski eval` warns.
#[test]
fn each_case_has_its_meaning_and_its_warning() {
    for row in include_str!("../data/cases.tsv").lines().skip(1) {
        let [text, means, warns] = row.split('\t').collect::<Vec<_>>()[..] else { panic!("{row}") };
        let run = ski(&["eval", &text.replace('⏎', "\n")]);
        if means == "error" {
            run.refused(1, &["error"]);
            continue;
        }
        assert_eq!((run.status, run.stdout()), (0, ski(&["eval", means]).clean()), "{text}: {}", run.stderr);
        assert!(warns == "-" || (warns == "yes") == (run.count("warning") > 0), "{text}: {}", run.stderr);
    }
}

#[test]
fn each_warning_says_how_to_write_the_other_reading() {
    let cases = [
        ("λfx.fx", r"write `\f x.`"),
        ("λmn.mn", r"write `\m n.`"),
        ("λx1x2.K", r"write `\x1 x2.`"),
        ("λαβ.αβ", r"write `\α β.`"),
        ("one = λfx.fx\nsum = \\acc. acc\none", r"write `\f x.`"),
        ("λ 0 0", "de Bruijn"),
        ("007", "write `7`"),
        ("let a = b; b = K in a", "move it up"),
        (r"\n. let n = f n in n", "another name"),
        ("f x\n(g y)", "indent the line"),
        ("a = K\na = S\na", "rename one"),
        ("λfx.dup(fx) x", "put spaces between them"),
        ("λsz.sz", r"write `\s z.`"),
        ("λtf.tf", r"write `\t f.`"),
    ];
    for (source, phrase) in cases {
        assert!(
            matches!(&warnings(&Options::new(), source)[..], [only] if only.contains(phrase)),
            "{source}"
        );
    }
}

#[test]
fn what_is_plainly_meant_gets_none() {
    let sources = [
        r"\xs. xs",
        r"\id. id",
        r"\fn. fn x",
        r"\ys.\zs. K",
        r"\tmp. tmp",
        r"\x0.\x1. x0",
        r"\f xy. f xy",
        r"\2. 2",
        r"let fst = \ab. ab K; go = \rest. rest in fst go",
        r"bind mx next = mx next; apply = \value. (\nf.nf value); \mx.mx",
        r"\list acc. \fx.fx acc list",
        r"\ctx. K",
        r"\op.\cb.\by.\at. K",
        "let go n = go n in go",
        "let a = K; b = a in b",
        "let a = K in let K = S in a",
        "f\n  x",
        "\\x.\nx",
        "(f\nx)",
        "let a = K in\na",
        "10",
        "0",
        "λmnfx.mf(nfx)",
    ];
    for source in
        sources.into_iter().map(String::from).chain(programs().into_iter().map(|program| program.source))
    {
        assert_eq!(warnings(&Options::new(), &source), [""; 0], "{source}");
    }
    assert_eq!(warnings(&Options::new().with_prelude(), "let map f = map f in map"), [""; 0]);
}

#[test]
fn naming_the_notation_silences_only_those_about_it() {
    for notation in [Notation::Names, Notation::Letters] {
        let options = Options::new().notation(notation);
        assert_eq!(
            (warnings(&options, "λfx.fx 007").len(), warnings(&options, "a = K\na = S\na").len()),
            (0, 1)
        );
    }
}

#[test]
fn a_library_warns_of_the_definitions_that_are_used() {
    let options = Options::new().with("church.lam", "one = λfx.fx\nid = λx.x");
    assert_eq!(warnings(&options, "id"), [""; 0]);
    assert!(warnings(&options, "one")[0].starts_with("church.lam: line 1, column 8: `fx`"));
}

#[test]
fn the_judge_warns_and_answers() {
    let run = ski_on(&[], "name\nλfx.fx\n");
    assert_eq!((run.status, run.stdout(), run.count("warning")), (0, "name\nλfx.fx\n((SK)K)\n", 1));
    assert!(run.stderr.contains("<stdin>:2:2"));
}

#[test]
fn a_binder_that_is_read_against_its_looks_is_warned_of() {
    let cases = [
        (r"\head tail. h", "`head` is read as one binder for each letter"),
        (r"\acc x. a x", "`acc` is read as one binder for each letter"),
        (r"\value. v", "if `v` is misspelt"),
        (r"\xs. x", "`xs` is read as one binder"),
        (r"\xs. x xs", "`xs` is read as one binder"),
        (r"\tmp. t", "`tmp` is read as one binder"),
        (r"\id. i", "`id` is read as one binder"),
        (r"\list. l list", "`list` is read as one binder"),
        (r"\Node. N", "`Node` is read as one binder"),
        ("first pair = p K\nfirst", "`pair` is read as one binder"),
        ("T = λxy.x\nsame = \\item. item\nsame T", "if `x` is misspelt"),
        ("(λSK.S) p q", r"write `\S K.`"),
        ("λMN.MN", r"write `\M N.`"),
        ("yes = λx.λy.x\nno = λx.λy.y\nzero = λf.λx.x\none = λfx.fx\none", r"write `\f x.`"),
        ("(λm.λn.λf.λx.m f (n f x)) (λfx.fx)", r"write `\f x.`"),
    ];
    for (source, phrase) in cases {
        let found = warnings(&Options::new(), source);
        assert!(found.first().is_some_and(|first| first.contains(phrase)), "{source}: {found:?}");
        assert_eq!(warnings(&Options::new().notation(Notation::Letters), source), [""; 0], "{source}");
    }
    let library = Options::new().with("lib", "slip = \\value. v\nfirst = \\head tail. head");
    assert!(warnings(&library, "first")[0].contains("if `v` is misspelt"));
}

#[test]
fn textbook_terms_stay_quiet() {
    let terms = [
        "λxy.x",
        "λxyz.xz(yz)",
        "λnfx.f(nfx)",
        "λmnfx.mf(nfx)",
        "λmn.λfx.mf(nfx)",
        "λpq.pqp",
        "λab.b",
        "λabf.fab",
        "λxy.λf.fxy",
        "λpab.pba",
        "λbe.eb",
        "λfa.f(fa)",
        "λht.h",
        "λcn.n",
        "λhtcn.ch(tcn)",
        "λnsz.s(nsz)",
        "λnfx.n(λgh.h(gf))(λu.x)(λu.u)",
        "λMN.M",
        "λαβ.α",
        "λx1x2x3.x2",
        "T = λxy.x\nIF = λbtf.btf\nIF T",
    ];
    for term in terms {
        assert_eq!(warnings(&Options::new(), term), [""; 0], "{term}");
    }
}

/// The programs are model-written, in the style of John Tromp's.
#[test]
fn programs_with_short_names_stay_quiet() {
    for program in include_str!("../data/short-names.lam").split("\n\n") {
        assert_eq!(warnings(&Options::new(), program), [""; 0], "{program}");
    }
}

#[test]
fn a_parameter_that_is_spelled_like_something_else_is_warned_of() {
    let cases = [
        (r"(\lambda p. p) q", "`lambda`", "LaTeX"),
        (r"\lambda xy.x", "`lambda`", "LaTeX"),
        (r"\x. \lambda y. x", "`lambda`", "LaTeX"),
        ("same != \\p. p\nsame", "`!`", "no infix operators"),
        ("a + b = a b\na", "`+`", "no infix operators"),
        ("let n += 1 in n", "`+`", "no infix operators"),
        ("f 0 = 1\nf", "`0`", "iszero"),
        ("fib 1 = 1\nfib", "`1`", "no patterns"),
        ("sum 2 2 = 4\nsum", "`2`", "no patterns"),
        ("times n 0 = n\ntimes", "`0`", "no patterns"),
        ("let f 0 = 1 in f", "`0`", "no patterns"),
        (r"\0 -> 1", "`0`", "no patterns"),
        ("both true false = false\nboth", "`true`", "no patterns"),
        ("S K K = I\nS", "`K`", "no patterns"),
        ("flip true = false\nflip", "`true`", "no patterns"),
    ];
    for (source, word, phrase) in cases {
        let found = warnings(&Options::new().with_prelude(), source);
        assert!(
            found[0].contains(&format!("{word} is read as the name of a parameter")),
            "{source}: {found:?}"
        );
        assert!(found[0].contains(phrase) && !found[0].contains(":equal"), "{source}: {found:?}");
        assert_eq!(found.len(), 1, "{source}: {found:?}");
    }
    let meant = [
        r"\lambda. lambda",
        r"\var lambda. var",
        r"\+ x. + x x",
        "fold + z = + z z\nfold",
        "first head tail = head\nfirst",
        "zero _ unused = K\nzero",
        "TRUE A B = A\nTRUE",
    ];
    for source in meant {
        assert_eq!(warnings(&Options::new().with_prelude(), source), [""; 0], "{source}");
    }
}

#[test]
fn a_guess_at_letters_names_the_lambda_of_lisp() {
    let run = ski(&["eval", "(lambda (x) x)"]);
    assert!(run.stderr.contains(r"write `\x. body`") && !run.stderr.contains("--free"), "{}", run.stderr);
}

#[test]
fn one_word_may_have_two_warnings() {
    assert_eq!(ski(&["eval", "(K)\nxy"]).count("warning"), 2);
}
