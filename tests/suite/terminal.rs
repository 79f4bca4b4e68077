//! Tests the commands in a pseudo-terminal, which the Unix tool `script` provides.

use crate::support::cli::binary;
use crate::support::has;
use std::io::{Read, Write};
use std::os::unix::fs::PermissionsExt;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;
use std::{fs, thread};
use tempfile::TempDir;

/// What the line editor sends when it is ready: a request for bracketed pastes.
const READY: &str = "\x1b[?2004h";

struct Terminal {
    child: Child,
    output: Receiver<Vec<u8>>,
    /// The output that has arrived, but that `expect` has not yet consumed.
    shown: Vec<u8>,
    /// The home folder of the command, which is also its working folder.
    home: TempDir,
}

impl Terminal {
    fn start(arguments: &str) -> Option<Self> {
        has("script").then(|| Self::in_home(tempfile::tempdir().unwrap(), "xterm", arguments))
    }

    fn in_home(home: TempDir, kind: &str, arguments: &str) -> Self {
        let mut script = Command::new("script");
        script.args(["-qfec", &format!("exec '{}' {arguments}", binary().display()), "/dev/null"]);
        script
            .env("TERM", kind)
            .env("NO_COLOR", "1")
            .env("HOME", home.path())
            .env("XDG_STATE_HOME", "relative");
        let mut child =
            script.current_dir(&home).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let ((sender, output), mut stdout) = (mpsc::channel(), child.stdout.take().unwrap());
        thread::spawn(move || {
            let mut buffer = [0; 1 << 16];
            while let Ok(len @ 1..) = stdout.read(&mut buffer) {
                _ = sender.send(buffer[..len].to_vec());
            }
        });
        Self { child, output, shown: Vec::new(), home }
    }

    fn repl() -> Option<Self> {
        let mut terminal = Self::start("repl")?;
        terminal.expect(READY);
        Some(terminal)
    }

    fn send(&mut self, keys: impl AsRef<[u8]>) -> &mut Self {
        self.child.stdin.as_mut().unwrap().write_all(keys.as_ref()).unwrap();
        self
    }

    /// Waits for `text`, and returns the output that came before it.
    #[track_caller]
    fn expect(&mut self, text: &str) -> String {
        loop {
            if let Some(at) = memchr::memmem::find(&self.shown, text.as_bytes()) {
                let before = String::from_utf8_lossy(&self.shown[..at]).into();
                self.shown.drain(..at + text.len());
                return before;
            }
            match self.output.recv_timeout(Duration::from_secs(60)) {
                Ok(more) => self.shown.extend(more),
                Err(_) => panic!("no {text:?} in {:?}", String::from_utf8_lossy(&self.shown)),
            }
        }
    }

    /// Waits for a line that starts with `text`, and then until the line editor is ready for more input.
    #[track_caller]
    fn answers(&mut self, text: &str) -> &mut Self {
        self.expect(&format!("\n{text}"));
        self.expect(READY);
        self
    }

    fn quit(mut self) -> TempDir {
        assert!(self.send(":quit\r").child.wait().unwrap().success());
        self.home
    }
}

#[test]
fn lines_that_arrive_together_are_all_run() {
    let Some(mut repl) = Terminal::repl() else { return };
    repl.send("pick p = p a\r  b\rpick f\rK g h\r").answers("f a b").answers("g");
    repl.send("\x1b[200~add 1 1\radd 2\r  2\r:convert curry I\x1b[201~\r").expect("-- 2");
    repl.expect("-- 4");
    repl.answers("I");
    repl.send("pick p = p a\r\tc\rpick f\r").answers("f a c");
    repl.send("(K\r").expect("...> ");
    repl.send("c d)\r").answers("c");
    repl.quit();
}

#[test]
fn what_is_typed_during_a_reduction_is_kept() {
    let Some(mut repl) = Terminal::repl() else { return };
    repl.send("pow 2 24 not true c d\r").expect("\x1b[?2004l");
    repl.send("K e f\rK g h\r").answers("c").answers("e").answers("g");
    repl.quit();
}

#[test]
fn neither_a_bad_byte_nor_an_interrupt_loses_a_definition() {
    let Some(mut repl) = Terminal::repl() else { return };
    repl.send("it = a\rit b\r").answers("a b");
    repl.send(b"\xff").answers("error: the terminal has sent a byte that is not UTF-8");
    repl.send("(it\r").expect("...> ");
    repl.send("\x03").expect(READY);
    let large = (1..400).map(|n| format!(r"(\x. div x {n} mod)")).collect::<String>();
    fs::write(repl.home.path().join("large"), format!("large = f {large}")).unwrap();
    repl.send(":load large\rK c d\r").answers("c");
    for command in ["pow 9 99 not true", ":convert smallest large"] {
        // The first result shows that the editor has let go of the terminal.
        repl.send(format!("\x1b[200~K z y\r{command}\x1b[201~\r")).expect("\nz\r\n");
        repl.send("\x03").expect("error: interrupted");
        repl.expect(READY);
    }
    repl.send("it e\r").answers("a e");
    repl.quit();
}

#[test]
fn a_resize_after_ctrl_v_loses_no_definition() {
    let Some(mut repl) = Terminal::repl() else { return };
    repl.send("it = a\rit b\r").answers("a b");
    repl.send("x\x16").expect("x");
    let script = repl.child.id();
    let resize = format!("sleep 0.2; kill -WINCH $(cat /proc/{script}/task/{script}/children)");
    assert!(Command::new("sh").args(["-c", &resize]).status().unwrap().success());
    repl.expect(READY);
    repl.send("it c\r").answers("a c");
    repl.quit();
}

#[test]
fn the_prompt_is_shown_where_the_results_go_to_a_file() {
    let Some(mut repl) = Terminal::start("repl > log") else { return };
    repl.expect("ski> ");
    repl.send("K a b\r").expect(READY);
    assert_eq!(fs::read_to_string(repl.quit().path().join("log")).unwrap(), "a\n");
}

#[test]
fn load_takes_what_tab_completes() {
    let Some(mut repl) = Terminal::repl() else { return };
    fs::write(repl.home.path().join("my terms.lam"), "it = a").unwrap();
    for start in ["my", "~/my", "\"my", "'~/my t"] {
        repl.send(format!("it = z\r:load {start}\t\rit b\r")).answers("a b");
    }
    repl.quit();
}

#[test]
fn the_history_is_private_and_keeps_a_thousand_lines() {
    let Some(mut repl) = Terminal::repl() else { return };
    repl.send("K a b\r").answers("a");
    let home = repl.quit();
    let folder = home.path().join(".local/state/ski");
    assert_eq!(fs::metadata(&folder).unwrap().permissions().mode() & 0o777, 0o700);
    assert!(!home.path().join("relative").exists());
    let old: String = (0..1200).map(|n| format!("K {n} x\n")).collect();
    fs::write(folder.join("history"), format!("#V2\n{old}")).unwrap();
    let mut repl = Terminal::in_home(home, "xterm", "repl");
    repl.expect(READY);
    repl.send("\x1b[A\r").answers("1199");
    let home = repl.quit();
    assert_eq!(fs::read_to_string(folder.join("history")).unwrap().lines().skip(1).count(), 1000);
    drop(home);
}

#[test]
fn steps_stop_after_a_thousand_unless_more_are_asked_for() {
    for (flags, limit, lines) in
        [("--beta", "1,000", 1001), ("--trace", "1,000", 1001), ("--beta --max-steps 1002", "1,002", 1003)]
    {
        let Some(mut eval) = Terminal::start(&format!("eval '2 2 2 2 I x' {flags}")) else { return };
        assert_eq!(
            eval.expect(&format!("error: no result within the step limit of {limit}")).lines().count(),
            lines
        );
        eval.expect("`--max-steps`");
        assert_eq!(eval.child.wait().unwrap().code(), Some(1));
    }
}

#[test]
fn an_interrupt_drops_the_rest_of_a_paste() {
    let Some(mut repl) = Terminal::repl() else { return };
    repl.send("\x1b[200~it = a\rK z y\rpow 9 99 not true\rit = b\r(K\x1b[201~\r").expect("\nz\r\n");
    repl.send("\x03").expect("error: interrupted");
    repl.expect(READY);
    repl.send("it e\r").answers("a e");
    repl.quit();
}

#[test]
fn an_interrupt_drops_a_paste_and_an_unfinished_entry_on_a_dumb_terminal() {
    if !has("script") {
        return;
    }
    let mut repl = Terminal::in_home(tempfile::tempdir().unwrap(), "dumb", "repl");
    repl.expect("ski> ");
    repl.send("it = a\r(K\r").expect("...> ");
    repl.send("\x03").expect("ski> ");
    repl.send("it c\r").expect("a c\r\n");
    // The warning for the leading zero shows that the reduction is about to start.
    repl.send("pow 09 99 not true\rit = b\r").expect("warning");
    repl.send("\x03").expect("error: interrupted");
    repl.expect("ski> ");
    repl.send("it e\r").expect("a e\r\n");
    repl.quit();
}
