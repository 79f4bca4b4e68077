//! The trait `Decode`, and its impls for the basic types.

use super::blocks::{block, pointer_block};
use super::decoder::{Decoder, Expected};
use crate::reducer::Sealed;
use crate::reducer::word::{self, FALSE, TRUE, Word};
use alloc::borrow::{Cow, ToOwned};
use alloc::{boxed::Box, format, rc::Rc, string::String, sync::Arc, vec::Vec};
use core::marker::PhantomData;
use ski_core::collections::reserved;
use ski_core::error::{Compose, Error, ErrorKind};
use ski_core::term::TermBuf;

/// A Rust value that can be read from a term.
///
/// The result of [`Program::call`](crate::Program::call) and the arguments of a bound function have this
/// trait. [`Encode`](crate::Encode) lists the term that stands for each Rust type.
///
/// The feature `derive` of `ski-macro` derives both traits. Written by hand, they look like this:
///
/// ```
/// use ski_runtime::{Decode, Decoder, Encode, Encoder, Error, Program, convert};
///
/// #[derive(Debug, PartialEq)]
/// enum Shape {
///     Dot,
///     Rectangle(u32, u32),
/// }
///
/// impl Encode for Shape {
///     fn encode(&self, encoder: &mut Encoder) {
///         match self {
///             Shape::Dot => encoder.variant(0, 2, ()),
///             Shape::Rectangle(width, height) => encoder.variant(1, 2, (width, height)),
///         }
///     }
/// }
///
/// impl Decode for Shape {
///     fn decode(decoder: &mut Decoder<'_>) -> Result<Self, Error> {
///         Ok(match decoder.variant(&[0, 2])? {
///             0 => Shape::Dot,
///             _ => Shape::Rectangle(decoder.field()?, decoder.field()?),
///         })
///     }
/// }
///
/// let turn = convert(r"\shape dot rectangle. shape dot (\w h. rectangle h w)")?;
/// assert_eq!(Program::new(turn).call((Shape::Rectangle(3, 4),)), Ok(Shape::Rectangle(4, 3)));
/// # Ok::<(), Error>(())
/// ```
///
/// # Sets and maps
///
/// A list in which a key or an item occurs twice is an error. `HashMap` and `HashSet` need the feature `std`,
/// and take any hasher that has `Default`.
///
/// # Terms
///
/// A [`TermBuf`] that Rust passed in comes out unchanged. Any other term is reduced to its beta normal form,
/// and converted by Curry's rules. The term must make sense by itself. For example, `\f. f (g f)` does not
/// decode as `(TermBuf,)`, because its field `g f` uses the tuple's own parameter `f`.
///
/// Computing a `TermBuf` argument of one bound function may call another that takes a `TermBuf`. Such calls
/// may be nested 16 deep.
///
/// # Depth
///
/// Lists may have any length, but a recursive type is decoded by recursion. Values may be nested 2,000 levels
/// deep, where each field or item is one level below the value that holds it. A `Box` adds no level.
///
/// | recursive type | longest chain |
/// | --- | --- |
/// | a struct with an `Option<Box<Self>>` or a `Vec<Self>` | 1,000 nodes |
/// | an enum with a `Box<Self>` | 2,000 nodes |
///
/// One call of a program may also use at most 1 MiB of the thread's stack for decoding. An unoptimised build
/// reaches that limit first, at about 400 nodes of `Option<Box<Self>>`. To go deeper, write a `decode` that
/// reads in a loop.
///
/// # Memory
///
/// Decoded values count towards the memory limit, with their spare capacity and the allocator's overhead. A
/// result counts until the call ends, and an argument until its bound function returns.
///
/// The decoder cannot see what a hand-written `decode` allocates, so it estimates. If the type needs `Drop`,
/// the fields that cannot fit inside it are assumed to be on the heap.
///
/// An [`Opaque`](crate::Opaque) is cloned each time that it is decoded, and the memory that a clone points to
/// is not counted. Put a large value in an `Arc`, so that its clones are small.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be read from a term",
    label = "not `Decode`",
    note = "a decoded value must own its data: write `String` for `&str`, and `Vec<T>` for `&[T]`",
    note = "for a type of your own, write `#[derive(Decode)]`; read any other as `Opaque<T>`"
)]
pub trait Decode: Sized {
    /// Reads the value. Either call [`Decoder::variant`] and then [`Decoder::field`] for each field, or read
    /// the whole value as another type with a single call of `field`.
    ///
    /// This may run more than once for the same value, so it should have no side effects.
    ///
    /// # Errors
    ///
    /// Pass on any error from the decoder. To refuse a value yourself, return [`Error::custom`], which has
    /// the kind [`Value`](ErrorKind::Value).
    fn decode(decoder: &mut Decoder<'_>) -> Result<Self, Error>;

    /// Whether `decode` stores each field inside the value and allocates nothing itself. The derive sets this,
    /// so that the decoder need not guess.
    #[doc(hidden)]
    const __HOLDS_FIELDS: bool = false;

    /// A shortcut for small integers and booleans, which a bound function can take without a decoder.
    #[doc(hidden)]
    #[inline]
    fn from_atom(_: Atom) -> Option<Self> {
        None
    }
}

/// A reduced argument or a result in one machine word. The type is not exported, so users cannot name it.
#[derive(Clone, Copy)]
pub struct Atom(pub(super) Word);

#[cold]
fn out_of_range(n: i128, name: &str) -> Error {
    Error::new(ErrorKind::Value, format!("the number {n} is out of range for `{name}`"))
}

macro_rules! integers {
    ($($integer:ty)*) => {$(
        impl Decode for $integer {
            #[inline]
            fn decode(decoder: &mut Decoder<'_>) -> Result<Self, Error> {
                let n = decoder.number()?;
                Self::try_from(n).map_err(|_| out_of_range(n, stringify!($integer)))
            }

            #[inline]
            fn from_atom(atom: Atom) -> Option<Self> {
                Self::try_from(word::integer(&[], atom.0)?).ok()
            }
        }
    )*};
}

integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

impl Decode for f32 {
    #[inline]
    fn decode(decoder: &mut Decoder<'_>) -> Result<Self, Error> {
        decoder.unseal(
            format_args!("an `f32`"),
            |sealed| if let Sealed::F32(x) = *sealed { Some(x) } else { None },
        )
    }
}

impl Decode for f64 {
    #[inline]
    fn decode(decoder: &mut Decoder<'_>) -> Result<Self, Error> {
        decoder.unseal(
            format_args!("an `f64`"),
            |sealed| if let Sealed::F64(x) = *sealed { Some(x) } else { None },
        )
    }
}

impl Decode for char {
    #[inline]
    fn decode(decoder: &mut Decoder<'_>) -> Result<Self, Error> {
        let n = decoder.number()?;
        u32::try_from(n).ok().and_then(Self::from_u32).ok_or_else(|| out_of_range(n, "char"))
    }
}

impl Decode for bool {
    #[inline]
    fn decode(decoder: &mut Decoder<'_>) -> Result<Self, Error> {
        Ok(decoder.choice(&[0, 0], Expected::Boolean)? == 0)
    }

    #[inline]
    fn from_atom(atom: Atom) -> Option<Self> {
        (atom.0 == TRUE || atom.0 == FALSE).then_some(atom.0 == TRUE)
    }
}

impl<T: Decode> Decode for Option<T> {
    fn decode(decoder: &mut Decoder<'_>) -> Result<Self, Error> {
        (decoder.choice(&[0, 1], Expected::Option)? == 1).then(|| decoder.item()).transpose()
    }
}

impl<T: Decode, E: Decode> Decode for Result<T, E> {
    fn decode(decoder: &mut Decoder<'_>) -> Result<Self, Error> {
        match decoder.choice(&[1, 1], Expected::Result)? {
            0 => decoder.item().map(Ok),
            _ => decoder.item().map(Err),
        }
    }
}

impl<T: Decode> Decode for Vec<T> {
    fn decode(decoder: &mut Decoder<'_>) -> Result<Self, Error> {
        let (mut items, mut reading) = (Self::new(), Default::default());
        while decoder.has_item(&mut reading)? {
            decoder.grow(&mut items)?;
            let item = decoder.item();
            items.push(item.map_err(|error| {
                decoder.locate(error, &format_args!("at index {} of a list", items.len()))
            })?);
        }
        Ok(items)
    }
}

impl<T: Decode, const N: usize> Decode for [T; N] {
    fn decode(decoder: &mut Decoder<'_>) -> Result<Self, Error> {
        let items: Vec<T> = Vec::decode(decoder)?;
        decoder.release(block(reserved(&items)));
        items.try_into().map_err(|items: Vec<T>| {
            Error::custom(format_args!("expected a list of {N} items, found one of {}", items.len()))
        })
    }
}

impl Decode for String {
    #[inline]
    fn decode(decoder: &mut Decoder<'_>) -> Result<Self, Error> {
        let (mut text, mut reading) = (Self::new(), Default::default());
        while decoder.has_item(&mut reading)? {
            let character = decoder.item::<char>();
            let character = character.map_err(|error| {
                decoder.locate(error, &format_args!("at index {} of a string", text.chars().count()))
            })?;
            decoder.grow_text(&mut text, character.len_utf8())?;
            text.push(character);
        }
        Ok(text)
    }
}

/// Counts the move of `len` items from a list of this `capacity` to a pointer with `counters` reference counts.
fn count_move<T>(
    decoder: &mut Decoder<'_>,
    counters: usize,
    len: usize,
    capacity: usize,
) -> Result<(), Error> {
    // A `Box` keeps the list's block. It frees the spare end, but that may be too small to be used again.
    if counters > 0 {
        // An `Rc` or an `Arc` copies the items, so both blocks exist for a moment.
        decoder.keep(pointer_block::<T>(counters, len))?;
        decoder.release(block(capacity * size_of::<T>()));
    }
    Ok(())
}

macro_rules! pointers {
    ($($pointer:ident $counters:literal)*) => {$(
        impl<T: Decode> Decode for $pointer<T> {
            fn decode(decoder: &mut Decoder<'_>) -> Result<Self, Error> {
                decoder.enter_box::<T>(pointer_block::<T>($counters, 1))?;
                T::decode(decoder).map(Self::new)
            }
        }

        impl<T: Decode> Decode for $pointer<[T]> {
            fn decode(decoder: &mut Decoder<'_>) -> Result<Self, Error> {
                let items = Vec::decode(decoder)?;
                count_move::<T>(decoder, $counters, items.len(), items.capacity())?;
                Ok(items.into())
            }
        }

        impl Decode for $pointer<str> {
            #[inline]
            fn decode(decoder: &mut Decoder<'_>) -> Result<Self, Error> {
                let text = String::decode(decoder)?;
                count_move::<u8>(decoder, $counters, text.len(), text.capacity())?;
                Ok(text.into())
            }
        }
    )*};
}

// Each number is how many reference counts the pointer stores beside its contents.
pointers!(Box 0 Rc 2 Arc 2);

impl<T: ToOwned<Owned: Decode> + ?Sized> Decode for Cow<'_, T> {
    const __HOLDS_FIELDS: bool = T::Owned::__HOLDS_FIELDS;

    fn decode(decoder: &mut Decoder<'_>) -> Result<Self, Error> {
        T::Owned::decode(decoder).map(Self::Owned)
    }
}

impl<T: ?Sized> Decode for PhantomData<T> {
    fn decode(decoder: &mut Decoder<'_>) -> Result<Self, Error> {
        <()>::decode(decoder).map(|()| Self)
    }
}

impl Decode for TermBuf {
    fn decode(decoder: &mut Decoder<'_>) -> Result<Self, Error> {
        decoder.term()
    }
}

macro_rules! tuples {
    ($($count:literal ($($field:ident)*))*) => {$(
        impl<$($field: Decode),*> Decode for ($($field,)*) {
            #[inline]
            fn decode(decoder: &mut Decoder<'_>) -> Result<Self, Error> {
                decoder.choice(&[$count], Expected::Tuple)?;
                Ok(($(decoder.item::<$field>()?,)*))
            }
        }
    )*};
}

tuples! {
    0 ()
    1 (A)
    2 (A B)
    3 (A B C)
    4 (A B C D)
    5 (A B C D E)
    6 (A B C D E F)
    7 (A B C D E F G)
    8 (A B C D E F G H)
    9 (A B C D E F G H I)
    10 (A B C D E F G H I J)
    11 (A B C D E F G H I J K)
    12 (A B C D E F G H I J K L)
}
