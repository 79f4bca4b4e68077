//! Defines which closures can be bound to a free name, and what they may return.

use super::decode::Atom;
use super::encode::Part;
use super::{Decode, Decoder, Encode, Encoder};
use alloc::{boxed::Box, string::ToString};
use core::fmt::Display;
use ski_core::error::{Compose, Error, ErrorKind, Escaped};

/// A closure that [`Program::bind`](crate::Program::bind) accepts.
///
/// It takes up to four arguments that are [`Decode`], and returns a value that is [`Encode`]. It may also
/// return a `Result` of such a value, whose error is `Display` or a [`Failure`]. An `Err` ends the call of
/// the program.
///
/// ```
/// use ski_runtime::{ErrorKind, Options, Program};
///
/// let mut divide = Program::new(&Options::new().free(["div"]).parse("div")?)
///     .bind("div", |a: u32, b: u32| a.checked_div(b).ok_or("division by zero"));
/// assert_eq!(divide.call((6, 3)), Ok(2));
/// assert_eq!(divide.call::<u32>((6, 0)).unwrap_err().kind(), ErrorKind::Function);
/// # Ok::<(), ski_runtime::Error>(())
/// ```
///
/// In the impls below, the bound `EncodeOrResult` stands for these return types. No other type can implement
/// this trait.
#[diagnostic::on_unimplemented(
    message = "this cannot be bound as a function",
    label = "its arguments or its result do not fit",
    note = "each argument must be `Decode` and own its data: write `String` for `&str`, and `Vec<T>` for `&[T]`",
    note = "for more than four arguments, take a tuple: `|(a, b, c, d, e): (u8, u8, u8, u8, u8)|`",
    note = "the result must be `Encode`, or a `Result` of such a type; to bind a constant, write `|| value`",
    note = "for a `SharedProgram` the closure must be `Fn`: keep any changing state in an atomic or a `Mutex`"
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

/// Wraps the error of a bound function, so that the caller can get it back from
/// [`Error::source`](core::error::Error::source). Without this wrapper, only the error's text is kept.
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
