//! Holds a term in the middle of its derivation.
//!
//! The term is a zipper: a subterm called the focus, and the path from the root down to it. The focus stays
//! near the place of the last rule, so a step need not rebuild the whole term.

use super::script::{Script, is_self_application};
use super::source::Unconverted;
use crate::convert::rules::{Rule, Selector, build};
use crate::print::Full;
use crate::term::{Graph, Id, Node};
use alloc::{borrow::Cow, format, string::String, vec::Vec};
use core::fmt;

/// How many bytes of a line are buffered before they are written.
const CHUNK: usize = 64 << 10;

/// An application above the focus.
#[derive(Clone, Copy)]
enum Parent {
    OfFunction { argument: Id },
    OfArgument { function: Id },
}

#[derive(Clone, Copy)]
struct NodeFacts {
    /// The length of the node's text. The count stops at `u64::MAX`.
    bytes: u64,
    has_lambda: bool,
}

pub(super) struct Rewriting<'a> {
    source: &'a Unconverted,
    spacing: Full,
    graph: Graph,
    script: Script<'a>,
    /// Indexed by the ids of the graph.
    facts: Vec<NodeFacts>,
    /// The focus is never a leaf, unless it is the whole term. Two leaves side by side may need a space, so
    /// the length of a leaf's text would depend on its parent.
    focus: Id,
    /// The path from the root to the focus. Each parent is paired with the bytes that it and all the parents
    /// above it add to the text.
    parents: Vec<(Parent, u64)>,
}

impl<'a> Rewriting<'a> {
    pub fn new(source: &'a Unconverted, selector: &'a Selector) -> Self {
        let mut rewriting = Self {
            source,
            spacing: Full::among(&mut source.free.iter().chain(source.binders.iter().map(String::as_str))),
            graph: source.graph.clone(),
            script: Script::new(selector, &source.lambdas),
            facts: Vec::new(),
            focus: source.root,
            parents: Vec::new(),
        };
        rewriting.describe_new_nodes();
        rewriting
    }

    /// The length of the whole term's text. The count stops at `u64::MAX`.
    pub fn bytes(&self) -> u64 {
        self.bytes_around().saturating_add(self.facts[self.focus as usize].bytes)
    }

    /// Applies a rule to the leftmost innermost lambda, if there is one.
    pub fn step(&mut self) -> Option<&'a Rule> {
        while !self.has_lambda(self.focus) {
            self.up()?;
        }
        let (level, binder, body) = loop {
            let Node::App(f, x) = self.graph.node(self.focus) else { unreachable!("it has a lambda") };
            match self.source.bound_by(&self.graph, f) {
                Some(level) if !self.has_lambda(x) => break (level, f, x),
                _ if self.has_lambda(f) => self.down(f, x, Parent::OfFunction { argument: x }),
                _ => self.down(x, f, Parent::OfArgument { function: f }),
            }
        };
        let rule = self.script.next(level, is_self_application(&self.graph, body, level));
        let holes = rule.bind(&self.graph, body, level).expect("the conversion has had the same term");
        let lambdas = rule.parts(&holes).into_iter().map(|part| self.graph.app(binder, part)).collect();
        self.focus = build(&mut self.graph, &rule.result, &holes, lambdas);
        self.describe_new_nodes();
        self.up();
        Some(rule)
    }

    pub fn write(&self, out: &mut dyn fmt::Write) -> fmt::Result {
        let mut text = String::new();
        for &(parent, _) in &self.parents {
            text.push('(');
            if let Parent::OfArgument { function } = parent {
                self.write_term(function, &mut text, out)?;
            }
        }
        self.write_term(self.focus, &mut text, out)?;
        for &(parent, _) in self.parents.iter().rev() {
            if let Parent::OfFunction { argument } = parent {
                self.write_term(argument, &mut text, out)?;
            }
            text.push(')');
        }
        out.write_str(&text)
    }

    /// Appends `term` to the buffer `text`, and empties the buffer into `out` whenever it is full.
    fn write_term(&self, term: Id, text: &mut String, out: &mut dyn fmt::Write) -> fmt::Result {
        // Each entry is some text to write, and then an optional term.
        let mut parts = Vec::from([("", Some(term))]);
        while let Some((before, term)) = parts.pop() {
            *text += before;
            match term.map(|id| (id, self.graph.node(id))) {
                Some((_, Node::App(f, x))) => {
                    parts.extend([(")", None), (self.space(f, x), Some(x)), ("(", Some(f))])
                }
                Some((leaf, _)) => *text += &self.name(leaf),
                None => {}
            }
            if text.len() >= CHUNK {
                out.write_str(text)?;
                text.clear();
            }
        }
        Ok(())
    }

    fn down(&mut self, child: Id, other: Id, parent: Parent) {
        let added = self.facts[other as usize].bytes.saturating_add("()".len() as u64);
        self.parents.push((parent, self.bytes_around().saturating_add(added)));
        self.focus = child;
    }

    /// Moves the focus to its parent. Returns `None` if the focus is the root.
    fn up(&mut self) -> Option<()> {
        self.focus = match self.parents.pop()?.0 {
            Parent::OfFunction { argument } => self.graph.app(self.focus, argument),
            Parent::OfArgument { function } => self.graph.app(function, self.focus),
        };
        self.describe_new_nodes();
        Some(())
    }

    fn bytes_around(&self) -> u64 {
        self.parents.last().map_or(0, |&(_, bytes)| bytes)
    }

    fn has_lambda(&self, term: Id) -> bool {
        self.facts[term as usize].has_lambda
    }

    fn is_binder(&self, term: Id) -> bool {
        self.source.bound_by(&self.graph, term).is_some()
    }

    fn describe_new_nodes(&mut self) {
        for id in self.facts.len() as Id..self.graph.len() as Id {
            self.facts.push(match self.graph.node(id) {
                Node::App(f, x) => {
                    let halves = self.facts[f as usize].bytes.saturating_add(self.facts[x as usize].bytes);
                    NodeFacts {
                        bytes: halves.saturating_add(("()".len() + self.space(f, x).len()) as u64),
                        has_lambda: self.is_binder(f) || self.has_lambda(f) || self.has_lambda(x),
                    }
                }
                _ => NodeFacts { bytes: self.name(id).len() as u64, has_lambda: false },
            });
        }
    }

    /// Returns the space that must separate `f` from its argument `x`, or an empty string if none is needed.
    fn space(&self, f: Id, x: Id) -> &'static str {
        let is_name = |id| !matches!(self.graph.node(id), Node::App(..)) && !self.is_binder(id);
        let has_numeral = Full::has_numeral(self.graph.node(f), self.graph.node(x));
        let is_needed = || has_numeral || self.spacing.needs_space(&self.name(f), &self.name(x));
        if is_name(f) && is_name(x) && is_needed() { " " } else { "" }
    }

    fn name(&self, leaf: Id) -> Cow<'_, str> {
        let (graph, binders) = (&self.graph, &self.source.binders);
        match (graph.node(leaf), graph.level(leaf), self.source.bound_by(graph, leaf)) {
            (_, Some(level), _) => binders[level as usize].as_str().into(),
            (_, _, Some(level)) => format!("\\{}.", binders[level as usize]).into(),
            (Node::Free(number), ..) => self.source.free.get(number).into(),
            (Node::Combinator(combinator), ..) => combinator.name(),
            (Node::App(..), ..) => unreachable!("an application has no name"),
        }
    }
}
