//! Tests the completion scripts by running them in real shells.

use crate::support::cli::shell;
use crate::support::{has, root};

#[test]
fn bash_completes_flags_and_paths() {
    let script = r#"bash -c 'source <(ski completions bash)
        offer() { COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _ski ski "${@: -1}" "${@: -2:1}"; echo "${COMPREPLY[*]}"; }
        offer ski eval --max-st; offer ski convert --file READ'"#;
    assert_eq!(shell(script, &root()).stdout(), "--max-steps\nREADME.md\n");
}

#[test]
fn zsh_completes_after_a_command() {
    if has("zsh") {
        let run = shell(
            "timeout 60 zsh -f tests/data/complete.zsh 'eval --max-st' 'convert --file READ' conv",
            &root(),
        );
        assert_eq!(run.stdout(), "ski eval --max-steps=\nski convert --file README.md\nski convert\n");
    }
}
