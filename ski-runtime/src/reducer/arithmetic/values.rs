//! Tells how a reduced value that is neither an integer nor an arithmetic object may be read as a number.

use super::objects::Objects;
use super::shapes::{Shapes, Template};
use crate::reducer::compile::Compiler;
use crate::reducer::word::{FALSE, Kind, VISITED, Word, payload};

pub(super) enum AsNumber<'a> {
    /// It cannot be counted without being applied.
    None,
    /// `Shapes` has not yet looked at the function with this code.
    Unseen(u32),
    /// It is this closure, perhaps with some arguments, and is equal to the objects of the template.
    Closure(Word, &'a Template),
    /// It is a numeral applied to one argument: `n m` is `m` to the power of `n`.
    Power,
    /// It is a name that is bound to a Rust function of no arguments.
    Constant,
    /// It is the wrapper around a term that was passed to a `Program`.
    Quoted,
}

impl<'a> AsNumber<'a> {
    #[inline(always)]
    pub fn of(heap: &Objects<'_>, value: Word, compiler: &Compiler, shapes: &'a Shapes) -> Self {
        let ((mut head, mut header), mut given) = (heap.look_up(value), 0);
        if Kind::Partial.is(header) && payload(header & !VISITED) > 2 {
            return Self::None;
        }
        while Kind::Partial.is(header) {
            (head, header) = heap.look_up(heap.get(head + 1));
            given += 1;
        }
        match (Kind::of(header), given) {
            (Kind::Function, _) => {
                let code = payload(header);
                let Some(templates) = shapes.get(code) else { return Self::Unseen(code) };
                match templates.get((compiler.codes[code as usize].arity - given - 1) as usize) {
                    Some(Some(template)) => Self::Closure(head, template),
                    _ => Self::None,
                }
            }
            (Kind::Integer | Kind::Large | Kind::Arithmetic, 1) => Self::Power,
            (Kind::Variable, 0) if compiler.arities.get(payload(header) as usize) == Some(&Some(0)) => {
                Self::Constant
            }
            (Kind::Constructor, 2) if header == FALSE => Self::Quoted,
            _ => Self::None,
        }
    }
}

/// Whether it is worth asking the machine to count `value`, which is reduced.
#[inline(always)]
pub(crate) fn may_be_counted(heap: &Objects<'_>, value: Word, compiler: &Compiler, shapes: &Shapes) -> bool {
    match AsNumber::of(heap, value, compiler, shapes) {
        AsNumber::None => Kind::Arithmetic.is(heap.look_up(value).1),
        // If the whole value is `length l`, read-back counts it faster by applying it.
        AsNumber::Closure(_, template) => !template.is_length(),
        _ => true,
    }
}
