//! Finds the REPL's history, and the files that a user names.

use rustyline::completion::unescape;
use std::fs::DirBuilder;
use std::path::{Path, PathBuf};

/// Returns the path that `text` names. If no such file exists, quotes, escapes and `~` are read as a shell
/// would read them.
pub fn typed(text: &str) -> PathBuf {
    if Path::new(text).exists() {
        return text.into();
    }
    // The closing quote is optional, because Tab completion does not add it.
    let name = match text.split_at_checked(1) {
        Some((quote @ ("\"" | "'"), rest)) => rest.strip_suffix(quote).unwrap_or(rest).into(),
        _ => unescape(text, Some('\\')),
    };
    match (Path::new(&*name).strip_prefix("~"), folder("HOME").or_else(|| folder("USERPROFILE"))) {
        (Ok(rest), Some(home)) => home.join(rest),
        _ => PathBuf::from(&*name),
    }
}

pub fn history() -> Option<PathBuf> {
    let state = folder("XDG_STATE_HOME")
        .or_else(|| folder("LOCALAPPDATA"))
        .or_else(|| Some(folder("HOME")?.join(".local/state")));
    Some(state?.join("ski/history"))
}

/// Creates the missing folders above `file`. Only the user may read them, because a history can be private.
pub fn make_folder_of(file: &Path) -> Option<()> {
    let mut builder = DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
    builder.recursive(true).create(file.parent()?).ok()
}

/// Reads a folder from an environment variable. The XDG specification says to ignore a relative path.
fn folder(variable: &str) -> Option<PathBuf> {
    std::env::var_os(variable).map(PathBuf::from).filter(|path| path.is_absolute())
}
