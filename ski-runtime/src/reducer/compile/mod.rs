//! Compiles the lambdas in the graph to code for the machine.
//!
//! - A *code* is the compiled form of one function, thunk, stage or branch. A code is first only *declared*,
//!   which gives it an index. It is compiled when it first runs, so unused parts of a term cost little.
//! - A *slot* is a word near the top of the stack, from which code reads an argument or a captured value.
//! - A *stage* is the code for a function that has only its first few arguments. It builds the parts of the
//!   body that need no other argument, and returns a function of the remaining arguments. All calls of that
//!   function then share those parts.
//! - A *branch* is a code that is specialised for one value of its head. For example, `p a b` has the branch
//!   `a` for the case that `p` is `\x y. x`, and that branch never builds `b`.
//! - To *unfold* a call is to replace it by the body of the function.
//! - A function is *closed* if it captures nothing. Such a function is an atom.
//!
//! `code` defines what the machine runs. This file declares the codes of functions, thunks and stages, and
//! `block` compiles a declared code. `branch` makes branches and unfolds calls.

mod block;
mod branch;
mod code;

pub(crate) use code::{
    CASE_SLOTS, CHUNK, Code, CodeKind, MAX_ARGUMENTS, MAX_SLOTS, MOST_BOUND_ARGUMENTS, NEW, ORIGIN, Operand,
    SHORT_CALL, ZERO,
};

use super::dag::{Binder, Dag, MAX_SPLIT, NONE, Sharing, Vertex};
use super::operation::Operation;
use super::tuning::Tuning;
use super::word::{ATOM, Kind, LARGE, Word, atom};
use alloc::{vec, vec::Vec};
use code::Recursive;
use ski_core::collections::{Map, reserved};
use ski_core::term::Id;

/// The graph and the code may take `FREE_BYTES`, plus `FREE_BYTES_PER_NODE` for each node of the source,
/// before they count towards the memory limit. The example programs take less than half of this.
const FREE_BYTES: usize = 512 << 10;
const FREE_BYTES_PER_NODE: usize = 2 << 10;

/// Returns how many bytes of graph and code are exempt from the memory limit, for a source of this many
/// `nodes`.
pub(crate) const fn allowance(nodes: usize) -> usize {
    FREE_BYTES.saturating_add(FREE_BYTES_PER_NODE.saturating_mul(nodes))
}

/// Room for this many codes is allocated at once. Even a tiny term has several.
const FIRST_CODES: usize = 8;

pub(crate) struct Compiler {
    pub dag: Dag,
    /// All declared codes. The first is a dummy that never runs, so that the index zero can mean "no code".
    pub codes: Vec<Code>,
    /// For each code, how many words its heap object captures. The collector finds an object's size here.
    pub sizes: Vec<u32>,
    /// For each free name, how many arguments its bound function takes, if it has one. The compiled code is
    /// valid only as long as these do not change.
    pub arities: Vec<Option<u8>>,
    /// For each arithmetic operation that the code uses, the function that defines it as a lambda term.
    pub definitions: [Word; Operation::DEFINED],
    /// For each binder, the index of its code, or zero if it has none yet.
    binder_codes: Vec<u32>,
    /// Maps each vertex that was passed to `root` to the header of its thunk.
    roots: Map,
    scratch: block::Scratch,
    /// The bytes that the boxed slices in `codes` take.
    list_bytes: usize,
    /// The total number of nodes in the terms that have been loaded. It bounds how many branches may be
    /// compiled.
    pub nodes: usize,
    pub tuning: Tuning,
}

impl Compiler {
    pub fn new() -> Self {
        Self {
            dag: Dag::new(),
            codes: Vec::new(),
            sizes: Vec::new(),
            arities: Vec::new(),
            definitions: [ATOM; Operation::DEFINED],
            binder_codes: Vec::new(),
            roots: Map::default(),
            scratch: Default::default(),
            list_bytes: 0,
            nodes: 0,
            tuning: Tuning::Usual,
        }
    }

    /// Returns the bytes that the graph and the code take.
    pub fn bytes(&self) -> usize {
        let indexes = reserved(&self.sizes) + reserved(&self.binder_codes) + self.scratch.bytes();
        self.dag.bytes() + reserved(&self.codes) + self.list_bytes + indexes
    }

    /// Returns the atom for the closed vertex `body`. If `body` is not an atom, returns the header of a thunk
    /// that computes it.
    #[inline]
    pub fn root(&mut self, body: Id) -> Word {
        // The unused first code is added only here, so that a run of bare combinators does not allocate it.
        if self.codes.is_empty() {
            self.codes.reserve(FIRST_CODES);
            self.sizes.reserve(FIRST_CODES);
            self.declare(Code::default());
        }
        if self.dag.is_atom(body) {
            return self.header(body);
        }
        self.roots.get(body.into()).unwrap_or_else(|| {
            let header = self.thunk(body, &[], 0);
            self.roots.insert(body.into(), header);
            header
        })
    }

    /// Declares a thunk that computes `body` from the `captured` vertices, and returns its header. `parent`
    /// is the code that builds the thunk.
    fn thunk(&mut self, body: Id, captured: &[Id], parent: u32) -> Word {
        let Code { within, depth, .. } = self.codes[parent as usize];
        let slots = [&[NONE], captured].concat().into();
        Kind::Thunk.with(self.declare(Code {
            body,
            slots,
            captured: captured.len() as u32,
            depth,
            within,
            ..Code::default()
        }))
    }

    /// Returns the header of a thunk that captures all the arguments of the closed `function` and runs its
    /// body. All such thunks of one function share their code.
    fn call_thunk(&mut self, function: u32) -> Word {
        let &Code { ref slots, arity, steps, within, source: body, as_thunk, .. } =
            &self.codes[function as usize];
        if as_thunk == 0 {
            let mut slots = slots[..=arity as usize].to_vec();
            slots.reverse();
            let code = Code { slots: slots.into(), captured: arity, steps, within, body, ..Code::default() };
            self.codes[function as usize].as_thunk = self.declare(code);
        }
        Kind::Thunk.with(self.codes[function as usize].as_thunk)
    }

    /// Returns the header for a vertex, which must be neither an application nor a variable.
    pub fn header(&mut self, id: Id) -> Word {
        match self.dag.vertex(id) {
            Vertex::Free(number) => Kind::Variable.with(number),
            Vertex::Combinator(combinator) => atom(combinator),
            Vertex::Constructor(variant, fields) => variant.header(fields.len()),
            Vertex::Integer(n) => Kind::Integer.with(n),
            Vertex::Large(_) => LARGE,
            Vertex::Operation(operation, definition) => {
                self.definitions[operation as usize] = self.header(definition);
                operation.atom()
            }
            Vertex::Lambda(binder) | Vertex::Fix(binder) | Vertex::Closure(binder, _) => {
                let kind =
                    if self.dag.binder(binder).parameters.len() == 0 { Kind::Thunk } else { Kind::Function };
                kind.with(self.code_of(binder))
            }
            Vertex::App(..) | Vertex::Variable => unreachable!("every variable in scope has a slot"),
        }
    }

    /// Returns the index of the code for the binder `index`, and declares that code if it is new.
    fn code_of(&mut self, index: u32) -> u32 {
        if self.binder_codes.len() <= index as usize {
            self.binder_codes.resize(index as usize + 1, 0);
        }
        if self.binder_codes[index as usize] == 0 {
            let Binder { parameters, body, parts, self_name, sharing } = self.dag.binder(index);
            let mut parameters = self.dag.list(parameters).to_vec();
            let unfolded = self.unfold_constructor(&mut parameters, body);
            let is_staged = (sharing == Sharing::Work || unfolded.is_some())
                && (2..=MAX_SPLIT).contains(&parameters.len());
            let body = unfolded.unwrap_or(body);
            let atom = Kind::Function.with(self.codes.len() as u32);
            let is_closed = parts.len() == 0 && !parameters.is_empty();
            let within = self_name.filter(|_| is_closed).map(|name| Recursive { name, atom });
            let mut slots = parameters.clone();
            slots.reverse();
            slots.push(self_name.filter(|_| !is_closed).unwrap_or(NONE));
            slots.extend(self.dag.list(parts));
            self.binder_codes[index as usize] = self.declare(Code {
                slots: slots.into(),
                binder: index,
                within,
                arity: parameters.len() as u32,
                captured: parts.len() as u32,
                steps: u32::from(
                    !parameters.is_empty() && !matches!(self.dag.vertex(body), Vertex::Constructor(..)),
                ),
                stages: vec![0; if is_staged { parameters.len() - 1 } else { 0 }].into(),
                body,
                ..Code::default()
            });
        }
        self.binder_codes[index as usize]
    }

    /// If a function's `body` is a constructor, appends the constructor's parameters to the function's
    /// `parameters`, and returns the body of the longer function.
    ///
    /// For example, `\h t. \n c. c h t` becomes a function of four parameters. A call with all four builds
    /// nothing. A call with two runs a stage, which builds the constructor.
    fn unfold_constructor(&mut self, parameters: &mut Vec<Id>, body: Id) -> Option<Id> {
        let (Vertex::Constructor(variant, fields), own) = (self.dag.vertex(body), parameters.len()) else {
            return None;
        };
        let (first, fields) = (*parameters.first()?, self.dag.list(fields).to_vec());
        // Unfolding makes each field the argument of a variable, and a stage takes a lambda in that position
        // for a branch. The stage would then need the lambda's parts, but the function has captured only the
        // lambda as a whole.
        let is_captured_lambda = |&field: &Id| self.dag.may_be_branch(field) && self.dag.reach(field) < first;
        if self.dag.reach(body) < first
            || own + usize::from(variant.arity) > MAX_SPLIT
            || fields.iter().any(is_captured_lambda)
        {
            return None;
        }
        parameters.resize_with(own + usize::from(variant.arity), || self.dag.variable());
        Some(fields.into_iter().fold(parameters[own + usize::from(variant.tag)], |f, x| self.dag.app(f, x)))
    }

    fn declare(&mut self, code: Code) -> u32 {
        let index = self.codes.len() as u32;
        self.sizes.push(code.captured);
        self.list_bytes += size_of_val(&*code.slots) + size_of_val(&*code.stages);
        self.codes.push(Code {
            index,
            source: code.body,
            misses: self.first_misses().into(),
            above: code.slots.len() as u32 - code.arity,
            ..code
        });
        index
    }

    /// Compiles a thunk or a function.
    pub fn compile(&mut self, index: u32) {
        self.block(index, None);
    }

    /// Compiles the stage of the function `index` for its first `count` arguments. The stage builds what
    /// needs no other argument, and returns a function of the remaining arguments.
    pub fn stage(&mut self, index: u32, count: usize) {
        let &Code { ref slots, arity, captured, within, source: body, .. } = &self.codes[index as usize];
        let parameters: Vec<Id> = slots[..arity as usize].iter().rev().copied().collect();
        let (given, rest) = parameters.split_at(count);
        let body = self.dag.lambda(rest, body, Sharing::Work);
        // A recursive call with the same arguments equals the stage's own result. Pointing it at that result
        // makes a cycle, and avoids an ever longer chain of equal closures.
        let self_name = within.map_or(slots[arity as usize], |function| function.name);
        let same = (self_name != NONE).then(|| given.iter().fold(self_name, |f, &x| self.dag.app(f, x)));
        let code = Code {
            slots: slots[rest.len()..].into(),
            arity: count as u32,
            captured,
            within,
            body,
            ..Code::default()
        };
        let stage = self.declare(code);
        self.block(stage, same);
        self.codes[index as usize].stages[count - 1] = stage;
    }
}
