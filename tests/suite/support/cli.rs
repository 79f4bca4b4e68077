//! Runs the `ski` binary as a process.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::LazyLock;

/// Builds `ski` and returns its path. Cargo does not build it for these tests, which are in another package.
pub fn binary() -> &'static Path {
    static BINARY: LazyLock<PathBuf> = LazyLock::new(|| {
        let build = escargot::CargoBuild::new().manifest_path(super::root().join("Cargo.toml"));
        build.arg("--workspace").bin("ski").run().unwrap().path().into()
    });
    &BINARY
}

pub struct Run {
    pub status: i32,
    pub bytes: Vec<u8>,
    pub stderr: String,
}

impl Run {
    pub fn stdout(&self) -> &str {
        std::str::from_utf8(&self.bytes).unwrap()
    }

    /// Checks that the run succeeded and wrote nothing to standard error, and returns its output.
    #[track_caller]
    pub fn clean(&self) -> &str {
        assert_eq!((self.status, self.stderr.as_str()), (0, ""));
        self.stdout()
    }

    /// Checks that the run exited with `status`, wrote nothing to standard output, and wrote each of
    /// `phrases` to standard error.
    #[track_caller]
    pub fn refused(&self, status: i32, phrases: &[&str]) {
        assert_eq!((self.status, self.stdout()), (status, ""), "{}", self.stderr);
        for phrase in phrases {
            assert!(self.stderr.contains(phrase), "no {phrase:?} in:\n{}", self.stderr);
        }
    }

    pub fn count(&self, severity: &str) -> usize {
        self.stderr.lines().filter(|line| line.starts_with(severity)).count()
    }
}

pub fn command(args: &[&str]) -> Command {
    let mut command = Command::new(binary());
    command.args(args).current_dir(super::root());
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

pub fn run(command: &mut Command, input: &[u8]) -> Run {
    let mut child =
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // A program that refuses its input need not read all of it.
        scope.spawn(move || stdin.write_all(input).ok());
        child.wait_with_output().unwrap()
    });
    let status = output.status.code().expect("no signal ends it");
    Run { status, bytes: output.stdout, stderr: String::from_utf8(output.stderr).unwrap() }
}

pub fn ski(args: &[&str]) -> Run {
    ski_on(args, "")
}

pub fn ski_on(args: &[&str], input: impl AsRef<[u8]>) -> Run {
    run(&mut command(args), input.as_ref())
}

/// Runs a shell command in `folder`, with the binary on the path as `ski`.
pub fn shell(line: &str, folder: &Path) -> Run {
    let path = std::env::var_os("PATH").unwrap_or_default();
    let folders = [binary().parent().unwrap().into()].into_iter().chain(std::env::split_paths(&path));
    run(
        Command::new("sh")
            .args(["-c", line])
            .current_dir(folder)
            .env("PATH", std::env::join_paths(folders).unwrap()),
        b"",
    )
}

/// Returns `text` in each encoding and style of line end that an editor or a shell might save it in, with a
/// name for each form. `text` must end its lines with LF.
pub fn saved_forms(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let crlf = text.replace('\n', "\r\n");
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{text}").encode_utf16().flat_map(bytes).collect()
    };
    vec![
        ("CRLF", crlf.clone().into()),
        ("CR", text.replace('\n', "\r").into()),
        ("no final newline", text.trim_end().into()),
        ("UTF-8 mark", format!("\u{feff}{text}").into()),
        ("UTF-16 LE", utf16(&crlf, u16::to_le_bytes)),
        ("UTF-16 BE", utf16(text, u16::to_be_bytes)),
        ("UTF-16 and Ctrl-Z", utf16(&format!("{crlf}\x1a"), u16::to_le_bytes)),
        ("Ctrl-Z", format!("{crlf}\x1a").into()),
        ("Ctrl-Z on the last line", format!("{}\x1a", text.trim_end()).into()),
        ("blank lines", format!("\n \n{}\t\n\u{a0}\n", text.replace('\n', "\n\n")).into()),
    ]
}
