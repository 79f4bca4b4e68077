//! Tests the judge on files in the encodings and line endings that people use, and on files with mistakes.

use crate::support::cli::{command, saved_forms, ski, ski_on};
use crate::support::under_binders;
use std::io::{BufRead, BufReader, Write};

const CASES: &str = "-- λ 𝕊 --\n(\\x.x)\nsecond\nλx y. x\n";
const ANSWERS: &str = "-- λ 𝕊 --\n(\\x.x)\n((SK)K)\nsecond\nλx y. x\n((S(KK))((SK)K))\n";

#[test]
fn every_saved_form_gives_the_clean_result() {
    assert_eq!(ski_on(&[], "").clean(), "");
    // With this many cases, some multi-byte characters, UTF-16 surrogate pairs and line endings are split
    // between two reads.
    for (form, bytes) in saved_forms(&CASES.repeat(5000)) {
        assert!(ski_on(&[], bytes).clean() == ANSWERS.repeat(5000), "{form}");
    }
}

#[test]
fn lines_are_echoed_as_written() {
    let run = ski_on(&[], b" caf\xe9 \n\t\\x. x  -- \xe9\n");
    assert_eq!((run.status, run.bytes.as_slice()), (0, &b" caf\xe9 \n\t\\x. x  -- \xe9\n((SK)K)\n"[..]));
    assert!(ski_on(&[], b"name\n(\\\xe9.x)\n").stderr.contains("not UTF-8"));
}

#[test]
fn each_answer_comes_before_the_next_case_is_sent() {
    let mut child = command(&[]).spawn().unwrap();
    let (mut stdin, stdout) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    let (sender, lines) = std::sync::mpsc::channel();
    std::thread::spawn(move || {
        BufReader::new(stdout).lines().try_for_each(|line| sender.send(line.unwrap()))
    });
    for (expression, end, result) in
        [("x", "\n", "x"), (r"(\x.", "\r\n", ""), ("???", "\n", ""), (r"\x.y", "\r", "(Ky)")]
    {
        write!(stdin, "name{end}{expression}{end}").unwrap();
        let answer = [(); 3].map(|()| lines.recv_timeout(std::time::Duration::from_secs(60)).unwrap());
        assert_eq!(answer, ["name", expression, result]);
    }
    drop(stdin);
    assert_eq!(child.wait().unwrap().code(), Some(1));
}

#[test]
#[cfg(target_os = "linux")]
fn the_pipe_is_enlarged_only_for_long_output() {
    use rustix::pipe::{fcntl_getpipe_size, fcntl_setpipe_size, pipe};

    let usual = fcntl_getpipe_size(pipe().unwrap().0).unwrap();
    let large = fcntl_setpipe_size(pipe().unwrap().0, 1 << 20).map_or(usual, |size| size.max(usual));
    let long_answer = format!("long\n{}\n", under_binders(11, "z"));
    for (cases, size) in
        [(CASES.repeat(100), usual), ("x\n(\\x.x)\n".repeat(20_000), large), (long_answer, large)]
    {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, cases).unwrap();
        let mut child = command(&[file.path().to_str().unwrap()]).spawn().unwrap();
        let mut reader = child.stdout.take().unwrap();
        std::io::copy(&mut reader, &mut std::io::sink()).unwrap();
        assert!(child.wait().unwrap().success());
        assert_eq!(fcntl_getpipe_size(&reader).unwrap(), size);
    }
}

#[test]
fn a_bad_case_has_a_place_and_later_cases_run() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, "one\r\nx\r\n\r\ntwo\r\n(\\x.x[)\r\nthree\r\n(\\x.y)\r\n").unwrap();
    let path = file.path().to_str().unwrap();
    let run = ski(&[path]);
    assert_eq!(run.stdout(), "one\nx\nx\ntwo\n(\\x.x[)\n\nthree\n(\\x.y)\n(Ky)\n");
    assert_eq!((run.status, run.count("error")), (1, 1));
    assert!(run.stderr.contains(&format!("--> {path}:5:6")), "{}", run.stderr);
}

#[test]
fn one_stray_or_missing_line_costs_one_diagnostic() {
    for name in ["-- CASE N --", "Case N", "caseN"] {
        for expression in [r"(\x.y)", "K y"] {
            let lines: Vec<String> =
                (1..=4).flat_map(|n| [name.replace('N', &n.to_string()), expression.into()]).collect();
            let without = (0..8).map(|at| [&lines[..at], &lines[at + 1..]].concat());
            let with = |stray: &str| {
                (0..=8).map(|at| [&lines[..at], &[stray.into()], &lines[at..]].concat()).collect::<Vec<_>>()
            };
            for damaged in without.chain(with("a stray remark")).chain(with(r"(\z.z)")) {
                let run = ski_on(&[], damaged.join("\n"));
                let context = format!("{damaged:?}\n{}{}", run.stdout(), run.stderr);
                assert_eq!((run.status, run.count("error"), run.count("warning")), (1, 1, 0), "{context}");
                assert!(run.stderr.contains("missing or stray"), "{context}");
                assert!(run.stdout().matches("\n(Ky)\n").count() >= 3, "{context}");
                assert_eq!(run.stdout().lines().count() % 3, 0, "{context}");
            }
        }
    }
}

#[test]
fn numbered_cases_get_back_in_step_too() {
    // In the second, the name `3` stands where a term should, which gets a warning of its own.
    for (start, warnings) in [("1\nx\n(\\x.x)\n", 0), ("1\nx\n2\n3\n(\\x.x)\n", 1)] {
        let run = ski_on(&[], format!("{start}4\n(\\x.y)\n5\n0\n"));
        assert_eq!((run.status, run.count("error"), run.count("warning")), (1, 1, warnings));
        assert!(run.stdout().ends_with("4\n(\\x.y)\n(Ky)\n5\n0\n(K((SK)K))\n"), "{}", run.stdout());
    }
}

#[test]
fn a_name_that_could_be_an_expression_stays_a_name_after_a_bad_case() {
    let run = ski_on(&[], "a\n???\nb\n(\\x.y)\nK\nx\n");
    assert_eq!((run.stdout(), run.count("error")), ("a\n???\n\nb\n(\\x.y)\n(Ky)\nK\nx\nx\n", 1));
}

#[test]
fn a_name_with_no_expression_is_an_error() {
    let run = ski_on(&[], "one\nx\nlast\n");
    assert_eq!((run.status, run.stdout()), (1, "one\nx\nx\nlast\n\n\n"));
    assert!(run.stderr.contains("this name has no term"));
}

#[test]
fn names_that_start_like_lambdas_get_one_warning() {
    let run = ski_on(&[], "(\\x.x)\n(\\x.y)\n".repeat(3));
    assert_eq!((run.status, run.count("warning"), run.count("error")), (0, 1, 0));
    assert_eq!(run.stdout(), "(\\x.x)\n(\\x.y)\n(Ky)\n".repeat(3));
    assert!(run.stderr.contains("names may be missing"));
}

#[test]
fn strict_refuses_other_notation_and_long_lines() {
    let (longest, too_long) = ("é".repeat(80), "n".repeat(81));
    let wide = format!("{}a{}", "(".repeat(27), "a)".repeat(27));
    let input = format!("{longest}\nx\n{too_long}\nx\nwide\n{wide}\nspaced\n(a b)\n");
    let run = ski_on(&["--strict"], &input);
    assert_eq!(run.stdout(), format!("{longest}\nx\nx\n{too_long}\nx\n\nwide\n{wide}\n\nspaced\n(a b)\n\n"));
    assert_eq!((run.status, run.count("error")), (1, 3));
    ski_on(&[], &input).clean();
}

#[test]
fn options_apply_to_each_case() {
    let run = ski_on(
        &["--algorithm", "turner", "--format", "minimal", "--free", "succ"],
        "n\n(\\x.x)\nm\n\\x. succ (f x)\n",
    );
    assert_eq!(run.clean(), "n\n(\\x.x)\nI\nm\n\\x. succ (f x)\nB succ f\n");
    let run = ski_on(&["--max-output", "7"], "fits\n(\\x.x)\nlong\n(\\x.(xx))\n");
    assert_eq!((run.status, run.stdout()), (1, "fits\n(\\x.x)\n((SK)K)\nlong\n(\\x.(xx))\n\n"));
}

#[test]
fn a_case_over_a_limit_is_echoed_whole() {
    for (expression, phrase) in
        [(under_binders(26, "(az)"), "13,980,262,055,812"), ("x ".repeat(33 << 20), "64 MiB")]
    {
        let run = ski_on(&[], format!("big\n{expression}\nnext\nx\n"));
        assert!(run.stdout() == format!("big\n{expression}\n\nnext\nx\nx\n"));
        assert!(run.count("error") == 1 && run.stderr.contains(phrase), "{}", run.stderr);
    }
    let name = "n".repeat(65 << 20);
    assert!(ski_on(&[], format!("{name}\nx\n")).clean() == format!("{name}\nx\nx\n"));
}

#[test]
fn later_files_run_after_one_that_cannot_be_read() {
    let run = ski_on(&["missing.in", "docs", "-"], CASES);
    assert_eq!((run.status, run.stdout(), run.count("error: cannot read")), (1, ANSWERS, 2));
}
