//! Puts lambda terms together from the inside out.

use super::findings::{Finding, Findings};
use super::scope::{DefinitionId, Scope, Sense, letter_bits};
use crate::error::{Compose, Error, Span, too_many_nodes};
use crate::lambda::{Expr, ExprId, Lambda};
use crate::syntax::text::hidden_letters;
use alloc::vec::Vec;
use core::ops::Range;

/// As many as the longest source of names can have.
const MOST_EXPRS: usize = crate::syntax::MAX_SOURCE;

/// How words are read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Spelling {
    Names,
    Letters,
    /// In the macro's closure form, where an identifier is never split.
    Rust,
    /// As a printer writes combinators: any other name is free.
    Combinators,
}

/// An expression that stands in for a definition of a file, until it is linked.
#[derive(Clone, Copy)]
pub(crate) struct Reference {
    pub stand_in: ExprId,
    pub target: DefinitionId,
}

/// One item's share of its file's expressions and references.
#[derive(Clone)]
pub(crate) struct Unit {
    pub exprs: Range<usize>,
    pub references: Range<usize>,
    pub root: ExprId,
}

/// Builds the items of one file. Text and the macro's closures both go through it.
pub struct Builder<'a> {
    pub(crate) scope: Scope<'a>,
    pub(crate) spelling: Spelling,
    pub(crate) findings: Findings,
    /// Its names are still the scope's.
    pub(super) lambda: Lambda,
    references: Vec<Reference>,
    /// How many definitions have a value that is under way.
    pub(super) open_values: u32,
    /// Where the current item starts among the expressions and the references.
    start: (usize, usize),
}

impl<'a> Builder<'a> {
    pub(crate) fn new(scope: Scope<'a>, spelling: Spelling) -> Self {
        let (lambda, findings) = (Lambda::new(), Findings::default());
        Self {
            scope,
            spelling,
            findings,
            start: (lambda.exprs.len(), 0),
            lambda,
            references: Vec::new(),
            open_values: 0,
        }
    }

    /// Makes the next item the value of the file's next definition.
    pub(crate) fn start_definition(&mut self) {
        self.scope.above += 1;
        self.open_values = 1;
    }

    /// Ends an item, even one that has failed halfway, and gives its share.
    pub(crate) fn end_item(&mut self, root: ExprId) -> Unit {
        while self.scope.depth() > 0 {
            self.scope.leave();
        }
        self.open_values = 0;
        let end = (self.lambda.exprs.len(), self.references.len());
        let start = core::mem::replace(&mut self.start, end);
        Unit { exprs: start.0..end.0, references: start.1..end.1, root }
    }

    pub(crate) fn finish(self) -> (Lambda, Vec<Reference>) {
        (Lambda { names: self.scope.names, ..self.lambda }, self.references)
    }

    /// `f` applied to `x`.
    #[inline]
    pub fn apply(&mut self, f: ExprId, x: ExprId) -> ExprId {
        self.lambda.app(f, x)
    }

    /// Adds `next` to an application that may not have begun.
    pub(crate) fn extend(&mut self, head: Option<ExprId>, next: ExprId) -> ExprId {
        head.map_or(next, |head| self.apply(head, next))
    }

    /// Starts a lambda that binds `name`.
    pub fn open_lambda(&mut self, name: &str) {
        let mut hidden = 0;
        if name.len() > 1 && self.spelling != Spelling::Letters {
            hidden = letter_bits(hidden_letters(name));
        }
        let variable = self.lambda.push(Expr::Bound(self.scope.depth()));
        self.scope.enter(name, variable, hidden);
    }

    /// Ends the innermost lambda.
    #[inline]
    pub fn close_lambda(&mut self, body: ExprId) -> ExprId {
        let name = self.scope.leave().name;
        self.lambda.push(Expr::Lambda { level: self.scope.depth(), name, body })
    }

    /// Starts the value of a definition, which sees its own name.
    pub fn open_definition(&mut self, name: &str) {
        let itself = self.lambda.push(Expr::Recur(self.scope.depth()));
        self.scope.enter(name, itself, 0);
        self.open_values += 1;
    }

    /// The same for the name at `span`, in the `let` that starts at `start`.
    pub(crate) fn open_let(&mut self, name: &str, span: Span, start: usize) {
        if let Some(used) = self.scope.built_in_use(name).take().filter(|&used| used > start) {
            self.findings.list.push(Finding::LateDefinition { used: used..used + name.len(), defined: span });
        }
        self.open_definition(name);
    }

    /// Ends the value of the innermost definition, and starts its scope.
    pub fn define(&mut self, mut value: ExprId) {
        let level = self.scope.depth() - 1;
        let binding = &self.scope.bindings[level as usize];
        let name = binding.name;
        if let Some(span) = binding.first_use.clone() {
            if self.scope.is_shadowing(binding) {
                self.findings.list.push(Finding::HidingRecursion { span, name });
            }
            value = self.lambda.push(Expr::Recursive { level, name, body: value });
        }
        self.scope.bindings[level as usize].meaning =
            self.lambda.push(Expr::Definition { level, name, value });
        self.open_values -= 1;
    }

    /// Ends the scope of the innermost definition.
    pub fn close_definition(&mut self, body: ExprId) -> ExprId {
        let definition = self.scope.leave().meaning;
        self.lambda.push(Expr::Let { definition, body })
    }

    /// The list of the characters of `text`:
    ///
    /// ```text
    /// "ab" = let cons h t n c = c h t in cons 97 (cons 98 (\n c. n))
    /// ```
    ///
    /// So no lambda is around the rest of the list, which `plain` would triple for each.
    pub fn string(&mut self, text: &str) -> Result<ExprId, Error> {
        // A short string takes more expressions than bytes, which the source limit does not foresee.
        if self.lambda.exprs.len() + 3 * text.len() > MOST_EXPRS {
            return Err(too_many_nodes(MOST_EXPRS).help("pass long texts in as arguments"));
        }
        if text.is_empty() {
            return Ok(self.constructor(["n", "c"], &[0]));
        }
        self.open_definition("cons");
        let cons = self.constructor(["h", "t", "n", "c"], &[3, 0, 1]);
        self.define(cons);
        let (cons, mut list) = (self.innermost(), self.constructor(["n", "c"], &[0]));
        for character in text.chars().rev() {
            let head = self.lambda.push(Expr::Numeral(character.into()));
            let partial = self.apply(cons, head);
            list = self.apply(partial, list);
        }
        Ok(self.close_definition(list))
    }

    /// A lambda whose body applies the `parameters` at these `places` in turn.
    fn constructor<const N: usize>(&mut self, parameters: [&str; N], places: &[usize]) -> ExprId {
        let variables = parameters.map(|name| {
            self.open_lambda(name);
            self.innermost()
        });
        let body = places[1..].iter().fold(variables[places[0]], |f, &x| self.apply(f, variables[x]));
        (0..N).fold(body, |body, _| self.close_lambda(body))
    }

    fn innermost(&self) -> ExprId {
        self.scope.bindings.last().expect("a binder is open").meaning
    }

    /// The name of each lambda's variable so far.
    pub(crate) fn variables(&self) -> impl Iterator<Item = &str> {
        self.lambda.exprs.iter().filter_map(|expr| match *expr {
            Expr::Lambda { name, .. } => Some(self.scope.names.get(name)),
            _ => None,
        })
    }

    /// Counts the lambdas whose body is another lambda, as in `\f x. x` or `\f.\x. x`.
    pub(crate) fn nested_lambdas(&self) -> usize {
        let is_lambda = |id| matches!(self.lambda.expr(id), Expr::Lambda { .. });
        self.lambda
            .exprs
            .iter()
            .filter(|expr| matches!(expr, Expr::Lambda { body, .. } if is_lambda(*body)))
            .count()
    }

    /// Whether `term` is just a free variable.
    pub fn is_free(&self, term: ExprId) -> bool {
        matches!(self.lambda.expr(term), Expr::Free(_))
    }

    /// A use of `sense` at `span`.
    #[inline]
    pub(super) fn used(&mut self, sense: Sense, span: Span) -> ExprId {
        match sense {
            Sense::Local(level) => {
                let binding = &mut self.scope.bindings[level as usize];
                if let (None, Some(binder)) = (&binding.first_use, binding.binder) {
                    self.findings.binders[binder as usize].unused -= 1;
                }
                binding.first_use.get_or_insert(span);
                binding.meaning
            }
            Sense::Declared(name) => self.lambda.push(Expr::Free(name)),
            Sense::Defined(target) => {
                let stand_in = self.lambda.push(Expr::Numeral(0));
                self.references.push(Reference { stand_in, target });
                stand_in
            }
        }
    }

    pub(super) fn free(&mut self, word: &str) -> ExprId {
        let name = self.scope.number(word);
        self.lambda.push(Expr::Free(name))
    }
}
