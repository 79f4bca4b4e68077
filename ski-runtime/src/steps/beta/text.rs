//! A term in the user's names. A binder is renamed only where the text would not read back otherwise.

use super::term::{Lexeme, Name, ends, with_depths};
use alloc::{format, string::String, vec, vec::Vec};
use core::ops::Range;
use ski_core::collections::Names;
use ski_core::syntax::hidden_letters;

/// What a name stands for: a binder by its place, or past the term's end the free variable or the
/// definition that has the name.
type Referent = usize;

/// No use follows.
const NEVER: usize = usize::MAX;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Context {
    Body,
    Function,
    Argument,
}

enum Printing {
    /// The next term.
    Term(Context),
    Text(&'static str),
    /// Ends the scope of the binder with this name, which hid that referent.
    Unbind(Name, Referent),
    /// ` in name`
    In(Name),
    EndOfMark,
}

/// The text, and the bytes of the subterm that starts at the token `marked`. `None` past `most` bytes.
pub(super) fn write(
    term: &[Lexeme],
    marked: Option<usize>,
    names: &mut Names,
    most: u64,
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
            Printing::Term(position) => {
                writer.open(at, position);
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
        if writer.text.len() as u64 > most {
            return None;
        }
    }
    Some((writer.text, marked.map(|_| mark)))
}

struct Writer<'a> {
    term: &'a [Lexeme],
    /// By referent, the place of its next use, and by the place of a use that of the one after it.
    next_use: Vec<usize>,
    following: Vec<usize>,
    ends: Vec<usize>,
    names: &'a mut Names,
    /// By name, what it means here.
    meanings: Vec<Referent>,
    /// The name and the place of each binder in scope.
    scope: Vec<(Name, usize)>,
    tasks: Vec<Printing>,
    text: String,
}

impl Writer<'_> {
    /// Opens a parenthesis if the term at `at` needs one.
    fn open(&mut self, at: usize, position: Context) {
        let is_needed = match self.term[at] {
            Lexeme::Lambda(_) | Lexeme::Recursive(_) => position != Context::Body,
            Lexeme::App => position == Context::Argument,
            _ => false,
        };
        if is_needed {
            self.text.push('(');
            self.tasks.push(Printing::Text(")"));
        }
    }

    fn token(&mut self, at: usize) {
        match self.term[at] {
            Lexeme::App => self.tasks.extend([
                Printing::Term(Context::Argument),
                Printing::Text(" "),
                Printing::Term(Context::Function),
            ]),
            Lexeme::Bound(index) => {
                let (name, binder) = self.scope[self.scope.len() - 1 - index as usize];
                self.name(name, binder, at);
            }
            Lexeme::Free(name) | Lexeme::Defined(name, _) => self.name(name, self.outside(name), at),
            Lexeme::Recursive(name) => {
                let name = self.bind(name, at);
                self.text.extend(["let ", self.names.get(name), " = "]);
                self.tasks.extend([Printing::In(name), Printing::Term(Context::Body)]);
            }
            Lexeme::Lambda(name) => {
                let name = self.without_hiding(name, at);
                let name = self.bind(name, at);
                let is_lambda = |at: usize| matches!(self.term[at], Lexeme::Lambda(_));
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

    /// Starts the scope of the binder at `at`, with as many primes on `name` as keep it from capturing.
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

    /// `name`, or a letter of it that is free under the binder at `at`: `\rest. r rest` is `\r'. r r'`.
    fn without_hiding(&self, name: Name, at: usize) -> Name {
        hidden_letters(self.names.get(name))
            .filter_map(|letter| self.names.find(letter.encode_utf8(&mut [0])))
            .find(|&letter| self.is_used(self.outside(letter), at))
            .unwrap_or(name)
    }

    fn meaning(&self, name: Name) -> Referent {
        self.meanings.get(name as usize).copied().unwrap_or(self.outside(name))
    }

    fn outside(&self, name: Name) -> Referent {
        self.term.len() + name as usize
    }

    /// Whether the term at `at`, which is the next to be written, uses `referent`.
    fn is_used(&self, referent: Referent, at: usize) -> bool {
        self.next_use.get(referent).is_some_and(|&used| used < self.ends[at])
    }
}

/// By referent the place of its first use, and by the place of a use that of the next.
fn uses(term: &[Lexeme], names: Name) -> (Vec<usize>, Vec<usize>) {
    let (mut first, mut following) = (vec![NEVER; term.len() + names as usize], vec![NEVER; term.len()]);
    let (mut last, mut binders) = (first.clone(), Vec::new());
    for (at, (token, depth)) in with_depths(term).enumerate() {
        binders.truncate(depth as usize);
        let referent = match token {
            Lexeme::Bound(index) => binders[(depth - 1 - index) as usize],
            Lexeme::Free(name) | Lexeme::Defined(name, _) => term.len() + name as usize,
            Lexeme::Lambda(_) | Lexeme::Recursive(_) => {
                binders.push(at);
                continue;
            }
            Lexeme::App => continue,
        };
        match core::mem::replace(&mut last[referent], at) {
            NEVER => first[referent] = at,
            earlier => following[earlier] = at,
        }
    }
    (first, following)
}
