//! Tells how to find the number of a reduced value, such as the closure that `succ n` reduces to. Integers and
//! arithmetic objects do not need this, because they are counted directly.

use super::objects::Objects;
use super::shapes::{Shapes, Template};
use crate::reducer::compile::Compiler;
use crate::reducer::word::{FALSE, Kind, VISITED, Word, payload};

pub(super) enum AsNumber<'a> {
    /// No shortcut is known. The only way to find the number is to apply the value to `f` and `x`.
    None,
    /// The value is a closure of a function that `Shapes` has not examined yet. The field is that function's index
    /// in `Compiler::codes`.
    Unseen(u32),
    /// The value is a sum, a product or a length. The first field is the closure, without any arguments that it has
    /// been given. The template lists the objects that can replace the value.
    Closure(Word, &'a Template),
    /// The value is a numeral applied to one argument: `n m` is `m` to the power of `n`.
    Power,
    /// The value is a name that is bound to a Rust function of no arguments.
    Constant,
    /// The value is a term that Rust code has passed to a `Program`. Such a term arrives in a wrapper, which has to
    /// be taken off. `Loading::Quoted` describes the wrapper.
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
        // The caller is about to read `value` as a result. If the value is `length l`, applying it to `f` and `x`
        // is faster than counting it.
        AsNumber::Closure(_, template) => !template.is_length(),
        _ => true,
    }
}
