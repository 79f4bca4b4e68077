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
}

impl Notation {
    /// Every notation, the default first.
    pub const ALL: &[Self] = &[Self::Auto, Self::Names, Self::Letters];
}

/// The name that the command line and the macro use.
impl fmt::Display for Notation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Auto => "auto",
            Self::Names => "names",
            Self::Letters => "letters",
        })
    }
}
