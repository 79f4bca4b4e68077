//! Records what the builder has come across, so that `advice` can decide what deserves a warning.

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
    /// The word is a free letter under a binder that contains it, as in `\xy. x`.
    Hidden,
    /// The word is a numeral or a bulk combinator whose number is too large.
    TooLarge,
    /// The word is joined letters in a definition, and the letter at this place is free.
    LeavesFree(Span),
}

pub(crate) enum Finding {
    /// A word has its built-in meaning. In a text, only numerals of several digits are recorded.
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
    /// A word was split into letters, and some of those letters are free.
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
    /// `parts` counts the letters and defined names in the word, and `free` counts the free ones among them.
    pub parts: usize,
    pub free: usize,
}

/// A use of a letter that is bound only because a binder such as `xy` was split.
pub(crate) struct LetterUse {
    pub word: SplitWord,
    /// The binder's index in `Findings::binders`.
    pub binder: usize,
}

#[derive(Default)]
pub(crate) struct Findings {
    pub list: Vec<Finding>,
    /// The binders in the order of the text. A lambda's binder from `a` to `z` cannot be misread, and is left
    /// out.
    pub binders: Vec<Binder>,
    pub letter_uses: Vec<LetterUse>,
    /// The offsets at which words were cut into letters, so that a warning can show how the text was read.
    pub cuts: Vec<usize>,
}

impl Findings {
    /// A warning quotes only the start of a text, so later cuts are not kept.
    pub const MOST_CUTS: usize = 200;

    /// Notes that the word at `start` is cut into `parts`.
    pub fn cut(&mut self, parts: &[&str], mut start: usize) {
        for part in &parts[..(parts.len() - 1).min(Self::MOST_CUTS - self.cuts.len())] {
            start += part.len();
            self.cuts.push(start);
        }
    }
}
