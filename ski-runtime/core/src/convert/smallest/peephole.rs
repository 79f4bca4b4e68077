//! Shortens a term of `S` and `K` by the rewrite rules that `examples/tables/rules.rs` generates.

use super::code;
use crate::term::{Combinator, Graph, Id, Node};
use alloc::{vec, vec::Vec};

/// Each line is a rule: a pattern and its replacement, both in the prefix code. A hole occurs once in the
/// pattern, and at most once in the replacement.
static RULES: &str = include_str!("tables/rules.txt");

/// A node of the trie that holds all the patterns.
#[derive(Clone, Copy, Default)]
struct TrieNode {
    /// The next node after a backtick, an `S`, a `K` and a hole, in that order. Zero means that no pattern
    /// continues that way.
    next: [u16; 4],
    result: &'static [u8],
    /// The number of leaves that `result` saves, or zero if no pattern ends here.
    gain: usize,
}

pub(super) struct Peephole {
    states: Vec<TrieNode>,
}

/// The state of a match that has not failed so far.
#[derive(Clone, Copy)]
struct Match {
    state: u16,
    /// The first `count` entries are the subterms that are still to be matched, with the next one last.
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

    /// Rewrites `term` by the rule that saves the most leaves, or returns `None` if no rule matches. Only the
    /// whole term is matched, and not its subterms.
    pub fn rewrite(&self, graph: &mut Graph, term: Id) -> Option<Id> {
        let mut best = (TrieNode::default(), [0; 3]);
        self.follow(
            graph,
            Match { state: 0, waiting: [term; 14], count: 1, holes: [0; 3], filled: 0 },
            &mut best,
        );
        (best.0.gain > 0).then(|| code::build(graph, best.0.result, &best.1))
    }

    /// Follows every path through the trie that matches, and records the best rule in `best`. This recurses
    /// once for each hole, and a pattern has at most three.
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
