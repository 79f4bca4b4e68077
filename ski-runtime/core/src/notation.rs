//! Lists the notations in which source text can be written.

use core::fmt;

/// The notation that source text is written in. Choose it with
/// [`Options::notation`](crate::options::Options::notation).
///
/// ```
/// use ski_runtime::{Notation, Options, convert};
///
/// let textbook = Options::new().notation(Notation::Letters);
/// assert_eq!(textbook.convert("λxy.x")?, convert(r"\x y. x")?);
///
/// let binary = Options::new().notation(Notation::Bcl);
/// assert_eq!(binary.convert("11010000")?, convert("S K K")?);
/// # Ok::<(), ski_runtime::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Notation {
    /// Tries [`Names`](Self::Names) first. If that leaves an unknown name that splitting a binder would
    /// explain, as in `λxy.x`, the whole text is read as [`Letters`](Self::Letters).
    #[default]
    Auto,
    /// Spaces separate the variables, so a name can be a whole word: `\head tail. head`.
    Names,
    /// Each letter is a variable, as in textbooks: `λxyz.xz(yz)`.
    Letters,
    /// The language Lazy K, as in ``S(`KS)K``. A text can mix its four styles, which are combinator calculus,
    /// Unlambda, Iota and Jot. This also reads the output of
    /// [`Format::Unlambda`](crate::print::Format::Unlambda).
    Lazyk,
    /// Binary combinatory logic, as in `11010000`.
    Bcl,
    /// Binary lambda calculus with a character for each bit, as in `0010`.
    Blc,
    /// Binary lambda calculus with eight bits packed into each byte. Read it with
    /// [`Options::parse_bytes`](crate::options::Options::parse_bytes).
    Blc8,
}

impl Notation {
    /// All the notations, with the default first.
    pub const ALL: &[Self] =
        &[Self::Auto, Self::Names, Self::Letters, Self::Lazyk, Self::Bcl, Self::Blc, Self::Blc8];

    /// Returns the notation in which to read the file `name`. `Auto` gives way to the extensions `.lazy`,
    /// `.bcl`, `.blc` and `.blc8`, and any other notation stays as it is.
    ///
    /// The case of the extension is ignored, except that exactly `.Blc` is John Tromp's extension for `Blc8`.
    #[must_use]
    pub fn for_file(self, name: &str) -> Self {
        match name.rsplit_once('.').map(|(_, ending)| ending.to_ascii_lowercase()).as_deref() {
            _ if self != Self::Auto => self,
            _ if name.ends_with(".Blc") => Self::Blc8,
            Some("lazy") => Self::Lazyk,
            Some("bcl") => Self::Bcl,
            Some("blc") => Self::Blc,
            Some("blc8") => Self::Blc8,
            _ => self,
        }
    }

    pub(crate) fn has_names(self) -> bool {
        matches!(self, Self::Auto | Self::Names | Self::Letters)
    }
}

/// Writes the name that the command line and the macros use, such as `letters`.
impl fmt::Display for Notation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Auto => "auto",
            Self::Names => "names",
            Self::Letters => "letters",
            Self::Lazyk => "lazyk",
            Self::Bcl => "bcl",
            Self::Blc => "blc",
            Self::Blc8 => "blc8",
        })
    }
}
