//! The public builder of lambda terms.

use super::parts::{Group, Part, Recorded};
use super::resolve::resolve;
use crate::error::{Compose, Error, ErrorKind, too_many_nodes};
use crate::lambda::{Expr, Vocabulary};
use crate::syntax::Expression;
use crate::term::{Combinator, MAX_NODES, Node, Table, Term, own_table};
use alloc::{format, vec, vec::Vec};
use core::fmt;
use core::sync::atomic::{AtomicUsize, Ordering};

/// A subterm of a combinator term is copied to each of its uses if it has at most this many nodes.
const MOST_COPIED: usize = 32;

static BUILDERS: AtomicUsize = AtomicUsize::new(0);

/// Builds an [`Expression`] from your own syntax tree, with no text in between.
///
/// ```
/// use ski_runtime::{Algorithm, ExpressionBuilder, Options};
///
/// let mut build = ExpressionBuilder::new();
/// let x = build.variable("x");
/// let body = build.apply(x, x);
/// let root = build.lambda("x", body);
/// let expression = build.finish(root)?;
///
/// assert_eq!(expression.to_string(), r"\x. x x");
/// let term = Options::new().algorithm(Algorithm::Curry).convert_parsed(&expression)?;
/// assert_eq!(term.to_string(), "((SI)I)");
/// # Ok::<(), ski_runtime::Error>(())
/// ```
///
/// A name can be any string. Converting fails if a free variable has a name that is in your basis, and
/// [`Options::text`](crate::options::Options::text) refuses a free name such as `a b`.
///
/// Using a part twice is like building it twice, so its `x` may be bound in one place and free in the other. To share
/// work, use [`definitions`](Self::definitions).
///
/// Time and memory grow in proportion to the term, at any depth. Only [`finish`](Self::finish) can fail.
pub struct ExpressionBuilder {
    id: usize,
    names: Vocabulary,
    /// Each part, with its number of nodes as a tree.
    parts: Vec<(Recorded, usize)>,
    groups: Vec<Group>,
    has_foreign_part: bool,
}

impl ExpressionBuilder {
    /// Returns a builder with no parts.
    pub fn new() -> Self {
        let (id, names) = (BUILDERS.fetch_add(1, Ordering::Relaxed), Vocabulary::default());
        Self { id, names, parts: Vec::new(), groups: Vec::new(), has_foreign_part: false }
    }

    /// Builds a variable. It means the nearest lambda or definition of this name around it, and is otherwise free.
    pub fn variable(&mut self, name: &str) -> Part {
        let name = self.names.number(name);
        self.add(Recorded::Variable(name), &[])
    }

    /// Builds a variable by its de Bruijn index, which is the number of binders between the variable and its own.
    /// So 0 is the nearest. Each lambda and each definition counts as a binder.
    pub fn index(&mut self, index: usize) -> Part {
        self.add(Recorded::Index(index), &[])
    }

    /// Builds a Church numeral.
    pub fn numeral(&mut self, n: u64) -> Part {
        self.add(Recorded::Leaf(Expr::Numeral(n)), &[])
    }

    /// Builds `function` applied to `argument`.
    pub fn apply(&mut self, function: Part, argument: Part) -> Part {
        let (function, argument) = (self.own(function), self.own(argument));
        self.add(Recorded::App(function, argument), &[function, argument])
    }

    /// Builds `\name. body`.
    pub fn lambda(&mut self, name: &str, body: Part) -> Part {
        let (name, body) = (self.names.number(name), self.own(body));
        self.add(Recorded::Lambda(name, body), &[body])
    }

    /// Builds `body` with some definitions, each a name and a value. Every name is in scope in `body` and in every
    /// value, so the definitions can be mutually recursive. The last definition counts as the nearest binder. A
    /// definition that is never used is dropped.
    ///
    /// ```
    /// let mut build = ski_runtime::ExpressionBuilder::new();
    /// let [cons, ones] = ["cons", "ones"].map(|name| build.variable(name));
    /// let value = build.apply(cons, ones);
    /// let root = build.definitions([("ones", value)], ones);
    /// assert_eq!(build.finish(root)?.to_string(), "let ones = cons ones in ones");
    /// # Ok::<(), ski_runtime::Error>(())
    /// ```
    pub fn definitions(
        &mut self,
        definitions: impl IntoIterator<Item = (impl AsRef<str>, Part)>,
        body: Part,
    ) -> Part {
        let definitions = definitions.into_iter();
        let definitions =
            definitions.map(|(name, value)| (self.names.number(name.as_ref()), self.own(value))).collect();
        let body = self.own(body);
        self.group(Group { definitions, body, is_named: true })
    }

    /// Builds a copy of a combinator term. A lambda or a definition around the copy can bind its variables.
    pub fn term<'a>(&mut self, term: impl Into<Term<'a>>) -> Part {
        self.table(Table(&own_table(term.into())))
    }

    /// Returns the term `root` as an expression.
    ///
    /// # Errors
    ///
    /// | kind | cause |
    /// | --- | --- |
    /// | [`Name`](ErrorKind::Name) | An [`index`](Self::index) has no binder. |
    /// | [`Value`](ErrorKind::Value) | This builder was given a part of another builder. |
    /// | [`NodeLimit`](ErrorKind::NodeLimit) | The term is too large, because parts are used many times. |
    pub fn finish(mut self, root: Part) -> Result<Expression, Error> {
        let root = self.own(root);
        if self.has_foreign_part {
            return Err(Error::new(ErrorKind::Value, "a part comes from another `ExpressionBuilder`"));
        }
        let limit = self.parts.len() + MAX_NODES;
        if self.parts[root].1 > limit {
            return Err(
                too_many_nodes(limit).help("a part is copied to each use, so give a large one a definition")
            );
        }
        Ok(Expression { lambda: resolve(&self.parts, &self.groups, self.names, root)?, warnings: Vec::new() })
    }

    /// Returns the index of `part`. For a part of another builder, notes the mistake and returns a stand-in.
    fn own(&mut self, part: Part) -> usize {
        self.has_foreign_part |= part.builder != self.id;
        if part.builder == self.id { part.index } else { self.numeral(0).index }
    }

    fn add(&mut self, part: Recorded, children: &[usize]) -> Part {
        let size = children.iter().fold(1, |size: usize, &child| size.saturating_add(self.parts[child].1));
        self.parts.push((part, size));
        Part { builder: self.id, index: self.parts.len() - 1 }
    }

    fn group(&mut self, group: Group) -> Part {
        let children: Vec<usize> =
            group.definitions.iter().map(|&(_, value)| value).chain([group.body]).collect();
        self.groups.push(group);
        self.add(Recorded::Group(self.groups.len() - 1), &children)
    }

    /// Gives each large subterm that is used more than once a definition, so that the copy stays small.
    fn table(&mut self, table: Table<'_>) -> Part {
        let mut uses = vec![0usize; table.len()];
        for node in table.nodes() {
            if let Node::App(f, x) = node {
                [f, x].into_iter().for_each(|half| uses[half as usize] += 1);
            }
        }
        let (mut parts, mut definitions) = (Vec::<Part>::new(), Vec::new());
        for (node, uses) in table.nodes().zip(uses) {
            let mut part = match node {
                Node::App(f, x) => self.apply(parts[f as usize], parts[x as usize]),
                Node::Free(name) => self.variable(table.name(name)),
                Node::Combinator(Combinator::Numeral(n)) => self.numeral(n),
                Node::Combinator(Combinator::Y) => self.fixed_point(),
                Node::Combinator(combinator) => self.add(Recorded::Leaf(Expr::Combinator(combinator)), &[]),
            };
            if uses > 1 && self.parts[part.index].1 > MOST_COPIED {
                definitions.push((self.names.number(&format!("t{}", definitions.len() + 1)), part.index));
                part = self.index(definitions.len() - 1);
            }
            parts.push(part);
        }
        // The definition that was made first has the index 0, so it goes last.
        definitions.reverse();
        self.group(Group { definitions, body: parts[table.root() as usize].index, is_named: false })
    }

    /// Builds `let Y = \f. (\x. f (x x)) (\x. f (x x)) in Y`, which a basis with `Y` turns back into that leaf.
    fn fixed_point(&mut self) -> Part {
        let (nearest, f) = (self.index(0), self.index(1));
        let twice = self.apply(nearest, nearest);
        let call = self.apply(f, twice);
        let half = self.lambda("x", call);
        let body = self.apply(half, half);
        let definitions = vec![(self.names.number("Y"), self.lambda("f", body).index)];
        self.group(Group { definitions, body: nearest.index, is_named: false })
    }
}

impl Default for ExpressionBuilder {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for ExpressionBuilder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ExpressionBuilder").field("parts", &self.parts.len()).finish_non_exhaustive()
    }
}
