//! Lazy K with Jot and Iota where those are shorter. Each such part becomes a leaf that is named by its text.
//!
//! ```text
//! w0 = w S K      w1 = S (K w)      for a run of bits w, which is I if it is empty
//! *iX = (S (S I (K S)) (K K)) X
//! ```

use super::lazyk::{OPEN, STAR};
use crate::collections::Names;
use crate::term::{Combinator::*, Graph, Id, Node, Table, TermBuf};
use alloc::{string::String, vec, vec::Vec};

/// A run of bits: those of the node `before`, which is `I` for none, and then this one.
#[derive(Clone, Copy)]
struct Jot {
    before: Id,
    bit: char,
}

#[derive(Clone, Copy)]
struct Piece {
    id: Id,
    /// Whether it needs no backtick or parentheses as an argument.
    is_atom: bool,
    /// Whether a backtick will do, if it does.
    has_backtick: bool,
    end: End,
}

/// Two runs of bits in a row would be read as one.
#[derive(Clone, Copy, PartialEq, Eq)]
enum End {
    Safe,
    Bit,
    /// A bit, in an argument after a backtick. Parentheses in its place take one byte more.
    BitAfterBacktick,
}

/// The term of `table`, which has only `S`, `K` and `I`, for the style `Lazyk` to write.
pub(super) fn mixed(table: Table<'_>) -> TermBuf {
    let (graph, names) = (Graph::new(usize::MAX), Names::new());
    let mut mixer = Mixer { table, graph, names, jots: Vec::new(), pieces: vec![None; table.len()] };
    for id in 0..=table.root() {
        mixer.jots.push(mixer.jot(id));
    }
    // The parts of a run of bits are not written, and to spell each would take the square of its length.
    let mut is_written = vec![false; table.len()];
    is_written[table.root() as usize] = true;
    for id in (0..table.len()).rev() {
        if let (Node::App(f, x), true, None) = (table.node(id as Id), is_written[id], mixer.jots[id]) {
            (is_written[f as usize], is_written[x as usize]) = (true, true);
        }
    }
    for id in (0..=table.root()).filter(|&id| is_written[id as usize]) {
        mixer.pieces[id as usize] = Some(match table.node(id) {
            _ if mixer.jots[id as usize].is_some() => mixer.leaf(&mixer.bits(id), End::Bit),
            Node::App(f, x) => mixer.application(f, x),
            leaf => mixer.leaf(&table.leaf_name(leaf), End::Safe),
        });
    }
    mixer.graph.finish(mixer.piece(table.root()).id, |name| mixer.names.get(name))
}

struct Mixer<'a> {
    table: Table<'a>,
    graph: Graph,
    names: Names,
    /// By node of the table.
    jots: Vec<Option<Jot>>,
    pieces: Vec<Option<Piece>>,
}

impl Mixer<'_> {
    /// If `term` fits the `pattern`, its part that stands at the `_`, or else itself. A pattern is in prefix order,
    /// with a backtick for each application.
    fn matched(&self, term: Id, pattern: &str) -> Option<Id> {
        let (mut waiting, mut count, mut hole) = ([term; 8], 1, term);
        for symbol in pattern.bytes() {
            count -= 1;
            match (symbol, self.table.node(waiting[count])) {
                (b'_', _) => hole = waiting[count],
                (b'`', Node::App(f, x)) => {
                    (waiting[count], waiting[count + 1]) = (x, f);
                    count += 2;
                }
                (b'S', Node::Combinator(S)) | (b'K', Node::Combinator(K)) | (b'I', Node::Combinator(I)) => {}
                _ => return None,
            }
        }
        Some(hole)
    }

    fn jot(&self, term: Id) -> Option<Jot> {
        [('0', "``_SK"), ('1', "`S`K_")].into_iter().find_map(|(bit, pattern)| {
            let before = self.matched(term, pattern)?;
            let is_run = self.jots[before as usize].is_some() || self.matched(before, "I").is_some();
            is_run.then_some(Jot { before, bit })
        })
    }

    fn application(&mut self, f: Id, x: Id) -> Piece {
        let [left, right] =
            [f, x].map(|part| self.matched(part, "``S``SI`KS`KK").map(|_| self.leaf("i", End::Safe)));
        if left.is_none() && right.is_none() {
            let function = self.piece(f);
            return self.followed(function, x);
        }
        let star = self.leaf(STAR, End::Safe);
        let first = match left {
            Some(iota) => self.joined(star, iota),
            None => self.followed(star, f),
        };
        let whole = match right {
            Some(iota) => self.joined(first, iota),
            None => self.followed(first, x),
        };
        Piece { is_atom: true, ..whole }
    }

    /// `function`, and then the node `x` as its argument.
    fn followed(&mut self, mut function: Piece, x: Id) -> Piece {
        let mut argument = self.argument(x);
        if self.jots[x as usize].is_some() {
            match function.end {
                End::Safe => {}
                End::Bit => argument = self.grouped(argument.id),
                End::BitAfterBacktick => function.id = self.with_last_grouped(function.id),
            }
        }
        self.joined(function, argument)
    }

    /// The node `term` as an argument. Where two runs must be kept apart, `` `(S0)1`` beats `(S0(1))`.
    fn argument(&mut self, term: Id) -> Piece {
        let piece = self.piece(term);
        match self.table.node(term) {
            Node::App(f, x)
                if !piece.is_atom
                    && !piece.has_backtick
                    && self.jots[x as usize].is_some()
                    && self.piece(f).end == End::Bit =>
            {
                let function = self.grouped(self.piece(f).id);
                self.joined(function, self.piece(x))
            }
            _ => piece,
        }
    }

    fn joined(&mut self, function: Piece, argument: Piece) -> Piece {
        let end = match argument.end {
            End::Safe => End::Safe,
            end if argument.is_atom => end,
            _ if argument.has_backtick => End::BitAfterBacktick,
            _ => End::Safe,
        };
        Piece {
            id: self.graph.app(function.id, argument.id),
            is_atom: false,
            has_backtick: function.is_atom,
            end,
        }
    }

    /// `term` with parentheses for the backtick of its last argument, which may be inside stars.
    fn with_last_grouped(&mut self, mut term: Id) -> Id {
        let (star, mut functions) = (self.leaf(STAR, End::Safe).id, Vec::new());
        let function = |term| if let Node::App(f, _) = self.graph.node(term) { Some(f) } else { None };
        while let Node::App(f, last) = self.graph.node(term) {
            functions.push(f);
            term = last;
            if function(last).and_then(function) != Some(star) {
                break;
            }
        }
        let last = self.grouped(term).id;
        functions.into_iter().rev().fold(last, |x, f| self.graph.app(f, x))
    }

    fn grouped(&mut self, inside: Id) -> Piece {
        let (open, close) = (self.leaf(OPEN, End::Safe), self.leaf(")", End::Safe));
        let opened = self.graph.app(open.id, inside);
        Piece { id: self.graph.app(opened, close.id), ..close }
    }

    fn piece(&self, term: Id) -> Piece {
        self.pieces[term as usize].expect("a part comes first")
    }

    fn bits(&self, mut term: Id) -> String {
        let mut reversed = String::new();
        while let Some(Jot { before, bit }) = self.jots[term as usize] {
            reversed.push(bit);
            term = before;
        }
        reversed.chars().rev().collect()
    }

    fn leaf(&mut self, text: &str, end: End) -> Piece {
        Piece {
            id: self.graph.add(Node::Free(self.names.number(text))),
            is_atom: true,
            has_backtick: false,
            end,
        }
    }
}
