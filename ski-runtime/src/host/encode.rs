//! Rust values to terms.

use super::tape::{Piece, Tape};
use crate::reducer::Sealed;
use alloc::{boxed::Box, string::String, vec::Vec};
use ski_core::term::{ConstTerm, Term, TermBuf};

/// A Rust value that a term can be given.
///
/// | Rust | term |
/// | --- | --- |
/// | integers from 0 to `u64::MAX`, `char` | a Church numeral, kept as a machine word |
/// | a negative integer, `f32`, `f64`, [`Opaque`](crate::Opaque) | sealed: a term can only keep it and pass it |
/// | `bool` | `\a b. a`, `\a b. b` |
/// | a tuple | `\f. f a b ...` |
/// | `Option` | `\n s. n`, `\n s. s x` |
/// | `Vec`, slice, array; `String` and `str` as characters | `\n c. n`, `\n c. c head tail` |
/// | [`Term`], [`ConstTerm`], [`TermBuf`] | itself |
///
/// [`Decode`](crate::Decode) shows both traits for an enum of your own. Encoding a recursive type
/// takes the thread's stack for each level, as dropping it does.
pub trait Encode {
    /// Writes the value, by one call of [`Encoder::variant`] or of another `encode`.
    fn encode(&self, encoder: &mut Encoder);
}

/// Receives a value from [`Encode::encode`].
#[derive(Debug)]
pub struct Encoder(pub(crate) Tape);

impl Encoder {
    /// Writes variant number `index`, from zero, of an enum that has `count`: `\v0 v1 ... . vi fields`.
    /// A struct is the one variant of its own.
    #[inline(always)]
    pub fn variant(&mut self, index: usize, count: usize, fields: impl Fields) {
        self.0.variant(index, count, fields.count());
        fields.encode_each(self);
    }

    fn list<T: Encode>(&mut self, items: impl Iterator<Item = T>) {
        for item in items {
            self.0.variant(1, 2, 2);
            item.encode(self);
        }
        self.0.variant(0, 2, 0);
    }
}

/// A tuple of up to twelve values that are [`Encode`]: the arguments of a call, or a variant's fields.
/// No other type can implement this trait.
pub trait Fields: sealed::EncodeEach {}

mod sealed {
    pub trait EncodeEach {
        fn count(&self) -> usize;
        fn encode_each(&self, encoder: &mut super::Encoder);
    }
}

// What may hold a `ConstTerm` is always inlined. Only then can the compiler drop its unused text.
macro_rules! tuples {
    ($(($($field:ident $index:tt)*))*) => {$(
        impl<$($field: Encode),*> Fields for ($($field,)*) {}

        impl<$($field: Encode),*> sealed::EncodeEach for ($($field,)*) {
            #[inline(always)]
            fn count(&self) -> usize {
                <[usize]>::len(&[$($index),*])
            }

            #[inline(always)]
            fn encode_each(&self, _encoder: &mut Encoder) {
                $(self.$index.encode(_encoder);)*
            }
        }

        impl<$($field: Encode),*> Encode for ($($field,)*) {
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
                // A copy, since a pointer into a tuple would keep all of the tuple.
                let value = *self;
                match u64::try_from(value) {
                    Ok(n) => encoder.0.push(Piece::Integer(n)),
                    Err(_) if value < <$integer>::default() => encoder.0.seal(Sealed::Negative(value as i128)),
                    Err(_) => encoder.0.refuse_integer(&value),
                }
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
}

impl<T: Encode> Encode for Option<T> {
    #[inline(always)]
    fn encode(&self, encoder: &mut Encoder) {
        match self {
            None => encoder.variant(0, 2, ()),
            Some(value) => encoder.variant(1, 2, (value,)),
        }
    }
}

impl<T: Encode> Encode for [T] {
    fn encode(&self, encoder: &mut Encoder) {
        encoder.list(self.iter());
    }
}

impl<T: Encode, const N: usize> Encode for [T; N] {
    fn encode(&self, encoder: &mut Encoder) {
        encoder.list(self.iter());
    }
}

impl<T: Encode> Encode for Vec<T> {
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

impl<T: Encode + ?Sized> Encode for &T {
    #[inline(always)]
    fn encode(&self, encoder: &mut Encoder) {
        T::encode(self, encoder);
    }
}

impl<T: Encode + ?Sized> Encode for Box<T> {
    fn encode(&self, encoder: &mut Encoder) {
        T::encode(self, encoder);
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
