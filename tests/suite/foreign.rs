//! Tests reading and writing other languages: Lazy K, binary combinatory logic (BCL) and binary lambda
//! calculus (BLC).

use crate::support::cli::{shell, ski, ski_on};
use crate::support::generate::{any_term, config};
use crate::support::tally::check_most;
use crate::support::{minimal, on_small_stack};
use proptest::prelude::*;
use ski_macro::{include_ski, ski};
use ski_runtime::{Algorithm, ErrorKind, Eval, Format, Notation, Options, convert};

fn options(notation: Notation) -> Options {
    Options::new().notation(notation).algorithm(Algorithm::Curry)
}

#[test]
fn what_is_written_reads_back() {
    check_most(config(100), any_term(), |term, tally| {
        let source = format!(r"\a b i n. {}", term.source());
        for algorithm in [Algorithm::Plain, Algorithm::Curry, Algorithm::Smallest] {
            for (format, notation) in [
                (Format::Unlambda, Notation::Lazyk),
                (Format::Lazyk, Notation::Lazyk),
                (Format::Bcl, Notation::Bcl),
            ] {
                let writer = Options::new().algorithm(algorithm).format(format).max_output(100_000);
                let result = writer.convert(&source)?;
                let Some(text) = tally.unless(ErrorKind::OutputLimit, writer.text(result.term()))? else {
                    continue;
                };
                // BCL writes `I` as `S K K`. Converting by the plain algorithm does the same to the expected
                // term.
                let expected =
                    if format == Format::Bcl { convert(&result.to_string())? } else { result.clone() };
                prop_assert_eq!(options(notation).convert(&text.to_string())?, expected);
            }
        }
        Ok(())
    });
}

#[test]
fn each_notation_has_its_meaning() {
    let cases = [
        (Notation::Lazyk, "", "I"),
        (Notation::Lazyk, "s K(i)() # note\n`S k", "S K I I (S K)"),
        (Notation::Lazyk, "*i*i*ii", "K"),
        (Notation::Lazyk, "*i*i*i*ii", "S"),
        (Notation::Lazyk, "*Ii", r"\x. x S K"),
        (Notation::Lazyk, "*(i)`ii", "I"),
        (Notation::Lazyk, "111 # note\n 00", "K"),
        (Notation::Lazyk, "K11111000 K", "S"),
        (Notation::Lazyk, "`(0)1", "S K (S (K I))"),
        (Notation::Bcl, "1 1 01 00\n00", "I"),
        (Notation::Blc, "0000 110", "K"),
        (Notation::Blc, "00000001011110100111010\n", "S"),
        (Notation::Blc8, " ", "I"),
    ];
    for (notation, source, expected) in cases {
        let [read, expected] =
            [options(notation).parse(source), Options::new().parse(expected)].map(Result::unwrap);
        assert_eq!(Eval::from(&read).lambda(), Eval::from(&expected).lambda(), "{source}");
    }
    assert_eq!(ski!("``skk", notation = lazyk), ski!("S K K"));
    assert_eq!(include_ski!("data/first.blc8"), ski!(r"\x y. x"));
    assert_eq!(ski(&["eval", "--notation", "blc", "0010", "--arg", "5", "--as", "number"]).clean(), "5\n");
    assert_eq!(
        ski_on(&["--notation", "bcl", "--format", "minimal"], "name\n10100\n").clean(),
        "name\n10100\nS K\n"
    );
}

#[test]
fn a_files_ending_tells_its_notation() {
    let folder = tempfile::tempdir().unwrap();
    for (name, bytes) in [
        ("k.lazy", &b"\xef\xbb\xbfk\r\n"[..]),
        ("k.BCL", b"00\n"),
        ("k.blc", b"0000110\n"),
        ("k.blc8", b"\x0c"),
    ] {
        std::fs::write(folder.path().join(name), bytes).unwrap();
        assert_eq!(shell(&format!("ski eval --file {name} --arg x --arg y"), folder.path()).clean(), "x\n");
    }
}

#[test]
fn bad_texts_have_a_place() {
    let cases = [
        (Notation::Lazyk, "S(K", 3, "never closed"),
        (Notation::Lazyk, "(`S)", 3, "needs two terms"),
        (Notation::Lazyk, "S)", 1, "closes nothing"),
        (Notation::Lazyk, "Sλ", 1, "Lazy K"),
        (Notation::Bcl, "101", 3, "another bit"),
        (Notation::Bcl, "00 1", 3, "more follows"),
        (Notation::Blc, "00110", 4, "only 1 binders"),
        (Notation::Blc, "002", 2, "found `2`"),
        (Notation::Auto, "``skk", 0, "--notation lazyk"),
        (Notation::Auto, "*i*ii", 0, "--notation lazyk"),
        (Notation::Auto, "1101100001101000011011000011010000", 0, "--notation bcl"),
    ];
    for (notation, source, at, phrase) in cases {
        let error = options(notation).convert(source).unwrap_err();
        let shown = error.diagnostic(source).name_flags().to_string();
        assert!(error.span().unwrap().start == at && shown.contains(phrase), "{shown}");
    }
    assert_eq!(options(Notation::Blc8).parse_bytes(b"\0").unwrap_err().kind(), ErrorKind::Syntax);
    assert!(ski(&["eval", "11010000", "--as", "number"]).stderr.contains("--notation bcl"));
}

#[test]
fn no_reader_recurses_on_depth() {
    on_small_stack(|| {
        const DEEP: usize = 100_000;
        let sources = [
            (Notation::Lazyk, "`i".repeat(DEEP) + "k"),
            (Notation::Lazyk, "(".repeat(DEEP) + "k" + &")".repeat(DEEP)),
            (Notation::Lazyk, "1".repeat(3 * DEEP) + &"11100".repeat(DEEP) + "K"),
            (Notation::Bcl, "1".repeat(2 * DEEP) + &"00".repeat(2 * DEEP + 1)),
            (Notation::Blc, "00".repeat(DEEP) + "10"),
        ];
        for (notation, source) in sources {
            let result = Eval::from(&options(notation).parse(&source).unwrap()).max_output(1 << 20).lambda();
            assert!(result.is_ok() || result.is_err_and(|error| error.kind() == ErrorKind::OutputLimit));
        }
    });
}

#[test]
fn lazyk_is_written_in_the_fewest_bytes() {
    let text = |source| {
        ski(&["convert", source, "--algorithm", "curry", "--format", "lazyk"]).clean().trim().to_owned()
    };
    assert_eq!(
        [text("S (K S) K"), text("K (S (K (K I)))"), text("S (S K I K)")],
        ["S`KSK", "K`S`K`KI", "S(SKIK)"]
    );
    assert_eq!(minimal(Algorithm::Smallest, r"\x. x"), "S K K");
    assert_eq!(
        ski(&["convert", r"\x. x x", "--algorithm", "smallest", "--format", "lazyk"]).clean(),
        "SII\n"
    );
}
