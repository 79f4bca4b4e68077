//! Reads the entries of a user's basis. Also lets a source use the basis's names, such as `Y` or `P`.

use super::equation::{Equation, Y_DEFINITION, is_fixed_point};
use crate::collections::Names;
use crate::convert::{Bracket, Translation};
use crate::error::{Compose, Error, ErrorKind, Quoted};
use crate::lambda::{Expr, Lambda};
use crate::syntax::each_equation;
use crate::term::{Basis, Combinator, Combinator::*, Graph, Level, MAX_NODES, Node, TermBuf, reduction};
use crate::term::{replace_leaves, table_of};
use alloc::{format, string::String, vec::Vec};

/// What the user's machine has.
#[derive(Clone)]
pub(crate) struct Target {
    /// The built-in combinators, including those that an equation gives under another name.
    pub built_in: Basis,
    /// Those that are listed under their own name.
    named: Basis,
    /// The combinators of the user's own, in the order of `equations`.
    pub names: Names,
    pub(super) equations: Vec<Equation>,
}

fn refusal(message: String) -> Error {
    Error::new(ErrorKind::Basis, message)
}

impl Target {
    pub fn new() -> Self {
        Self { built_in: Basis::of(&[]), named: Basis::of(&[]), names: Names::new(), equations: Vec::new() }
    }

    /// Adds one entry, which is a word or a text of equations.
    pub fn add(&mut self, entry: &str) -> Result<(), Error> {
        let listed = match (entry.trim(), Combinator::displayed_as(entry.trim())) {
            _ if entry.contains(['=', '\n']) => return self.add_equations("<basis>", entry),
            ("bulk", _) => Basis::BULK,
            ("numerals", _) => Basis::of(&[Numeral(0)]),
            (word, Some(Sn(count) | Bn(count) | Cn(count))) if count > Basis::MOST_LISTED => {
                let error = refusal(format!("{} is too large to list on its own", Quoted(word)));
                return Err(error.help("the entry `bulk` stands for all the bulk combinators"));
            }
            (word, None | Some(Numeral(_))) => {
                return Err(refusal(format!("unknown entry {} in the basis", Quoted(word))).help(
                    "an entry is one of S, K, I, B, C, W, S', B', C', Y, `bulk` and `numerals`, \
                     an equation such as `P x y f = f x y`, or a `.lam` file of equations",
                ));
            }
            (_, Some(combinator)) => Basis::of(&[combinator]),
        };
        self.list(listed);
        Ok(())
    }

    fn list(&mut self, combinators: Basis) {
        (self.built_in, self.named) = (self.built_in.and(combinators), self.named.and(combinators));
    }

    /// Adds each definition of `text` as an equation. Errors call the text `origin`.
    pub fn add_equations(&mut self, origin: &str, text: &str) -> Result<(), Error> {
        each_equation(origin, text, &mut |name, lambda, value| {
            self.add_equation(name, Equation::of(lambda, value))
        })
    }

    fn add_equation(&mut self, name: &str, equation: Option<Equation>) -> Result<(), Error> {
        match (Combinator::displayed_as(name), equation) {
            (Some(combinator), Some(equation)) if equation.is_rule_of(combinator) => {
                self.list(Basis::of(&[combinator]));
            }
            (Some(combinator), _) => {
                let error = refusal(format!("{} is built in, and has another rule", Quoted(name)));
                return Err(error.help(format!(
                    "its rule is `{}`; choose another name for yours",
                    reduction::equation(combinator)
                )));
            }
            (None, Some(equation)) if !equation.is_recursive() => match self.equation(name) {
                Some(earlier) if *earlier == equation => {}
                Some(_) => return Err(refusal(format!("the basis has two equations for {}", Quoted(name)))),
                None => {
                    self.built_in = self.built_in.and(Basis::of(same_as(&equation).as_slice()));
                    self.names.number(name);
                    self.equations.push(equation);
                }
            },
            (None, _) => {
                return Err(refusal(format!("the equation for {} is not a combinator's rule", Quoted(name)))
                    .help("its right side must only apply its parameters to each other, as in `P x y f = f x y`")
                    .help("it can have up to 26 different parameters, with 100 uses in all; for recursion, list `Y`"));
            }
        }
        Ok(())
    }

    pub(super) fn equation(&self, name: &str) -> Option<&Equation> {
        self.equations.get(self.names.find(name)? as usize)
    }

    /// Returns a library that gives a meaning to `Y` and to each equation's name, so that a source can use them.
    pub fn library(&self) -> String {
        let mut text = String::from(if self.named.has(Y) { Y_DEFINITION } else { "" });
        for index in 0..self.names.count() {
            text += &self.equations[index as usize].definition(self.names.get(index));
        }
        text
    }

    /// Fails if the basis has something called `name`, because a result could not tell the two apart.
    pub fn check_free(&self, name: &str) -> Result<(), Error> {
        let is_built_in = Combinator::displayed_as(name).is_some_and(|combinator| self.named.has(combinator));
        if !is_built_in && self.names.find(name).is_none() {
            return Ok(());
        }
        let error = refusal(format!("{} is both a free variable and in the basis", Quoted(name)));
        Err(error.help("rename the variable, or do not declare it free"))
    }

    /// Returns a copy of `lambda` in which each definition from `library` is a single leaf.
    pub(in crate::convert) fn with_leaves(&self, lambda: &Lambda) -> Result<Lambda, Error> {
        lambda.free_names().iter().try_for_each(|name| self.check_free(name))?;
        let mut copy = lambda.clone();
        for &expr in &lambda.exprs {
            let Expr::Definition { name, value, .. } = expr else { continue };
            let (text, equation) = (lambda.names.get(name), || Equation::of(lambda, value));
            let is_y =
                || is_fixed_point(lambda, value) || equation().is_some_and(|found| found.is_rule_of(Y));
            if text == "Y" && self.named.has(Y) && is_y() {
                copy.exprs[value.index()] = Expr::Combinator(Y);
            } else if self.equation(text).is_some_and(|listed| equation().as_ref() == Some(listed)) {
                copy.exprs[value.index()] = Expr::Free(name);
            }
        }
        Ok(copy)
    }

    /// Checks that the basis has all the combinators of `term`, and gives them the names that it has for them.
    pub(in crate::convert) fn finished(&self, term: TermBuf) -> Result<TermBuf, Error> {
        if let Some(missing) = self.built_in.first_missing(table_of(&term)) {
            let error = refusal(format!("found no way to write `{missing}` in this basis"));
            return Err(error.help(format!("add `{missing}` to the basis")).help(
                "if the source has no such combinator, it comes from a numeral or from mutual recursion",
            ));
        }
        if self.built_in == self.named {
            return Ok(term);
        }
        replace_leaves(table_of(&term), &|graph, names, leaf| {
            let Node::Combinator(combinator) = leaf else { return Ok(None) };
            for index in 0..self.names.count() {
                if !self.named.has(combinator) && self.equations[index as usize].is_rule_of(combinator) {
                    return Ok(Some(graph.add(Node::Free(names.number(self.names.get(index))))));
                }
            }
            Ok(None)
        })
    }

    /// Returns `term` with built-in combinators in place of each equation's name, so that it can run.
    #[cfg(feature = "library")]
    pub fn runnable(&self, term: &TermBuf) -> Result<TermBuf, Error> {
        replace_leaves(table_of(term), &|graph, names, leaf| {
            let Node::Free(name) = leaf else { return Ok(None) };
            let Some(equation) = self.equation(names.get(name)) else { return Ok(None) };
            let mut bracket = Bracket::curry(Graph::new(MAX_NODES));
            let body = equation.right_side(&mut bracket.graph);
            let root = (0..equation.arity as Level)
                .rev()
                .try_fold(body, |body, level| bracket.lambda(level, body))?;
            Ok(Some(graph.insert(table_of(&bracket.graph.finish(root, |_| "")), names)))
        })
    }
}

/// Returns the built-in combinator that has the same rule as `equation`, if there is one.
pub(super) fn same_as(equation: &Equation) -> Option<Combinator> {
    Combinator::WITHOUT_COUNT.into_iter().find(|&combinator| equation.is_rule_of(combinator))
}

#[cfg(feature = "library")]
impl core::fmt::Debug for Target {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Target").field("equations", &self.library()).finish_non_exhaustive()
    }
}
