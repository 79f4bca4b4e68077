//! Fits the judge's writes to where they go: a file, or a pipe that is made as large as the system allows.

/// For a file or a large pipe. A batch of this size saves system calls, and still stays in the processor's cache.
const LARGE_BATCH: usize = 256 << 10;

/// Enlarges standard output if it is a pipe, and returns how many bytes the judge should write at a time.
///
/// A pipe holds 64 KiB by default, so the judge would keep waiting for its reader. Linux usually allows 1 MiB.
#[cfg(any(target_os = "linux", target_os = "android"))]
pub fn prepare_stdout() -> usize {
    use rustix::pipe::{fcntl_getpipe_size, fcntl_setpipe_size};
    const LARGE_PIPE: usize = 4 * LARGE_BATCH;

    let stdout = std::io::stdout();
    match fcntl_getpipe_size(&stdout) {
        // The system has refused. With several batches to a pipe, the judge can go on while its reader reads.
        Ok(size) if size < LARGE_PIPE && fcntl_setpipe_size(&stdout, LARGE_PIPE).is_err() => size / 4,
        _ => LARGE_BATCH,
    }
}

/// Other systems have no call that resizes a pipe.
#[cfg(not(any(target_os = "linux", target_os = "android")))]
pub fn prepare_stdout() -> usize {
    LARGE_BATCH / 4
}
