//! Helpers for Rust tokens, and a flat list of tokens that can be parsed to any depth without recursion.

use proc_macro2::{Delimiter, Ident, Literal, Span, TokenStream, TokenTree};
use syn::{Error, Lit, LitStr, Result};

#[derive(Clone)]
pub enum RustTokenKind {
    Ident(Ident),
    Literal(Literal),
    Punct(char),
    Open(Delimiter),
    Close,
    End,
}

#[derive(Clone)]
pub struct RustToken {
    pub kind: RustTokenKind,
    pub span: Span,
}

impl RustToken {
    pub fn is_raw(&self) -> bool {
        matches!(&self.kind, RustTokenKind::Ident(ident) if ident.to_string().starts_with("r#"))
    }

    pub fn expected(&self, what: &str) -> Error {
        Error::new(self.span, format!("expected {what}"))
    }
}

/// Returns the name of an identifier, without any `r#`.
pub fn name(ident: &Ident) -> String {
    let name = ident.to_string();
    name.strip_prefix("r#").map_or_else(|| name.clone(), String::from)
}

pub fn is_word(tree: &TokenTree, word: &str) -> bool {
    matches!(tree, TokenTree::Ident(ident) if ident == word)
}

pub fn is_punct(tree: &TokenTree, punct: char) -> bool {
    matches!(tree, TokenTree::Punct(found) if found.as_char() == punct)
}

/// Removes the invisible groups that `macro_rules!` puts around a fragment, if the fragment is a single
/// token.
pub fn unwrapped(mut tree: TokenTree) -> TokenTree {
    while let TokenTree::Group(group) = &tree {
        let mut inside = group.stream().into_iter();
        match (group.delimiter(), inside.next(), inside.next()) {
            (Delimiter::None, Some(only), None) => tree = only,
            _ => break,
        }
    }
    tree
}

/// Removes the invisible groups that `macro_rules!` puts around fragments, however many tokens they hold.
pub fn flatten(stream: TokenStream) -> Vec<TokenTree> {
    let trees = stream.into_iter().flat_map(|tree| match tree {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => flatten(group.stream()),
        other => vec![other],
    });
    trees.collect()
}

/// Removes the groups around a forwarded fragment such as `$option:expr`, if `trees` are just that fragment. The
/// group is invisible under rustc, but rust-analyzer writes real parentheses.
pub fn ungrouped(trees: &[TokenTree]) -> Vec<TokenTree> {
    let mut trees = trees.to_vec();
    while let [TokenTree::Group(group)] = trees.as_slice() {
        if !matches!(group.delimiter(), Delimiter::None | Delimiter::Parenthesis) || group.stream().is_empty()
        {
            break;
        }
        trees = group.stream().into_iter().map(unwrapped).collect();
    }
    trees
}

/// Splits `trees` at commas, and ungroups each item. A trailing comma is allowed, but an empty item is an error.
pub fn comma_separated(trees: &[TokenTree]) -> Result<Vec<Vec<TokenTree>>> {
    let items = trees.split_inclusive(|tree| is_punct(tree, ',')).map(|item| match item {
        [comma] if is_punct(comma, ',') => Err(Error::new(comma.span(), "one comma too many")),
        [item @ .., comma] if is_punct(comma, ',') => Ok(ungrouped(item)),
        _ => Ok(ungrouped(item)),
    });
    items.collect()
}

pub fn string(tree: &TokenTree) -> Option<LitStr> {
    let TokenTree::Literal(literal) = tree else { return None };
    if let Lit::Str(text) = Lit::new(literal.clone()) { Some(text) } else { None }
}

pub struct RustTokens {
    /// The remaining tokens in reverse order. The first element is always `End`.
    rest: Vec<RustToken>,
}

impl RustTokens {
    pub fn new(trees: Vec<TokenTree>) -> Self {
        let end = trees.last().map_or_else(Span::call_site, TokenTree::span);
        let mut rest = Vec::new();
        let mut open = vec![(
            trees.into_iter().collect::<TokenStream>().into_iter(),
            RustToken { kind: RustTokenKind::End, span: end },
        )];
        while let Some((trees, _)) = open.last_mut() {
            let (span, kind) = match trees.next().map(unwrapped) {
                Some(TokenTree::Ident(ident)) => (ident.span(), RustTokenKind::Ident(ident)),
                Some(TokenTree::Literal(literal)) => (literal.span(), RustTokenKind::Literal(literal)),
                Some(TokenTree::Punct(punct)) => (punct.span(), RustTokenKind::Punct(punct.as_char())),
                Some(TokenTree::Group(group)) => {
                    open.push((
                        group.stream().into_iter(),
                        RustToken { kind: RustTokenKind::Close, span: group.span_close() },
                    ));
                    (group.span_open(), RustTokenKind::Open(group.delimiter()))
                }
                None => {
                    rest.extend(open.pop().map(|(_, close)| close));
                    continue;
                }
            };
            rest.push(RustToken { kind, span });
        }
        rest.reverse();
        Self { rest }
    }

    /// The remaining tokens, in order.
    pub fn iter(&self) -> impl Iterator<Item = &RustToken> {
        self.rest.iter().rev()
    }

    pub fn peek(&self) -> &RustToken {
        &self.rest[self.rest.len() - 1]
    }

    /// Takes the next token. Once the input is used up, every call returns `End`.
    pub fn next(&mut self) -> RustToken {
        let token = self.peek().clone();
        self.rest.truncate((self.rest.len() - 1).max(1));
        token
    }

    /// Takes the next token if `test` accepts it.
    pub fn eat(&mut self, test: impl FnOnce(&RustTokenKind) -> bool) -> bool {
        let accepted = test(&self.peek().kind);
        if accepted {
            self.next();
        }
        accepted
    }

    pub fn eat_punct(&mut self, punct: char) -> bool {
        self.eat(|kind| matches!(kind, RustTokenKind::Punct(found) if *found == punct))
    }

    pub fn eat_close(&mut self) -> bool {
        self.eat(|kind| matches!(kind, RustTokenKind::Close))
    }

    pub fn name(&mut self, what: &str) -> Result<String> {
        let token = self.next();
        if let RustTokenKind::Ident(ident) = &token.kind {
            Ok(name(ident))
        } else {
            Err(token.expected(what))
        }
    }
}
