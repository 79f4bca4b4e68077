//! Tests `ski repl` with its input from a pipe. `terminal.rs` tests it in a terminal.

use crate::support::cli::{command, saved_forms, ski_on};
use std::io::{BufRead, BufReader, Write};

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
    ski_on(&["repl"], "pow 2 64\n").refused(0, &["18446744073709551616 is out of range"]);
    assert_eq!(ski_on(&["repl"], "19\n").clean(), "19\n");
    assert!(ski_on(&["repl"], "18\n").clean().ends_with(")))  -- 18\n"));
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

/// Returns the results that the REPL prints for `lines`, without the comments that say which names they
/// equal.
fn results(lines: &str) -> Vec<String> {
    let run = ski_on(&["repl"], lines);
    assert_eq!(run.count("error"), 0, "{lines}: {}", run.stderr);
    run.stdout().lines().map(|line| line.split("  -- ").next().unwrap().into()).collect()
}

#[test]
fn lines_mean_what_a_file_of_them_means() {
    let texts = [
        "pick p = p a\n  b\npick f",
        "  pick p = p a\n\n  -- note\n    b\n   c\n  pick f",
        "it = (f\nx\n  (g\ny))\nit",
        "it = f\n(it\nx)\nit y",
        "it =\n  \\x.\n  x x\nit y",
        "it = let\na = K;\nb = S\nin a b\nit x",
        "it = K\nlet a = f\nin a it",
        "it = K\nlet a = f;\nb = g\nin\na b",
        "it = K\nlet a = f\n  ; b = g\nin a b",
        "it = \"a\nb = c\"\nlength it f x",
        "it = K {- a\nb = c -} x\nit y",
        "p x = q x\nq x = x x\np a",
        "p x = later x\nlater x = x x; p a",
        "even n = iszero n true (odd (pred n))\nodd n = iszero n false (even (pred n))\neven 4 a b\nodd 4 a b",
        "walk tree = ret tree\nret = K\nwalk a b",
        "it = not x\nnot = f\nit",
        "one = two\ntwo = a\nboth = one two\ntwo = b\nboth two",
        "fix f = (next\nf)\nnext = K\nfix a b",
    ];
    for text in texts {
        let file = ski_on(&["eval", "--with", "prelude"], text);
        assert_eq!(file.status, 0, "{text}: {}", file.stderr);
        assert_eq!(results(text), file.stdout().lines().collect::<Vec<_>>(), "{text}");
    }
}

#[test]
fn an_unknown_name_is_an_error_where_it_is_needed() {
    let run = ski_on(&["repl"], "it = lenght x\nK a b\nit\nmain = it\nlenght = f\nit\n:convert curry it\n");
    assert_eq!((run.stdout(), run.count("error")), ("a\nf x  -- it, main\nf x\n", 2));
    assert!(
        run.stderr.contains("<line 1>:1:6") && run.stderr.contains("did you mean `length`?"),
        "{}",
        run.stderr
    );
}

#[test]
fn each_entry_has_its_own_notation_and_sees_a_later_file() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("lib"), "helper = not").unwrap();
    let lines = format!(
        "T = λxy.x\nfirst = \\head tail. head\nit = helper T\n:load {}/lib\nnot = K\nit a (first b c)",
        folder.path().display()
    );
    assert_eq!(results(&lines), ["b"]);
}

#[test]
fn what_is_left_open_is_refused_and_takes_nothing_with_it() {
    let run = ski_on(&["repl"], "bad = (f\ngood = a\ngood\nf\n  x\n(g");
    assert_eq!((run.stdout(), run.count("error"), run.count("warning")), ("a  -- good\nf\nx\n", 2, 1));
}

#[test]
fn beta_takes_flags_and_tells_definitions_apart() {
    let source = r"(\x y. x y) ((\z. z) f)";
    assert_eq!(results(&format!(":beta --eta {source} --order value -- note"))[1], r"(\x y. x y) f");
    assert_eq!(results("it = a\nold = it\nit = b\n:beta old"), ["old", "it'", "a"]);
    for flags in ["--order value --eta", "--eta --order=value", "value eta"] {
        assert_eq!(results(&format!(":beta {flags} {source}"))[1..], [r"(\x y. x y) f", r"\y. f y", "f"]);
    }
    assert_eq!(results("name = K\n:beta name a")[0], "name a");
    assert_eq!(results("it = a\nold = it\nit = b\n:beta f old it")[1], "f it' it");
    let run =
        ski_on(&["repl"], ":beta --max-steps 1 I a\n:beta --order lazy I\n:beta --fast I\n:trace --eta I\n");
    assert_eq!((run.stdout().lines().count(), run.count("error")), (2, 4), "{}", run.stderr);
}

#[test]
fn equal_takes_two_terms() {
    let lines =
        ":equal add 1 1 = 2\n:equal let a = K in a == true\n:equal (S K K) I\n:equal true (not\ntrue)";
    assert_eq!(results(lines), ["true", "true", "true", "false"]);
    assert!(ski_on(&["repl"], ":equal add 1 1 2").stderr.contains("needs two terms"));
}

#[test]
fn a_directive_of_c_is_warned_of() {
    let run = ski_on(&["repl"], "it = K\n#define K (\\a \\b b)\nK x y\n");
    assert_eq!((run.stdout(), run.count("warning: this line is a comment")), ("x\n", 1));
}

#[test]
fn an_equation_is_warned_of_and_points_to_equal() {
    let run = ski_on(&["repl"], "add 2 2 = 4\n");
    assert!(run.count("warning") == 1 && run.stderr.contains("`:equal`"), "{}", run.stderr);
    let run = ski_on(&["repl"], "fact n = n\nfact 0 = 1\n");
    assert!(run.count("warning") == 1 && run.stderr.contains("iszero"), "{}", run.stderr);
}

#[test]
fn another_languages_lambda_is_named_at_once() {
    for line in ["p => p", "id = lambda p: p", "lambda p: p", "id = |p| p"] {
        let run = ski_on(&["repl"], line);
        assert!(run.stderr.contains(r"write `\p. body`") && !run.stderr.contains("--free"), "{}", run.stderr);
    }
}

#[test]
fn every_command_takes_a_flag_or_refuses_it_by_name() {
    for flagged in [
        r"\f x. f (f x) --algorithm turner",
        r"turner \f x. f (f x) --algorithm turner",
        r"--algorithm=turner \f x. f (f x)",
        "(\\f x. --algorithm turner\nf (f x))",
    ] {
        assert_eq!(results(&format!(":convert {flagged}")), ["S B I"]);
    }
    assert_eq!(results(":trace I a --order normal --max-steps 5"), results(":trace I a"));
    for command in [":convert I", ":beta I", ":trace I", ":equal I = I", ":load prelude", ":help", ":quit"] {
        let name = command.split(' ').next().unwrap();
        for line in
            [format!("{command} --odrer value"), command.replacen(name, &format!("{name} --odrer"), 1)]
        {
            ski_on(&["repl"], line).refused(0, &[&format!("`{name}` has no flag `--odrer`")]);
        }
        let commented = ski_on(&["repl"], format!("{command} -- not --odrer value"));
        assert_eq!(commented.clean(), ski_on(&["repl"], command).clean());
    }
    ski_on(&["repl"], ":convert curry I --algorithm turner").refused(0, &["choose one algorithm"]);
    ski_on(&["repl"], ":beta I --eta=no").refused(0, &["takes no value"]);
    ski_on(&["repl"], ":trace I --order value").refused(0, &["`:beta`"]);
    ski_on(&["repl"], "quit -- bye").refused(0, &["`:quit`"]);
    ski_on(&["repl"], ":convert I --algorithm tuner").refused(0, &["`turner`"]);
}

#[test]
fn a_comment_or_a_string_holds_no_flag() {
    for comment in ["-- or --eta", "# --eta", "// --eta", "{- --eta -}", "/* --eta */", "--- --eta"] {
        assert_eq!(results(&format!(r":beta \x. f x {comment}")), [r"\x. f x"], "{comment}");
    }
    assert_eq!(results(r#":equal length " --eta" = 6"#), ["true"]);
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("old --copy");
    std::fs::write(&file, "it = f").unwrap();
    assert_eq!(results(&format!(":load {0}\n:load {0} -- again\nit x", file.display())), ["f x"]);
}

/// Each of these would take many minutes if every line made the REPL read the whole entry again.
#[test]
fn an_entry_may_have_very_many_lines() {
    let shapes = [
        ("it = I", "  I", "  I\nit a"),
        ("it = (I", "I", "I)\nit a"),
        ("let it = K;", "other = it;", "in it a b"),
        ("it = let", "other = I;", "in other\nit a"),
        ("it = I {- {-", "{- \" -} -- b = c", "-} -}\nit a"),
        ("it = K I \"", "\\", "\"\nit a"),
        (":equal (I", "I", "I) = I"),
    ];
    for (first, middle, last) in shapes {
        let results = results(&format!("{first}\n{}{last}", format!("{middle}\n").repeat(50_000)));
        assert_eq!(results, [if first.starts_with(':') { "true" } else { "a" }], "{first}");
    }
}

#[test]
fn a_long_definition_reports_its_error_and_a_long_let_its_result() {
    let run = ski_on(&["repl"], format!("it = I\n{}  )\nK a b", "  I\n".repeat(200)));
    assert_eq!((run.stdout(), run.count("error")), ("a\n", 1));
    let definitions: String = (0..200).map(|n| format!("d{n} = K;\n")).collect();
    assert_eq!(results(&format!("let {definitions}in d9 a b\n  c")), ["a", "c"]);
}

#[test]
fn a_line_at_the_prompt_for_more_continues_the_entry() {
    let entries = [
        "it =\n\\x. x",
        "it =\n\n-- note\n\\x.\nx",
        "  it =\nK I\n    b",
        "let it x =\nx",
        "it = \\\nx. x",
        "it =\nlet b = I in\nb",
        "it = {- note\n-}\nI",
    ];
    for entry in entries {
        assert_eq!(ski_on(&["repl"], format!("{entry}\nit a")).clean(), "a\n", "{entry}");
    }
    assert_eq!(results(":convert curry it =\nK; it"), ["K"]);
}

#[test]
fn a_new_definition_names_those_that_keep_the_old_one() {
    let cases = [
        ("base = a\nuser = base\nbase = b\n  c\n  d", "`user` still uses the old `base`"),
        (
            "base = a\nuser = base\nouter = user\nother = K\nbase = b",
            "`outer` and `user` still use the old `base`",
        ),
        ("ping = pong base\npong = ping\nbase = a\nbase = b", "`ping` and `pong` still use the old `base`"),
    ];
    for (lines, warning) in cases {
        let run = ski_on(&["repl"], lines);
        assert!(run.count("warning") == 1 && run.stderr.contains(warning), "{lines}: {}", run.stderr);
    }
    let many: String = (0..30).map(|n| format!("d{n} = base\n")).collect();
    assert!(ski_on(&["repl"], format!("base = a\n{many}base = b")).stderr.contains("and 20 more still use"));
    for lines in
        ["go = go a\ngo = b", "true = K", "it = not\nnot = K", "it = later\nlater = K", "it = a\n  b"]
    {
        ski_on(&["repl"], lines).clean();
    }
}

/// Runs a REPL with `--with` a file. Each step writes a text to that file, and then sends lines that end with
/// one term. `FILE` stands for the file's path. Returns the results and the standard error.
fn with_changing_file(steps: &[(&str, &str)]) -> (Vec<String>, String) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("lib.lam");
    std::fs::write(&path, steps[0].0).unwrap();
    let mut repl = command(&["repl", "--with", path.to_str().unwrap()]).spawn().unwrap();
    let (mut input, output) = (repl.stdin.take().unwrap(), BufReader::new(repl.stdout.take().unwrap()));
    let (mut output, mut results) = (output.lines(), Vec::new());
    for (place, (text, lines)) in steps.iter().enumerate() {
        if place > 0 {
            std::fs::write(&path, text).unwrap();
        }
        // The last `z` marks the end of the step, even if its term has failed.
        writeln!(input, "{}\nz", lines.replace("FILE", path.to_str().unwrap())).unwrap();
        results.extend(output.by_ref().map(Result::unwrap).take_while(|line| line != "z"));
    }
    drop(input);
    (results, String::from_utf8(repl.wait_with_output().unwrap().stderr).unwrap())
}

#[test]
fn reload_updates_what_uses_a_file_and_load_does_not() {
    let (results, stderr) = with_changing_file(&[
        ("base = a", "user = base\nuser x"),
        ("base = b", ":load FILE\nuser x"),
        ("extra = y\nbase = c", ":reload\nuser extra"),
    ]);
    assert_eq!(results, ["a x", "a x", "c y"]);
    assert!(stderr.contains("`user` still uses the old `base`") && stderr.contains("`:reload`"), "{stderr}");
    assert_eq!(stderr.matches("warning").count(), 1, "{stderr}");
}

#[test]
fn reload_survives_a_broken_file_and_a_name_that_is_gone() {
    let (results, stderr) = with_changing_file(&[
        ("base = a\ngone = b", "user = gone\nmine = c; gone x\nodd = later )\nuser x"),
        ("base = (", ":reload\nuser y"),
        ("base = d\nlater = K", ":reload\nuser\nodd\nbase mine"),
    ]);
    assert_eq!(results, ["b x", "b x", "b y", "d c"]);
    for phrase in ["lib.lam:1:9", "unknown name `gone`", "closes nothing"] {
        assert!(stderr.contains(phrase), "{stderr}");
    }
    ski_on(&["repl"], ":reload").refused(0, &["no file is loaded"]);
    ski_on(&["repl"], ":reload --all").refused(0, &["no flag `--all`"]);
}

#[test]
fn reload_takes_a_file_that_failed_to_load_and_passes_over_one_that_is_gone() {
    let folder = tempfile::tempdir().unwrap();
    let [gone, mended] = ["gone.lam", "mended.lam"].map(|name| folder.path().join(name));
    std::fs::write(&gone, "old = a").unwrap();
    std::fs::write(&mended, "new = (").unwrap();
    let mut repl = command(&["repl", "--with", gone.to_str().unwrap()]).spawn().unwrap();
    let (mut input, output) = (repl.stdin.take().unwrap(), BufReader::new(repl.stdout.take().unwrap()));
    let mut results = output.lines().map(Result::unwrap);

    writeln!(input, ":load {}\nold", mended.display()).unwrap();
    assert_eq!(results.next().unwrap(), "a  -- old");
    std::fs::remove_file(&gone).unwrap();
    std::fs::write(&mended, "new = b").unwrap();
    writeln!(input, ":reload\nnew old").unwrap();
    drop(input);
    assert_eq!(results.collect::<Vec<_>>(), ["b a"]);
    let stderr = String::from_utf8(repl.wait_with_output().unwrap().stderr).unwrap();
    assert!(stderr.contains("gone.lam is gone"), "{stderr}");
}

#[test]
fn a_command_with_no_colon_is_pointed_out_unless_it_is_a_name() {
    for (word, command) in [("quit", "`:quit`"), ("exit", "`:quit`"), (" help ", "`:help`")] {
        ski_on(&["repl"], word).refused(0, &[command]);
        assert_eq!(results(&format!("{word} = a\n{word}")), ["a"]);
    }
    assert_eq!(ski_on(&["repl", "--free", "exit"], "exit").clean(), "exit\n");
}

/// Joins the lines that `line` makes from the numbers below `count`.
fn numbered(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|n| line(n) + "\n").collect()
}

#[test]
fn thousands_of_definitions_are_read_and_kept() {
    let forward = numbered(2000, |n| format!("def{n} x = def{} x", n + 1));
    assert_eq!(results(&format!("{forward}def2000 x = x x\ndef0 y\n")), ["y y"]);
    let independent = numbered(4000, |n| format!("def{n} x = x {n}"));
    assert_eq!(results(&format!("{independent}def1 (\\n. n g y)\n")), ["g y"]);
}

#[test]
fn a_result_gets_its_names_from_a_long_chain_of_definitions() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("chain.lam");
    let chain = numbered(1000, |n| format!("def{} = succ def{n}", n + 1));
    std::fs::write(&file, format!("def0 = 0\n{chain}")).unwrap();
    let run = ski_on(&["repl", "--with", "prelude", "--with", file.to_str().unwrap()], "add 1 2\n");
    assert!(run.clean().starts_with(r"\a b. a (a (a b))  -- 3"), "{}", run.stdout());
}

#[test]
fn a_faulty_further_line_leaves_the_definition_as_it_was() {
    let run = ski_on(&["repl"], "it = x\n  )\nit z\n");
    assert_eq!((run.stdout(), run.count("error")), ("x z\n", 1));
}

#[test]
fn the_newest_names_are_found_in_a_long_session() {
    let chain = numbered(600, |n| format!("d{} = succ d{n}", n + 1));
    let lines = "mine a b c = c a b a\n\\a b c. c a b a\nfactorial n = n\ngo = factorail 3\ngo\n";
    let run = ski_on(&["repl"], format!("d0 = 0\n{chain}{lines}"));
    assert_eq!(run.stdout(), "\\a b c. c a b a  -- mine\n");
    assert!(run.stderr.contains("did you mean `factorial`?"), "{}", run.stderr);
}
