//! Shortens Lazy K output with Jot and Iota, two tiny languages that Lazy K also accepts.
//!
//! A Jot program is a run of bits. Iota has the single combinator `i`, and writes application as `*`. Each
//! part that is shorter in one of these languages becomes a leaf whose name is its text, so that the style
//! `Lazyk` can print the result like any other term.
//!
//! ```text
//! w0 = w S K      w1 = S (K w)      for a run of bits w, which is I if it is empty
//! *iX = (S (S I (K S)) (K K)) X
//! ```

use super::lazyk::{OPEN, STAR};
use crate::collections::Names;
use crate::term::{Combinator::*, Graph, Id, Node, Table, TermBuf};
use alloc::{string::String, vec, vec::Vec};

/// A node that Jot can write. Its text is the bits of the node `before` and then `bit`. If `before` is `I`,
/// the text is `bit` alone.
#[derive(Clone, Copy)]
struct Jot {
    before: Id,
    bit: char,
}

/// A node of the new term, with what its parent needs to know to keep the punctuation short.
#[derive(Clone, Copy)]
struct Piece {
    id: Id,
    /// Whether the piece can be an argument with no backtick or parentheses.
    is_atom: bool,
    /// For a piece that is not an atom, whether a backtick is enough to make it an argument.
    takes_backtick: bool,
    end: End,
}

/// How the text of a piece ends. This matters because two runs of bits in a row would be read as one run.
#[derive(Clone, Copy, PartialEq, Eq)]
enum End {
    /// The text does not end in a bit, so anything may follow.
    Safe,
    /// The text ends in a bit. Keeping it apart from a following run costs two parentheses.
    Bit,
    /// The text ends in a bit, inside an argument that has a backtick. Replacing that backtick with
    /// parentheses keeps the runs apart, and costs only one byte.
    BitAfterBacktick,
}

/// Rewrites the term of `table` for the style `Lazyk` to print. The term must have only `S`, `K` and `I`.
pub(super) fn mixed(table: Table<'_>) -> TermBuf {
    let (graph, names) = (Graph::new(usize::MAX), Names::new());
    let mut mixer = Mixer { table, graph, names, jots: Vec::new(), pieces: vec![None; table.len()] };
    for id in 0..=table.root() {
        mixer.jots.push(mixer.jot(id));
    }
    // Skip the nodes inside a run of bits. They are never printed, and spelling each of them would take time
    // quadratic in the length of the run.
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
    /// `jots` and `pieces` are both indexed by the ids of `table`.
    jots: Vec<Option<Jot>>,
    pieces: Vec<Option<Piece>>,
}

impl Mixer<'_> {
    /// Matches `term` against `pattern`, which is in prefix order with a backtick for each application. On a
    /// match, returns the subterm at the pattern's `_`, or `term` itself if the pattern has no `_`.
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

    /// Applies `function` to the table's node `x`, and adds parentheses if two runs of bits would touch.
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

    /// Returns the piece to use when the table's node `term` is an argument. If two runs of bits in `term`
    /// must be kept apart, `` `(S0)1`` is shorter than `(S0(1))`.
    fn argument(&mut self, term: Id) -> Piece {
        let piece = self.piece(term);
        match self.table.node(term) {
            Node::App(f, x)
                if !piece.is_atom
                    && !piece.takes_backtick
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
            _ if argument.takes_backtick => End::BitAfterBacktick,
            _ => End::Safe,
        };
        Piece {
            id: self.graph.app(function.id, argument.id),
            is_atom: false,
            takes_backtick: function.is_atom,
            end,
        }
    }

    /// Rebuilds `term` with parentheses around its last argument instead of a backtick. If the last argument
    /// is a `*XY`, this looks for the backtick inside `Y`.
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
            takes_backtick: false,
            end,
        }
    }
}
