//! The ways in which a term may be written.

use core::fmt;

/// How source text is read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Notation {
    /// `Names`, or else `Letters` where a binder such as `λxy.` has one of its letters used.
    #[default]
    Auto,
    /// `\head tail. head`: spaces separate names.
    Names,
    /// `λxyz.xz(yz)`: the textbook's, in which a variable is one letter.
    Letters,
    /// ``S(`KS)K``: Lazy K, in any mix of its four styles. That includes the format `unlambda`.
    Lazyk,
    /// `11010000`: binary combinatory logic.
    Bcl,
    /// `0010`: binary lambda calculus, as characters.
    Blc,
    /// The same with eight bits to a byte, for [`Options::parse_bytes`](crate::options::Options::parse_bytes).
    Blc8,
}

impl Notation {
    /// Every notation, the default first.
    pub const ALL: &[Self] =
        &[Self::Auto, Self::Names, Self::Letters, Self::Lazyk, Self::Bcl, Self::Blc, Self::Blc8];

    /// The notation for the file `name`: this one, or for `Auto` what the ending `.lazy`, `.bcl`,
    /// `.blc` or `.blc8` says. `.Blc`, in just that case, is John Tromp's ending for the last.
    #[must_use]
    #[doc(hidden)]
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

/// The name that the command line and the macro use.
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
