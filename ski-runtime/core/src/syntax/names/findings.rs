//! What reading has come across, for `advice` to judge.

use crate::error::Span;
use crate::lambda::{Expr, NameId};
use alloc::vec::Vec;

/// A word that has no meaning.
pub(crate) struct Unresolved {
    pub reason: Reason,
    pub span: Span,
}

pub(crate) enum Reason {
    Unknown,
    /// A free letter under a binder that contains it.
    Hidden,
    /// A numeral, or the count of a bulk combinator.
    TooLarge,
    /// Joined letters in a definition, of which this one is free.
    LeavesFree(Span),
}

pub(crate) enum Finding {
    /// A numeral of several digits in a text, or any word of a closure with a built-in meaning.
    BuiltIn {
        span: Span,
        meaning: Expr,
    },
    /// A `let` has used the built-in meaning of a name, and then defines it.
    LateDefinition {
        used: Span,
        defined: Span,
    },
    /// A definition uses its own name, and hides another of that name.
    HidingRecursion {
        span: Span,
        name: NameId,
    },
    SecondDefinition {
        span: Span,
        first: Span,
    },
    /// A line starts in the first column, after one that is a whole term.
    JoinedLines(Span),
    /// Joined letters of which some are free.
    FreeLetters {
        word: SplitWord,
        follows_definition: bool,
    },
}

/// A word that binds variables, after a `\` or in the head of a definition.
pub(crate) struct Binder {
    pub span: Span,
    pub site: Site,
    /// The number of variables that the word binds, which is more than one if it was read as letters.
    pub variables: usize,
    /// The number of those variables that the body never uses.
    pub unused: usize,
}

/// Where a binder stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Site {
    /// The binder is the only word before the dot, as in `\xy.`.
    Alone,
    /// The binder is one of several words before the dot, as in `\f xy.`.
    InRow,
    /// The lambda has no dot, as in `\xy xy`.
    Dotless,
    /// The binder is a parameter of a definition, as in `f xy = xy`.
    Parameter,
}

/// A word that was read as letters.
#[derive(Clone)]
pub(crate) struct SplitWord {
    pub span: Span,
    /// How many letters and defined names it has, and how many of those are free.
    pub parts: usize,
    pub free: usize,
}

/// A word with a letter that only a binder of joined letters binds.
pub(crate) struct LetterUse {
    pub word: SplitWord,
    /// The binder's index in `Findings::binders`.
    pub binder: usize,
}

#[derive(Default)]
pub(crate) struct Findings {
    pub list: Vec<Finding>,
    /// The binders in the order of the text. A lambda's binder from `a` to `z` cannot be misread, and is left out.
    pub binders: Vec<Binder>,
    pub letter_uses: Vec<LetterUse>,
    /// The first offsets at which a word was cut into letters.
    pub cuts: Vec<usize>,
}

impl Findings {
    /// More cuts than this would not be shown.
    pub const MOST_CUTS: usize = 200;

    /// Notes that the word at `start` is cut into `parts`.
    pub fn cut(&mut self, parts: &[&str], mut start: usize) {
        for part in &parts[..(parts.len() - 1).min(Self::MOST_CUTS - self.cuts.len())] {
            start += part.len();
            self.cuts.push(start);
        }
    }
}
