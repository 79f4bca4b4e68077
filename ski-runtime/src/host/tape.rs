//! Encoded values, as a flat list that needs no recursion to build, load or drop.

use super::stand_ins::StandIns;
use crate::reducer::machine::{Held, Machine};
use crate::reducer::word::{Kind, MAX_PAYLOAD, Shape, Word, atom};
use crate::reducer::{Limits, Loading, Sealed};
use alloc::{format, vec::Vec};
use core::fmt::Display;
use ski_core::collections::{Names, reserved};
use ski_core::error::{Compose, Error, ErrorKind};
use ski_core::term::{
    Combinator, Combinator::*, EVERY_COMBINATOR, Graph, Id, MAX_NODES, Node, Term, TermBuf, numeral, table_of,
};

/// The room that a tape keeps for its next values: 64 KiB.
const KEPT_PIECES: usize = 1 << 12;
const KEPT_SEALED: usize = 1 << 6;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Piece {
    Integer(u64),
    /// Its fields follow it.
    Variant {
        index: u32,
        count: u32,
        fields: u32,
    },
    /// An index into the terms.
    Term(usize),
    /// An index into the sealed values.
    Sealed(usize),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Tape {
    pieces: Vec<Piece>,
    terms: Vec<TermBuf>,
    sealed: Vec<Sealed>,
    /// How many more values are due.
    due: usize,
    /// Whether the first value has been a string.
    pub is_text: bool,
    error: Option<Error>,
    /// What the terms and the sealed values take.
    held_bytes: usize,
    /// The most bytes of the values, where those are not the source of a run.
    limits: Option<Limits>,
}

impl Tape {
    /// Empties the tape for `values` new ones.
    #[inline(always)]
    pub fn start(&mut self, values: usize) {
        self.pieces.clear();
        (self.due, self.limits) = (values, None);
        if !self.terms.is_empty() || !self.sealed.is_empty() || self.error.is_some() {
            self.sealed.clear();
            (self.terms, self.held_bytes, self.error) = (Vec::new(), 0, None);
        }
    }

    /// The same for the result of a bound function.
    #[inline(always)]
    pub fn start_result(&mut self, limits: Limits) {
        self.start(1);
        self.limits = Some(limits);
    }

    /// The bytes that it holds beyond those that it always keeps.
    fn bytes(&self) -> usize {
        (reserved(&self.pieces) + reserved(&self.terms) + reserved(&self.sealed) + self.held_bytes)
            .saturating_sub(KEPT_PIECES * size_of::<Piece>())
    }

    /// Drops the values so far if they are over the limit. An `encode` cannot be stopped.
    #[cold]
    fn keep_within_limit(&mut self) {
        if let Some(limits) = self.limits.filter(|limits| self.bytes() as u64 > limits.memory / 2) {
            self.refuse(limits.too_much_memory());
            self.pieces.clear();
            self.terms.clear();
            self.sealed.clear();
        }
    }

    #[inline(always)]
    pub fn push(&mut self, piece: Piece) {
        if self.pieces.len() == self.pieces.capacity() {
            self.keep_within_limit();
        }
        self.pieces.push(piece);
        match self.due.checked_sub(1) {
            Some(due) => self.due = due,
            None => self.refuse(unbalanced()),
        }
    }

    #[inline(always)]
    pub fn variant(&mut self, index: usize, count: usize, fields: usize) {
        if index >= count || count > MAX_NODES {
            return self.refuse(Error::custom(format_args!(
                "`Encoder::variant` was given variant {index} of {count}"
            )));
        }
        self.push(Piece::Variant { index: index as u32, count: count as u32, fields: fields as u32 });
        self.due += fields;
    }

    /// Notes that a string is next.
    #[inline]
    pub fn start_text(&mut self) {
        self.is_text |= self.pieces.is_empty();
    }

    pub fn term(&mut self, term: Term<'_>) {
        self.push(Piece::Term(self.terms.len()));
        let term = TermBuf::from(term);
        self.held_bytes += table_of(&term).0.len();
        self.terms.push(term);
        self.keep_within_limit();
    }

    pub fn seal(&mut self, value: Sealed) {
        self.push(Piece::Sealed(self.sealed.len()));
        self.held_bytes += value.bytes();
        self.sealed.push(value);
        self.keep_within_limit();
    }

    #[cold]
    pub fn refuse_integer(&mut self, n: &dyn Display) {
        let message =
            format!("the integer {n} is out of range: a Church numeral here is from 0 to {}", u64::MAX);
        self.refuse(Error::new(ErrorKind::Value, message));
    }

    #[cold]
    fn refuse(&mut self, error: Error) {
        self.error.get_or_insert(error);
    }

    #[inline]
    fn check(&self) -> Result<(), Error> {
        match &self.error {
            None if self.due == 0 => Ok(()),
            error => Err(error.clone().unwrap_or_else(unbalanced)),
        }
    }

    /// At least the nodes that the values have.
    pub fn nodes(&self) -> usize {
        self.pieces.len() + self.term_nodes()
    }

    /// The nodes of the terms among the values.
    #[inline]
    pub fn term_nodes(&self) -> usize {
        self.terms.iter().map(|term| table_of(term).len()).sum()
    }

    /// Drops the values, and the room for them if it is large.
    #[inline]
    pub fn clear(&mut self) {
        self.start(0);
        if self.pieces.capacity() > KEPT_PIECES || self.sealed.capacity() > KEPT_SEALED {
            (self.pieces, self.sealed) = (Vec::new(), Vec::new());
        }
    }

    /// Pushes the values, the first on top.
    #[inline]
    pub fn load(&self, machine: &mut Machine, form: Loading) -> Result<(), Error> {
        self.check()?;
        self.pieces.iter().rev().try_for_each(|&piece| match piece {
            Piece::Integer(n) => machine.push_integer(n),
            Piece::Variant { index, count, fields } => push_variant(machine, index, count, fields as usize),
            Piece::Term(index) => machine.push_term(self.terms[index].term(), form),
            Piece::Sealed(index) => machine.push_handle(Held::Sealed(self.sealed[index].clone())),
        })
    }

    /// The one value, if it is a small integer, a boolean or the like.
    #[inline(always)]
    pub fn atom(&self) -> Option<Word> {
        match (self.pieces.as_slice(), &self.error, self.due) {
            (&[Piece::Integer(n)], None, _) if n <= u64::from(MAX_PAYLOAD) => {
                Some(Kind::Integer.with(n as u32))
            }
            (&[Piece::Variant { index, count: count @ ..=2, .. }], None, 0) => {
                Some(Shape { arity: count as u8, tag: index as u8 }.header(0))
            }
            _ => None,
        }
    }

    /// Makes the one value the one that the machine goes on with.
    #[inline(always)]
    pub fn go_on(&mut self, machine: &mut Machine) -> Result<(), Error> {
        let value = self.atom().map_or_else(|| self.unload(machine), Ok)?;
        machine.go_on(value);
        Ok(())
    }

    /// Moves the one value to the machine's heap. It counts twice until then.
    fn unload(&mut self, machine: &mut Machine) -> Result<Word, Error> {
        let bytes = self.bytes();
        machine.keep(bytes)?;
        self.load(machine, Loading::Quoted)?;
        self.clear();
        machine.release(bytes);
        Ok(machine.pop())
    }

    /// The one value in combinators.
    pub fn to_term(&self, stand_ins: &mut StandIns) -> Result<TermBuf, Error> {
        self.check()?;
        let (mut graph, mut names) = (Graph::new(MAX_NODES.max(8 * self.nodes())), Names::default());
        let mut values: Vec<Id> = Vec::new();
        for &piece in self.pieces.iter().rev() {
            let value = match piece {
                Piece::Integer(n) => numeral(&mut graph, n, EVERY_COMBINATOR)?,
                Piece::Term(index) => graph.insert(table_of(&self.terms[index]), &mut names),
                Piece::Sealed(index) => {
                    graph.add(Node::Free(names.number(&stand_ins.add(&self.sealed[index]))))
                }
                Piece::Variant { index, count, fields } => {
                    let atoms = COMBINATORS.map(|combinator| graph.combinator(combinator));
                    let fields = values.drain(values.len() - fields as usize..).rev();
                    constructor(index, count, fields, atoms, |f, x| graph.app(f, x))
                }
            };
            values.push(value);
        }
        Ok(graph.finish(values[0], |number| names.get(number)))
    }
}

fn unbalanced() -> Error {
    Error::custom("an `encode` has written no value, or more than one")
}

#[inline]
fn push_variant(machine: &mut Machine, index: u32, count: u32, fields: usize) -> Result<(), Error> {
    if count <= u32::from(Shape::MAX_ARITY) && fields <= Shape::MAX_FIELDS {
        let header = Shape { arity: count as u8, tag: index as u8 }.header(fields);
        return if fields == 0 { machine.push(header) } else { machine.pack(header, fields) };
    }
    machine.reserve_heap(6 * (count as usize + fields))?;
    let fields: Vec<Word> = (0..fields).map(|_| machine.pop()).collect();
    let call = |f, x| machine.add(&[Kind::Call.with(1), f, x]);
    let value = constructor(index, count, fields.into_iter(), COMBINATORS.map(atom), call);
    machine.push(value)
}

const COMBINATORS: [Combinator; 4] = [I, K, B, C];

/// `\v0 v1 ... . vi fields`, from the four `COMBINATORS`.
fn constructor<T: Copy + PartialEq>(
    index: u32,
    count: u32,
    fields: impl Iterator<Item = T>,
    [i, k, b, c]: [T; 4],
    mut app: impl FnMut(T, T) -> T,
) -> T {
    let mut call = |f, arguments: &[T]| arguments.iter().fold(f, |f, &x| app(f, x));
    // \v. v fields
    let chosen = fields.fold(i, |f, field| call(c, &[f, field]));
    let with_later = (index + 1..count).fold(chosen, |f, _| if f == i { k } else { call(b, &[k, f]) });
    (0..index).fold(with_later, |f, _| call(k, &[f]))
}
