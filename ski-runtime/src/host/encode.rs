//! The trait `Encode`, and its impls for the basic types.

use super::decode::Atom;
use super::tape::{Piece, Tape};
use crate::reducer::Sealed;
use crate::reducer::word::{FALSE, Kind, MAX_PAYLOAD, TRUE};
use alloc::borrow::{Cow, ToOwned};
use alloc::{boxed::Box, rc::Rc, string::String, sync::Arc, vec::Vec};
use core::marker::PhantomData;
use ski_core::term::{ConstTerm, Term, TermBuf};

/// A Rust value that can be passed to a term.
///
/// The arguments of [`Program::call`](crate::Program::call) and the result of a bound function have this
/// trait.
///
/// ```
/// use ski_runtime::{Program, convert};
///
/// let mut swap = Program::new(convert(r"\pair f. pair (\a b. f b a)")?);
/// assert_eq!(swap.call(((7, true),)), Ok((true, 7)));
/// # Ok::<(), ski_runtime::Error>(())
/// ```
///
/// Each type becomes the following term:
///
/// | Rust | term |
/// | --- | --- |
/// | integers from 0 to `u64::MAX`, `char` | a Church numeral, kept as a machine word |
/// | a negative integer, `f32`, `f64`, [`Opaque`](crate::Opaque) | sealed: a term can only keep it and pass it |
/// | `bool` | `\a b. a`, `\a b. b` |
/// | a tuple | `\f. f a b ...` |
/// | `PhantomData` | the same as `()` |
/// | `Option` | `\n s. n`, `\n s. s x` |
/// | `Result` | `\ok err. ok x`, `\ok err. err e` |
/// | `Vec`, slice, array; `String` and `str` as characters | `\n c. n`, `\n c. c head tail` |
/// | `VecDeque`, `BTreeSet`, `HashSet` | a list of the items |
/// | `BTreeMap`, `HashMap` | a list of `(key, value)` tuples |
/// | [`Term`], [`ConstTerm`], [`TermBuf`] | itself |
/// | a reference, `Box`, `Rc`, `Arc`, `Cow` | what it points to |
///
/// `HashMap` and `HashSet` need the feature `std`. Their lists are in the order of iteration, which is
/// arbitrary.
///
/// For a type of your own, use the feature `derive` of `ski-macro`, or see [`Encoder`]. Encoding a recursive
/// type takes some of the thread's stack for each level, as dropping it does.
///
/// # `Result`
///
/// You can pass a `Result` as an argument, as a field or as an item. But `Result` does not implement
/// `Encode`, because a bound function returns a `Result` to report its own failure. So a type parameter
/// `T: Encode` does not accept a `Result`. In the impls below, the bound `Part` means "`Encode`, or a
/// `Result` of such types".
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be passed to a term",
    label = "not `Encode`",
    note = "for a type of your own, write `#[derive(Encode)]`; pass any other as `Opaque(value)`"
)]
pub trait Encode {
    /// Writes the value. Call [`Encoder::variant`] exactly once, or else call `encode` on exactly one other
    /// value.
    fn encode(&self, encoder: &mut Encoder);

    /// A shortcut for small integers and booleans, which a bound function can return without an encoder.
    #[doc(hidden)]
    #[inline]
    fn __atom(&self) -> Option<Atom> {
        None
    }
}

/// Receives a value from a hand-written [`Encode`].
///
/// ```
/// use ski_runtime::{Encode, Encoder, Program, convert};
///
/// struct Point(u8, u8);
///
/// impl Encode for Point {
///     fn encode(&self, encoder: &mut Encoder) {
///         encoder.variant(0, 1, (self.0, self.1));
///     }
/// }
///
/// let mut height = Program::new(convert(r"\point. point (\x y. y)")?);
/// assert_eq!(height.call((Point(3, 4),)), Ok(4));
/// # Ok::<(), ski_runtime::Error>(())
/// ```
#[derive(Debug)]
pub struct Encoder(pub(crate) Tape);

impl Encoder {
    /// Writes one variant of an enum that has `count` variants. `index` counts from zero, and `fields` is a
    /// tuple. Write a struct as variant 0 of 1.
    ///
    /// The term takes `count` functions, and passes the fields to the function at `index`. If `index` is not
    /// below `count`, the call of the program fails with [`Value`](crate::ErrorKind::Value).
    #[inline(always)]
    pub fn variant(&mut self, index: usize, count: usize, fields: impl Fields) {
        self.0.variant(index, count, fields.count());
        fields.encode_each(self);
    }

    /// The derive calls this, and then `__field` for each field, because a tuple holds at most twelve.
    #[doc(hidden)]
    #[inline(always)]
    pub fn __variant(&mut self, index: usize, count: usize, fields: usize) {
        self.0.variant(index, count, fields);
    }

    #[doc(hidden)]
    #[inline(always)]
    pub fn __field(&mut self, field: impl Encode) {
        field.encode(self);
    }

    pub(super) fn list<T: Part>(&mut self, items: impl Iterator<Item = T>) {
        for item in items {
            self.0.variant(1, 2, 2);
            item.encode_part(self);
        }
        self.0.variant(0, 2, 0);
    }
}

/// A tuple of up to twelve values that are [`Encode`]. It holds the arguments of a call, or the fields of a
/// variant. No other type can implement this trait.
///
/// ```
/// use ski_runtime::{Program, convert};
///
/// let mut program = Program::new(convert("K")?);
/// assert_eq!(program.call((1, "ignored")), Ok(1));
/// // A tuple of one value needs a comma.
/// assert_eq!(Program::new(convert("I")?).call((1,)), Ok(1));
/// # Ok::<(), ski_runtime::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "expected a tuple of up to twelve values, found `{Self}`",
    label = "not such a tuple",
    note = "one value is written `(value,)`, with the comma, and none `()`"
)]
pub trait Fields: sealed::EncodeEach {}

pub(super) use sealed::Part;

mod sealed {
    pub trait EncodeEach {
        fn count(&self) -> usize;
        fn encode_each(&self, encoder: &mut super::Encoder);
    }

    /// A type that is `Encode`, or a `Result` of two such types. `Result` cannot be `Encode` itself, because
    /// a bound function returns a `Result` to report its own failure.
    pub trait Part {
        fn encode_part(&self, encoder: &mut super::Encoder);

        fn part_atom(&self) -> Option<super::Atom> {
            None
        }
    }
}

impl<T: Encode + ?Sized> Part for T {
    #[inline(always)]
    fn encode_part(&self, encoder: &mut Encoder) {
        self.encode(encoder);
    }

    #[inline(always)]
    fn part_atom(&self) -> Option<Atom> {
        self.__atom()
    }
}

impl<T: Part, E: Part> Part for Result<T, E> {
    #[inline(always)]
    fn encode_part(&self, encoder: &mut Encoder) {
        match self {
            Ok(value) => encoder.variant(0, 2, (value,)),
            Err(error) => encoder.variant(1, 2, (error,)),
        }
    }
}

// Every impl that may contain a `ConstTerm` is always inlined. Otherwise the compiler could not leave the
// constant's unused text out of the binary.
macro_rules! tuples {
    ($(($($field:ident $index:tt)*))*) => {$(
        impl<$($field: Part),*> Fields for ($($field,)*) {}

        impl<$($field: Part),*> sealed::EncodeEach for ($($field,)*) {
            #[inline(always)]
            fn count(&self) -> usize {
                <[usize]>::len(&[$($index),*])
            }

            #[inline(always)]
            fn encode_each(&self, _encoder: &mut Encoder) {
                $(self.$index.encode_part(_encoder);)*
            }
        }

        impl<$($field: Part),*> Encode for ($($field,)*) {
            #[inline(always)]
            fn encode(&self, encoder: &mut Encoder) {
                encoder.variant(0, 1, ($(&self.$index,)*));
            }
        }
    )*};
}

tuples! {
    ()
    (A 0)
    (A 0 B 1)
    (A 0 B 1 C 2)
    (A 0 B 1 C 2 D 3)
    (A 0 B 1 C 2 D 3 E 4)
    (A 0 B 1 C 2 D 3 E 4 F 5)
    (A 0 B 1 C 2 D 3 E 4 F 5 G 6)
    (A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7)
    (A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8)
    (A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8 J 9)
    (A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8 J 9 K 10)
    (A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8 J 9 K 10 L 11)
}

macro_rules! integers {
    ($($integer:ty)*) => {$(
        impl Encode for $integer {
            #[inline(always)]
            fn encode(&self, encoder: &mut Encoder) {
                // This is copied because a pointer into a tuple would keep the whole tuple in the binary.
                let value = *self;
                match u64::try_from(value) {
                    Ok(n) => encoder.0.push(Piece::Integer(n)),
                    Err(_) if value < <$integer>::default() => encoder.0.seal(Sealed::Negative(value as i128)),
                    Err(_) => encoder.0.refuse_integer(&value),
                }
            }

            #[inline(always)]
            fn __atom(&self) -> Option<Atom> {
                let n = u32::try_from(*self).ok().filter(|&n| n <= MAX_PAYLOAD)?;
                Some(Atom(Kind::Integer.with(n)))
            }
        }
    )*};
}

integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize char);

impl Encode for f32 {
    #[inline]
    fn encode(&self, encoder: &mut Encoder) {
        encoder.0.seal(Sealed::F32(*self));
    }
}

impl Encode for f64 {
    #[inline]
    fn encode(&self, encoder: &mut Encoder) {
        encoder.0.seal(Sealed::F64(*self));
    }
}

impl Encode for bool {
    #[inline(always)]
    fn encode(&self, encoder: &mut Encoder) {
        encoder.variant(usize::from(!self), 2, ());
    }

    #[inline(always)]
    fn __atom(&self) -> Option<Atom> {
        Some(Atom(if *self { TRUE } else { FALSE }))
    }
}

impl<T: Part> Encode for Option<T> {
    #[inline(always)]
    fn encode(&self, encoder: &mut Encoder) {
        match self {
            None => encoder.variant(0, 2, ()),
            Some(value) => encoder.variant(1, 2, (value,)),
        }
    }
}

impl<T: Part> Encode for [T] {
    fn encode(&self, encoder: &mut Encoder) {
        encoder.list(self.iter());
    }
}

impl<T: Part, const N: usize> Encode for [T; N] {
    fn encode(&self, encoder: &mut Encoder) {
        encoder.list(self.iter());
    }
}

impl<T: Part> Encode for Vec<T> {
    fn encode(&self, encoder: &mut Encoder) {
        encoder.list(self.iter());
    }
}

impl Encode for str {
    #[inline]
    fn encode(&self, encoder: &mut Encoder) {
        encoder.0.start_text();
        encoder.list(self.chars());
    }
}

impl Encode for String {
    #[inline]
    fn encode(&self, encoder: &mut Encoder) {
        self.as_str().encode(encoder);
    }
}

macro_rules! pointers {
    ($($pointer:ty)*) => {$(
        impl<T: Part + ?Sized> Encode for $pointer {
            #[inline(always)]
            fn encode(&self, encoder: &mut Encoder) {
                T::encode_part(self, encoder);
            }
        }
    )*};
}

pointers!(&T Box<T> Rc<T> Arc<T>);

impl<T: Part + ToOwned + ?Sized> Encode for Cow<'_, T> {
    #[inline(always)]
    fn encode(&self, encoder: &mut Encoder) {
        T::encode_part(self, encoder);
    }
}

impl<T: ?Sized> Encode for PhantomData<T> {
    #[inline(always)]
    fn encode(&self, encoder: &mut Encoder) {
        ().encode(encoder);
    }
}

impl Encode for Term<'_> {
    #[inline(always)]
    fn encode(&self, encoder: &mut Encoder) {
        encoder.0.term(*self);
    }
}

impl Encode for ConstTerm {
    #[inline(always)]
    fn encode(&self, encoder: &mut Encoder) {
        self.term().encode(encoder);
    }
}

impl Encode for TermBuf {
    #[inline]
    fn encode(&self, encoder: &mut Encoder) {
        self.term().encode(encoder);
    }
}
