//! The rules of each algorithm, for a basis of built-in combinators.
//!
//! Rules are written in prefix notation, with a backtick for an application. `v` is the variable. It does not
//! occur in `P`, `Q` or `w`, and may occur in `M` and `N`. In a result, `M` stands for `[v]M`.

use super::rule::{Piece, Rule};
use crate::term::{Basis, Combinator, Combinator::*, Graph, Node, spell};
use alloc::{vec, vec::Vec};

/// The rules of the contest. They take every application apart, even one without the variable.
pub(in crate::convert) fn plain(basis: Basis) -> Vec<Rule> {
    let mut list = List::new(basis);
    list.spelled(I).sharing().written("K", "`KK").written("S", "`KS").written("w", "`Kw");
    list.rules
}

pub(in crate::convert) fn curry(basis: Basis, has_eta: bool) -> Vec<Rule> {
    let mut list = List::new(basis);
    list.leaves(has_eta).sharing();
    list.rules
}

pub(in crate::convert) fn turner(basis: Basis, has_eta: bool) -> Vec<Rule> {
    let mut list = List::new(basis);
    list.leaves(has_eta);
    for &combinator in &[BPrime, B, CPrime, C, SPrime, S] {
        if let Some(rule) = list.direct(combinator) {
            rule.yields_to_eta = has_eta && matches!(combinator, CPrime | SPrime);
        }
    }
    if !basis.has(S) {
        list.direct(W);
        list.spelled(B).spelled(C).sharing();
    }
    list.rules
}

/// Turner's rules, except that no closed term is taken apart.
pub(in crate::convert) fn turner_with_sharing(basis: Basis, has_eta: bool) -> Vec<Rule> {
    let mut rules = turner(basis, has_eta);
    for rule in &mut rules {
        if rule.pattern == pattern(BPrime) {
            rule.pattern[1] = Piece::Rebuilt;
        }
    }
    rules
}

/// Every rule that the basis allows. Of two rules that cost the same, the earlier is taken.
pub(in crate::convert) fn all(basis: Basis, has_eta: bool) -> Vec<Rule> {
    let mut list = List::new(basis);
    list.leaves(has_eta);
    for &combinator in &[B, C, W, S, CPrime, SPrime] {
        list.direct(combinator);
    }
    for count in 2..Basis::MOST_LISTED + 1 {
        for &combinator in &[B, C, S] {
            if let Some(rule) = list.direct(combinator.bulk(count)) {
                rule.is_delayed = true;
            }
        }
    }
    if let Some(rule) = list.direct(BPrime) {
        rule.pattern[1] = Piece::Rebuilt;
    }
    if !basis.has(S) {
        list.spelled(B).spelled(C).sharing();
    }
    // These join `P` and `Q` into one function, as in `[v](P (Q N)) = B (B P Q) [v]N`. Any other
    // variable of `N` then passes one combinator instead of two.
    if basis.has(S) && basis.has(B) && basis.has(C) {
        list.written("`P`QN", "``B``BPQN").written("``PMQ", "``B``CPQM").written("``P`QMN", "``S``B``BPQMN");
    }
    list.rules
}

/// The term from which `combinator` abstracts the variable.
fn pattern(combinator: Combinator) -> Vec<Piece> {
    let mut pieces = parse(match combinator {
        I => "v",
        S => "`MN",
        B => "`PN",
        C => "`MQ",
        W => "`Mv",
        SPrime => "``PMN",
        BPrime => "``PQN",
        CPrime => "``PMQ",
        // [v](S2 M N) = S3 [v]M [v]N, and so on.
        Sn(_) => "``SMN",
        Bn(_) => "``BPN",
        Cn(_) => "``CMQ",
        K | Y | Numeral(_) => "P",
    });
    if let Sn(count) | Bn(count) | Cn(count) = combinator {
        pieces[2] = Piece::Leaf(Node::Combinator(combinator.bulk(count - 1)));
    }
    pieces
}

fn parse(text: &str) -> Vec<Piece> {
    let mut pieces = Vec::new();
    for &symbol in text.as_bytes() {
        pieces.push(match (symbol, Combinator::of_letter(symbol)) {
            (_, Some(combinator)) => Piece::Leaf(Node::Combinator(combinator)),
            (b'`', _) => Piece::App,
            (b'v', _) => Piece::Variable,
            (b'M' | b'N', _) => Piece::Abstracted(symbol),
            _ => Piece::Constant(symbol),
        });
    }
    pieces
}

struct List {
    basis: Basis,
    rules: Vec<Rule>,
}

impl List {
    fn new(basis: Basis) -> Self {
        Self { basis, rules: Vec::new() }
    }

    /// Adds `[v]P = K P` and `[v]v = I`, and perhaps `[v](P v) = P`.
    fn leaves(&mut self, has_eta: bool) -> &mut Self {
        self.spelled(K).spelled(I);
        if has_eta { self.written("`Pv", "P") } else { self }
    }

    /// Adds a rule that passes the variable to both halves of an application.
    fn sharing(&mut self) -> &mut Self {
        let is_shorter = !self.basis.has(S) && self.basis.has(W) && self.basis.has(B) && self.basis.has(C);
        if is_shorter { self.written("`MN", "`W``B`CMN") } else { self.spelled(S) }
    }

    /// Adds the rule of `combinator` and returns it, if the basis has that combinator.
    fn direct(&mut self, combinator: Combinator) -> Option<&mut Rule> {
        if self.basis.has(combinator) { self.spelled(combinator).rules.last_mut() } else { None }
    }

    /// Adds the rule of `combinator`, if the basis can express it.
    fn spelled(&mut self, combinator: Combinator) -> &mut Self {
        let pattern = pattern(combinator);
        let mut result = vec![Piece::Leaf(Node::Combinator(combinator))];
        for &piece in &pattern {
            if let Piece::Constant(_) | Piece::Abstracted(_) = piece {
                result.insert(0, Piece::App);
                result.push(piece);
            }
        }
        self.add(pattern, &result)
    }

    fn written(&mut self, pattern: &str, result: &str) -> &mut Self {
        self.add(parse(pattern), &parse(result))
    }

    /// Adds a rule with the combinators of `result` spelled in the basis, unless the basis cannot express them.
    fn add(&mut self, pattern: Vec<Piece>, result: &[Piece]) -> &mut Self {
        let mut spelled = Vec::new();
        for &piece in result {
            match piece {
                Piece::Leaf(Node::Combinator(combinator)) if !self.basis.has(combinator) => {
                    let Some(pieces) = spelling(combinator, self.basis) else { return self };
                    spelled.extend_from_slice(&pieces);
                }
                _ => spelled.push(piece),
            }
        }
        self.rules.push(Rule::new(pattern, spelled));
        self
    }
}

fn spelling(combinator: Combinator, basis: Basis) -> Option<Vec<Piece>> {
    let (mut graph, mut pieces) = (Graph::new(usize::MAX), Vec::new());
    let mut waiting = vec![spell(&mut graph, combinator, basis).ok()?];
    while let Some(term) = waiting.pop() {
        pieces.push(match graph.node(term) {
            Node::App(f, x) => {
                waiting.extend([x, f]);
                Piece::App
            }
            Node::Combinator(part) if !basis.has(part) => return None,
            leaf => Piece::Leaf(leaf),
        });
    }
    Some(pieces)
}
