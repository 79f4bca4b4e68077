//! A graph reducer that needs no allocator. It runs a `ski!` constant with integers, primitives and a cyclic `Y`.
//!
//! It has no garbage collector, so a run ends when the heap is full.

use ski_macro::ski;
use ski_runtime::{Combinator, Combinator::*, Term, View};

const FACTORIAL: Term<'static> = ski!(
    "let fact n = eq n 0 1 (mul n (fact (sub n 1))) in fact",
    free = [eq, mul, sub],
    basis = [S, K, I, B, C, Y, numerals]
)
.term();

/// The compiler loads the program, so the machine starts with its heap already filled.
const LOADED: Machine = Machine::load(FACTORIAL);

const HEAP: usize = 2000;
const SPINE: usize = 32;

#[derive(Clone, Copy)]
enum Cell {
    App(usize, usize),
    /// A reduced application whose result is another cell.
    Link(usize),
    Integer(u64),
    Combinator(Combinator),
    Primitive(&'static str),
}

struct Machine {
    heap: [Cell; HEAP],
    used: usize,
}

impl Machine {
    /// Puts each node of `term` in the cell of the same number, so shared subterms stay shared.
    const fn load(term: Term<'static>) -> Self {
        let mut machine = Self { heap: [Cell::Link(0); HEAP], used: 0 };
        while let Some(node) = term.node(machine.used) {
            machine.heap[machine.used] = match node.view() {
                View::App(function, argument) => Cell::App(function.id(), argument.id()),
                View::Combinator(Numeral(n)) => Cell::Integer(n),
                View::Combinator(combinator) => Cell::Combinator(combinator),
                View::Var(name) => Cell::Primitive(name),
            };
            machine.used += 1;
        }
        machine
    }

    fn add(&mut self, cell: Cell) -> Option<usize> {
        *self.heap.get_mut(self.used)? = cell;
        self.used += 1;
        Some(self.used - 1)
    }

    /// Reduces the cell `at` to an integer. Returns `None` if it is no integer, or if memory runs out.
    fn integer(&mut self, mut at: usize) -> Option<u64> {
        // The spine is the path of applications from the first cell down to `at`, each with its argument.
        let (mut spine, mut depth) = ([(0, 0); SPINE], 0);
        loop {
            let arity = match self.heap[at] {
                Cell::Integer(n) => return (depth == 0).then_some(n),
                Cell::Link(target) => {
                    at = target;
                    continue;
                }
                Cell::App(function, argument) => {
                    *spine.get_mut(depth)? = (at, argument);
                    (at, depth) = (function, depth + 1);
                    continue;
                }
                Cell::Combinator(combinator) => combinator.arity(),
                Cell::Primitive("eq") => 4,
                Cell::Primitive(_) => 2,
            };
            let arguments = core::array::from_fn(|index| spine[depth.saturating_sub(index + 1)].1);
            depth = depth.checked_sub(arity)?;
            let redex = spine[depth].0;
            // Overwriting the redex shares the result with everything that points to it.
            self.heap[redex] = self.contract(self.heap[at], arguments, redex)?;
            at = redex;
        }
    }

    fn contract(&mut self, head: Cell, [a, b, c, d]: [usize; 4], redex: usize) -> Option<Cell> {
        Some(match head {
            Cell::Combinator(S) => Cell::App(self.add(Cell::App(a, c))?, self.add(Cell::App(b, c))?),
            Cell::Combinator(K | I) => Cell::Link(a),
            Cell::Combinator(B) => Cell::App(a, self.add(Cell::App(b, c))?),
            Cell::Combinator(C) => Cell::App(self.add(Cell::App(a, c))?, b),
            // `Y f = f (Y f)`, and the redex itself is `Y f`.
            Cell::Combinator(Y) => Cell::App(a, redex),
            Cell::Primitive("eq") => Cell::Link(if self.integer(a)? == self.integer(b)? { c } else { d }),
            Cell::Primitive("mul") => Cell::Integer(self.integer(a)?.checked_mul(self.integer(b)?)?),
            Cell::Primitive("sub") => Cell::Integer(self.integer(a)?.checked_sub(self.integer(b)?)?),
            _ => return None,
        })
    }
}

fn factorial(n: u64) -> Option<u64> {
    let mut machine = LOADED;
    let argument = machine.add(Cell::Integer(n))?;
    let call = machine.add(Cell::App(FACTORIAL.id(), argument))?;
    machine.integer(call)
}

fn main() {
    println!("20! = {}", factorial(20).expect("the heap is large enough"));
}
