//! A combinator that is given by its equation, such as `P x y f = f x y`.

use crate::convert::rules::{Holes, MOST_PARAMETERS, Piece, build};
use crate::lambda::{Expr, ExprId, Lambda};
use crate::term::{Combinator, Graph, Id, Level, Node, reduction};
use alloc::{string::String, vec, vec::Vec};

/// The most symbols that the right side may have. The limit keeps the recursion in a pattern's match shallow.
const MOST_PIECES: usize = 199;

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Equation {
    pub arity: usize,
    /// The right side. The parameters are the holes `a`, `b` and so on.
    body: Vec<Piece>,
}

pub(super) fn letter(parameter: usize) -> u8 {
    b'a' + parameter as u8
}

impl Equation {
    /// Reads the value of a definition. Returns `None` unless its parameters have different names, and its body only
    /// applies them to each other. A recursive call is stored as the leaf `Y`, so that `Y f = f (Y f)` can be checked.
    pub fn of(lambda: &Lambda, value: ExprId) -> Option<Self> {
        let mut body = if let Expr::Recursive { body, .. } = lambda.expr(value) { body } else { value };
        let Expr::Lambda { level: first, .. } = lambda.expr(body) else { return None };
        let mut equation = Self { arity: 0, body: Vec::new() };
        let mut names = Vec::new();
        while let (Expr::Lambda { name, body: inner, .. }, ..MOST_PARAMETERS) =
            (lambda.expr(body), equation.arity)
        {
            if names.contains(&name) && lambda.names.get(name) != "_" {
                return None;
            }
            names.push(name);
            (body, equation.arity) = (inner, equation.arity + 1);
        }
        let mut waiting = vec![body];
        while let Some(part) = waiting.pop() {
            equation.body.push(match lambda.expr(part) {
                Expr::App(f, x) if equation.body.len() + waiting.len() + 3 <= MOST_PIECES => {
                    waiting.extend([x, f]);
                    Piece::App
                }
                Expr::Bound(level, _) => Piece::Constant(letter(level.checked_sub(first)? as usize)),
                Expr::Recur(level, _)
                    if level + 1 == first && matches!(lambda.expr(value), Expr::Recursive { .. }) =>
                {
                    Piece::Leaf(Node::Combinator(Combinator::Y))
                }
                Expr::Combinator(Combinator::Y) => Piece::Leaf(Node::Combinator(Combinator::Y)),
                _ => return None,
            });
        }
        Some(equation)
    }

    pub fn is_recursive(&self) -> bool {
        self.body.iter().any(|piece| matches!(piece, Piece::Leaf(_)))
    }

    /// Builds the right side, with the bound variable at level `n` for the parameter at index `n`.
    pub fn right_side(&self, graph: &mut Graph) -> Id {
        let mut holes = Holes::new();
        for parameter in 0..self.arity {
            holes.fill(letter(parameter), graph.variable(parameter as Level));
        }
        build(graph, &self.body, &holes, Vec::new())
    }

    pub fn is_rule_of(&self, combinator: Combinator) -> bool {
        if self.arity != combinator.arity() {
            return false;
        }
        let mut graph = Graph::new(usize::MAX);
        let mut parameters = Vec::new();
        for level in 0..self.arity as Level {
            parameters.push(graph.variable(level));
        }
        let rule = match combinator {
            Combinator::Numeral(_) => return false,
            Combinator::Y => {
                let again = graph.call(combinator, &parameters);
                graph.app(parameters[0], again)
            }
            _ => reduction::contract(combinator, &parameters, &mut |f, x| graph.app(f, x)),
        };
        rule == self.right_side(&mut graph)
    }

    /// Writes the equation as a line of a library.
    pub fn definition(&self, name: &str) -> String {
        let mut text = String::from(name);
        for parameter in 0..self.arity {
            text.push(' ');
            text.push(letter(parameter).into());
        }
        text += " =";
        write(&self.body, &mut text);
        text + "\n"
    }
}

/// Writes the first term of `pieces`, and returns the rest.
fn write<'a>(pieces: &'a [Piece], text: &mut String) -> &'a [Piece] {
    text.push(' ');
    if let Piece::Constant(letter) = pieces[0] {
        text.push(letter.into());
        return &pieces[1..];
    }
    text.push('(');
    let rest = write(write(&pieces[1..], text), text);
    text.push(')');
    rest
}

/// The definition that the name `Y` gets in a basis that has it. The prelude has the same.
pub(super) const Y_DEFINITION: &str = "Y f = (\\x. f (x x)) (\\x. f (x x))\n";

/// Whether `value` is the lambda of `Y_DEFINITION`.
pub(super) fn is_fixed_point(lambda: &Lambda, value: ExprId) -> bool {
    let Expr::Lambda { level: f, body, .. } = lambda.expr(value) else { return false };
    let halves = |id| if let Expr::App(left, right) = lambda.expr(id) { Some((left, right)) } else { None };
    let is = |id, level| matches!(lambda.expr(id), Expr::Bound(bound, _) if bound == level);
    let is_half = |half| {
        let Expr::Lambda { level: x, body, .. } = lambda.expr(half) else { return false };
        let Some((head, twice)) = halves(body) else { return false };
        is(head, f) && halves(twice).is_some_and(|(left, right)| is(left, x) && is(right, x))
    };
    halves(body).is_some_and(|(left, right)| is_half(left) && is_half(right))
}
