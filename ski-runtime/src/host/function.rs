//! The closures that can be bound to a free variable.

use super::decode::Atom;
use super::encode::Part;
use super::{Decode, Decoder, Encode, Encoder};
use alloc::{boxed::Box, string::ToString};
use core::fmt::Display;
use ski_core::error::{Compose, Error, ErrorKind, Escaped};

/// What [`Program::bind`](crate::Program::bind) takes: a closure of up to four arguments that are
/// [`Decode`], which returns an [`Encode`], or a `Result` of one whose error is `Display` or a
/// [`Failure`]. The bound `EncodeOrResult` below means just that. No other type can implement this trait.
#[diagnostic::on_unimplemented(
    message = "this cannot be bound as a function",
    label = "its arguments or its result do not fit",
    note = "each argument is `Decode` and owns its data: write `String` for `&str`, and `Vec<T>` for `&[T]`",
    note = "for more than four, take a tuple: `|(a, b, c, d, e): (u8, u8, u8, u8, u8)|`",
    note = "it returns what is `Encode`, or a `Result` of that; a constant is `|| value`",
    note = "under a `SharedProgram` it is `Fn`: keep what it changes in an atomic or a `Mutex`"
)]
pub trait Function<Arguments>: sealed::Callable<Arguments> {}

pub(super) mod sealed {
    use super::{Atom, Decoder, Encoder, Error};

    pub trait Callable<Arguments> {
        const ARITY: u8;
        type Returned: EncodeOrResult;

        fn arguments(decoder: &mut Decoder<'_>) -> Result<Arguments, Error>;
        fn from_atoms(atoms: &mut impl Iterator<Item = Atom>) -> Option<Arguments>;
        fn call(&mut self, arguments: Arguments) -> Self::Returned;
    }

    pub trait EncodeOrResult {
        fn atom(&self) -> Option<Atom>;
        fn write(self, encoder: &mut Encoder) -> Result<(), Error>;
    }
}

impl<T: Encode> sealed::EncodeOrResult for T {
    #[inline(always)]
    fn atom(&self) -> Option<Atom> {
        self.__atom()
    }

    #[inline(always)]
    fn write(self, encoder: &mut Encoder) -> Result<(), Error> {
        self.encode(encoder);
        Ok(())
    }
}

impl<T: Part, E: Display> sealed::EncodeOrResult for Result<T, E> {
    #[inline(always)]
    fn atom(&self) -> Option<Atom> {
        self.as_ref().ok()?.part_atom()
    }

    #[inline(always)]
    fn write(self, encoder: &mut Encoder) -> Result<(), Error> {
        self.map_err(|error| failed(&error))?.encode_part(encoder);
        Ok(())
    }
}

/// An error of a bound function that is to come back through [`Error::source`](core::error::Error::source).
/// Any other error gives only its text.
///
/// ```
/// use ski_runtime::{Failure, Options, Program};
/// use std::{error::Error, num::ParseIntError};
///
/// let mut parse = Program::new(&Options::new().free(["parse"]).parse("parse")?)
///     .bind("parse", |text: String| text.parse::<u8>().map_err(Failure::from));
/// let error = parse.call::<u8>(("ten",)).unwrap_err();
/// assert!(error.source().unwrap().is::<ParseIntError>());
/// # Ok::<(), ski_runtime::Error>(())
/// ```
#[derive(Debug)]
pub struct Failure(Box<dyn core::error::Error + Send + Sync>);

impl<E: Into<Box<dyn core::error::Error + Send + Sync>>> From<E> for Failure {
    fn from(error: E) -> Self {
        Self(error.into())
    }
}

impl<T: Part> sealed::EncodeOrResult for Result<T, Failure> {
    #[inline(always)]
    fn atom(&self) -> Option<Atom> {
        self.as_ref().ok()?.part_atom()
    }

    #[inline(always)]
    fn write(self, encoder: &mut Encoder) -> Result<(), Error> {
        self.map_err(|Failure(source)| failed(&source).caused_by(source))?.encode_part(encoder);
        Ok(())
    }
}

#[cold]
fn failed(error: &dyn Display) -> Error {
    Error::new(ErrorKind::Function, Escaped(&error.to_string()).to_string())
}

macro_rules! functions {
    ($($arity:literal ($($argument:ident $type:ident)*))*) => {$(
        impl<F: FnMut($($type),*) -> R, R: sealed::EncodeOrResult, $($type: Decode),*> Function<($($type,)*)> for F {}

        impl<F: FnMut($($type),*) -> R, R: sealed::EncodeOrResult, $($type: Decode),*> sealed::Callable<($($type,)*)> for F {
            const ARITY: u8 = $arity;
            type Returned = R;

            #[inline]
            fn arguments(_decoder: &mut Decoder<'_>) -> Result<($($type,)*), Error> {
                Ok(($(_decoder.item::<$type>()?,)*))
            }

            #[inline]
            fn from_atoms(_atoms: &mut impl Iterator<Item = Atom>) -> Option<($($type,)*)> {
                Some(($($type::from_atom(_atoms.next()?)?,)*))
            }

            #[inline]
            fn call(&mut self, ($($argument,)*): ($($type,)*)) -> R {
                self($($argument),*)
            }
        }
    )*};
}

functions!(0 () 1 (a A) 2 (a A b B) 3 (a A b B c C) 4 (a A b B c C d D));
