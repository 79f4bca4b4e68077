//! Specialises code for the heads that it meets at run time.
//!
//! A branch is the code of `x a b ...` for one particular header of `x`. The fields of `x` become extra
//! slots. If `x` is a constructor, the branch continues in place with the argument that `x` chooses. If `x`
//! is a function, the branch continues with the function's body. Either way, the arguments that `x` uses up
//! need not be built.
//!
//! A head that is already known at compile time needs no branch, and its call is simply unfolded.

use super::Compiler;
use super::code::{Branch, Code, CodeKind, HOT};
use crate::reducer::dag::{NONE, Vertex};
use crate::reducer::tuning::Tuning;
use crate::reducer::word::{Kind, Variant, Word, payload};
use alloc::vec::Vec;
use ski_core::term::Id;

/// No branch is compiled once there are `MOST_CODES` codes, plus `MOST_CODES_PER_NODE` for each node of the
/// source. No call is unfolded past half that number.
///
/// A limit is needed because each path through shared `Case` code gets its own branches, and there may be
/// exponentially many paths. These numbers keep the code within its `allowance`.
const MOST_CODES: usize = 512;
const MOST_CODES_PER_NODE: usize = 2;

/// The most calls that are unfolded in a row. An unfolded call counts no step, but the call after these does,
/// so every loop still meets the step limit. A larger number makes the example programs no faster.
const MOST_UNFOLDED: u8 = 4;

/// A body is copied only if it has at most this many vertices. This also bounds the recursion of `copy`.
const LARGEST_BODY: usize = 64;

/// Code stops asking for branches after it has been refused this many times.
const MOST_REFUSALS: u8 = 4;

impl Compiler {
    /// Gives the code `index` a branch for heads with this `header`. If that cannot be done, it counts a
    /// refusal.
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
        case.has_stopped_asking = used == case.branches.len() || case.refusals == MOST_REFUSALS;
        if case.has_stopped_asking && used == 0 {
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
            Kind::Constructor => Variant::of(header).1,
            Kind::Function if self.may_unfold(depth) => self.sizes[payload(header) as usize] as usize,
            _ => return None,
        };
        if count > Variant::MAX_FIELDS {
            return None;
        }
        let fields: Vec<Id> = (0..count).map(|_| self.dag.variable()).collect();
        let body = if Kind::Constructor.is(header) {
            let (variant, _) = Variant::of(header);
            let (choices, rest) = arguments.split_at_checked(variant.arity.into())?;
            let (chosen, arguments) = (choices[usize::from(variant.tag)], [&fields, rest].concat());
            // An argument that is in a slot has already been built. It cannot be unfolded, because its parts
            // may no longer be available.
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

    /// Returns the starting value of `Code::misses`, for code that is new or has just asked for a branch.
    pub(super) fn first_misses(&self) -> u8 {
        if self.tuning == Tuning::Eager { HOT } else { 0 }
    }

    fn may_unfold(&self, depth: u8) -> bool {
        depth < MOST_UNFOLDED && self.codes.len() < self.most_codes() / 2
    }

    /// Unfolds the call `head arguments`, which is the body of the code `index`, and returns the new body.
    /// The `head` must not be in a slot. Returns `None` if the call is not a redex or a limit forbids
    /// unfolding it.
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

    /// Returns the result of `head arguments`, if that is a redex.
    fn contract(&mut self, head: Id, arguments: &[Id]) -> Option<Id> {
        let mut parts = Vec::new();
        self.dag.needs(head, |part| parts.push(part));
        match self.dag.vertex(head) {
            Vertex::Lambda(binder) | Vertex::Closure(binder, _) => self.beta(binder, head, &parts, arguments),
            Vertex::Constructor(variant, _) if arguments.len() >= variant.arity.into() => {
                parts.extend(&arguments[variant.arity.into()..]);
                Some(self.apply(arguments[usize::from(variant.tag)], &parts))
            }
            Vertex::Constructor(Variant { arity, tag }, _) if (1..=tag.into()).contains(&arguments.len()) => {
                let count = arguments.len() as u8;
                Some(self.dag.constructor(Variant { arity: arity - count, tag: tag - count }, &parts))
            }
            _ => None,
        }
    }

    /// Returns a copy of the body of `binder` with the `arguments` substituted. `function` is the closure
    /// that is being called, and `parts` are the values that it captures. Returns `None` if there are too few
    /// arguments or the body is too large.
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

    /// Copies `term`, with the replacements that `copies` lists. Returns `None` if that takes more than
    /// `room` new vertices.
    ///
    /// A copied lambda keeps its binder, and therefore its code and its header. Branches that other code has
    /// for that header then still match.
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
            Vertex::Constructor(variant, _) => self.dag.constructor(variant, &parts),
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

    /// Compiles the closed function `source`, and returns its header.
    fn compiled(compiler: &mut Compiler, source: &str) -> Word {
        let root = load(&mut compiler.dag, source, None);
        let header = compiler.root(root);
        compiler.compile(payload(header));
        header
    }

    /// Returns how many words the code builds, and how many arguments it pushes.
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
        compiler.branch(case, Variant { arity: 2, tag: 1 }.header(2));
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
