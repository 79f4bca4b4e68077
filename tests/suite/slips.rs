//! Tests that common slips are read as they were meant, or get a hint that names their cause.

use crate::support::cli::{ski, ski_on};

#[test]
fn a_starred_lambda_is_a_lambda_unless_the_star_is_used() {
    for (source, meant) in [
        ("λ*x.x", r"\a. a"),
        (r"\*x. λ^*y. y x", r"\a b. b a"),
        ("λ*x. λy. *x", r"\a b. a"),
        ("λ* x. * x x", r"\a b. a b b"),
        (r"\* x. x", r"\a b. b"),
        ("λ*. y", r"\a. y"),
    ] {
        assert_eq!(ski(&["eval", source]).stdout(), format!("{meant}\n"), "{source}");
    }
    assert_eq!(ski(&["convert", "λ*x.x"]).clean(), "((SK)K)\n");
    let spaced = ski(&["convert", "λ* x.x"]).stderr;
    assert!(spaced.contains("a book's abstraction") && !spaced.contains("infix"), "{spaced}");
}

#[test]
fn an_operator_or_a_keyword_gets_the_preludes_function() {
    for (source, call) in [
        ("2 * 3", "`mul a b`"),
        ("2+3", "`add a b`"),
        ("f n = n-1; f", "`sub a b`"),
        ("f α = α-1; f", "`sub a b`"),
        (r#""a" == "a""#, "`eq a b`"),
        ("(f x) && y", "`and a b`"),
        ("2 <= 3", "`leq a b`"),
        ("f x != y", "`not (eq a b)`"),
        ("if c then 2 else 3", "`if condition yes no`"),
        ("if c then\n  2\n  else 3", "`if condition yes no`"),
    ] {
        for prelude in [&[][..], &["--with", "prelude"]] {
            let run = ski(&[&["eval", source], prelude].concat());
            run.refused(1, &["there are no", call]);
            assert_eq!(run.stderr.matches("help:").count(), 1, "{}", run.stderr);
        }
    }
    ski(&["eval", "+ 2 3"]).refused(1, &["`add a b`", "--free '+'"]);
    ski(&["eval", "a <= b"]).refused(1, &["^ this makes the line a definition"]);
    ski(&["eval", "(* 2 3)"]).refused(1, &["`mul a b`", "--free '*'"]);
    ski_on(&["repl"], "n >= 3\n").refused(0, &["`>` is read as the name of a parameter", "`leq b a`"]);
    ski(&["eval", "is-zero 1"]).refused(1, &["`iszero`"]);
    ski(&["eval", "*ii"]).refused(1, &["Iota"]);
    assert_eq!(ski(&["eval", "x + y", "--free", "+"]).stdout(), "x + y\n");
}

#[test]
fn unlambdas_lambda_is_not_taken_for_a_file() {
    ski(&["eval", "^f.^x.`f`fx"]).refused(1, &[r"a lambda starts with `\`"]);
}

#[test]
fn free_variables_on_one_side_of_a_false_equation_are_warned_of() {
    for (left, right, warning) in [
        ("s(k(si))k", r"\x y. y x", "only the first term has free variables: `i`, `k`, `s`"),
        ("a b c d e f g", "K", "`e`, `f`, ..."),
        (r"\x y. y x", "S(K(Sl))K", "only the second term has free variables: `l`"),
    ] {
        let run = ski(&["equal", left, right]);
        assert!(run.stdout() == "false\n" && run.stderr.contains(warning), "{}", run.stderr);
    }
    assert_eq!(ski(&["equal", "K I x", "I"]).clean(), "true\n");
    assert_eq!(ski(&["equal", "x", "y"]).clean(), "false\n");
}

#[test]
fn the_judge_warns_once_of_a_number_in_place_of_a_term() {
    let run = ski_on(&[], "1\n2\n3\n(\\y.y)\n4\n5\n");
    assert!(run.stdout().starts_with("1\n2\n((S((S(KS))K))((SK)K))\n3\n"));
    assert!(run.count("warning") == 1 && run.stderr.contains("<stdin>:2:1"), "{}", run.stderr);
    ski_on(&[], "two\n2\n").clean();
}

#[test]
fn a_lazy_k_program_that_returns_a_string_is_told_how_to_convert_it() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("hello.lam");
    std::fs::write(&file, r#"\input. "hi""#).unwrap();
    ski(&["run", file.to_str().unwrap(), "--io", "lazyk"])
        .refused(1, &["another encoding", "foldr pair (K 256)"]);
}
