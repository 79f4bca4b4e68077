//! Chooses the size of the judge's writes, and enlarges standard output if it is a pipe.

/// The batch size for a file or a large pipe. It saves system calls, and still fits in the processor's cache.
const LARGE_BATCH: usize = 256 << 10;

/// Enlarges standard output if it is a pipe, and returns how many bytes the judge should write at a time.
///
/// A pipe holds 64 KiB by default, so the judge would keep waiting for its reader. Linux usually allows 1 MiB, but
/// counts that against a quota for each user. So call this only once the output has filled an ordinary pipe.
#[cfg(any(target_os = "linux", target_os = "android"))]
pub fn enlarge_stdout() -> usize {
    use rustix::pipe::{fcntl_getpipe_size, fcntl_setpipe_size};
    const LARGE_PIPE: usize = 4 * LARGE_BATCH;

    let stdout = std::io::stdout();
    match fcntl_getpipe_size(&stdout) {
        // Enlarging has failed. Let the small pipe hold four batches, so that the judge can keep working while its
        // reader reads.
        Ok(size) if size < LARGE_PIPE && fcntl_setpipe_size(&stdout, LARGE_PIPE).is_err() => size / 4,
        _ => LARGE_BATCH,
    }
}

/// Other systems have no call that resizes a pipe.
#[cfg(not(any(target_os = "linux", target_os = "android")))]
pub fn enlarge_stdout() -> usize {
    LARGE_BATCH / 4
}
