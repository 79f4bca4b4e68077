//! Reads a file for `include_ski!` or for the option `with`.

use super::path::FilePath;
use proc_macro2::TokenStream;
use quote::quote;
use ski_core::error::Escaped;
use ski_core::options::Options;
use std::{io::Read, path::PathBuf};
use syn::{Error, Result};

pub struct IncludedFile {
    /// The path as it was written.
    pub name: String,
    pub bytes: Vec<u8>,
    /// Items that make Cargo watch the file and the variables in its path. Nothing uses these items, so the
    /// file's bytes do not reach the binary.
    pub watches: TokenStream,
}

pub fn read(FilePath { text: name, span, mut watches }: FilePath) -> Result<IncludedFile> {
    let path = std::env::var_os("CARGO_MANIFEST_DIR").map_or_else(PathBuf::new, PathBuf::from).join(&name);
    let path = std::path::absolute(&path).unwrap_or(path).to_string_lossy().into_owned();
    // A longer file is over the source limit even in UTF-16, so there is no need to read the rest.
    let (most, mut bytes) = (2 * Options::MAX_SOURCE as u64 + 1024, Vec::new());
    std::fs::File::open(&path).and_then(|file| file.take(most).read_to_end(&mut bytes)).map_err(|error| {
        let help = match name.as_str() {
            "prelude" => "the built-in prelude has no quotes: `with = [prelude]`",
            _ => "the path starts at the folder of this crate's `Cargo.toml`",
        };
        Error::new(span, format!("cannot read `{}`: {error}\n  = help: {help}", Escaped(&path)))
    })?;
    watches.extend(quote!(
        const _: &[::core::primitive::u8] = ::core::include_bytes!(#path);
    ));
    Ok(IncludedFile { name, bytes, watches })
}
