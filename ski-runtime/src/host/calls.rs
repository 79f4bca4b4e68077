//! Calls of bound functions from within a run.

use super::decode::Atom;
use super::decoder::Decoder;
use super::function::sealed::EncodeOrResult;
use super::log::Log;
use super::stack::StackMark;
use super::{Encoder, Function};
use crate::reducer::machine::{Caller, Context, Host, Machine};
use crate::reducer::word::Word;
use crate::reducer::{Limits, MOST_BOUND_ARGUMENTS, Stats, check_interrupt};
#[cfg(feature = "std")]
use alloc::sync::Arc;
use alloc::{boxed::Box, format, rc::Rc, vec::Vec};
use core::{cell::RefCell, sync::atomic::AtomicBool};
use ski_core::error::{Compose, Error, ErrorKind, Quoted};

/// Past this many calls within the decoding of each other's arguments, a decoder is put aside.
const NESTED: u32 = 4;

/// The same for decoding a `TermBuf`, which cannot be put aside and so is refused.
const MOST_NESTED: u32 = 16;

/// A function with its types erased, and the two ways to call it.
pub(super) struct Bound<'a> {
    call: Box<dyn DecodingCall + 'a>,
    call_on_atoms: Box<dyn AtomCall + 'a>,
}

/// The same for any number of threads.
#[cfg(feature = "std")]
#[derive(Clone)]
pub(super) struct SharedBound {
    call: Arc<dyn DecodingCall + Send + Sync>,
    call_on_atoms: Arc<dyn AtomCall + Send + Sync>,
}

/// A program's functions, by the number of their names.
#[derive(Clone, Copy)]
pub(super) enum Functions<'a> {
    Own(&'a [Option<Bound<'a>>]),
    #[cfg(feature = "std")]
    Shared(&'a [Option<SharedBound>]),
}

impl<'a> Functions<'a> {
    #[inline(always)]
    fn get(self, name: u32) -> (&'a dyn DecodingCall, &'a dyn AtomCall) {
        match self {
            Self::Own(all) => all[name as usize].as_ref().map(|f| (&*f.call as _, &*f.call_on_atoms as _)),
            #[cfg(feature = "std")]
            Self::Shared(all) => all[name as usize].as_ref().map(|f| (&*f.call as _, &*f.call_on_atoms as _)),
        }
        .expect("it has an arity")
    }
}

/// Takes the arguments from the stack, and leaves the result on the tape.
trait DecodingCall:
    Fn(&mut Machine, &mut Calls<'_>, Context, Option<Box<Log>>) -> Result<(), CallFailure>
{
}
impl<F: Fn(&mut Machine, &mut Calls<'_>, Context, Option<Box<Log>>) -> Result<(), CallFailure>> DecodingCall
    for F
{
}

/// Needs no decoder, if the arguments are atoms of the function's types. It gives a result that is an atom,
/// and leaves any other outcome in the calls.
trait AtomCall: Fn(&mut Calls<'_>, &Atoms) -> Option<Word> {}
impl<F: Fn(&mut Calls<'_>, &Atoms) -> Option<Word>> AtomCall for F {}

type Atoms = [Word; MOST_BOUND_ARGUMENTS];

enum CallFailure {
    Argument(Error, Option<Box<Log>>),
    Result(Error),
}

pub(super) fn erase<'a, A, F: Function<A> + 'a>(function: F) -> Bound<'a> {
    // Its own arguments may call it, so it is borrowed only once they are decoded.
    let function = Rc::new(RefCell::new(function));
    let same = function.clone();
    Bound {
        call: Box::new(move |machine: &mut _, calls: &mut Calls<'_>, context, log| {
            call(&function, machine, calls, context, log)
        }),
        call_on_atoms: Box::new(move |calls: &mut Calls<'_>, atoms: &_| call_on_atoms(&same, calls, atoms)),
    }
}

#[cfg(feature = "std")]
pub(super) fn erase_shared<A, F: Send + Sync + 'static>(function: F) -> SharedBound
where
    for<'f> &'f F: Function<A>,
{
    let function = Arc::new(function);
    let same = function.clone();
    SharedBound {
        call: Arc::new(move |machine: &mut _, calls: &mut Calls<'_>, context, log| {
            call::<A, &F>(&RefCell::new(&function), machine, calls, context, log)
        }),
        call_on_atoms: Arc::new(move |calls: &mut Calls<'_>, atoms: &_| {
            call_on_atoms::<A, &F>(&RefCell::new(&same), calls, atoms)
        }),
    }
}

#[inline]
fn call<A, F: Function<A>>(
    function: &RefCell<F>,
    machine: &mut Machine,
    calls: &mut Calls<'_>,
    context: Context,
    log: Option<Box<Log>>,
) -> Result<(), CallFailure> {
    let stack = calls.stack;
    let caller = Caller { host: calls, context: Context { may_suspend: true, ..context } };
    let mut decoder = Decoder::new(machine, caller, F::ARITY.into(), stack, log);
    let arguments = match F::arguments(&mut decoder) {
        Ok(arguments) => arguments,
        Err(error) => return Err(CallFailure::Argument(error, decoder.put_aside())),
    };
    let kept = decoder.finish();
    calls.encoder.0.start_result(calls.limits);
    function.borrow_mut().call(arguments).write(calls.encoder).map_err(CallFailure::Result)?;
    if kept > 0 {
        machine.release(kept);
    }
    Ok(())
}

#[inline]
fn call_on_atoms<A, F: Function<A>>(
    function: &RefCell<F>,
    calls: &mut Calls<'_>,
    arguments: &Atoms,
) -> Option<Word> {
    let arguments = F::from_atoms(&mut arguments.iter().copied().map(Atom))?;
    let result = function.borrow_mut().call(arguments);
    if let Some(Atom(atom)) = result.atom() {
        return Some(atom);
    }
    write_result(result, calls)
}

/// Gives the result if it turns out to be an atom, and leaves any other outcome in the calls.
#[inline(never)]
fn write_result(result: impl EncodeOrResult, calls: &mut Calls<'_>) -> Option<Word> {
    calls.encoder.0.start_result(calls.limits);
    let outcome = result.write(calls.encoder);
    if let (Ok(()), Some(atom)) = (&outcome, calls.encoder.0.atom()) {
        return Some(atom);
    }
    calls.unfinished = Some(outcome);
    None
}

/// The calls of one run.
pub(super) struct Calls<'a> {
    functions: Functions<'a>,
    encoder: &'a mut Encoder,
    limits: Limits,
    interrupt: Option<&'a AtomicBool>,
    /// How a call on atoms has ended, whose result is not yet in the machine.
    unfinished: Option<Result<(), Error>>,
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

impl<'a> Calls<'a> {
    #[inline]
    pub fn new(
        functions: Functions<'a>,
        encoder: &'a mut Encoder,
        limits: Limits,
        interrupt: Option<&'a AtomicBool>,
    ) -> Self {
        Self {
            functions,
            encoder,
            limits,
            interrupt,
            unfinished: None,
            stack: StackMark::here(),
            nested: 0,
            is_yielding: false,
            is_blamed: false,
            aside: Vec::new(),
        }
    }

    #[inline(always)]
    fn run(
        &mut self,
        machine: &mut Machine,
        name: u32,
        context: Context,
        log: Option<Box<Log>>,
    ) -> Result<(), Error> {
        self.nested += 1;
        let outcome = self.functions.get(name).0(machine, self, context, log);
        self.nested -= 1;
        self.finish(machine, name, outcome)
    }

    /// Goes on with the result on the tape, if there is one.
    #[inline(always)]
    fn finish(
        &mut self,
        machine: &mut Machine,
        name: u32,
        outcome: Result<(), CallFailure>,
    ) -> Result<(), Error> {
        match outcome.and_then(|()| self.encoder.0.go_on(machine).map_err(CallFailure::Result)) {
            Ok(()) => {}
            Err(CallFailure::Argument(_, Some(log))) if core::mem::take(&mut self.is_yielding) => {
                machine.keep(size_of::<Log>())?;
                machine.grow(&mut self.aside, 1)?;
                self.aside.push((name, log));
            }
            Err(failure) => return Err(self.blame(machine.loaded.names.get(name), failure)),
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

impl Host for Calls<'_> {
    fn report(&mut self, _: Stats) -> Result<(), Error> {
        check_interrupt(self.interrupt)
    }

    fn call_on_atoms(&mut self, name: u32, arguments: &Atoms) -> Option<Word> {
        // Either is for `call` to see to, which the machine goes on to.
        if self.unfinished.is_some() || check_interrupt(self.interrupt).is_err() {
            return None;
        }
        self.functions.get(name).1(self, arguments)
    }

    #[inline]
    fn call(&mut self, machine: &mut Machine, name: u32, context: Context) -> Result<(), Error> {
        if let Some(outcome) = self.unfinished.take() {
            let arity = machine.loaded.compiler.arities[name as usize].map_or(0, u32::from);
            machine.remove(machine.height() - arity..machine.height());
            return self.finish(machine, name, outcome.map_err(CallFailure::Result));
        }
        // A function may be slow, so that the next report is far off.
        check_interrupt(self.interrupt)?;
        if self.nested >= NESTED && (context.may_suspend || self.nested == MOST_NESTED) {
            self.is_yielding = context.may_suspend;
            return Err(Error::custom("terms that bound functions take are nested too deeply in each other"));
        }
        let log = (self.nested + 1 >= NESTED).then(Box::default);
        self.run(machine, name, context, log)
    }

    fn resume(&mut self, machine: &mut Machine, context: Context) -> Result<(), Error> {
        let (name, log) = self.aside.pop().expect("only a decoder that is put aside leaves its frame");
        machine.release(size_of::<Log>());
        self.run(machine, name, context, Some(log))
    }
}
