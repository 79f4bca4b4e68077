//! Prints a term with the user's variable names. A binder is renamed only where the text would otherwise
//! parse as a different term, or not parse at all.

use super::term::{Name, TermToken, ends, with_depths};
use alloc::{format, string::String, vec, vec::Vec};
use core::ops::Range;
use ski_core::collections::Names;
use ski_core::syntax::hidden_letters;

/// Identifies what a name refers to. For a binder, this is its position in the term. For a free variable or a
/// definition, it is the term's length plus the `Name`.
type Referent = usize;

/// Stands for the position of the next use when there is no further use.
const NEVER: usize = usize::MAX;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Context {
    Body,
    Function,
    Argument,
}

enum Printing {
    /// Prints the next subterm.
    Term(Context),
    Text(&'static str),
    /// Ends the scope of the binder with this name, and restores the referent that the binder shadowed.
    Unbind(Name, Referent),
    /// Prints the ` in name` that ends a recursive `let`.
    In(Name),
    EndOfMark,
}

/// Returns the text of `term`, and the byte range of the subterm that starts at the position `marked`.
/// Returns `None` if the text is longer than `max_bytes`.
pub(super) fn write(
    term: &[TermToken],
    marked: Option<usize>,
    names: &mut Names,
    max_bytes: u64,
) -> Option<(String, Option<Range<usize>>)> {
    let (next_use, following) = uses(term, names.count());
    let mut writer = Writer {
        term,
        next_use,
        following,
        ends: ends(term),
        names,
        meanings: Vec::new(),
        scope: Vec::new(),
        tasks: vec![Printing::Term(Context::Body)],
        text: String::new(),
    };
    let (mut at, mut mark) = (0, 0..0);
    while let Some(task) = writer.tasks.pop() {
        match task {
            Printing::Term(context) => {
                writer.open(at, context);
                if marked == Some(at) {
                    mark.start = writer.text.len();
                    writer.tasks.push(Printing::EndOfMark);
                }
                writer.token(at);
                at += 1;
            }
            Printing::Text(piece) => writer.text += piece,
            Printing::In(name) => writer.text.extend([" in ", writer.names.get(name)]),
            Printing::Unbind(name, hidden) => {
                writer.scope.pop();
                writer.meanings[name as usize] = hidden;
            }
            Printing::EndOfMark => mark.end = writer.text.len(),
        }
        if writer.text.len() as u64 > max_bytes {
            return None;
        }
    }
    Some((writer.text, marked.map(|_| mark)))
}

struct Writer<'a> {
    term: &'a [TermToken],
    /// For each referent, the position of its next use that is not yet printed.
    next_use: Vec<usize>,
    /// For the position of each use, the position of the next use of the same referent.
    following: Vec<usize>,
    ends: Vec<usize>,
    names: &'a mut Names,
    /// For each name, what it refers to in the current scope.
    meanings: Vec<Referent>,
    /// The name and the position of each binder in scope.
    scope: Vec<(Name, usize)>,
    tasks: Vec<Printing>,
    text: String,
}

impl Writer<'_> {
    /// Opens a parenthesis if the term at `at` needs one.
    fn open(&mut self, at: usize, context: Context) {
        let is_needed = match self.term[at] {
            TermToken::Lambda(_) | TermToken::Recursive(_) => context != Context::Body,
            TermToken::App => context == Context::Argument,
            _ => false,
        };
        if is_needed {
            self.text.push('(');
            self.tasks.push(Printing::Text(")"));
        }
    }

    fn token(&mut self, at: usize) {
        match self.term[at] {
            TermToken::App => self.tasks.extend([
                Printing::Term(Context::Argument),
                Printing::Text(" "),
                Printing::Term(Context::Function),
            ]),
            TermToken::Bound(index) => {
                let (name, binder) = self.scope[self.scope.len() - 1 - index as usize];
                self.name(name, binder, at);
            }
            TermToken::Free(name) | TermToken::Defined(name, _) => self.name(name, self.outside(name), at),
            TermToken::Recursive(name) => {
                let name = self.bind(name, at);
                self.text.extend(["let ", self.names.get(name), " = "]);
                self.tasks.extend([Printing::In(name), Printing::Term(Context::Body)]);
            }
            TermToken::Lambda(name) => {
                let name = self.without_hiding(name, at);
                let name = self.bind(name, at);
                let is_lambda = |at: usize| matches!(self.term[at], TermToken::Lambda(_));
                let before = if at > 0 && is_lambda(at - 1) { "" } else { "\\" };
                let after = if is_lambda(at + 1) { " " } else { ". " };
                self.text.extend([before, self.names.get(name), after]);
                self.tasks.push(Printing::Term(Context::Body));
            }
        }
    }

    /// Writes the use of `referent` at `at`.
    fn name(&mut self, name: Name, referent: Referent, at: usize) {
        self.text += self.names.get(name);
        self.next_use[referent] = self.following[at];
    }

    /// Starts the scope of the binder at `at`, and returns the name to print. Adds primes to `name` until it
    /// captures no variable of the body.
    fn bind(&mut self, mut name: Name, at: usize) -> Name {
        while self.is_used(self.meaning(name), at) {
            name = self.names.number(&format!("{}'", self.names.get(name)));
        }
        self.tasks.push(Printing::Unbind(name, self.meaning(name)));
        while self.meanings.len() <= name as usize {
            self.meanings.push(self.outside(self.meanings.len() as Name));
        }
        self.meanings[name as usize] = at;
        self.scope.push((name, at));
        name
    }

    /// Returns `name`, unless one of its letters is a free variable in the body of the binder at `at`. The
    /// parser refuses such a term, as in `\rest. r rest`, because the writer may have meant one binder for
    /// each letter. In that case this returns the letter, to which `bind` adds a prime: `\r'. r r'`.
    fn without_hiding(&self, name: Name, at: usize) -> Name {
        hidden_letters(self.names.get(name))
            .filter_map(|letter| self.names.find(letter.encode_utf8(&mut [0])))
            .find(|&letter| self.is_used(self.outside(letter), at))
            .unwrap_or(name)
    }

    fn meaning(&self, name: Name) -> Referent {
        self.meanings.get(name as usize).copied().unwrap_or(self.outside(name))
    }

    /// Returns what `name` refers to outside all binders.
    fn outside(&self, name: Name) -> Referent {
        self.term.len() + name as usize
    }

    /// Whether the term at `at`, which is the next to be written, uses `referent`.
    fn is_used(&self, referent: Referent, at: usize) -> bool {
        self.next_use.get(referent).is_some_and(|&used| used < self.ends[at])
    }
}

/// Returns the starting values of `Writer::next_use` and `Writer::following`.
fn uses(term: &[TermToken], names: Name) -> (Vec<usize>, Vec<usize>) {
    let (mut first, mut following) = (vec![NEVER; term.len() + names as usize], vec![NEVER; term.len()]);
    let (mut last, mut binders) = (first.clone(), Vec::new());
    for (at, (token, depth)) in with_depths(term).enumerate() {
        binders.truncate(depth as usize);
        let referent = match token {
            TermToken::Bound(index) => binders[(depth - 1 - index) as usize],
            TermToken::Free(name) | TermToken::Defined(name, _) => term.len() + name as usize,
            TermToken::Lambda(_) | TermToken::Recursive(_) => {
                binders.push(at);
                continue;
            }
            TermToken::App => continue,
        };
        match core::mem::replace(&mut last[referent], at) {
            NEVER => first[referent] = at,
            earlier => following[earlier] = at,
        }
    }
    (first, following)
}
