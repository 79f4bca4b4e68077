//! Tests `ski run`.

use crate::support::cli::{Run, command, ski, ski_on};
use std::io::{Read, Write};
use std::path::Path;

const STREAMS: &str = "ski-runtime/examples/streams";

fn run_file(name: &str, program: impl AsRef<[u8]>, flags: &[&str], input: impl AsRef<[u8]>) -> Run {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    std::fs::write(&path, program).unwrap();
    ski_on(&[&["run", path.to_str().unwrap()], flags].concat(), input)
}

fn example(name: &str) -> String {
    Path::new(STREAMS).join(name).with_extension("lam").to_str().unwrap().into()
}

#[test]
fn each_example_runs_as_source_and_as_converted() {
    let cases: [(&str, &str, &[u8], &[u8]); 3] = [
        ("reverse", "lazyk", b"stressed\0\xff", b"\xff\0desserts"),
        ("shout", "lazyk", b"`a z{", b"`A Z{"),
        ("invert", "bytes", b"\x0fa", b"\xf0\x9e"),
    ];
    for (name, io, input, output) in cases {
        let path = example(name);
        let mut runs = vec![ski_on(&["run", &path, "--io", io, "--with", "prelude"], input)];
        for (algorithm, format, file) in
            [("smallest", "lazyk", "p.lazy"), ("curry", "bcl", "p.bcl"), ("turner", "shared", "p.lam")]
        {
            let converted = ski(&[
                "convert",
                "--file",
                &path,
                "--with",
                "prelude",
                "--algorithm",
                algorithm,
                "--format",
                format,
            ]);
            runs.push(run_file(file, converted.clean(), &["--io", io], input));
        }
        runs.iter().for_each(|run| {
            assert_eq!((run.status, &run.bytes[..], run.stderr.as_str()), (0, output, ""), "{name}")
        });
    }
}

#[test]
fn input_may_follow_the_term_in_its_file() {
    assert_eq!(run_file("cat.blc8", " ab", &[], "cd").clean(), "abcd");
    assert_eq!(run_file("cat.blc", "0010 01\n1\n", &["--io", "bits"], "0a").clean(), "01101");
}

#[test]
fn the_end_of_lazy_k_output_is_the_exit_status() {
    for (program, status, output) in
        [("K (K 256)", 0, ""), (r"\i f. f 65 (K 259)", 3, "A"), ("K (K 1000)", 255, "")]
    {
        let run = run_file("p.lam", program, &["--io", "lazyk"], "");
        assert_eq!((run.status, run.stdout(), run.stderr.as_str()), (status, output, ""));
    }
}

#[test]
fn a_wrong_element_is_an_error_after_the_bytes_before_it() {
    let cases = [
        ("lazyk", r"\i f. f 65 (\g. g S K)", "A"),
        ("bits", r"\i f. f K (\g. g S K)", "0"),
        ("bits", r"\i f. f K K", "0"),
        ("bytes", r"\i f. f (i K) (\g. g K K)", "x"),
    ];
    for (io, program, before) in cases {
        let run = run_file("p.lam", program, &["--io", io], "x");
        assert!(
            (run.status, run.stdout()) == (1, before) && run.stderr.contains("element 2 of the output"),
            "{}",
            run.stderr
        );
    }
    run_file("p.lam", "I", &[], "").refused(2, &["--io"]);
    run_file("p.lam", "K x", &["--io", "bits"], "").refused(1, &["`x` is not bound"]);
    run_file("p.lazy", "K(SII(SII))", &[], "").refused(1, &["repeats"]);
    assert!(run_file("p.lazy", "I", &["--max-steps", "50"], [b'x'; 100]).stderr.contains("--max-steps"));
}

#[test]
fn only_the_empty_list_ends_the_output() {
    for io in ["bits", "bytes"] {
        assert_eq!(run_file("p.lam", r"\i a b. b", &["--io", io], "").clean(), "");
        for end in ["1234567", "0", "1", "K", "b b", r"\f. f"] {
            run_file("p.lam", format!(r"\i a b. {end}"), &["--io", io], "").refused(1, &["element 1"]);
        }
    }
}

#[test]
fn a_long_copy_takes_constant_memory() {
    let input: Vec<u8> = (0..500_000u32).map(|n| (n % 251) as u8).collect();
    let programs = [("p.lazy", ""), ("p.blc8", " "), ("p.lam", r"copy l = l (\h t f. f h (copy t)); copy")];
    for ((name, program), io) in programs.into_iter().zip(["lazyk", "bytes", "lazyk"]) {
        let run = run_file(name, program, &["--io", io, "--max-memory", "1M"], &input);
        assert!(run.bytes == input, "{name}: {}", run.stderr);
    }
}

#[test]
fn a_dialogue_gets_each_answer_before_it_goes_on() {
    let mut child =
        command(&["run", &example("shout"), "--io", "lazyk", "--with", "prelude"]).spawn().unwrap();
    let (mut stdin, mut stdout) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    for (question, expected) in [(b"hi\n", b"HI\n"), (b"yo\n", b"YO\n")] {
        let mut answer = [0; 3];
        stdin.write_all(question).and_then(|()| stdout.read_exact(&mut answer)).unwrap();
        assert_eq!(&answer, expected);
    }
    drop(stdin);
    assert!(child.wait().unwrap().success());
}

#[test]
fn an_endless_output_reads_nothing_and_ends_quietly_with_its_pipe() {
    let mut child =
        command(&["run", &example("morse"), "--io", "bits", "--with", "prelude"]).spawn().unwrap();
    let (_stdin, mut start) = (child.stdin.take(), [0; 16]);
    child.stdout.take().unwrap().read_exact(&mut start).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((&start, output.status.code(), output.stderr.len()), (b"0110100110010110", Some(0), 0));
}

#[test]
fn a_slow_program_shows_what_it_has() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, r"\i f. f 65 (1000000000000 I (K 256))").unwrap();
    let (mut child, mut first) =
        (command(&["run", file.path().to_str().unwrap(), "--io", "lazyk"]).spawn().unwrap(), [0]);
    child.stdout.take().unwrap().read_exact(&mut first).unwrap();
    child.kill().and_then(|()| child.wait()).unwrap();
    assert_eq!(&first, b"A");
}

#[test]
fn the_notation_chooses_the_io_however_it_was_chosen() {
    assert_eq!(run_file("cat.Blc", " ab", &[], "cd").clean(), "abcd");
    assert_eq!(run_file("cat.BLC", "0010", &[], "ab").clean(), "10");
    assert_eq!(run_file("cat", "0010", &["--notation", "blc"], "ab").clean(), "10");
    assert_eq!(run_file("cat.lazy", " ", &["--notation", "blc8"], "ab").clean(), "ab");
    assert_eq!(run_file("cat.txt", "I", &["--notation", "lazyk"], "ab").clean(), "ab");
    assert_eq!(run_file("cat.lazy", r"\x. x", &["--notation", "names"], "ab").clean(), "ab");
}

#[test]
fn packed_bytes_under_blc_get_a_hint_and_no_excerpt() {
    for bytes in [&b"\x16\x46\x80\x17\x3e\xf0"[..], b"\x05\x80\0\0\0"] {
        let run = run_file("packed.blc", bytes, &[], "");
        run.refused(1, &["binary data", "`--notation blc8`"]);
        assert!(run.stderr.is_ascii() && !run.stderr.contains(" | "), "{}", run.stderr);
    }
}

#[test]
fn output_may_end_in_the_identity() {
    assert_eq!(run_file("p.lam", r"\io z. z (\a b. a) (\y. y)", &["--io", "bits"], "").clean(), "0");
    assert_eq!(run_file("p.lam", r"\io z. z (io K) I", &["--io", "bytes"], "ab").clean(), "a");
    for other in ["K", "2", r"\a b c. c", r"\a b c d. c d d", "K (K 7)", "K 7"] {
        run_file("p.lam", format!(r"\io. {other}"), &["--io", "bits"], "").refused(1, &["element 1"]);
    }
}
