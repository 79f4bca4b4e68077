//! Tests the errors for a faulty basis, and for a term that a basis cannot express.

use crate::support::cli::ski;
use ski_runtime::{Algorithm, ErrorKind, Options};

#[track_caller]
fn assert_refused(options: Options, source: &str, phrases: &[&str]) {
    let error = options.convert(source).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Basis, "{error}");
    assert!(phrases.iter().all(|phrase| error.to_string().contains(phrase)), "{error}");
}

fn basis(entries: &[&str]) -> Options {
    Options::new().basis(entries)
}

#[test]
fn a_weak_basis_names_the_variable_and_a_combinator_to_add() {
    let linear = basis(&["B", "C", "I"]);
    let named = Algorithm::ALL[..4].iter().map(|&algorithm| linear.clone().algorithm(algorithm));
    for options in named.chain([linear.clone()]) {
        assert_refused(
            options.clone(),
            r"\once twice. once twice twice",
            &["`twice`", "more than once", "add `S`"],
        );
        assert_refused(options.clone(), r"\kept unused. kept", &["`unused`", "add `K`"]);
        assert_refused(options.clone(), "let go = f go in go", &["`go`", "add `Y`"]);
        assert_refused(options, "f 2", &["a numeral", "add `S`"]);
    }
    assert_refused(basis(&["B", "I"]), r"\x y. y x", &["`y`", "add `C`"]);
    assert_refused(basis(&["S", "I"]), r"\x y. x (y y)", &["`y`", "add `B`"]);
    assert_refused(basis(&["S", "I", "B"]), r"\x y. x (y y)", &["`x`", "add `C`"]);
    let mutual = "even = a odd; odd = b even; even";
    assert_refused(basis(&["B", "C", "W", "I", "Y"]), mutual, &["add `K`", "mutual recursion"]);
    assert_refused(basis(&[]), r"\x. x", &["`x`", "add `I`"]);
}

#[test]
fn a_faulty_entry_is_named() {
    for (entry, phrase) in [
        ("Q", "unknown entry `Q`"),
        ("S K I", "unknown entry `S K I`"),
        ("7", "unknown entry `7`"),
        ("S31", "`bulk`"),
        ("K x y = y", "its rule is `K x y = x`"),
        ("Y f = f f", "its rule is `Y f = f (Y f)`"),
        ("P x = x y", "only apply its parameters"),
        ("P x x = x", "different parameters"),
        ("P = K I", "only apply its parameters"),
        ("P x = x (P x)", "only apply its parameters"),
        (r"P x = x (\y. y)", "only apply its parameters"),
        ("P x = x\nP x = x x", "two equations for `P`"),
        ("P x = x\nS K", "expected an equation"),
    ] {
        assert_refused(basis(&["S", "K", entry]), "x", &[phrase]);
        assert_eq!(basis(&[entry]).basis(["S"]).check().unwrap_err().kind(), ErrorKind::Basis);
    }
    assert_eq!(basis(&["P x y ="]).check().unwrap_err().kind(), ErrorKind::Syntax);
    assert_eq!(
        basis(&["Y f = f (Y f)", "S2 f g x y = f x y (g x y)", "P x = x", "P y = y", "F _ _ z = z"]).check(),
        Ok(())
    );
}

#[test]
fn a_name_cannot_be_both_free_and_in_the_basis() {
    for (name, entry) in [("P", "P x = x x"), ("Y", "Y"), ("S", "S"), ("1", "numerals")] {
        assert_refused(basis(&[entry]).free([name]), "x", &["both a free variable and in the basis"]);
        let parsed_without = Options::new().free([name]).parse(name).unwrap();
        assert_eq!(basis(&[entry]).convert_parsed(&parsed_without).unwrap_err().kind(), ErrorKind::Basis);
    }
}

#[test]
fn smallest_refuses_what_it_cannot_serve() {
    for options in [basis(&["B", "C", "K", "W"]), basis(&["S", "K", "Y"]), Options::new().eta(false)] {
        assert_refused(options.algorithm(Algorithm::Smallest), r"\x. x", &["`smallest` needs"]);
    }
}

#[test]
fn the_command_points_into_a_file_of_equations() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("machine.lam");
    std::fs::write(&file, "I x = x\nK x y = y\n").unwrap();
    ski(&["convert", "x", "--basis", file.to_str().unwrap()]).refused(1, &["machine.lam:2:1", "K x y = x"]);
    ski(&["convert", "x", "--basis", "missing.lam"]).refused(1, &["read missing.lam"]);
    ski(&["convert", "x", "--basis", "U x f = f x", "--explain"]).refused(1, &["built-in combinators"]);
    ski(&["eval", "x", "--no-eta"]).refused(2, &["--algorithm"]);
}
