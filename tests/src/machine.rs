//! A plain graph reducer that counts its reductions. It shares no code with ski's own reducer.
//!
//! It has the combinators of some equations, a cyclic `Y`, integers and `PRIMITIVES`.

use ski_runtime::{Combinator, Term, TermBuf, View};
use std::collections::HashMap;

/// The functions on integers. `eq` and `lt` choose between two more arguments. `tick n` is `n`, and is counted.
pub const PRIMITIVES: [&str; 8] = ["add", "sub", "mul", "div", "mod", "eq", "lt", "tick"];

const BOOLEANS: &str = "true a b = a\nfalse a b = b";

/// What a run has given and cost.
#[derive(Clone, Copy, Debug, Default)]
pub struct Outcome {
    /// The result.
    pub value: i64,
    /// The number of rules that were applied, including those of the primitives.
    pub reductions: u64,
    /// The number of calls of `tick`.
    pub ticks: u64,
}

#[derive(Clone)]
enum Cell {
    App(usize, usize),
    Link(usize),
    Integer(i64),
    Name(String),
}

struct Equation {
    parameters: Vec<String>,
    body: TermBuf,
}

struct Machine<'a> {
    equations: &'a HashMap<String, Equation>,
    heap: Vec<Cell>,
    outcome: Outcome,
}

/// Applies `term` to `arguments`, and reduces it to an integer. `equations` has one combinator on each line.
///
/// # Panics
///
/// Panics if the term uses anything that the machine lacks.
pub fn run(term: Term<'_>, arguments: &[i64], equations: &str) -> Outcome {
    let lines = equations.lines().chain(BOOLEANS.lines()).filter(|line| !line.starts_with("--"));
    let equations = lines.map(|line| {
        let (left, right) = line.split_once('=').expect("a line is an equation");
        let mut words = left.split_whitespace().map(String::from);
        (words.next().unwrap(), Equation { parameters: words.collect(), body: right.parse().unwrap() })
    });
    let mut machine =
        Machine { equations: &equations.collect(), heap: Vec::new(), outcome: Outcome::default() };
    for node in (0..).map_while(|id| term.node(id)) {
        machine.add(match node.view() {
            View::App(f, x) => Cell::App(f.id(), x.id()),
            View::Combinator(Combinator::Numeral(n)) => Cell::Integer(n as i64),
            View::Combinator(combinator) => Cell::Name(combinator.to_string()),
            View::Var(name) => Cell::Name(name.into()),
        });
    }
    let call = arguments.iter().fold(term.id(), |function, &n| {
        let argument = machine.add(Cell::Integer(n));
        machine.add(Cell::App(function, argument))
    });
    Outcome { value: machine.integer(call), ..machine.outcome }
}

impl Machine<'_> {
    fn add(&mut self, cell: Cell) -> usize {
        self.heap.push(cell);
        self.heap.len() - 1
    }

    fn integer(&mut self, mut at: usize) -> i64 {
        // The applications above `at`, each with its argument.
        let mut spine = Vec::new();
        loop {
            match self.heap[at].clone() {
                Cell::Integer(n) => return n,
                Cell::Link(target) => at = target,
                Cell::App(f, x) => {
                    spine.push((at, x));
                    at = f;
                }
                Cell::Name(name) => {
                    let arity = match self.equations.get(&name) {
                        Some(equation) => equation.parameters.len(),
                        None => 2 - usize::from(name == "Y" || name == "tick"),
                    };
                    let redex = spine.split_off(spine.len() - arity);
                    let arguments: Vec<usize> = redex.iter().rev().map(|&(_, argument)| argument).collect();
                    at = redex[0].0;
                    self.heap[at] = self.contract(&name, &arguments, at);
                    self.outcome.reductions += 1;
                }
            }
        }
    }

    fn contract(&mut self, name: &str, arguments: &[usize], redex: usize) -> Cell {
        if let Some(equation) = self.equations.get(name) {
            return Cell::Link(self.instance(equation.body.term(), equation, arguments));
        }
        if name == "Y" {
            return Cell::App(arguments[0], redex);
        }
        assert!(PRIMITIVES.contains(&name), "the machine has no {name}");
        let operands: Vec<i64> = arguments.iter().map(|&argument| self.integer(argument)).collect();
        match (name, &operands[..]) {
            ("add", [m, n]) => Cell::Integer(m + n),
            ("sub", [m, n]) => Cell::Integer(m - n),
            ("mul", [m, n]) => Cell::Integer(m * n),
            ("div", [m, n]) => Cell::Integer(m / n),
            ("mod", [m, n]) => Cell::Integer(m % n),
            ("eq", [m, n]) => Cell::Name((m == n).to_string()),
            ("lt", [m, n]) => Cell::Name((m < n).to_string()),
            _ => {
                self.outcome.ticks += 1;
                Cell::Integer(operands[0])
            }
        }
    }

    fn instance(&mut self, part: Term<'_>, equation: &Equation, arguments: &[usize]) -> usize {
        match part.view() {
            View::App(f, x) => {
                let [f, x] = [f, x].map(|half| self.instance(half, equation, arguments));
                self.add(Cell::App(f, x))
            }
            View::Var(name) => arguments[equation.parameters.iter().position(|known| known == name).unwrap()],
            View::Combinator(combinator) => panic!("{combinator} is not a parameter"),
        }
    }
}
