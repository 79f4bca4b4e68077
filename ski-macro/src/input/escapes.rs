//! Catches a trap in a string literal that is not raw: Rust reads the binder in `"\n.n"` as a newline.

use ski_core::options::Options;
use ski_core::options::for_macros::leaves_free;
use syn::{Error, LitStr, Result};

/// The escapes that look like binders.
const ESCAPES: [(char, char, &str); 3] =
    [('n', '\n', "a newline"), ('t', '\t', "a tab"), ('r', '\r', "a carriage return")];

pub fn check_escapes(literal: &LitStr, text: &str, options: &Options) -> Result<()> {
    if let Some((letter, meaning)) = lost_binder(literal, text, options) {
        let message = format!(
            "Rust has read `\\{letter}` as {meaning}, not as a binder\n  = help: use a raw string, as in `r\"\\{letter}.{letter}\"`"
        );
        return Err(Error::new(literal.span(), message));
    }
    Ok(())
}

/// Finds an escape that was meant as a binder and not as white space.
///
/// If the text parses, the sign is that the escape's letter is left as a free variable. If the text does not
/// parse, the sign is that a dot follows the escape, or that the text parses once the escapes are restored.
fn lost_binder(literal: &LitStr, text: &str, options: &Options) -> Option<(char, &'static str)> {
    let written = literal.token().to_string();
    let parts: Vec<&str> = written.strip_prefix('"')?.split(r"\\").collect();
    let is_written = |pattern: String| parts.iter().any(|part| part.contains(&pattern));
    let escapes: Vec<_> =
        ESCAPES.into_iter().filter(|(letter, ..)| is_written(format!("\\{letter}"))).collect();
    let first = escapes.first()?;
    let found = if options.parse(text).is_ok() {
        escapes.iter().find(|(letter, ..)| leaves_free(options, text, &letter.to_string()))
    } else {
        let restored = escapes
            .iter()
            .fold(text.to_owned(), |text, (letter, c, _)| text.replace(*c, &format!("\\{letter}")));
        let dotted = escapes.iter().find(|(letter, ..)| is_written(format!("\\{letter}.")));
        dotted.or_else(|| options.parse(&restored).is_ok().then_some(first))
    };
    found.map(|&(letter, _, meaning)| (letter, meaning))
}
