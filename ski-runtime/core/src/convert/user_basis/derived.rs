//! Works out the rules of abstraction that an equation allows. There can be one for each parameter.
//!
//! Take `Z f x y = f x`, and let `v` be each parameter in turn, from the last one:
//!
//! 1. With `v` for `y`, the equation is the rule `[v](f x) = Z f x`.
//! 2. Abstracting `y` by the known rules gives `Z f x = K (f x)`. With `v` for `x`, that is `[v](K (f v)) = Z f`.
//!    Any term `M` can be written as `f v`, with `[v]M` for `f`. So the rule is `[v](K M) = Z [v]M`.

use super::entries::{Target, same_as};
use super::equation::{Equation, letter};
use crate::convert::Translation;
use crate::convert::rules::{Choice, Holes, MOST_PARAMETERS, Piece, Rule, Selector};
use crate::lambda::Vocabulary;
use crate::term::{Graph, Id, Level, MAX_NODES, Node};
use alloc::{vec, vec::Vec};

/// A longer pattern would hardly ever match.
const LONGEST_PATTERN: usize = 200;

/// Adds the rules of each equation to the `rules` of the built-in combinators. Their names are added to `names`.
pub(in crate::convert) fn with_equations(
    mut rules: Vec<Rule>,
    target: &Target,
    names: &mut Vocabulary,
) -> Vec<Rule> {
    // The pattern for `O x y n c = c x y` should use `P x y f = f x y`, so the shorter equations go first.
    for arity in 1..=MOST_PARAMETERS {
        for index in 0..target.names.count() {
            let equation = &target.equations[index as usize];
            if equation.arity == arity && same_as(equation).is_none() {
                let head = Node::Free(names.number(target.names.get(index)));
                add_rules(&mut rules, head, equation, target, names);
            }
        }
    }
    rules
}

fn add_rules(rules: &mut Vec<Rule>, head: Node, equation: &Equation, target: &Target, names: &Vocabulary) {
    let mut selector = Selector::new(rules.clone(), target.built_in, Choice::Shortest, Graph::new(MAX_NODES));
    let mut term = equation.right_side(&mut selector.graph);
    for parameter in (0..equation.arity as Level).rev() {
        let Some(pattern) = pattern(&selector.graph, term, parameter) else { break };
        // In `Z f x y = f x`, one parameter comes after `x`, so `f x` is computed again for each `y`. That is safe only
        // if the source did the same. The pattern `K M` lacks one argument, so it comes from `\y. M`, which does.
        let later = equation.arity - 1 - parameter as usize;
        if later <= missing_arguments(&pattern, target, names) {
            if let Some(rule) = rule(pattern, head, parameter as usize) {
                rules.push(Rule { is_delayed: later > 0 && !rule.parts(&Holes::new()).is_empty(), ..rule });
            }
        }
        let Ok(next) = selector.lambda(parameter, term) else { break };
        term = next;
    }
}

/// Turns `term` into a pattern in which the parameter at `level` is `v`, and the earlier ones are holes.
fn pattern(graph: &Graph, term: Id, level: Level) -> Option<Vec<Piece>> {
    let (mut pieces, mut waiting) = (Vec::new(), vec![term]);
    while let Some(part) = waiting.pop() {
        pieces.push(match (graph.node(part), graph.level(part)) {
            _ if pieces.len() == LONGEST_PATTERN => return None,
            (_, Some(parameter)) if parameter == level => Piece::Variable,
            (_, Some(parameter)) => Piece::Constant(letter(parameter as usize)),
            (Node::App(f, x), _) => {
                waiting.extend([x, f]);
                let mut head = f;
                while let Node::App(f, _) = graph.node(head) {
                    head = f;
                }
                if graph.level(head).is_none() || graph.mentions(part, level) {
                    Piece::App
                } else {
                    Piece::Rebuilt
                }
            }
            (leaf, _) => Piece::Leaf(leaf),
        });
    }
    // If a hole `f` occurs only as `f v`, replace `f v` by a hole for any term, as in step 2 at the top of this file.
    let is_applied =
        |at: usize| at > 0 && pieces[at - 1] == Piece::App && pieces.get(at + 1) == Some(&Piece::Variable);
    let mut stands_alone = [false; 256];
    for (at, &piece) in pieces.iter().enumerate() {
        if let Piece::Constant(hole) = piece {
            stands_alone[usize::from(hole)] |= !is_applied(at);
        }
    }
    let (mut rest, mut pattern) = (&pieces[..], Vec::new());
    loop {
        let (piece, length) = match *rest {
            [] => return Some(pattern),
            [Piece::App, Piece::Constant(hole), ..] if !stands_alone[usize::from(hole)] => {
                (Piece::Abstracted(hole), 3)
            }
            [piece, ..] => (piece, 1),
        };
        pattern.push(piece);
        rest = &rest[length..];
    }
}

/// Returns how many more arguments the combinator at the head of `pattern` needs, or zero if there is none.
fn missing_arguments(pattern: &[Piece], target: &Target, names: &Vocabulary) -> usize {
    let mut given = 0;
    while let Piece::App | Piece::Rebuilt = pattern[given] {
        given += 1;
    }
    let arity = match pattern[given] {
        Piece::Leaf(Node::Combinator(combinator)) => combinator.arity(),
        Piece::Leaf(Node::Free(name)) => {
            target.equation(names.get(name)).map_or(0, |equation| equation.arity)
        }
        _ => 0,
    };
    arity.saturating_sub(given)
}

/// Returns the rule that applies `head` to the first `count` holes, or `None` if one of those is not in the pattern.
fn rule(pattern: Vec<Piece>, head: Node, count: usize) -> Option<Rule> {
    // `[v]M = G [v]M` would never end.
    if let [Piece::Abstracted(_)] = pattern[..] {
        return None;
    }
    let mut result = vec![Piece::App; count];
    result.push(Piece::Leaf(head));
    for parameter in 0..count {
        let (constant, abstracted) =
            (Piece::Constant(letter(parameter)), Piece::Abstracted(letter(parameter)));
        let hole = if pattern.contains(&constant) { constant } else { abstracted };
        if !pattern.contains(&hole) {
            return None;
        }
        result.push(hole);
    }
    Some(Rule::new(pattern, result))
}
