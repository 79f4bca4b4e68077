//! Tests that a line which is ignored or may be misread gets a warning or a hint.

use crate::support::cli::{ski, ski_on};
use ski_runtime::{Options, convert};

fn library_warnings(library: &str) -> Vec<String> {
    let term = Options::new().with("lib", library).parse("K").unwrap();
    term.warnings().iter().map(ToString::to_string).collect()
}

#[test]
fn a_library_warns_of_a_line_that_is_no_example() {
    let cases = [
        ("both := \\f. f\n(\\a b. a)\n(\\a b. b);", "line 2, column 1", "the rest of `both`"),
        ("both = \\f. f\r\n(\\a b. a)\r\n(\\a b. b)", "line 2, column 1", "the rest of `both`"),
        ("id = \\x. x;\nit = id\nid\nid;", "line 3, column 1", "the rest of `it`"),
        ("call f x = K\n(f x)", "line 2, column 1", "the rest of `call`"),
        ("two = S B I\n\nfour <- two two", "line 3, column 1", "a definition"),
        ("both := \\f. f\n-- first\n\n(\\a b. a);", "line 4, column 1", "the rest of `both`"),
        ("go = \\n. K n\n(go n);", "line 2, column 1", "the rest of `go`"),
        ("sq = \\num. K num\n(I num)", "line 2, column 1", "the rest of `sq`"),
        ("go num = K num\n(S num (go num))", "line 2, column 1", "the rest of `go`"),
        ("both x y = K x\n(K y)", "line 2, column 1", "the rest of `both`"),
        ("a = K\nfour ≡ a a", "line 2, column 1", "a definition"),
        ("a = K\nfour :: a a", "line 2, column 1", "a definition"),
        ("a = K\nS <- a a", "line 2, column 1", "a definition"),
        ("a = K\nfoo (a a\nb = K", "line 2, column 5", "the rest of this file"),
        ("a = foo (K\nb = K", "line 1, column 9", "the rest of this file"),
        ("four<-K", "line 1, column 1", "a definition"),
        ("a = K\ntwice f x is f (f x)", "line 2, column 1", "a definition"),
        ("a = K\n(define four (a a))", "line 2, column 1", "a definition"),
        ("import base\na = K", "line 1, column 1", "`Options::with`"),
        ("a = K\n#define B a", "line 2, column 1", "a comment"),
        ("#include <base>\na = K", "line 1, column 1", "`Options::with`"),
    ];
    for (library, place, phrase) in cases {
        let warnings = library_warnings(library);
        assert!(
            matches!(&warnings[..], [only] if only.starts_with(&format!("lib: {place}")) && only.contains(phrase)),
            "{library}: {warnings:?}"
        );
    }
}

#[test]
fn a_librarys_examples_stay_quiet() {
    let examples = [
        "id x",
        "id first;",
        "(id id)",
        r"(\x. x) y",
        r"\x. x",
        "S K K x",
        "+ 1 2",
        "print (id x)",
        "\n(\\a. a)",
        "K first y",
        r"(\y. y) K",
        "# define it so",
        "-- #define",
        "id \"\n#define a\"",
    ];
    for example in examples {
        for above in
            ["first = K\nid = \\x. x", "id = \\x. x;\nfirst x y = x;", "+ = K\nid = I\nfirst = \\x y. x"]
        {
            assert_eq!(library_warnings(&format!("{above}\n{example}")), [""; 0], "{above}\n{example}");
        }
    }
    assert_eq!(library_warnings("first α = K\nK α"), [""; 0]);
}

#[test]
fn a_command_warns_once_whatever_its_terms_do() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("lib.lam");
    std::fs::write(&path, "two = S B I\nfour <- two two\n").unwrap();
    let path = path.to_str().unwrap();
    ski(&["eval", "four x", "--with", path])
        .refused(1, &["lib.lam:2:1", "2 | four <- two two", "unknown name `four`"]);
    let run = ski_on(&["--with", path], "a\nK\nb\ntwo\n");
    assert_eq!((run.status, run.count("warning")), (0, 1));
    assert_eq!(ski_on(&["repl"], format!(":load {path}\nK\nK\n")).count("warning"), 1);
}

#[test]
fn a_directive_of_another_tool_is_named() {
    let run = ski(&["eval", "#define K (\\a \\b b)\nK x y"]);
    assert_eq!((run.stdout(), run.count("warning: this line is a comment")), ("x\n", 1));
    ski(&["eval", "#define ID (\\a a)\nID x"]).refused(1, &["`#define` starts a comment"]);
    for line in [
        "include \"lib.lc\";",
        "import base",
        ":load more",
        "import Data.List",
        "include lib.lc",
        "@import\"a\"",
    ] {
        for rest in ["", "\nid = \\x. x\nid", "\nT = λxy.x\nT"] {
            ski(&["eval", &format!("{line}{rest}")]).refused(1, &["cannot import", ":1:1", "`--with`"]);
        }
    }
    assert!(
        Options::new()
            .with("lib", "include \"base\"\na = K")
            .check()
            .unwrap_err()
            .to_string()
            .contains("cannot import")
    );
    assert_eq!(convert("load = K\nload x"), convert("K x"));
}

#[test]
fn a_hint_names_the_cause_and_no_other() {
    let cases = [
        (r"id = \x. x .", "remove this `.`"),
        ("id = \\x. x.\nid", "remove this `.`"),
        (r"<= := \a b. a", "a name cannot have `=`"),
        ("a = K\n== m n = m", "a name cannot have `=`"),
        (r"id = \x. x ;; the identity", "use `--`"),
        (r"id = \x. x ;; (it's that", "use `--`"),
        ("K a b ; a comment", "use `--`"),
        ("(K a; the first\n b)", "use `--`"),
        ("it = K\nit a b ; a comment", "use `--`"),
        (r"id = \x. x; the identity", "use `--`"),
        ("p => p", r"write `\p. body`"),
        ("id = p => p", r"write `\p. body`"),
        ("(item => item) y", r"write `\item. body`"),
        ("(a, b) => a", r"write `\a b. body`"),
        ("(first, second)=>first", r"write `\first second. body`"),
        ("(a) => a", r"write `\a. body`"),
        (r"\f x -> f $ x", "no operator `$`"),
        ("fun x => x", r"write `\x. body`"),
        ("fn x => x", r"write `\x. body`"),
        (r"\x => x", r"write `\x. body`"),
        ("lambda x: x", r"write `\x. body`"),
        ("K (lambda f, x: f(x))", r"write `\f x. body`"),
        ("(lambda (x y) x y)", r"write `\x y. body`"),
        ("[p] p q", r"write `\p. body`"),
        ("k = [x, y] x", r"write `\x y. body`"),
        ("|a, b| a", r"write `\a b. body`"),
        ("f [x] y", "round parentheses"),
        ("[f x] y", "round parentheses"),
        ("[package]\nname", "round parentheses"),
        ("[1, 2]", "round parentheses"),
        (r"\p q -> p . q", "composition"),
        (r"\p q -> p.q", "composition"),
        ("f ∘ g", "composition"),
    ];
    for (source, phrase) in cases {
        let run = ski(&["eval", source]);
        run.refused(1, &[phrase]);
        assert_eq!(run.stderr.matches("= help").count(), 1, "{}", run.stderr);
    }
    ski(&["eval", "a = K; succc 1", "--with", "prelude"]).refused(1, &["did you mean `succ`?"]);
    ski(&["eval", "after f g = f . g"]).refused(1, &["composition"]);
    ski(&["eval", r"id = \x. x ; the identity"]).refused(1, &["use `--`"]);
    for source in ["let a = K ; b = foo in b", "a = K ; succ a"] {
        assert!(!ski(&["eval", source]).stderr.contains("`--`"), "{source}");
    }
    assert!(!ski(&["eval", "fts", "--with", "prelude"]).stderr.contains("turn it on"));
    assert_eq!(library_warnings("id = I\nS K K;"), [""; 0]);
}

#[test]
fn the_judge_points_a_file_of_definitions_to_eval() {
    let files = [
        "id = \\x. x\n",
        "id := \\x. x\nk := \\x y. x\n",
        "id = \\x. x\nid y\n",
        "-- mine\nlet id x = x\n",
        "id x = x\n(id y)\n",
    ];
    for file in files {
        let run = ski_on(&[], file);
        assert!(run.status == 1 && run.stderr.contains("`ski eval --file`"), "{}", run.stderr);
        assert!(!run.stderr.contains("missing"), "{}", run.stderr);
    }
    assert_eq!(ski_on(&[], "n = 1\nK\n").clean(), "n = 1\nK\nK\n");
}
