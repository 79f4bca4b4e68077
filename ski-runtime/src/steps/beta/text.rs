//! A term in the user's names. A binder is renamed only where the text would not read back otherwise.

use super::term::{Name, Token, ends, with_depths};
use crate::collections::Names;
use crate::syntax::hidden_letters;
use alloc::{format, string::String, vec, vec::Vec};
use core::ops::Range;

/// What a name stands for.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Referent {
    /// The binder at this place.
    Binder(usize),
    /// The free variable or the definition of this name.
    Outside(Name),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Position {
    Body,
    Function,
    Argument,
}

enum Task {
    /// The next term.
    Term(Position),
    Text(&'static str),
    /// Ends the scope of the binder with this name, which hid that referent.
    Unbind(Name, Referent),
    /// ` in name`
    In(Name),
    EndOfMark,
}

/// The text, and the bytes of the subterm that starts at the token `marked`. `None` past `most` bytes.
pub(super) fn write(
    term: &[Token],
    marked: Option<usize>,
    names: &mut Names,
    most: u64,
) -> Option<(String, Option<Range<usize>>)> {
    let mut writer = Writer {
        term,
        uses: uses(term),
        ends: ends(term),
        names,
        meanings: Vec::new(),
        scope: Vec::new(),
        tasks: vec![Task::Term(Position::Body)],
        text: String::new(),
    };
    let (mut at, mut mark) = (0, 0..0);
    while let Some(task) = writer.tasks.pop() {
        match task {
            Task::Term(position) => {
                writer.open(at, position);
                if marked == Some(at) {
                    mark.start = writer.text.len();
                    writer.tasks.push(Task::EndOfMark);
                }
                writer.token(at);
                at += 1;
            }
            Task::Text(piece) => writer.text += piece,
            Task::In(name) => writer.text.extend([" in ", writer.names.get(name)]),
            Task::Unbind(name, hidden) => {
                writer.scope.pop();
                writer.meanings[name as usize] = hidden;
            }
            Task::EndOfMark => mark.end = writer.text.len(),
        }
        if writer.text.len() as u64 > most {
            return None;
        }
    }
    Some((writer.text, marked.map(|_| mark)))
}

struct Writer<'a> {
    term: &'a [Token],
    uses: Vec<(Referent, usize)>,
    ends: Vec<usize>,
    names: &'a mut Names,
    /// By name, what it means here.
    meanings: Vec<Referent>,
    /// The name of each binder in scope.
    scope: Vec<Name>,
    tasks: Vec<Task>,
    text: String,
}

impl Writer<'_> {
    /// Opens a parenthesis if the term at `at` needs one.
    fn open(&mut self, at: usize, position: Position) {
        let is_needed = match self.term[at] {
            Token::Lambda(_) | Token::Recursive(_) => position != Position::Body,
            Token::App => position == Position::Argument,
            _ => false,
        };
        if is_needed {
            self.text.push('(');
            self.tasks.push(Task::Text(")"));
        }
    }

    fn token(&mut self, at: usize) {
        match self.term[at] {
            Token::App => self.tasks.extend([
                Task::Term(Position::Argument),
                Task::Text(" "),
                Task::Term(Position::Function),
            ]),
            Token::Bound(index) => {
                self.text += self.names.get(self.scope[self.scope.len() - 1 - index as usize])
            }
            Token::Free(name) | Token::Defined(name, _) => self.text += self.names.get(name),
            Token::Recursive(name) => {
                let name = self.bind(name, at);
                self.text.extend(["let ", self.names.get(name), " = "]);
                self.tasks.extend([Task::In(name), Task::Term(Position::Body)]);
            }
            Token::Lambda(name) => {
                let name = self.without_hiding(name, at);
                let name = self.bind(name, at);
                let is_lambda = |at: usize| matches!(self.term[at], Token::Lambda(_));
                let before = if at > 0 && is_lambda(at - 1) { "" } else { "\\" };
                let after = if is_lambda(at + 1) { " " } else { ". " };
                self.text.extend([before, self.names.get(name), after]);
                self.tasks.push(Task::Term(Position::Body));
            }
        }
    }

    /// Starts the scope of the binder at `at`, with as many primes on `name` as keep it from capturing.
    fn bind(&mut self, mut name: Name, at: usize) -> Name {
        while self.is_used(self.meaning(name), at) {
            name = self.names.number(&format!("{}'", self.names.get(name)));
        }
        self.tasks.push(Task::Unbind(name, self.meaning(name)));
        self.meanings.extend((self.meanings.len() as Name..=name).map(Referent::Outside));
        self.meanings[name as usize] = Referent::Binder(at);
        self.scope.push(name);
        name
    }

    /// `name`, or a letter of it that is free under the binder at `at`: `\rest. r rest` is `\r'. r r'`.
    fn without_hiding(&self, name: Name, at: usize) -> Name {
        hidden_letters(self.names.get(name))
            .filter_map(|letter| self.names.find(letter.encode_utf8(&mut [0])))
            .find(|&letter| self.is_used(Referent::Outside(letter), at))
            .unwrap_or(name)
    }

    fn meaning(&self, name: Name) -> Referent {
        self.meanings.get(name as usize).copied().unwrap_or(Referent::Outside(name))
    }

    /// Whether the term at `at` uses `referent`.
    fn is_used(&self, referent: Referent, at: usize) -> bool {
        let next = self.uses.partition_point(|&used| used < (referent, at));
        self.uses.get(next).is_some_and(|&used| used < (referent, self.ends[at]))
    }
}

/// Each use's referent and place, in order.
fn uses(term: &[Token]) -> Vec<(Referent, usize)> {
    let (mut uses, mut binders) = (Vec::new(), Vec::new());
    for (at, (token, depth)) in with_depths(term).enumerate() {
        binders.truncate(depth as usize);
        match token {
            Token::Bound(index) => uses.push((Referent::Binder(binders[(depth - 1 - index) as usize]), at)),
            Token::Free(name) | Token::Defined(name, _) => uses.push((Referent::Outside(name), at)),
            Token::Lambda(_) | Token::Recursive(_) => binders.push(at),
            Token::App => {}
        }
    }
    uses.sort_unstable();
    uses
}
