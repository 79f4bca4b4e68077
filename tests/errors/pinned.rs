//! Checks the compiler's messages for each mistake, on any compiler and any operating system.
//!
//! - A file in `ui` gets only our own messages. They must be exactly those in the `.stderr` file beside it.
//! - A file in `phrases` also gets words from rustc or from the operating system, which vary. So each faulty
//!   line is followed by comments, such as `//~ E0277`, with the phrases that its errors must contain. In
//!   `//~ not: expected`, the phrase `expected` must be absent.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

/// Tells a second run of this test binary to record the messages for the files in this folder.
const RECORD_IN: &str = "SKI_RECORD_IN";

#[test]
fn each_mistake_is_one_pinned_error() {
    trybuild::TestCases::new().compile_fail("ui/*.rs");
}

#[test]
fn each_faulty_line_gets_its_phrases() {
    if let Some(folder) = env::var_os(RECORD_IN) {
        return trybuild::TestCases::new().compile_fail(Path::new(&folder).join("*.rs"));
    }
    for file in record_messages() {
        let (source, messages) = (read(&file), read(&file.with_extension("stderr")));
        let (expected, found) = (phrases_by_line(&source), errors_by_line(&messages));
        assert!(expected.keys().eq(found.keys()), "the errors are on other lines:\n{messages}");
        for (line, phrases) in expected {
            for phrase in phrases {
                let errors = &found[&line];
                match phrase.strip_prefix("not: ") {
                    Some(phrase) => assert!(!errors.contains(phrase), "{phrase:?} in:\n{errors}"),
                    None => assert!(errors.contains(phrase), "no {phrase:?} in:\n{errors}"),
                }
            }
        }
    }
}

/// Copies the files of `phrases`, and has trybuild write a `.stderr` file beside each copy. Returns the copies.
fn record_messages() -> Vec<PathBuf> {
    let (root, folder) = (Path::new(env!("CARGO_MANIFEST_DIR")), Path::new(env!("CARGO_TARGET_TMPDIR")));
    let folder = folder.join("phrases");
    _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    let mut copies = Vec::new();
    for entry in fs::read_dir(root.join("phrases")).unwrap().map(Result::unwrap) {
        let copy = folder.join(entry.file_name());
        fs::copy(entry.path(), &copy).unwrap();
        copies.push(copy);
    }
    // trybuild records only if a variable says so, and safe Rust can set a variable only for a new process.
    let run = Command::new(env::current_exe().unwrap())
        .args(["--exact", "each_faulty_line_gets_its_phrases"])
        .env("TRYBUILD", "overwrite")
        .env(RECORD_IN, &folder)
        .env("SKI_TEST_LIBRARY", root.join("../data/square.lam"))
        .output()
        .unwrap();
    assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stderr));
    copies
}

fn read(path: &Path) -> String {
    fs::read_to_string(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

/// Returns the phrases of the `//~` comments, under the number of the line of code above them.
fn phrases_by_line(source: &str) -> BTreeMap<usize, Vec<&str>> {
    let (mut phrases, mut code_line) = (BTreeMap::<usize, Vec<&str>>::new(), 0);
    for (index, line) in source.lines().enumerate() {
        match line.trim_start().strip_prefix("//~ ") {
            Some(phrase) => phrases.entry(code_line).or_default().push(phrase),
            None => code_line = index + 1,
        }
    }
    phrases
}

/// Returns the text of the errors, under the number of the line of code that they point at.
fn errors_by_line(messages: &str) -> BTreeMap<usize, String> {
    let mut errors = BTreeMap::<usize, String>::new();
    for error in format!("\n{messages}").split("\nerror").skip(1) {
        let (_, place) = error.split_once(".rs:").unwrap_or_else(|| panic!("no place in:\n{error}"));
        let line = place.split(':').next().unwrap().parse().unwrap();
        // The compiler quotes nearby lines of code. A phrase must not be found in its own comment.
        let without_comments = error.lines().filter(|text| !text.contains("//~"));
        errors.entry(line).or_default().extend(without_comments.flat_map(|text| [text, "\n"]));
    }
    errors
}
