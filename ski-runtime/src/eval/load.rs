//! A table of nodes to cells and templates.

use super::cell::{FIX, Ref, TEMPLATE, VARIABLE, atom};
use super::machine::Machine;
use super::template::{Operand, Template};
use crate::error::Error;
use crate::term::{Id, Node, Table};
use alloc::{collections::BTreeMap, vec::Vec};

/// Makes the term the machine's only root.
pub(super) fn load(machine: &mut Machine<'_>, table: Table<'_>) -> Result<(), Error> {
    machine.fit_heap(table.len())?;
    // `None` for a part of a rule that has a parameter in it.
    let mut loaded: Vec<Option<Ref>> = Vec::with_capacity(table.len());
    for node in table.nodes() {
        loaded.push(match node {
            Node::App(f, x) => match table.node(f) {
                Node::Rule(arity) => {
                    machine.templates.push(template(table, &loaded, arity, x));
                    Some(TEMPLATE + machine.templates.len() as Ref - 1)
                }
                _ => loaded[f as usize].zip(loaded[x as usize]).map(|(f, x)| machine.heap.add([f, x])),
            },
            Node::Combinator(combinator) => Some(atom(combinator)),
            Node::Fix => Some(FIX),
            Node::Free(name) => {
                machine.names.push(table.name(name).into());
                Some(VARIABLE + machine.names.len() as Ref - 1)
            }
            Node::Rule(_) | Node::Parameter(_) | Node::Bound(_) => None,
        });
    }
    machine.roots.push(loaded[table.root() as usize].expect("the term is finished"));
    Ok(())
}

fn template(table: Table<'_>, loaded: &[Option<Ref>], arity: u32, body: Id) -> Template {
    let (mut head, mut arguments) = (body, Vec::new());
    while let (None, Node::App(f, x)) = (loaded[head as usize], table.node(head)) {
        head = f;
        arguments.push(x);
    }
    // Each application inside the arguments, and then its place among the inner cells.
    let mut places = BTreeMap::new();
    let mut parts = arguments.clone();
    while let Some(part) = parts.pop() {
        if let (None, Node::App(f, x)) = (loaded[part as usize], table.node(part)) {
            if places.insert(part, 0).is_none() {
                parts.extend([f, x]);
            }
        }
    }
    places.values_mut().zip(0..).for_each(|(place, index)| *place = index);
    let operand = |part: Id| match (loaded[part as usize], table.node(part)) {
        (Some(atom), _) => Operand::atom(arity, atom),
        (None, Node::Parameter(index)) => Operand::parameter(arity, index),
        (None, _) => Operand::inner_cell(arity, places[&part]),
    };
    let cell =
        |part| if let Node::App(f, x) = table.node(part) { Some([operand(f), operand(x)]) } else { None };
    let inner = places.keys().filter_map(|&part| cell(part)).collect();
    Template::new(arity, inner, operand(head), arguments.into_iter().rev().map(operand).collect())
}
