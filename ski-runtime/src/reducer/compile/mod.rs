//! Lambdas to code, each piece when it first runs.
//!
//! `code` is what the machine runs. This file declares a piece for each lambda, thunk and stage, `block`
//! fills it in, and `branch` specialises it for the heads that it meets.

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

/// The bytes of graph and code that stand outside the memory limit, for any source and for each of its
/// nodes. The example programs take less than half of this.
const FREE_BYTES: usize = 512 << 10;
const FREE_BYTES_PER_NODE: usize = 2 << 10;

/// The bytes of graph and code that a source of this many `nodes` may have outside the memory limit.
pub(crate) const fn allowance(nodes: usize) -> usize {
    FREE_BYTES.saturating_add(FREE_BYTES_PER_NODE.saturating_mul(nodes))
}

/// Room for this many codes is allocated at once. Even a tiny term has several.
const FIRST_CODES: usize = 8;

pub(crate) struct Compiler {
    pub dag: Dag,
    /// The first is never run, so that zero can mean none.
    pub codes: Vec<Code>,
    /// By code, how many words its object has after the header. The collector reads this.
    pub sizes: Vec<u32>,
    /// By free name, how many arguments its Rust function takes. Code holds only while these stay.
    pub arities: Vec<Option<u8>>,
    /// The function that defines each operation that the code uses.
    pub definitions: [Word; Operation::DEFINED],
    /// By binder, its code or zero.
    binder_codes: Vec<u32>,
    roots: Map,
    scratch: block::Scratch,
    /// What the codes' lists take.
    list_bytes: usize,
    /// The nodes of the terms that it has been given, which bound how much code it may specialise.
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

    /// What the graph and the code take.
    pub fn bytes(&self) -> usize {
        let indexes = reserved(&self.sizes) + reserved(&self.binder_codes) + self.scratch.bytes();
        self.dag.bytes() + reserved(&self.codes) + self.list_bytes + indexes
    }

    /// The closed vertex `body` as an atom, or else the header of a thunk that computes it.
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

    /// The header of a thunk that computes `body` from the vertices `captured`, for the code `parent`.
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

    /// The header of a thunk that holds all the arguments of the closed `function`, and runs its body.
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

    /// The header for a vertex that is not an application or a variable.
    pub fn header(&mut self, id: Id) -> Word {
        match self.dag.vertex(id) {
            Vertex::Free(number) => Kind::Variable.with(number),
            Vertex::Combinator(combinator) => atom(combinator),
            Vertex::Constructor(shape, fields) => shape.header(fields.len()),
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

    /// If a function builds a constructor, adds that one's parameters to its own, and gives the body
    /// for them all. So a call that has them builds nothing, and a stage builds the constructor.
    fn unfold_constructor(&mut self, parameters: &mut Vec<Id>, body: Id) -> Option<Id> {
        let (Vertex::Constructor(shape, fields), own) = (self.dag.vertex(body), parameters.len()) else {
            return None;
        };
        let (first, fields) = (*parameters.first()?, self.dag.list(fields).to_vec());
        // As a variable's argument, a stage would take such a lambda apart, and lack what that needs.
        let is_captured_lambda = |&field: &Id| self.dag.may_be_branch(field) && self.dag.reach(field) < first;
        if self.dag.reach(body) < first
            || own + usize::from(shape.arity) > MAX_SPLIT
            || fields.iter().any(is_captured_lambda)
        {
            return None;
        }
        parameters.resize_with(own + usize::from(shape.arity), || self.dag.variable());
        Some(fields.into_iter().fold(parameters[own + usize::from(shape.tag)], |f, x| self.dag.app(f, x)))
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

    /// Compiles the function `index` for its first `count` arguments: it builds what needs no
    /// others, and returns a function of the rest.
    pub fn stage(&mut self, index: u32, count: usize) {
        let &Code { ref slots, arity, captured, within, source: body, .. } = &self.codes[index as usize];
        let parameters: Vec<Id> = slots[..arity as usize].iter().rev().copied().collect();
        let (given, rest) = parameters.split_at(count);
        let body = self.dag.lambda(rest, body, Sharing::Work);
        // A recursive call with the same arguments is this very result, not a chain of equals.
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
