//! Rust functions as free variables.

use super::decoder::{Decoder, Log};
use super::stack::StackMark;
use super::{Decode, Encode, Encoder};
use crate::reducer::machine::{Host, Machine};
use alloc::{boxed::Box, format, string::ToString, vec::Vec};
use core::{cell::RefCell, fmt::Display};
use ski_core::error::{Compose, Error, ErrorKind, Escaped, Quoted};

/// Past this many calls within the decoding of each other's arguments, a decoder is put aside.
const NESTED: u32 = 4;

/// The same for decoding a `TermBuf`, which cannot be put aside and so is refused.
const MOST_NESTED: u32 = 16;

/// What [`Program::bind`](crate::Program::bind) takes: a closure of up to four arguments that are
/// [`Decode`], which returns an [`Encode`], or a `Result` of one whose error is `Display`. The
/// bound `EncodeOrResult` below means just that. No other type can implement this trait.
pub trait Function<Arguments>: sealed::Callable<Arguments> {}

pub(super) mod sealed {
    use super::{Decoder, Encoder, Error};

    pub trait Callable<Arguments> {
        const ARITY: u8;

        fn arguments(decoder: &mut Decoder<'_>) -> Result<Arguments, Error>;
        fn call(&mut self, arguments: Arguments, encoder: &mut Encoder) -> Result<(), Error>;
    }

    pub trait EncodeOrResult {
        fn write(self, encoder: &mut Encoder) -> Result<(), Error>;
    }
}

impl<T: Encode> sealed::EncodeOrResult for T {
    #[inline(always)]
    fn write(self, encoder: &mut Encoder) -> Result<(), Error> {
        self.encode(encoder);
        Ok(())
    }
}

impl<T: Encode, E: Display> sealed::EncodeOrResult for Result<T, E> {
    #[inline(always)]
    fn write(self, encoder: &mut Encoder) -> Result<(), Error> {
        self.map_err(|error| Error::new(ErrorKind::Function, Escaped(&error.to_string()).to_string()))?
            .write(encoder)
    }
}

macro_rules! functions {
    ($($arity:literal ($($argument:ident $type:ident)*))*) => {$(
        impl<F: FnMut($($type),*) -> R, R: sealed::EncodeOrResult, $($type: Decode),*> Function<($($type,)*)> for F {}

        impl<F: FnMut($($type),*) -> R, R: sealed::EncodeOrResult, $($type: Decode),*> sealed::Callable<($($type,)*)> for F {
            const ARITY: u8 = $arity;

            #[inline]
            fn arguments(_decoder: &mut Decoder<'_>) -> Result<($($type,)*), Error> {
                Ok(($(_decoder.item::<$type>()?,)*))
            }

            #[inline]
            fn call(&mut self, ($($argument,)*): ($($type,)*), encoder: &mut Encoder) -> Result<(), Error> {
                self($($argument),*).write(encoder)
            }
        }
    )*};
}

functions!(0 () 1 (a A) 2 (a A b B) 3 (a A b B c C) 4 (a A b B c C d D));

/// A function with its types erased. It takes its arguments from the stack, and goes on with its result.
pub(super) type Bound<'a> =
    Box<dyn Fn(&mut Machine, &mut Calls<'_, '_>, Option<Box<Log>>) -> Result<(), CallFailure> + 'a>;

pub(super) enum CallFailure {
    Argument(Error, Option<Box<Log>>),
    Result(Error),
}

pub(super) fn erase<'a, A, F: Function<A> + 'a>(function: F) -> Bound<'a> {
    // Its own arguments may call it, so it is borrowed only once they are decoded.
    let function = RefCell::new(function);
    Box::new(move |machine, calls, log| {
        let stack = calls.stack;
        let mut decoder = Decoder::new(machine, calls, F::ARITY.into(), stack, log);
        let arguments = match F::arguments(&mut decoder) {
            Ok(arguments) => arguments,
            Err(error) => return Err(CallFailure::Argument(error, decoder.put_aside())),
        };
        let kept = decoder.finish();
        calls.encoder.0.start_result(machine.limits);
        function.borrow_mut().call(arguments, calls.encoder).map_err(CallFailure::Result)?;
        if kept > 0 {
            machine.release(kept);
        }
        calls.encoder.0.go_on(machine).map_err(CallFailure::Result)
    })
}

/// The calls of one run.
pub(super) struct Calls<'a, 'f> {
    /// By the number of their names.
    functions: &'a [Option<Bound<'f>>],
    encoder: &'a mut Encoder,
    /// Where the run began.
    stack: StackMark,
    /// How many are decoding their arguments.
    nested: u32,
    /// Whether the innermost decoder has been told to step aside.
    is_yielding: bool,
    /// Whether an error on its way out names its function already.
    is_blamed: bool,
    /// The calls whose decoders are put aside, innermost last.
    aside: Vec<(u32, Box<Log>)>,
}

impl<'a, 'f> Calls<'a, 'f> {
    #[inline]
    pub fn new(functions: &'a [Option<Bound<'f>>], encoder: &'a mut Encoder) -> Self {
        Self {
            functions,
            encoder,
            stack: StackMark::here(),
            nested: 0,
            is_yielding: false,
            is_blamed: false,
            aside: Vec::new(),
        }
    }

    #[inline(always)]
    fn run(&mut self, machine: &mut Machine, name: u32, log: Option<Box<Log>>) -> Result<(), Error> {
        let function = self.functions[name as usize].as_ref().expect("it has an arity");
        self.nested += 1;
        let result = function(machine, self, log);
        self.nested -= 1;
        match result {
            Ok(()) => {}
            Err(CallFailure::Argument(_, Some(log))) if core::mem::take(&mut self.is_yielding) => {
                machine.keep(size_of::<Log>())?;
                machine.grow(&mut self.aside, 1)?;
                self.aside.push((name, log));
            }
            Err(failure) => return Err(self.blame(machine.names.get(name), failure)),
        }
        Ok(())
    }

    #[cold]
    fn blame(&mut self, name: &str, failure: CallFailure) -> Error {
        let (error, context) = match failure {
            CallFailure::Argument(error, _) => (error, "in an argument of"),
            CallFailure::Result(error) => (error, "in the function bound to"),
        };
        let is_own = !core::mem::replace(&mut self.is_blamed, true)
            && matches!(error.kind(), ErrorKind::Value | ErrorKind::Function);
        if is_own { error.within(&format!("{context} {}", Quoted(name))) } else { error }
    }
}

impl Host for Calls<'_, '_> {
    #[inline]
    fn call(&mut self, machine: &mut Machine, name: u32) -> Result<(), Error> {
        if self.nested >= NESTED && (machine.may_yield || self.nested == MOST_NESTED) {
            self.is_yielding = machine.may_yield;
            return Err(Error::custom("terms that bound functions take are nested too deeply in each other"));
        }
        let outer = core::mem::replace(&mut machine.may_yield, true);
        let log = (self.nested + 1 >= NESTED).then(Box::default);
        let result = self.run(machine, name, log);
        machine.may_yield = outer;
        result
    }

    fn resume(&mut self, machine: &mut Machine) -> Result<(), Error> {
        let (name, log) = self.aside.pop().expect("only a decoder that is put aside leaves its frame");
        machine.release(size_of::<Log>());
        let outer = core::mem::replace(&mut machine.may_yield, true);
        let result = self.run(machine, name, Some(log));
        machine.may_yield = outer;
        result
    }
}
