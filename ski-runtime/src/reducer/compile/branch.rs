//! Specialises code for the heads that it meets.
//!
//! A branch is the code of `x a b ...` for one header of `x`. It takes the fields of `x` as more slots, and
//! goes on in place with the argument that a constructor chooses, or with the body of a function. So
//! arguments that are used up are never built. A head that is known needs no branch, and is just unfolded.

use super::Compiler;
use super::code::{Branch, Code, CodeKind, HOT};
use crate::reducer::dag::{NONE, Vertex};
use crate::reducer::tuning::Tuning;
use crate::reducer::word::{Kind, Shape, Word, payload};
use alloc::vec::Vec;
use ski_core::term::Id;

/// No branch is compiled past this many codes, and no call is unfolded past half of them. Each path through
/// shared cases would get its own, and there may be exponentially many. These fit the code's `allowance`.
const MOST_CODES: usize = 512;
const MOST_CODES_PER_NODE: usize = 2;

/// The most calls that are unfolded in a row. The call after them counts a step, so no loop is free. More
/// than this makes the examples no faster.
const MOST_UNFOLDED: u8 = 4;

/// The most vertices of a body that is copied, which also bounds the recursion.
const LARGEST_BODY: usize = 64;

/// Code that has been refused a branch this often asks no more.
const MOST_REFUSALS: u8 = 4;

impl Compiler {
    /// Compiles what the code `index` does when its head has this `header`, if that can be done.
    pub fn branch(&mut self, index: u32, header: Word) {
        let branch = self.branch_for(index, header).map(|branch| self.declare(branch));
        if let Some(code) = branch {
            self.block(code, None);
        }
        self.codes[index as usize].misses.set(self.first_misses());
        let case = &mut self.codes[index as usize];
        let mut used = case.branches.iter().take_while(|branch| branch.header != 0).count();
        if let Some(code) = branch {
            case.branches[used] = Branch { header, code };
            used += 1;
        } else {
            case.refusals += 1;
        }
        case.is_closed = used == case.branches.len() || case.refusals == MOST_REFUSALS;
        if case.is_closed && used == 0 {
            case.kind = CodeKind::Call;
        }
    }

    fn branch_for(&mut self, index: u32, header: Word) -> Option<Code> {
        if self.codes.len() > self.most_codes() {
            return None;
        }
        let &Code { ref slots, body, dead, arity, within, mut depth, .. } = &self.codes[index as usize];
        let mut slots = slots.to_vec();
        for (slot, id) in slots.iter_mut().enumerate() {
            *id = if dead >> slot & 1 == 0 { *id } else { NONE };
        }
        let (mut head, mut arguments) = (body, Vec::new());
        while let (Vertex::App(f, x), false) = (self.dag.vertex(head), slots.contains(&head)) {
            arguments.insert(0, x);
            head = f;
        }
        let count = match Kind::of(header) {
            Kind::Constructor => Shape::of(header).1,
            Kind::Function if self.may_unfold(depth) => self.sizes[payload(header) as usize] as usize,
            _ => return None,
        };
        if count > Shape::MAX_FIELDS {
            return None;
        }
        let fields: Vec<Id> = (0..count).map(|_| self.dag.variable()).collect();
        let body = if Kind::Constructor.is(header) {
            let (shape, _) = Shape::of(header);
            let (choices, rest) = arguments.split_at_checked(shape.arity.into())?;
            let (chosen, arguments) = (choices[usize::from(shape.tag)], [&fields, rest].concat());
            // One that is in a slot has been built, and what it is made of may be gone.
            let opened = if slots.contains(&chosen) { None } else { self.contract(chosen, &arguments) };
            opened.unwrap_or_else(|| self.apply(chosen, &arguments))
        } else {
            depth += 1;
            self.beta(self.codes[payload(header) as usize].binder, head, &fields, &arguments)?
        };
        slots.extend(fields);
        Some(Code {
            slots: slots.into(),
            captured: count as u32,
            arity,
            within,
            depth,
            body,
            ..Code::default()
        })
    }

    fn most_codes(&self) -> usize {
        if self.tuning == Tuning::Off { 0 } else { MOST_CODES + MOST_CODES_PER_NODE * self.nodes }
    }

    /// Where the count of misses starts, in code that is new or has just asked for a branch.
    pub(super) fn first_misses(&self) -> u8 {
        if self.tuning == Tuning::Eager { HOT } else { 0 }
    }

    fn may_unfold(&self, depth: u8) -> bool {
        depth < MOST_UNFOLDED && self.codes.len() < self.most_codes() / 2
    }

    /// What the code `index` comes to after one more step, if its `head` is in no slot.
    pub(super) fn unfold(&mut self, index: u32, head: Id, arguments: &[Id]) -> Option<Id> {
        let Code { within, depth, .. } = self.codes[index as usize];
        if !self.may_unfold(depth) {
            return None;
        }
        let body = match within.filter(|function| function.name == head) {
            Some(function) => {
                self.beta(self.codes[payload(function.atom) as usize].binder, head, &[], arguments)
            }
            None => self.contract(head, arguments),
        }?;
        self.codes[index as usize].depth += 1;
        Some(body)
    }

    /// The result of `head arguments`, if that is a redex.
    fn contract(&mut self, head: Id, arguments: &[Id]) -> Option<Id> {
        let mut parts = Vec::new();
        self.dag.needs(head, |part| parts.push(part));
        match self.dag.vertex(head) {
            Vertex::Lambda(binder) | Vertex::Closure(binder, _) => self.beta(binder, head, &parts, arguments),
            Vertex::Constructor(shape, _) if arguments.len() >= shape.arity.into() => {
                parts.extend(&arguments[shape.arity.into()..]);
                Some(self.apply(arguments[usize::from(shape.tag)], &parts))
            }
            Vertex::Constructor(Shape { arity, tag }, _) if (1..=tag.into()).contains(&arguments.len()) => {
                let count = arguments.len() as u8;
                Some(self.dag.constructor(Shape { arity: arity - count, tag: tag - count }, &parts))
            }
            _ => None,
        }
    }

    /// The body of `binder` for the `function` that holds these `parts`, if the `arguments` are enough.
    fn beta(&mut self, binder: u32, function: Id, parts: &[Id], arguments: &[Id]) -> Option<Id> {
        let binder = self.dag.binder(binder);
        let (own, rest) = arguments.split_at_checked(binder.parameters.len())?;
        if own.is_empty() || own.len() + parts.len() > LARGEST_BODY {
            return None;
        }
        let mut copies = Vec::new();
        copies.extend(binder.self_name.map(|name| (name, function)));
        for (originals, values) in [(binder.parts, parts), (binder.parameters, own)] {
            copies.extend(self.dag.list(originals).iter().copied().zip(values.iter().copied()));
        }
        let body = self.copy(binder.body, &mut copies, &mut { LARGEST_BODY })?;
        Some(self.apply(body, rest))
    }

    /// `term` with `copies` for its vertices, if that takes no more than `room` new ones. A lambda keeps its
    /// binder, and so its code and its header, which the branches of other code may know.
    fn copy(&mut self, term: Id, copies: &mut Vec<(Id, Id)>, room: &mut usize) -> Option<Id> {
        if let Some(&(_, copy)) = copies.iter().find(|&&(original, _)| original == term) {
            return Some(copy);
        }
        if self.dag.is_atom(term) {
            return Some(term);
        }
        *room = room.checked_sub(1)?;
        let mut parts = Vec::new();
        self.dag.needs(term, |part| parts.push(part));
        for part in &mut parts {
            *part = self.copy(*part, copies, room)?;
        }
        let copy = match self.dag.vertex(term) {
            Vertex::App(..) => self.dag.copied_app(parts[0], parts[1], NONE),
            Vertex::Constructor(shape, _) => self.dag.constructor(shape, &parts),
            Vertex::Lambda(binder) | Vertex::Fix(binder) => self.dag.closure(binder, &parts),
            _ => unreachable!("a body has no closure, and anything else is one of its parts or parameters"),
        };
        copies.push((term, copy));
        Some(copy)
    }

    fn apply(&mut self, function: Id, arguments: &[Id]) -> Id {
        arguments.iter().fold(function, |f, &x| self.dag.copied_app(f, x, NONE))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::reducer::samples::load;
    use crate::reducer::word::TRUE;

    /// The header of the closed function `source`, whose code is then compiled.
    fn compiled(compiler: &mut Compiler, source: &str) -> Word {
        let root = load(&mut compiler.dag, source, None);
        let header = compiler.root(root);
        compiler.compile(payload(header));
        header
    }

    /// The words that the code builds, and its count of arguments.
    fn cost(compiler: &Compiler, index: u32) -> (u32, usize) {
        (compiler.codes[index as usize].words, compiler.codes[index as usize].arguments.len())
    }

    #[test]
    fn a_branch_builds_only_what_is_chosen() {
        let mut compiler = Compiler::new();
        let case = payload(compiled(&mut compiler, r"\p f. p (f f f) (\h t. f (t p) h)"));
        assert!(compiler.codes[case as usize].kind == CodeKind::Case);
        assert_eq!(cost(&compiler, case), (7, 2));
        compiler.branch(case, TRUE);
        compiler.branch(case, Shape { arity: 2, tag: 1 }.header(2));
        let [nil, cons, unused, _] = compiler.codes[case as usize].branches;
        assert_eq!(
            (cost(&compiler, nil.code), cost(&compiler, cons.code), unused.header),
            ((0, 2), (3, 2), 0)
        );
    }

    #[test]
    fn a_branch_for_a_function_builds_no_lambda_that_it_calls() {
        let mut compiler = Compiler::new();
        let caller = payload(compiled(&mut compiler, r"\f x. f x (\y. y x y)"));
        let callee = compiled(&mut compiler, r"\a k. k a a a k");
        let uses_up = compiled(&mut compiler, r"\a k. k a (\z. z z a)");
        compiler.branch(caller, callee);
        compiler.branch(caller, uses_up);
        let [keeps, calls, ..] = compiler.codes[caller as usize].branches;
        assert_eq!((cost(&compiler, keeps.code), cost(&compiler, calls.code)), ((2, 5), (2, 3)));
    }

    #[test]
    fn code_that_gets_no_branch_stops_asking() {
        let mut compiler = Compiler::new();
        let case = payload(compiled(&mut compiler, r"\p f. p (f p)"));
        (0..MOST_REFUSALS).for_each(|_| compiler.branch(case, TRUE));
        assert!(compiler.codes[case as usize].kind == CodeKind::Call);
    }
}
