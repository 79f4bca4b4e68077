//! Puts lambda terms together from the inside out.

use super::findings::{Finding, Findings};
use super::scope::{DefinitionId, Scope, Sense, letter_bits};
use crate::error::{Compose, Error, Span, too_many_nodes};
use crate::lambda::{Expr, ExprId, Lambda};
use crate::syntax::text::hidden_letters;
use alloc::vec::Vec;
use core::ops::Range;

/// A source with no strings makes at most one expression for each byte, and strings must keep to that too.
const MOST_EXPRS: usize = crate::syntax::MAX_SOURCE;

/// The rules by which words are read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Spelling {
    Names,
    Letters,
    /// The words are identifiers in the macro's closure form, and are never split.
    Rust,
    /// The text is the output of a printer, in which any name that is not a combinator is free.
    Combinators,
}

/// A use of a top-level definition. The linker later replaces the expression `stand_in` with that definition.
#[derive(Clone, Copy)]
pub(crate) struct Reference {
    pub stand_in: ExprId,
    pub target: DefinitionId,
}

/// The part of a file's expressions and references that belongs to one definition or term.
#[derive(Clone)]
pub(crate) struct Unit {
    pub exprs: Range<usize>,
    pub references: Range<usize>,
    pub root: ExprId,
}

/// Builds the definitions and terms of one file. The text parser and the macro's closure parser both drive
/// it, so names mean the same in both.
pub struct Builder<'a> {
    pub(crate) scope: Scope<'a>,
    pub(crate) spelling: Spelling,
    pub(crate) findings: Findings,
    /// The names of this term stay in `scope` until `finish` moves them here.
    pub(super) lambda: Lambda,
    references: Vec<Reference>,
    /// The number of definitions whose value is being read at this point.
    pub(super) open_values: u32,
    /// The indices of the current item's first expression and first reference.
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

    /// Ends an item, even if it has failed halfway, and returns its part of the file.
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

    /// Applies `f` to `x`.
    #[inline]
    pub fn apply(&mut self, f: ExprId, x: ExprId) -> ExprId {
        self.lambda.app(f, x)
    }

    /// Applies `head` to `next`, or starts a new application with `next` if there is no `head`.
    pub(crate) fn extend(&mut self, head: Option<ExprId>, next: ExprId) -> ExprId {
        head.map_or(next, |head| self.apply(head, next))
    }

    /// Starts a lambda that binds `name`.
    pub fn open_lambda(&mut self, name: &str) {
        let mut hidden = 0;
        if name.len() > 1 && self.spelling != Spelling::Letters {
            hidden = letter_bits(hidden_letters(name));
        }
        let name = self.scope.number(name);
        let variable = self.lambda.push(Expr::Bound(self.scope.depth(), name));
        self.scope.enter(name, variable, hidden);
    }

    /// Ends the innermost lambda.
    #[inline]
    pub fn close_lambda(&mut self, body: ExprId) -> ExprId {
        let name = self.scope.leave().name;
        self.lambda.push(Expr::Lambda { level: self.scope.depth(), name, body })
    }

    /// Starts the value of a definition. The value may use `name` to recurse.
    pub fn open_definition(&mut self, name: &str) {
        let name = self.scope.number(name);
        let itself = self.lambda.push(Expr::Recur(self.scope.depth(), name));
        self.scope.enter(name, itself, 0);
        self.open_values += 1;
    }

    /// Starts a definition in the `let` at the offset `start`, and notes if that `let` has already used the
    /// built-in meaning of `name`.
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

    /// Builds the list of the characters of `text`:
    ///
    /// ```text
    /// "ab" = let cons h t n c = c h t in cons 97 (cons 98 (\n c. n))
    /// ```
    ///
    /// Using `cons` keeps the rest of the list outside any lambda. Otherwise the algorithm `plain` would
    /// triple the size of the result for each character.
    pub fn string(&mut self, text: &str) -> Result<ExprId, Error> {
        // A string takes more expressions than it has bytes, so the source limit alone does not bound them.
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

    /// Builds a lambda of `parameters`, whose body applies the parameters with the indices in `places`.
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

    /// Returns the name of the variable of every lambda that has been built.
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

    /// Tells whether `term` is just a free variable.
    pub fn is_free(&self, term: ExprId) -> bool {
        matches!(self.lambda.expr(term), Expr::Free(_))
    }

    /// Records a use of a name at `span`, and returns the expression that the name stands for.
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
