//! Holds the term of a derivation's current line, and applies the next rule to it.
//!
//! The term is stored as a zipper. That is one subterm, called the *focus*, together with the path from the root
//! down to it. Each rule is applied close to the previous one, so a step only moves the focus a little and replaces
//! it. The rest of the term is not rebuilt.

use super::script::{Script, is_self_application};
use super::source::Unconverted;
use super::wording::{Form, punctuation};
use crate::convert::rules::{Rule, Selector, build};
use crate::print::{Format, Full};
use crate::term::{Graph, Id, Node};
use alloc::{borrow::Cow, format, string::String, vec::Vec};
use core::fmt;

/// How many bytes of a line are buffered before they are written.
const CHUNK: usize = 64 << 10;

/// An application above the focus.
#[derive(Clone, Copy)]
struct Parent {
    /// The function and the argument, as they were when the focus moved down into one of them. The half that holds
    /// the focus may be out of date. The other half and the parentheses are still right.
    halves: (Id, Id),
    is_focus_in_function: bool,
    /// The length in bytes of the whole term's text, minus the half that holds the focus.
    bytes: u64,
}

#[derive(Clone, Copy)]
struct NodeFacts {
    /// The length of the node's text. The count stops at `u64::MAX`.
    bytes: u64,
    has_lambda: bool,
}

pub(super) struct Rewriting<'a> {
    source: &'a Unconverted,
    format: Format,
    spacing: Full,
    graph: Graph,
    script: Script<'a>,
    /// Indexed by the ids of the graph.
    facts: Vec<NodeFacts>,
    /// The subterm in which `step` starts to look for the next lambda.
    focus: Id,
    /// The path from the root to the focus.
    parents: Vec<Parent>,
}

impl<'a> Rewriting<'a> {
    pub fn new(source: &'a Unconverted, selector: &'a Selector, format: Format) -> Self {
        let mut rewriting = Self {
            source,
            format,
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

    /// Applies a rule to the leftmost lambda that has no other lambda inside it, and returns the rule. Returns
    /// `None` once no lambda is left.
    pub fn step(&mut self) -> Option<&'a Rule> {
        while !self.has_lambda(self.focus) {
            self.up()?;
        }
        let (level, binder, body) = loop {
            let Node::App(f, x) = self.graph.node(self.focus) else { unreachable!("it has a lambda") };
            match self.source.bound_by(&self.graph, f) {
                Some(level) if !self.has_lambda(x) => break (level, f, x),
                _ => self.down(f, x),
            }
        };
        let rule = self.script.next(level, is_self_application(&self.graph, body, level));
        let holes = rule.bind(&self.graph, body, level).expect("the conversion has had the same term");
        let lambdas = rule.parts(&holes).into_iter().map(|part| self.graph.app(binder, part)).collect();
        self.focus = build(&mut self.graph, &rule.result, &holes, lambdas);
        self.describe_new_nodes();
        // The new term may need different parentheses from the lambda that it replaces. Moving up rebuilds the
        // parent, and so recomputes the length of its text.
        self.up();
        Some(rule)
    }

    pub fn write(&self, out: &mut dyn fmt::Write) -> fmt::Result {
        let mut text = String::new();
        for &Parent { halves: (f, x), is_focus_in_function, .. } in &self.parents {
            let [before, between, _] = self.punctuation(f, x);
            text += before;
            if !is_focus_in_function {
                self.write_term(f, &mut text, out)?;
                text += between;
            }
        }
        self.write_term(self.focus, &mut text, out)?;
        for &Parent { halves: (f, x), is_focus_in_function, .. } in self.parents.iter().rev() {
            let [_, between, after] = self.punctuation(f, x);
            if is_focus_in_function {
                text += between;
                self.write_term(x, &mut text, out)?;
            }
            text += after;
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
                    let [before, between, after] = self.punctuation(f, x);
                    parts.extend([(after, None), (between, Some(x)), (before, Some(f))]);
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

    /// The focus is `f x`. Moves it to `f` if that contains a lambda, and otherwise to `x`.
    fn down(&mut self, f: Id, x: Id) {
        let is_focus_in_function = self.has_lambda(f);
        let (child, other) = if is_focus_in_function { (f, x) } else { (x, f) };
        let added = self.facts[other as usize].bytes.saturating_add(self.punctuation_bytes(f, x));
        let bytes = self.bytes_around().saturating_add(added);
        self.parents.push(Parent { halves: (f, x), is_focus_in_function, bytes });
        self.focus = child;
    }

    /// Moves the focus to its parent. Returns `None` if the focus is the root.
    fn up(&mut self) -> Option<()> {
        let Parent { halves: (f, x), is_focus_in_function, .. } = self.parents.pop()?;
        self.focus =
            if is_focus_in_function { self.graph.app(self.focus, x) } else { self.graph.app(f, self.focus) };
        self.describe_new_nodes();
        Some(())
    }

    fn bytes_around(&self) -> u64 {
        self.parents.last().map_or(0, |parent| parent.bytes)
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
                        bytes: halves.saturating_add(self.punctuation_bytes(f, x)),
                        has_lambda: self.is_binder(f) || self.has_lambda(f) || self.has_lambda(x),
                    }
                }
                _ => NodeFacts { bytes: self.name(id).len() as u64, has_lambda: false },
            });
        }
    }

    /// Returns the text before `f`, between `f` and `x`, and after `x`.
    fn punctuation(&self, f: Id, x: Id) -> [&'static str; 3] {
        let shape = |id| match self.graph.node(id) {
            Node::App(head, _) if self.is_binder(head) => Form::Lambda,
            Node::App(..) => Form::Application,
            _ if self.is_binder(id) => Form::Binder,
            _ => Form::Name,
        };
        let has_numeral = Full::has_numeral(self.graph.node(f), self.graph.node(x));
        let are_misread = || has_numeral || self.spacing.needs_space(&self.name(f), &self.name(x));
        punctuation(self.format, shape(f), shape(x), &are_misread)
    }

    fn punctuation_bytes(&self, f: Id, x: Id) -> u64 {
        self.punctuation(f, x).iter().map(|text| text.len() as u64).sum()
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
