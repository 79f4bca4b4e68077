//! Tests what the commands share: usage errors, reading files, exit statuses and failures to write output.

use crate::support::cli::{command, saved_forms, shell, ski, ski_on};
use crate::support::{root, under_binders};

#[test]
fn a_file_is_read_in_every_saved_form() {
    for (form, bytes) in saved_forms("-- 𝕊\nlet first = λx y. x -- K\nin first\n") {
        assert_eq!(ski_on(&["convert", "--file", "-"], &bytes).clean(), "((S(KK))((SK)K))\n", "{form}");
        assert_eq!(ski_on(&["eval", "--file", "-", "--as", "bool"], &bytes).clean(), "true\n", "{form}");
    }
    assert_eq!(ski_on(&["convert", "--file", "-"], b"x -- G\xf6del").clean(), "x\n");
    ski_on(&["convert", "--file", "-"], b"x\0 \0y\0").refused(1, &["UTF-16"]);
}

#[test]
fn an_expression_may_start_with_a_comment() {
    assert_eq!(ski(&["eval", "-- identity\n\\x. x", "--arg", "-- argument\ny"]).clean(), "y\n");
}

#[test]
fn a_file_that_cannot_be_read_gets_a_plain_message() {
    ski(&["convert", "--file", "missing.lam"]).refused(1, &["cannot read missing.lam"]);
    ski(&["eval", "--file", "docs"]).refused(1, &["cannot read docs"]);
    ski(&["convert", "README.md"]).refused(1, &["--file"]);
}

#[test]
fn an_expression_may_come_from_standard_input() {
    for args in [&["convert"][..], &["convert", "-"]] {
        assert_eq!(ski_on(args, r"\x.x").clean(), "((SK)K)\n");
    }
    assert_eq!(ski_on(&["eval"], "K x y").clean(), "x\n");
}

#[test]
fn a_first_mistake_gets_a_hint() {
    ski(&[r"\x.x"]).refused(1, &["`ski convert`"]);
    ski(&["evl", "x"]).refused(1, &["`ski eval`"]);
    assert_eq!(ski(&["--algorithm", "turner", "convert", r"\x y. y x"]).clean(), "(CI)\n");
}

#[test]
fn free_names_may_be_listed_with_commas() {
    let run = ski(&["convert", "add sub mul", "--free", "add,sub", "--free", "mul", "--format", "minimal"]);
    assert_eq!(run.clean(), "add sub mul\n");
    ski(&["convert", "add", "--free", "add,let"]).refused(2, &["`let` cannot be declared free"]);
}

#[test]
fn a_file_may_be_named_like_a_comment() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("-- x"), "name\nx\n").unwrap();
    assert_eq!(shell("ski -- '-- x'", folder.path()).clean(), "name\nx\nx\n");
}

#[test]
fn stats_count_without_the_output_limit() {
    let stats = |source: &str| ski(&["convert", source, "--stats", "--max-output", "1"]).clean().to_owned();
    assert_eq!(
        stats(&under_binders(26, "(az)")),
        "bytes: 13980262055812\nleaves: 4660087351938\nnodes: 783\n"
    );
    assert!(
        stats(&format!("{}x", r"\x.".repeat(100)))
            .starts_with("bytes: too large to count\nleaves: too large to count\n")
    );
}

#[test]
fn sizes_take_units() {
    let source = under_binders(7, "a");
    for (size, bytes) in
        [("1K", "1,024"), ("1kib", "1,024"), ("1 KB", "1,000"), ("1_000", "1,000"), ("12B", "12")]
    {
        ski(&["convert", &source, "--max-output", size]).refused(1, &[&format!("limit of {bytes} bytes")]);
    }
    ski(&["convert", &source, "--max-output", "1M"]).clean();
}

#[test]
fn bad_usage_has_status_two() {
    let usages: [&[&str]; 13] = [
        &["--nonsense"],
        &["--format", "dot"],
        &["eval", "x", "--beta", "--trace"],
        &["convert", "x", "--file", "x"],
        &["convert", "x", "--algorithm", "best"],
        &["convert", "x", "--explain", "--algorithm", "smallest"],
        &["convert", "x", "--explain", "--stats"],
        &["convert", "x", "--max-output", "1,5M"],
        &["convert", "x", "--max-output", "99999999999T"],
        &["convert", "x", "--free", "a.b"],
        &["eval", "x", "--trace", "--as", "number"],
        &["eval", "x", "--max-steps", "many"],
        &["completions", "dos"],
    ];
    for args in usages {
        ski(args).refused(2, &["error"]);
    }
}

#[test]
fn help_has_examples_that_run() {
    let folder = tempfile::tempdir().unwrap();
    for (from, to) in [
        ("sample.in", "cases.in"),
        ("programs/factorial.lam", "factorial.lam"),
        ("streams/reverse.lam", "reverse.lam"),
    ] {
        std::fs::copy(root().join("ski-runtime/examples").join(from), folder.path().join(to)).unwrap();
    }
    for args in [
        &["--help"][..],
        &["judge", "-h"],
        &["convert", "-h"],
        &["eval", "-h"],
        &["equal", "-h"],
        &["run", "-h"],
        &["completions", "-h"],
    ] {
        let help = ski(args);
        let examples =
            help.clean().split_once("Examples:\n").unwrap().1.lines().take_while(|line| !line.is_empty());
        for example in examples {
            shell(example, folder.path()).clean();
        }
    }
}

#[test]
fn version_and_completions_print() {
    assert_eq!(ski(&["--version"]).clean(), "ski 0.1.0\n");
    assert!(ski(&["completions", "bash"]).clean().contains("--max-steps"));
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let mut child = command(&["convert", &under_binders(15, "(oo)")]).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr.as_slice()), (Some(0), &b""[..]));
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_gets_a_plain_message() {
    for args in
        ["ski-runtime/examples/sample.in", "convert x", "eval x", "eval x --trace", "completions bash"]
    {
        let run = shell(&format!("ski {args} > /dev/full"), &root());
        assert_eq!(
            (run.status, run.stderr.as_str()),
            (1, "error: cannot write the output: No space left on device\n")
        );
    }
}
