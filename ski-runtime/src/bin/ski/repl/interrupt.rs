//! Catches Ctrl-C whenever the line editor is not reading the keys itself.

use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};

/// The prompt for a new entry.
pub const PROMPT: &str = "ski> ";

/// Ctrl-C sets this flag, and a reduction stops when it sees the flag.
pub static INTERRUPT: AtomicBool = AtomicBool::new(false);

static IS_AT_PROMPT: AtomicBool = AtomicBool::new(false);

/// If no handler can be set, Ctrl-C ends the program as usual.
pub fn catch() {
    _ = ctrlc::set_handler(|| {
        INTERRUPT.store(true, Ordering::SeqCst);
        // The main thread stays blocked until a whole line arrives, so it cannot show the new prompt.
        if IS_AT_PROMPT.load(Ordering::SeqCst) {
            _ = write!(io::stderr(), "\n{PROMPT}");
        }
    });
}

/// Tells whether Ctrl-C was pressed since the last call of [`take`].
pub fn is_pending() -> bool {
    INTERRUPT.load(Ordering::SeqCst)
}

/// Tells whether Ctrl-C was pressed, and forgets it.
pub fn take() -> bool {
    INTERRUPT.swap(false, Ordering::SeqCst)
}

/// Runs `read`, which waits for a line on a terminal that has no line editor.
pub fn at_prompt<T>(read: impl FnOnce() -> T) -> T {
    IS_AT_PROMPT.store(true, Ordering::SeqCst);
    let line = read();
    IS_AT_PROMPT.store(false, Ordering::SeqCst);
    line
}
