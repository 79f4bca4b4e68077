//! Buffered output that a second thread flushes, so that a slow program's bytes still appear.

use std::io::{self, Write};
use std::sync::{Mutex, MutexGuard, mpsc};
use std::time::Duration;

const FLUSH_EVERY: Duration = Duration::from_millis(20);

pub struct FlushedOutput<'a>(Mutex<Guarded<'a>>);

struct Guarded<'a> {
    writer: &'a mut (dyn Write + Send),
    /// An error from the flushing thread, which the next `write` returns.
    error: Option<io::Error>,
}

impl<'a> FlushedOutput<'a> {
    /// Runs `job`, while a second thread flushes `writer` at regular intervals.
    pub fn flushed_while<T>(writer: &'a mut (dyn Write + Send), job: impl FnOnce(&Self) -> T) -> T {
        let output = &Self(Mutex::new(Guarded { writer, error: None }));
        std::thread::scope(|scope| {
            // Nothing is ever sent. Dropping `_running` after `job` is what stops the thread.
            let (_running, ended) = mpsc::channel::<()>();
            scope.spawn(move || {
                while ended.recv_timeout(FLUSH_EVERY) == Err(mpsc::RecvTimeoutError::Timeout) {
                    let mut state = output.lock();
                    state.error = state.writer.flush().err();
                }
            });
            job(output)
        })
    }

    fn lock(&self) -> MutexGuard<'_, Guarded<'a>> {
        self.0.lock().expect("nothing panics while it writes")
    }

    pub fn write(&self, byte: u8) -> io::Result<()> {
        let mut state = self.lock();
        state.error.take().map_or_else(|| state.writer.write_all(&[byte]), Err)
    }

    pub fn flush(&self) -> io::Result<()> {
        self.lock().writer.flush()
    }
}
