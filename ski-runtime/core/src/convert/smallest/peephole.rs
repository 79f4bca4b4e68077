//! Shortens a term of S and K by the rules of `examples/tables/rules.rs`.

use super::code;
use crate::term::{Combinator, Graph, Id, Node};
use alloc::{vec, vec::Vec};

/// A line for each rule: its pattern and its result. Each hole stands once in both.
static RULES: &str = include_str!("tables/rules.txt");

/// The patterns, merged where they start alike.
#[derive(Clone, Copy, Default)]
struct TrieNode {
    /// After a backtick, `S`, `K` and a hole. Zero for none.
    next: [u16; 4],
    result: &'static [u8],
    /// The leaves that the result saves.
    gain: usize,
}

pub(super) struct Peephole {
    states: Vec<TrieNode>,
}

/// A pattern that fits a term so far.
#[derive(Clone, Copy)]
struct Match {
    state: u16,
    /// The subterms that are still to fit, the next one last.
    waiting: [Id; 14],
    count: usize,
    holes: [Id; 3],
    filled: usize,
}

impl Peephole {
    pub fn new() -> Self {
        let mut states = vec![TrieNode::default()];
        for (pattern, result) in RULES.lines().filter_map(|line| line.split_once(' ')) {
            let mut state = 0;
            for token in pattern.bytes() {
                let edge = b"`SK".iter().position(|&known| known == token).unwrap_or(3);
                if states[state].next[edge] == 0 {
                    states[state].next[edge] = states.len() as u16;
                    states.push(TrieNode::default());
                }
                state = states[state].next[edge].into();
            }
            (states[state].result, states[state].gain) =
                (result.as_bytes(), (pattern.len() - result.len()) / 2);
        }
        Self { states }
    }

    /// `term` after the best rule that fits it at the top, if any does.
    pub fn rewrite(&self, graph: &mut Graph, term: Id) -> Option<Id> {
        let mut best = (TrieNode::default(), [0; 3]);
        self.follow(
            graph,
            Match { state: 0, waiting: [term; 14], count: 1, holes: [0; 3], filled: 0 },
            &mut best,
        );
        (best.0.gain > 0).then(|| code::build(graph, best.0.result, &best.1))
    }

    /// Recurses for each hole, and so three deep.
    fn follow(&self, graph: &Graph, mut so_far: Match, best: &mut (TrieNode, [Id; 3])) {
        loop {
            let state = &self.states[so_far.state as usize];
            if so_far.count == 0 {
                if state.gain > best.0.gain {
                    *best = (*state, so_far.holes);
                }
                return;
            }
            so_far.count -= 1;
            let term = so_far.waiting[so_far.count];
            if state.next[3] != 0 {
                let mut hole = Match { state: state.next[3], filled: so_far.filled + 1, ..so_far };
                hole.holes[so_far.filled] = term;
                self.follow(graph, hole, best);
            }
            so_far.state = match graph.node(term) {
                Node::App(f, x) if state.next[0] != 0 => {
                    (so_far.waiting[so_far.count], so_far.waiting[so_far.count + 1]) = (x, f);
                    so_far.count += 2;
                    state.next[0]
                }
                Node::Combinator(Combinator::S) if state.next[1] != 0 => state.next[1],
                Node::Combinator(Combinator::K) if state.next[2] != 0 => state.next[2],
                _ => return,
            };
        }
    }
}
