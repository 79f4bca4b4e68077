//! Where the REPL's files are.

use rustyline::completion::unescape;
use std::fs::DirBuilder;
use std::path::{Path, PathBuf};

/// The file that `text` names: as it stands, or else as a shell or Tab would write it.
pub fn typed(text: &str) -> PathBuf {
    if Path::new(text).exists() {
        return text.into();
    }
    // Tab leaves a quote open.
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

/// Makes the folders above `file` that are missing, for the user alone.
pub fn make_folder_of(file: &Path) -> Option<()> {
    let mut builder = DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
    builder.recursive(true).create(file.parent()?).ok()
}

/// By the XDG rules, a relative path counts as none.
fn folder(variable: &str) -> Option<PathBuf> {
    std::env::var_os(variable).map(PathBuf::from).filter(|path| path.is_absolute())
}
