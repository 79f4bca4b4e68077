//! A reduction, one leftmost-outermost step a line.

use crate::Eval;
use crate::error::Error;
use crate::eval::{Stats, step};
use crate::print::{Format, Text};
use crate::term::{Combinator, Combinator::*, MAX_NODES};
use alloc::{format, string::String};
use core::fmt::Arguments;

const RULE_WIDTH: usize = "S' c f g x = c (f x) (g x)".len() + 2;

/// About what one node takes while a step is made: two tables, a graph and its index.
const BYTES_PER_NODE: u64 = 64;

/// Passes `line` the term of `eval`, each step from there, and the normal form, each with the cost
/// so far. A limit ends the trace after a whole line.
pub fn trace<E: From<Error>>(
    eval: &Eval<'_>,
    line: &mut dyn FnMut(Arguments<'_>, Stats) -> Result<(), E>,
) -> Result<(), E> {
    let limits = eval.limits;
    let mut term = eval.application()?;
    let mut stats = Stats::default();
    let mut room = limits.output;
    let mut spend = |text: &Text<'_>, margin: usize| {
        let left = text.bytes().and_then(|bytes| room.checked_sub(bytes)?.checked_sub(margin as u64));
        left.map(|left| room = left).ok_or_else(|| Error::output_limit("the trace", None, limits.output))
    };
    let mut rule = String::new();
    loop {
        stats.peak_heap = stats.peak_heap.max(term.table().len() as u64 * BYTES_PER_NODE);
        if stats.peak_heap > limits.memory || term.table().len() > MAX_NODES {
            return Err(limits.too_much_memory().into());
        }
        let text = Text::new(term.term(), Format::Full)?;
        let margin = format!("{:RULE_WIDTH$}", rule + "  ");
        spend(&text, margin.len() + 1)?;
        line(format_args!("{margin}{text}"), stats)?;
        let Some((combinator, next)) = step(&term) else {
            spend(&text, 0)?;
            return line(format_args!("{text}"), stats);
        };
        if stats.steps == limits.steps {
            return Err(limits.too_many_steps().into());
        }
        stats.steps += 1;
        (rule, term) = (equation(combinator), next);
    }
}

fn equation(combinator: Combinator) -> String {
    let rest = match combinator {
        S => "f g x = f x (g x)",
        K => "x y = x",
        I => "x = x",
        B => "f g x = f (g x)",
        C => "f g x = f x g",
        W => "f x = f x x",
        SPrime => "c f g x = c (f x) (g x)",
        BPrime => "c f g x = c f (g x)",
        CPrime => "c f g x = c (f x) g",
        Sn(_) => "f g xs = f xs (g xs)",
        Bn(_) => "f g xs = f (g xs)",
        Cn(_) => "f g xs = f xs g",
    };
    format!("{combinator} {rest}")
}
