//! Tests files of definitions, and their use as libraries.

use crate::support::cli::{saved_forms, shell, ski, ski_on};
use crate::support::{ALGORITHMS, on_small_stack};
use ski_runtime::{Algorithm, ErrorKind, Eval, Options, convert};

const PARITY: &str = r"# Comments of every kind: (
true  := \a b. a // (
let false = \a b. b;
; let in (
even? n = zero? n true
            (odd? (pred n))         -- an indented line continues
odd? n  = zero? n false (
even? (pred n))
zero? n = n (K false) true
/* (
*/
pred n f x = n (\g h. h (g f)) (K x) I
even? 10
let ten = 10;
three = 3
in odd? ten
";

#[test]
fn each_term_gets_a_result_in_every_saved_form() {
    for (form, bytes) in saved_forms(PARITY) {
        assert_eq!(
            ski_on(&["eval", "--file", "-", "--as", "bool"], &bytes).clean(),
            "true\nfalse\n",
            "{form}"
        );
    }
    for algorithm in ALGORITHMS {
        let args = ["eval", "--file", "-", "--as", "bool", "--algorithm", &algorithm.to_string()];
        assert_eq!(ski_on(&args, PARITY).clean(), "true\nfalse\n", "{algorithm}");
    }
    assert_eq!(ski(&["convert", "a = K\na\na a"]).clean(), "K\n(KK)\n");
}

#[test]
fn items_mean_their_let() {
    let cases = [
        ("b = a a\na = x\nb y", "x x y"),
        ("let a = x\nlet b = a a;\nb", "x x"),
        ("a = x; b = a a; b", "x x"),
        ("main = y\nunused = z", "y"),
        ("main = y\nz", "z"),
        ("K = x\n2 = y\nK 2 S", "x y S"),
        ("a = x\nb = a\na = y\nc = a\nb c a", "x y y"),
        ("f = let a = x\n  ; b = y\n  in a b\nf", "x y"),
        ("f a = f (a a)\nf", r"let f = \a. f (a a) in f"),
        ("let f a b = b a in f", r"\a b. b a"),
        ("  a = x\n    y\n  a", "x y"),
    ];
    for (items, term) in cases {
        assert_eq!(convert(items), convert(term), "{items}");
    }
}

#[test]
fn a_text_with_no_top_level_definition_stays_one_term() {
    let cases = [
        ("let a = x\n; b = y\n; in a b", "x y"),
        ("let a = x;\nb = y;\nin\na\nb", "x y"),
        ("let\na\n= x\ny in a", "x y"),
        ("let a =\nlet b = x in b\nin a", "x"),
        ("f\nlet a = x in a", "f x"),
        ("\\i n. let a = (in)\n;b = a in b", r"\i n. i n"),
    ];
    for (text, term) in cases {
        assert_eq!(convert(text), convert(term), "{text}");
    }
}

#[test]
fn one_term_is_needed_where_one_can_serve() {
    for source in ["a = K", "a = K\na\na"] {
        assert_eq!(convert(source).unwrap_err().kind(), ErrorKind::TermCount);
    }
    ski(&["eval", "a = K"]).refused(1, &["--with"]);
    assert_eq!(convert("unused = typo\nK").unwrap_err().kind(), ErrorKind::Name);
}

#[test]
fn later_libraries_shadow_earlier_ones() {
    let options = Options::new()
        .with("1", "a = x\nb = a\nunknown term")
        .with("2", "a = y\nc = a b")
        .with("empty", "-- nothing");
    assert_eq!(options.convert("a b c"), convert("y x (y x)"));
    assert_eq!(options.convert("a = z\na c"), convert("z (y x)"));
    // A name that is declared free hides a library's definition, whether `free` or `with` is called first.
    assert_eq!(options.free(["b"]).convert("b c"), convert("b (y b)"));
}

#[test]
fn an_error_in_a_library_names_its_file() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("gaps.lam"), "good = K\nbad = missing\nworse = bad\n").unwrap();
    std::fs::write(folder.path().join("broken.lam"), "good = K\nbad = (\n").unwrap();
    assert_eq!(shell("ski convert good --with gaps.lam", folder.path()).clean(), "K\n");
    shell("ski convert worse --with gaps.lam", folder.path()).refused(1, &["gaps.lam:2:7", "bad = missing"]);
    shell("ski convert good --with broken.lam", folder.path()).refused(1, &["broken.lam:2:8"]);
    shell("ski convert K --with none.lam", folder.path()).refused(1, &["cannot read none.lam"]);
    assert_eq!(shell("printf 'n\\ngood\\n' | ski --with gaps.lam", folder.path()).clean(), "n\ngood\nK\n");
    let error = Options::new().with("gaps.lam", "bad = missing").convert("bad").unwrap_err();
    assert!(error.span().is_none() && error.to_string().starts_with("gaps.lam: line 1, column 7"));
}

#[test]
fn what_is_not_used_costs_nothing() {
    let used = ["twice f x = f (f x)\n", "four = twice twice\n", "loop n = n four loop\n"];
    let others = |range: std::ops::Range<u32>| {
        range.map(|n| format!("d{n} a b = b (d{} a) twice\n", n + 1)).collect::<String>()
    };
    let all = [&others(0..1000), used[2], used[0], &others(1000..1997), used[1]].concat();
    for algorithm in ALGORITHMS {
        let options = Options::new().algorithm(algorithm);
        assert_eq!(
            options.clone().with("all", &all).convert("loop four"),
            options.convert(&(used.concat() + "loop four"))
        );
    }
}

#[test]
fn thousands_of_definitions_may_use_each_other() {
    const COUNT: u32 = 10_000;
    let chain: String = (0..COUNT).map(|n| format!("d{n} f x = f (d{} f x)\n", n + 1)).collect();
    let ring: String = (0..COUNT).map(|n| format!("d{n} c = c {} d{}\n", n % 7, (n + 1) % COUNT)).collect();
    let sources = [
        (format!("{chain}d{COUNT} = 0\nd0"), 10_000),
        (format!("{ring}12345 (\\l. l (K I)) d0 K"), 2345 % 7),
    ];
    let job = move || {
        for (source, result) in sources {
            let expression = Options::new().parse(&source).unwrap();
            assert_eq!(Eval::from(&expression).number(), Ok(result));
            let term = Options::new().algorithm(Algorithm::Turner).convert_parsed(&expression).unwrap();
            assert_eq!(Eval::new(&term).number(), Ok(result));
        }
    };
    on_small_stack(job);
}

#[test]
fn a_ring_of_definitions_converts_to_no_more_than_it_was_released_with() {
    let term = Options::new().convert("a = b K\nb = c S\nc = a I\nc").unwrap();
    assert_eq!(Options::new().size(term.term()).unwrap().leaves(), Some(544));
}
