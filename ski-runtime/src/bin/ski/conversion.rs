//! Applies `--algorithm`, `--basis` and `--no-eta`.

use crate::args::ConversionArgs;
use crate::input;
use crate::report::Abort;
use ski_core::options::for_macros::basis_file;
use ski_runtime::Options;
use std::path::Path;

impl ConversionArgs {
    /// Applies these flags to `options`, and reads and checks the basis.
    pub fn extend(&self, options: Options) -> Result<Options, Abort> {
        let mut options = self.algorithm.into_iter().fold(options.eta(!self.no_eta), Options::algorithm);
        for list in &self.basis {
            // The name of a file may have a comma.
            let entries =
                if Path::new(list).is_file() { vec![list.as_str()] } else { list.split(',').collect() };
            for entry in entries {
                options = add(options, entry.trim())?;
            }
        }
        options.check()?;
        Ok(options)
    }
}

/// An entry names a file if it looks like a path. A file called `S` must not change what `S` means.
fn add(options: Options, entry: &str) -> Result<Options, Abort> {
    let path = Path::new(entry);
    let is_file = entry.ends_with(".lam") || entry.contains(['.', '/']) && path.exists();
    if is_file {
        Ok(basis_file(options, &input::name(path), &input::read_library(path)?))
    } else {
        Ok(options.basis([entry]))
    }
}
