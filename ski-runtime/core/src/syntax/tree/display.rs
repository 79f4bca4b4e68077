//! Writes an expression as text that parses back as the same term.

use super::view::{LambdaTerm, LambdaView};
use crate::collections::Names;
use crate::error::pad;
use crate::lambda::letter;
use crate::syntax::Expression;
use crate::syntax::text::{hidden_letters, is_name};
use alloc::string::{String, ToString};
use alloc::{format, vec, vec::Vec};
use core::fmt;

/// Writes the term in the usual notation, with the definitions that it uses.
///
/// The text parses back as the same term, once you declare the free variables that it shows. A name that the notation
/// cannot write, or that would be misread, is replaced by a new one such as `x1`. That goes for a free variable such
/// as `std.zero` too, so use [`root`](Expression::root) to see the real names.
impl fmt::Display for Expression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (tokens, mut naming) = (tokens(self.root()), Naming::default());
        naming.find_clashes(&tokens);
        let (binders, free) = naming.names();
        pad(f, &|out| {
            tokens.iter().try_for_each(|token| match *token {
                Token::Text(text) => out.write_str(text),
                Token::Binder(number, _) | Token::Bound(number) => out.write_str(&binders[number]),
                Token::Free(name) => {
                    out.write_str(naming.words.find(name).map_or(name, |word| &free[word as usize]))
                }
                Token::BuiltIn(ref word) => out.write_str(word),
                Token::EndOfScope => Ok(()),
            })
        })
    }
}

/// A piece of the text. Binders are numbered from left to right.
enum Token<'a> {
    Text(&'static str),
    Binder(usize, &'a str),
    Bound(usize),
    Free(&'a str),
    /// A combinator or a numeral.
    BuiltIn(String),
    EndOfScope,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Context {
    Body,
    /// The body of a lambda, whose `.` has not been written yet.
    AfterBinder,
    Function,
    Argument,
}

enum Task<'a> {
    Term(LambdaTerm<'a>, Context),
    Write(Token<'a>),
}

fn tokens(root: LambdaTerm<'_>) -> Vec<Token<'_>> {
    use Context::*;
    let text = |text| Task::Write(Token::Text(text));
    let (mut tokens, mut tasks) = (Vec::new(), vec![Task::Term(root, Body)]);
    let (mut scope, mut binders) = (Vec::new(), 0);
    while let Some(task) = tasks.pop() {
        let (term, context) = match task {
            Task::Term(term, context) => (term, context),
            Task::Write(token) => {
                scope.truncate(scope.len() - usize::from(matches!(token, Token::EndOfScope)));
                tokens.push(token);
                continue;
            }
        };
        let mut bind = |before, name| {
            scope.push(binders);
            binders += 1;
            [Token::Text(before), Token::Binder(binders - 1, name)]
        };
        match (term.view(), context) {
            (LambdaView::Lambda { .. } | LambdaView::Let { .. }, Function | Argument)
            | (LambdaView::App(..), Argument) => {
                tasks.extend([text(")"), Task::Term(term, Body), text("(")]);
            }
            (LambdaView::Lambda { name, body }, _) => {
                tokens.extend(bind(if context == AfterBinder { " " } else { "\\" }, name));
                tasks.extend([Task::Write(Token::EndOfScope), Task::Term(body, AfterBinder)]);
            }
            (_, AfterBinder) => tasks.extend([Task::Term(term, Body), text(". ")]),
            (LambdaView::Let { name, value, body }, _) => {
                tokens.extend(bind("let ", name));
                tasks.extend([Task::Write(Token::EndOfScope), Task::Term(body, Body), text(" in ")]);
                tasks.extend([Task::Term(value, Body), text(" = ")]);
            }
            (LambdaView::App(f, x), _) => {
                tasks.extend([Task::Term(x, Argument), text(" "), Task::Term(f, Function)])
            }
            (LambdaView::Bound { index, .. }, _) => tokens.push(Token::Bound(scope[scope.len() - 1 - index])),
            (LambdaView::Free(name), _) => tokens.push(Token::Free(name)),
            (LambdaView::Numeral(n), _) => tokens.push(Token::BuiltIn(n.to_string())),
            (LambdaView::Combinator(combinator), _) => tokens.push(Token::BuiltIn(combinator.to_string())),
        }
    }
    tokens
}

/// Decides which names have to change.
#[derive(Default)]
struct Naming {
    /// Every word of the text, with what is known about it.
    words: Names,
    facts: Vec<Word>,
    /// For each binder, the number of its word, and whether it has to be renamed.
    binders: Vec<(usize, bool)>,
    /// For each letter from `a` to `z`, the binders in scope whose name contains it. The parser refuses `\xs. x`.
    hiders: [Vec<usize>; 26],
}

#[derive(Default)]
struct Word {
    /// The binders in scope that have this name and are not yet renamed, with the nearest last.
    binders: Vec<usize>,
    is_free: bool,
    is_built_in: bool,
}

impl Naming {
    fn find_clashes(&mut self, tokens: &[Token<'_>]) {
        let mut scope = Vec::new();
        for token in tokens {
            match *token {
                Token::Text(_) => {}
                Token::Binder(number, name) => {
                    let word = self.word(name);
                    self.facts[word].binders.push(number);
                    self.binders.push((word, !is_name(name) || name.starts_with(['*', '^'])));
                    hidden_letters(name)
                        .for_each(|hidden| self.hiders[hidden as usize - 'a' as usize].push(number));
                    scope.push(number);
                }
                Token::EndOfScope => {
                    let number = scope.pop().expect("a binder is open");
                    let own = &mut self.facts[self.binders[number].0].binders;
                    for list in self.hiders.iter_mut().chain([own]) {
                        list.truncate(list.partition_point(|&binder| binder < number));
                    }
                }
                // A variable that is renamed itself cannot be captured.
                Token::Bound(number) if self.binders[number].1 => {}
                Token::Bound(number) => self.rename_from(self.binders[number].0, number + 1),
                Token::Free(name) => {
                    let word = self.word(name);
                    self.facts[word].is_free = true;
                    self.rename_from(word, 0);
                    let hiders = letter(name).map(|letter| self.hiders[letter as usize].drain(..));
                    hiders.into_iter().flatten().for_each(|binder| self.binders[binder].1 = true);
                }
                Token::BuiltIn(ref name) => {
                    let word = self.word(name);
                    self.facts[word].is_built_in = true;
                    self.rename_from(word, 0);
                }
            }
        }
    }

    fn word(&mut self, name: &str) -> usize {
        let word = self.words.number(name) as usize;
        self.facts.resize_with(self.words.count() as usize, Word::default);
        word
    }

    /// Renames the binders of `word` that are in scope, from the number `first` on, because they would capture a use.
    fn rename_from(&mut self, word: usize, first: usize) {
        let in_scope = &mut self.facts[word].binders;
        for binder in in_scope.drain(in_scope.partition_point(|&binder| binder < first)..) {
            self.binders[binder].1 = true;
        }
    }

    /// Returns the name to print for each binder, and for each word as a free variable.
    fn names(&self) -> (Vec<String>, Vec<String>) {
        let mut numbers = 1u64..;
        let mut name = |word: usize, is_renamed: bool| {
            let old = self.words.get(word as u32);
            if !is_renamed {
                return old.into();
            }
            let letter = old.chars().find(char::is_ascii_lowercase).unwrap_or('x');
            let mut names = numbers.by_ref().map(|number| format!("{letter}{number}"));
            names.find(|name| self.words.find(name).is_none()).expect("there is always another number")
        };
        let free = self.facts.iter().zip(self.words.iter()).enumerate();
        let free = free
            .map(|(word, (facts, old))| name(word, facts.is_free && (facts.is_built_in || !is_name(old))));
        let free = free.collect();
        (self.binders.iter().map(|&(word, is_renamed)| name(word, is_renamed)).collect(), free)
    }
}
