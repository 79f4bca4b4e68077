//! The README and the manual tell the truth.

use crate::support::cli::shell;
use crate::support::root;
use std::fs;
use std::path::PathBuf;

fn pages() -> Vec<(PathBuf, String)> {
    let docs = fs::read_dir(root().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages =
        docs.chain([root().join("README.md")]).filter(|path| path.extension().is_some_and(|end| end == "md"));
    pages.map(|path| (path.clone(), fs::read_to_string(path).unwrap())).collect()
}

/// In a `console` block, each `$` line is run at the root, and must print the lines below it.
#[test]
fn commands_print_what_is_shown() {
    let mut checked = 0;
    for (path, text) in pages() {
        for block in text.split("```console").skip(1).map(|rest| rest.split_once("\n```\n").unwrap().0) {
            for (command, shown) in
                block.split("\n$ ").skip(1).map(|part| part.split_once('\n').unwrap_or((part, "")))
            {
                let run = shell(&format!("{{ {command}\n}} 2>&1"), &root());
                assert_eq!(run.stdout().trim_end(), shown.trim_end(), "{}: {command}", path.display());
                checked += 1;
            }
        }
    }
    assert!(checked >= 15);
}

#[test]
fn links_lead_somewhere() {
    for (path, text) in pages() {
        let targets = text.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next());
        for target in targets.filter(|target| target.contains('.') && !target.contains(' ')) {
            assert!(path.with_file_name(target).exists(), "{}: {target}", path.display());
        }
    }
}
