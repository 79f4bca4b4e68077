//! `Tape`, which holds encoded Rust values until they are loaded into the machine or written as a term.
//!
//! A tape is a flat list of pieces in prefix order, so building, loading and dropping it need no recursion.
//! For example, `Some(7)` is a `Variant` with one field, followed by `Integer(7)`.

use super::stand_ins::StandIns;
use crate::reducer::machine::{Held, Machine};
use crate::reducer::word::{Kind, MAX_PAYLOAD, Variant, Word, atom};
use crate::reducer::{Limits, Loading, Sealed};
use alloc::{format, vec::Vec};
use core::fmt::Display;
use ski_core::collections::{Names, reserved};
use ski_core::error::{Compose, Error, ErrorKind};
use ski_core::term::{
    Basis, Combinator, Combinator::*, Graph, Id, MAX_NODES, Node, Term, TermBuf, numeral, table_of,
};

/// `clear` keeps up to this much capacity, 64 KiB of pieces, so that small calls do not allocate.
const KEPT_PIECES: usize = 1 << 12;
const KEPT_SEALED: usize = 1 << 6;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Piece {
    Integer(u64),
    /// Variant `index` of an enum that has `count` variants. Its `fields` values follow it on the tape.
    Variant {
        index: u32,
        count: u32,
        fields: u32,
    },
    /// An index into `Tape::terms`.
    Term(usize),
    /// An index into `Tape::sealed`.
    Sealed(usize),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Tape {
    pieces: Vec<Piece>,
    terms: Vec<TermBuf>,
    sealed: Vec<Sealed>,
    /// How many more values, including fields, must be written before the tape is complete.
    due: usize,
    /// Whether the first value is a string. `Program` uses this to notice source text that was passed as a
    /// term.
    pub is_text: bool,
    /// The first error so far. `Encode::encode` cannot fail, so the error is reported when the tape is read.
    error: Option<Error>,
    /// The heap bytes that the items of `terms` and `sealed` own.
    held_bytes: usize,
    /// The limits on a bound function's result. This is `None` for the arguments of a run, which do not count
    /// towards the memory limit.
    limits: Option<Limits>,
}

impl Tape {
    /// Empties the tape, and makes it expect `values` new values.
    #[inline(always)]
    pub fn start(&mut self, values: usize) {
        self.pieces.clear();
        (self.due, self.limits) = (values, None);
        if !self.terms.is_empty() || !self.sealed.is_empty() || self.error.is_some() {
            self.sealed.clear();
            (self.terms, self.held_bytes, self.error) = (Vec::new(), 0, None);
        }
    }

    /// Empties the tape for the result of a bound function, which must fit in the memory limit.
    #[inline(always)]
    pub fn start_result(&mut self, limits: Limits) {
        self.start(1);
        self.limits = Some(limits);
    }

    /// Returns the bytes that count towards the memory limit, which leave out the capacity that `clear`
    /// keeps.
    fn bytes(&self) -> usize {
        (reserved(&self.pieces) + reserved(&self.terms) + reserved(&self.sealed) + self.held_bytes)
            .saturating_sub(KEPT_PIECES * size_of::<Piece>())
    }

    /// Records an error and drops the values so far if they take more than half of the memory limit. An
    /// `encode` cannot be stopped midway, so dropping what it writes is the only way to bound its memory.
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

    /// Estimates the size of the values: a node for each piece, and the nodes of the terms among them.
    pub fn nodes(&self) -> usize {
        self.pieces.len() + self.term_nodes()
    }

    /// The nodes of the terms among the values.
    #[inline]
    pub fn term_nodes(&self) -> usize {
        self.terms.iter().map(|term| table_of(term).len()).sum()
    }

    /// Drops the values, and also frees the tape's capacity if that has grown large.
    #[inline]
    pub fn clear(&mut self) {
        self.start(0);
        if self.pieces.capacity() > KEPT_PIECES || self.sealed.capacity() > KEPT_SEALED {
            (self.pieces, self.sealed) = (Vec::new(), Vec::new());
        }
    }

    /// Pushes the values onto the machine's stack, with the first value on top.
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

    /// Returns the tape's single value as a machine word, if it needs no heap. That holds for a small
    /// integer, and for a variant with no fields of an enum with at most two variants, such as a boolean.
    #[inline(always)]
    pub fn atom(&self) -> Option<Word> {
        match (self.pieces.as_slice(), &self.error, self.due) {
            (&[Piece::Integer(n)], None, _) if n <= u64::from(MAX_PAYLOAD) => {
                Some(Kind::Integer.with(n as u32))
            }
            (&[Piece::Variant { index, count: count @ ..=2, .. }], None, 0) => {
                Some(Variant { arity: count as u8, tag: index as u8 }.header(0))
            }
            _ => None,
        }
    }

    /// Hands the tape's single value, a bound function's result, to the machine as the next term to reduce.
    #[inline(always)]
    pub fn go_on(&mut self, machine: &mut Machine) -> Result<(), Error> {
        let value = self.atom().map_or_else(|| self.move_to_heap(machine), Ok)?;
        machine.go_on(value);
        Ok(())
    }

    /// Moves the tape's single value to the machine's heap. During the move, both copies count towards the
    /// memory limit.
    fn move_to_heap(&mut self, machine: &mut Machine) -> Result<Word, Error> {
        let bytes = self.bytes();
        machine.keep(bytes)?;
        self.load(machine, Loading::Quoted)?;
        self.clear();
        machine.release(bytes);
        Ok(machine.pop())
    }

    /// Returns the tape's single value as a combinator term, with a stand-in for each sealed value.
    pub fn to_term(&self, stand_ins: &mut StandIns) -> Result<TermBuf, Error> {
        self.check()?;
        let (mut graph, mut names) = (Graph::new(MAX_NODES.max(8 * self.nodes())), Names::default());
        let mut values: Vec<Id> = Vec::new();
        for &piece in self.pieces.iter().rev() {
            let value = match piece {
                Piece::Integer(n) => numeral(&mut graph, n, Basis::WRITTEN)?,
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
    Error::custom("`Encode::encode` must write exactly one value, but wrote none or several")
}

/// Replaces the `fields` values on top of the machine's stack by a variant that holds them. If the enum has too
/// many variants or fields to describe in one header word, the value is built from combinators instead.
#[inline]
fn push_variant(machine: &mut Machine, index: u32, count: u32, fields: usize) -> Result<(), Error> {
    if count <= u32::from(Variant::MAX_ARITY) && fields <= Variant::MAX_FIELDS {
        let header = Variant { arity: count as u8, tag: index as u8 }.header(fields);
        return if fields == 0 { machine.push(header) } else { machine.pack(header, fields) };
    }
    machine.reserve_heap(6 * (count as usize + fields))?;
    let fields: Vec<Word> = (0..fields).map(|_| machine.pop()).collect();
    let call = |f, x| machine.add(&[Kind::Call.with(1), f, x]);
    let value = constructor(index, count, fields.into_iter(), COMBINATORS.map(atom), call);
    machine.push(value)
}

const COMBINATORS: [Combinator; 4] = [I, K, B, C];

/// Builds the Scott encoding of a variant from the four `COMBINATORS`. That term takes `count` functions, and
/// applies the function at `index` to the fields: `\v0 v1 ... . vi fields`.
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
