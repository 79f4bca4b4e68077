//! Tests how an error is displayed with its source text.

use crate::support::cli::{binary, run, ski, ski_on};
use crate::support::has;
use ski_runtime::convert;
use std::process::Command;

fn diagnostic(source: &str) -> String {
    convert(source).unwrap_err().diagnostic(source).to_string()
}

#[test]
fn an_unclosed_parenthesis_shows_where_it_opened() {
    let expected = r"error: expected `)`, found the end of the input
 --> <stdin>:3:4
  |
3 |   z
  |    ^ expected `)`
2 |  (\y.
  |  - this parenthesis is never closed
";
    assert_eq!(ski_on(&["convert", "--file", "-"], "f\r\n (\\y.\r\n  z\r\n").stderr, expected);
}

#[test]
fn the_caret_lines_up_after_lambdas_tabs_and_wide_characters() {
    let shown = diagnostic("λ漢字.\t漢字 [");
    assert!(shown.contains("1 | λ漢字.    漢字 [\n  |                ^ expected"), "{shown}");
}

#[test]
fn a_long_line_is_shown_through_a_window() {
    let shown = diagnostic(&format!("{0}[ {0}", "x ".repeat(50_000)));
    let lines: Vec<&str> = shown.lines().collect();
    assert!(
        lines[2].starts_with("1 | ...x x") && lines[2].ends_with("...") && lines[2].len() < 120,
        "{shown}"
    );
    assert_eq!(lines[2].find('['), lines[3].find('^'));
    assert!(diagnostic(&"q".repeat(100_000)).len() < 1000);
}

#[test]
fn control_characters_are_escaped() {
    let runs =
        [ski(&["convert", "x \x1b[2J \u{202e}"]), ski(&["no\x1b[2Jfile"]), ski_on(&[], "\x1b[2J\u{9b}\n")];
    for run in runs {
        assert!(run.stderr.contains(r"\u{1b}[2J"), "{}", run.stderr);
        assert!(!run.stderr.contains(['\x1b', '\u{202e}', '\u{9b}']), "{}", run.stderr);
    }
}

#[test]
fn another_source_than_the_one_that_failed_does_no_harm() {
    let error = convert("x x x §").unwrap_err();
    assert_eq!(error.diagnostic("λ").to_string(), "error: stray character `§`");
}

#[test]
#[cfg(target_os = "linux")]
fn a_terminal_gets_colour_and_a_prompt() {
    if !has("script") {
        return;
    }
    let on_terminal = |args: &str, no_color: &str| {
        let mut script = Command::new("script");
        script.args(["-qc", &format!("'{}' {args}", binary().display()), "/dev/null"]);
        run(script.env("TERM", "xterm").env("NO_COLOR", no_color), b"").stdout().to_owned()
    };
    assert!(on_terminal("convert '('", "").starts_with("\x1b[1;31merror"));
    assert!(on_terminal("convert '('", "1").starts_with("error: expected"));
    assert!(on_terminal("", "").contains("waiting for cases"));
}
