//! `ski repl`, from a pipe.

use crate::support::cli::{saved_forms, ski_on};

#[test]
fn definitions_last_and_a_result_shows_its_names() {
    let run = ski_on(&["repl"], "twice f x = f (f x)\ntwice twice\nadd 1 1\nnot false\n");
    let lines: Vec<&str> = run.clean().lines().collect();
    assert_eq!(lines[..2], [r"\a b. a (a (a (a b)))  -- 4", r"\a b. a (a b)  -- 2, twice"]);
    assert!(lines[2].starts_with(r"\a b. a  -- ") && lines[2].contains("true"), "{}", lines[2]);
}

#[test]
fn lines_are_read_in_every_saved_form() {
    for (form, bytes) in saved_forms("it = λx. x y\n\nit z\nit w\n") {
        assert_eq!(ski_on(&["repl"], bytes).clean(), "z y\nw y\n", "{form}");
    }
    assert_eq!(ski_on(&["repl", "--notation", "blc"], "0010\n\n").count("error"), 0);
}

#[test]
fn a_long_result_is_a_number_or_is_cut() {
    assert_eq!(ski_on(&["repl"], "1000000000000\npow 2 12\n").clean(), "1000000000000\n4096\n");
    assert_eq!(ski_on(&["repl"], "499\n").clean(), "499\n");
    assert!(ski_on(&["repl"], "498\n").clean().ends_with(")))  -- 498\n"));
    let cut = ski_on(&["repl"], "5000 f x\n");
    assert!(cut.clean().starts_with("f (f (") && cut.stdout().ends_with(" ...\n"));
}

#[test]
fn an_error_loses_nothing() {
    let run = ski_on(&["repl"], "it = x\nit = (y\n:nonsense\n:load missing.lam\n(\\x. x x) (\\x. x x)\nit\n");
    assert_eq!((run.stdout(), run.count("error")), ("x  -- it\n", 4));
}

#[test]
fn a_definition_may_be_replaced() {
    assert_eq!(ski_on(&["repl"], "it = x\nit = y\n-- a comment\n\nit z\n").stdout(), "y z\n");
}

#[test]
fn commands_convert_step_load_and_quit() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("my terms.lam");
    std::fs::write(&file, "swap x y = y x\n").unwrap();
    let lines = format!(":load {}\n:convert turner swap\n:beta (\\x. x) y\n:q\nz\n", file.display());
    assert_eq!(ski_on(&["repl"], lines).clean(), "C I\n(\\x. x) y\ny\n");
}
