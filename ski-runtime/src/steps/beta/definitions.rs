//! Turns a parsed term into tokens, and records what each defined name stands for.
//!
//! A file's definition keeps its name until a step unfolds it, and so do combinators and numerals. A `let`
//! becomes a redex instead, because a later line could otherwise show its name with no definition in sight.

use super::term::{Name, TermToken};
use alloc::{format, string::ToString, vec, vec::Vec};
use ski_core::collections::{Map, Names};
use ski_core::lambda::{ExprId, Indexer, Lambda, Prefix, Treatment};
use ski_core::term::{Combinator, Node, Table, reduction};

enum Meaning {
    Tokens(Vec<TermToken>),
    Combinator(Combinator),
    Numeral(u64),
}

#[derive(Default)]
pub(super) struct Definitions {
    pub names: Names,
    meanings: Vec<Meaning>,
    /// Maps the name of each combinator and numeral in the term to its index in `meanings`.
    built_in: Map,
    /// For each definition, whether unfolding it would expose a redex. `find_redexes` fills this in.
    hides_redex: Vec<bool>,
}

impl Definitions {
    /// Returns the value of the definition `number`, or `None` if it has more than `max_tokens` tokens.
    pub fn unfold(&mut self, number: u32, max_tokens: usize) -> Option<Vec<TermToken>> {
        match self.meanings[number as usize] {
            Meaning::Tokens(ref tokens) => (tokens.len() <= max_tokens).then(|| tokens.clone()),
            Meaning::Numeral(n) => {
                let count = usize::try_from(n).ok().filter(|&count| count < max_tokens / 2)?;
                let binders = ["f", "x"].map(|name| TermToken::Lambda(self.names.number(name)));
                Some(
                    [
                        &binders[..],
                        &[TermToken::App, TermToken::Bound(1)].repeat(count),
                        &[TermToken::Bound(0)],
                    ]
                    .concat(),
                )
            }
            Meaning::Combinator(combinator) => {
                let arity = Some(combinator.arity()).filter(|&arity| arity < max_tokens / 5)?;
                let mut tokens: Vec<TermToken> =
                    (0..arity).map(|index| TermToken::Lambda(self.parameter(combinator, index))).collect();
                // Apply the combinator's own rule to numbers. A number below `arity` is a parameter's de
                // Bruijn index, and a higher number refers to an entry of `applications`.
                let (parameters, mut applications): (Vec<u32>, _) =
                    ((0..arity as u32).rev().collect(), Vec::new());
                let mut waiting = vec![reduction::contract(combinator, &parameters, &mut |f, x| {
                    applications.push([x, f]);
                    (arity + applications.len() - 1) as u32
                })];
                while let Some(part) = waiting.pop() {
                    let application = (part as usize).checked_sub(arity);
                    waiting.extend_from_slice(application.map_or(&[], |index| &applications[index]));
                    tokens.push(if application.is_some() { TermToken::App } else { TermToken::Bound(part) });
                }
                Some(tokens)
            }
        }
    }

    pub fn is_lambda(&self, number: u32) -> bool {
        match &self.meanings[number as usize] {
            Meaning::Tokens(tokens) => matches!(tokens[0], TermToken::Lambda(_)),
            Meaning::Combinator(_) | Meaning::Numeral(_) => true,
        }
    }

    pub fn hides_redex(&self, number: u32) -> bool {
        self.hides_redex[number as usize]
    }

    /// Finds the definitions that hide a redex, either in their own text or in a definition that they use.
    /// A recursive definition counts as one of them, because unfolding it never ends.
    pub fn find_redexes(&mut self) {
        // A definition is cleared if it has no redex of its own and all the definitions that it uses are
        // cleared. A definition in a cycle is therefore never cleared.
        let (mut uncleared, mut users) =
            (vec![0; self.meanings.len()], vec![Vec::new(); self.meanings.len()]);
        for (number, meaning) in self.meanings.iter().enumerate() {
            let Meaning::Tokens(tokens) = meaning else { continue };
            for at in 0..tokens.len() {
                match tokens[at..] {
                    [TermToken::App, TermToken::Lambda(_) | TermToken::Defined(..), ..]
                    | [TermToken::Recursive(_), ..] => {}
                    [TermToken::Defined(_, used), ..] => users[used as usize].push(number),
                    _ => continue,
                }
                uncleared[number] += 1;
            }
        }
        let mut cleared: Vec<usize> = (0..uncleared.len()).filter(|&number| uncleared[number] == 0).collect();
        while let Some(number) = cleared.pop() {
            for &user in &users[number] {
                uncleared[user] -= 1;
                cleared.extend((uncleared[user] == 0).then_some(user));
            }
        }
        self.hides_redex = uncleared.into_iter().map(|count| count > 0).collect();
    }

    /// Returns the name of a combinator's parameter, as the manual writes that combinator's rule.
    fn parameter(&mut self, combinator: Combinator, index: usize) -> Name {
        let names: &[&str] = match combinator {
            Combinator::K | Combinator::I => &["x", "y"],
            Combinator::W => &["f", "x"],
            Combinator::SPrime | Combinator::BPrime | Combinator::CPrime => &["c", "f", "g", "x"],
            _ => &["f", "g", "x"],
        };
        self.names
            .number(&names.get(index).map_or_else(|| format!("x{}", index - 1), |name| name.to_string()))
    }

    /// An `ExpressionBuilder` allows names that the notation cannot write.
    fn binder(&mut self, name: &str) -> Name {
        self.names.number(if ski_core::syntax::check_free(name).is_ok() { name } else { "x" })
    }

    fn built_in(&mut self, name: &str, meaning: Meaning) -> TermToken {
        let name = self.names.number(name);
        let number = self.built_in.get(name.into()).unwrap_or_else(|| {
            self.built_in.insert(name.into(), self.meanings.len() as u32);
            self.meanings.push(meaning);
            self.meanings.len() as u32 - 1
        });
        TermToken::Defined(name, number)
    }

    /// Adds primes to a definition's name if a free variable, a combinator, a numeral or a later definition
    /// has the same name. `term` is the whole term, with its arguments.
    pub fn rename_clashing(&mut self, term: &mut [TermToken]) {
        // `written` marks the defined names that occur anywhere, which a new name must avoid. `taken` holds
        // the names that already have a meaning.
        let (mut written, mut taken) = (vec![false; self.names.count() as usize], self.built_in.clone());
        let mut names: Vec<Option<Name>> = vec![None; self.meanings.len()];
        each_token(&mut self.meanings, term, &mut |token| match *token {
            TermToken::Free(name) => taken.insert(name.into(), 0),
            TermToken::Defined(name, number) => {
                (names[number as usize], written[name as usize]) = (Some(name), true)
            }
            _ => {}
        });
        for (name, meaning) in names.iter_mut().zip(&self.meanings).rev() {
            let (Some(name), Meaning::Tokens(_)) = (name, meaning) else { continue };
            let own = *name;
            while taken.get((*name).into()).is_some()
                || *name != own && written.get(*name as usize) == Some(&true)
            {
                *name = self.names.number(&format!("{}'", self.names.get(*name)));
            }
            taken.insert((*name).into(), 0);
        }
        each_token(&mut self.meanings, term, &mut |token| {
            if let TermToken::Defined(name, number) = token {
                *name = names[*number as usize].expect("the first pass saw every token");
            }
        });
    }

    /// Returns the tokens of a combinator term, or `None` if there would be more than `max_tokens`.
    pub fn of_table(&mut self, table: Table<'_>, max_tokens: usize) -> Option<Vec<TermToken>> {
        if table.leaves() >= max_tokens as u64 / 2 {
            return None;
        }
        let (mut tokens, mut waiting) = (Vec::new(), vec![table.root()]);
        while let Some(id) = waiting.pop() {
            tokens.push(match table.node(id) {
                Node::App(f, x) => {
                    waiting.extend([x, f]);
                    TermToken::App
                }
                Node::Combinator(Combinator::Numeral(n)) => {
                    self.built_in(&n.to_string(), Meaning::Numeral(n))
                }
                Node::Combinator(Combinator::Y) => {
                    use TermToken::{App, Bound, Lambda};
                    let [f, x] = ["f", "x"].map(|name| Lambda(self.names.number(name)));
                    let half = [x, App, Bound(1), App, Bound(0), Bound(0)];
                    self.built_in("Y", Meaning::Tokens([&[f, App][..], &half, &half].concat()))
                }
                Node::Combinator(combinator) => {
                    self.built_in(&combinator.to_string(), Meaning::Combinator(combinator))
                }
                Node::Free(name) => TermToken::Free(self.names.number(table.name(name))),
            });
        }
        Some(tokens)
    }

    /// Returns the tokens of a parsed term, and records the definitions that it uses.
    pub fn of_lambda(&mut self, lambda: &Lambda) -> Vec<TermToken> {
        // `named` maps each expression that refers to a definition to the `Defined` token for it.
        let (mut named, first) = (vec![None; lambda.exprs.len()], self.meanings.len());
        let mut latest = vec![0; lambda.names.count() as usize];
        for linked in &lambda.linked {
            latest[linked.name as usize] = linked.rank.max(latest[linked.name as usize]);
        }
        for (linked, number) in lambda.linked.iter().zip(first as u32..) {
            let prime = if linked.is_hidden || linked.rank < latest[linked.name as usize] { "'" } else { "" };
            let token = Some(TermToken::Defined(
                self.names.number(&format!("{}{prime}", lambda.names.get(linked.name))),
                number,
            ));
            for id in [linked.group, linked.uses[0], linked.uses[1]] {
                named[id.index()] = token;
            }
        }
        self.meanings.resize_with(first + lambda.linked.len(), || Meaning::Tokens(Vec::new()));
        let mut indexer = Indexer::new(lambda);
        let treatment =
            |id: ExprId| if named[id.index()].is_some() { Treatment::Named } else { Treatment::Bound };
        for (linked, number) in lambda.linked.iter().zip(first..) {
            self.meanings[number] =
                Meaning::Tokens(self.tokens(lambda, &indexer.prefix(linked.value, &treatment), &named));
        }
        self.tokens(lambda, &indexer.prefix(lambda.root, &treatment), &named)
    }

    fn tokens(&mut self, lambda: &Lambda, term: &[Prefix], named: &[Option<TermToken>]) -> Vec<TermToken> {
        let mut tokens = Vec::with_capacity(term.len());
        for &item in term {
            if let Prefix::Let(_) = item {
                tokens.push(TermToken::App);
            }
            tokens.push(match item {
                Prefix::Named(id) => {
                    named[id.index()].expect("only an expression in `named` is treated as named")
                }
                Prefix::Free(name) => TermToken::Free(self.names.number(lambda.names.get(name))),
                Prefix::Combinator(combinator) => {
                    self.built_in(&combinator.to_string(), Meaning::Combinator(combinator))
                }
                Prefix::Numeral(n) => self.built_in(&n.to_string(), Meaning::Numeral(n)),
                Prefix::Variable(index) => TermToken::Bound(index),
                Prefix::App => TermToken::App,
                Prefix::Lambda(name) | Prefix::Let(name) => {
                    TermToken::Lambda(self.binder(lambda.names.get(name)))
                }
                Prefix::Recursive(name) => TermToken::Recursive(self.binder(lambda.names.get(name))),
            });
        }
        tokens
    }
}

/// Visits the tokens of every definition, and those of `term`.
fn each_token(meanings: &mut [Meaning], term: &mut [TermToken], visit: &mut dyn FnMut(&mut TermToken)) {
    for meaning in meanings {
        if let Meaning::Tokens(tokens) = meaning {
            tokens.iter_mut().for_each(&mut *visit);
        }
    }
    term.iter_mut().for_each(visit);
}
