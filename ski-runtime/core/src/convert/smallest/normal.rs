//! Computes the normal forms of small terms. The tables treat two terms as equal if their normal forms are
//! equal, so `examples/tables` uses this module too.
//!
//! A normal form has the shape `\binders. head arguments`, where each argument is another normal form. It is
//! stored as three bytes followed by its arguments. The bytes are the number of binders, the number of
//! arguments, and the head. The head is either a de Bruijn index, or `HOLE` plus the number of a hole.

use super::code::{self, Symbol};
use alloc::vec::Vec;

pub const HOLE: u8 = 200;

/// A term that nests more binders than this is treated as having no normal form.
const MOST_BINDERS: u8 = 60;

#[derive(Default)]
pub struct Normaliser {
    /// Here `Symbol::Hole(n)` is the bound variable at level `n` if `n` is below `HOLE`, and a real hole
    /// otherwise.
    nodes: Vec<Symbol>,
    /// The arguments that are waiting to be normalised, with the next one on top.
    stack: Vec<u32>,
    /// The number of reduction steps that are still allowed.
    fuel: u32,
}

impl Normaliser {
    /// Returns the beta normal form of `code`, or `None` if that takes more than `fuel` steps or has more
    /// than `most` heads.
    pub fn beta(&mut self, code: &[u8], most: usize, fuel: u32) -> Option<Vec<u8>> {
        self.nodes.clear();
        self.stack.clear();
        self.fuel = fuel;
        let root = code::read(code, &mut |symbol| match symbol {
            Symbol::Hole(hole) => self.add(Symbol::Hole(HOLE + hole)),
            _ => self.add(symbol),
        });
        self.stack.push(root);
        let (mut form, mut depths) = (Vec::new(), alloc::vec![0]);
        while let Some(depth) = depths.pop() {
            if form.len() >= 3 * most {
                return None;
            }
            let (inner, head, arguments) = self.head(depth)?;
            form.extend([
                inner - depth,
                u8::try_from(arguments).ok()?,
                if head < HOLE { inner - 1 - head } else { head },
            ]);
            depths.resize(depths.len() + arguments, inner);
        }
        Some(form)
    }

    fn add(&mut self, node: Symbol) -> u32 {
        self.nodes.push(node);
        self.nodes.len() as u32 - 1
    }

    /// Reduces the term on top of the stack to head normal form, and replaces it with the head's arguments.
    /// Returns the depth inside the term's binders, the head, and the number of arguments.
    fn head(&mut self, mut depth: u8) -> Option<(u8, u8, usize)> {
        let (mut term, base) = (self.stack.pop()?, self.stack.len());
        loop {
            self.fuel = self.fuel.checked_sub(1)?;
            if depth > MOST_BINDERS {
                return None;
            }
            match (self.nodes[term as usize], self.stack.len() - base) {
                (Symbol::App(f, x), _) => {
                    self.stack.push(x);
                    term = f;
                }
                (Symbol::K, 2..) => {
                    term = self.stack.pop()?;
                    self.stack.pop();
                }
                (Symbol::S, 3..) => {
                    let (f, g, x) = (self.stack.pop()?, self.stack.pop()?, self.stack.pop()?);
                    let gx = self.add(Symbol::App(g, x));
                    self.stack.extend([gx, x]);
                    term = f;
                }
                (Symbol::Hole(head), arguments) => return Some((depth, head, arguments)),
                _ => {
                    let variable = self.add(Symbol::Hole(depth));
                    self.stack.insert(base, variable);
                    depth += 1;
                }
            }
        }
    }
}

/// Eta-reduces a beta normal form as far as possible.
pub fn eta(form: &[u8]) -> Vec<u8> {
    let mut reduced = Vec::with_capacity(form.len());
    reduce(&mut { form }, &mut reduced);
    reduced
}

/// Takes one normal form from the front of `rest`, and appends it to `out` eta-reduced. The recursion is
/// shallow, because `Normaliser::beta` limits the number of heads.
fn reduce(rest: &mut &[u8], out: &mut Vec<u8>) {
    let (start, arguments) = (out.len(), rest[1]);
    out.extend(&rest[..3]);
    *rest = &rest[3..];
    (0..arguments).for_each(|_| reduce(rest, out));
    while out[start] > 0 && out[start + 1] > 0 && out.ends_with(&[0, 0, 0]) {
        // The innermost binder can go only if its variable is the last argument and occurs nowhere else.
        let (mut uses, mut is_argument) = (0, false);
        each_head(&mut out[start..], &mut |index, inner, depth| {
            uses += u32::from(*index == inner);
            is_argument = depth == 1;
        });
        if uses > 1 || !is_argument {
            break;
        }
        out.truncate(out.len() - 3);
        (out[start], out[start + 1]) = (out[start] - 1, out[start + 1] - 1);
        each_head(&mut out[start..], &mut |index, inner, _| {
            *index -= u8::from((inner + 1..HOLE).contains(index))
        });
    }
}

/// Calls `visit` for each head in `term`. It also passes the number of binders around the head, not counting
/// the leading binders of `term`, and how deeply the head is nested in arguments.
fn each_head(term: &mut [u8], visit: &mut dyn FnMut(&mut u8, u8, usize)) {
    let mut places = alloc::vec![(0, 0)];
    for triple in term.chunks_mut(3) {
        let Some((outer, depth)) = places.pop() else { return };
        let inner = if depth == 0 { 0 } else { outer + triple[0] };
        visit(&mut triple[2], inner, depth);
        places.resize(places.len() + usize::from(triple[1]), (inner, depth + 1));
    }
}
