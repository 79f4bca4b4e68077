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
    /// A binder that has no other beside it, and is not just a letter from a to z.
    LoneBinder {
        span: Span,
        is_dotted: bool,
    },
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
    /// A place among the joined binders.
    pub binder: usize,
}

#[derive(Default)]
pub(crate) struct Findings {
    pub list: Vec<Finding>,
    /// The binders that were read as several letters.
    pub joined_binders: Vec<Span>,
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
