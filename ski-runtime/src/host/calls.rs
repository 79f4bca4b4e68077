//! Calls a Rust function that was given to `Program::bind`, when the machine needs its result.
//!
//! A call has three stages. A `Decoder` reduces the arguments and turns them into Rust values. The function runs.
//! Its result is then written to the *tape*, a buffer from which the machine loads it. An *atom* is a value that
//! fits in one word, such as a small integer or a boolean. A call that takes and returns only atoms skips the
//! decoder and the tape.
//!
//! Reducing an argument may call another bound function, as in `double (double n)`, and each such level uses the
//! thread's stack. So a decoder that is nested too deeply is *put aside*: it returns early, and is run again later.
//! Its *log* holds the values that it had already read. `log.rs` has the details.

use super::decode::Atom;
use super::decoder::Decoder;
use super::function::sealed::EncodeOrResult;
use super::log::Log;
use super::stack::StackMark;
use super::{Encoder, Function};
use crate::reducer::machine::{Caller, Context, Host, Machine};
use crate::reducer::word::Word;
use crate::reducer::{Limits, Stats, check_interrupt};
#[cfg(feature = "std")]
use alloc::sync::Arc;
use alloc::{boxed::Box, format, rc::Rc, vec::Vec};
use core::{cell::RefCell, sync::atomic::AtomicBool};
use ski_core::error::{Compose, Error, ErrorKind, Quoted};

/// If at least this many decoders are running, and the innermost needs another call of a bound function, that
/// decoder is put aside.
const PUT_ASIDE_DEPTH: u32 = 4;

/// A decoder that is reading a `TermBuf` cannot be put aside, because the part of the term that it has read would
/// be lost. Such calls may nest to this depth, and a deeper one is refused.
const MAX_TERM_DEPTH: u32 = 16;

/// A bound function with its types erased. `call` works for any arguments, and `call_on_atoms` is the fast path.
pub(super) struct Bound<'a> {
    call: Box<dyn DecodingCall + 'a>,
    call_on_atoms: Box<dyn AtomCall + 'a>,
}

/// A bound function that many threads may call at once.
#[cfg(feature = "std")]
#[derive(Clone)]
pub(super) struct SharedBound {
    call: Arc<dyn DecodingCall + Send + Sync>,
    call_on_atoms: Arc<dyn AtomCall + Send + Sync>,
}

/// A program's functions, indexed by the numbers of their free names. The entry of a name that is not bound is
/// `None`.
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
        .expect("the machine calls only names that are bound")
    }
}

/// Decodes the arguments from the machine's stack, calls the function, and leaves its result on the tape. The log is
/// `None` if the call is not nested deeply enough to be put aside.
trait DecodingCall:
    Fn(&mut Machine, &mut Calls<'_>, Context, Option<Box<Log>>) -> Result<(), CallFailure>
{
}
impl<F: Fn(&mut Machine, &mut Calls<'_>, Context, Option<Box<Log>>) -> Result<(), CallFailure>> DecodingCall
    for F
{
}

/// Calls the function without a decoder, and returns its result if that is an atom. `None` means one of two things:
///
/// - An argument is not an atom of the right type, and the function has not run.
/// - The function has run, and its larger result or its error is recorded in `Calls::unfinished`.
trait AtomCall: Fn(&mut Calls<'_>, &Atoms) -> Option<Word> {}
impl<F: Fn(&mut Calls<'_>, &Atoms) -> Option<Word>> AtomCall for F {}

/// The arguments of a call on atoms. The length is the machine's `MOST_BOUND_ARGUMENTS`. It is written as a literal,
/// because Rust 1.97 crashes on a named constant in `dyn AtomCall` (rust-lang/rust#159457). If the two differed,
/// `impl Host` below would not compile.
type Atoms = [Word; 4];

enum CallFailure {
    Argument(Error, Option<Box<Log>>),
    Result(Error),
}

pub(super) fn erase<'a, A, F: Function<A> + 'a>(function: F) -> Bound<'a> {
    // Decoding the arguments may call this same function, so it is borrowed only after they are decoded.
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

/// Writes the result to the tape, and returns it if it turns out to be an atom. A larger result or an error is
/// recorded in `Calls::unfinished`.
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

/// The state of all calls of bound functions during one run.
pub(super) struct Calls<'a> {
    functions: Functions<'a>,
    encoder: &'a mut Encoder,
    limits: Limits,
    interrupt: Option<&'a AtomicBool>,
    /// Set if `call_on_atoms` has run a function, but could not return its result as an atom. The machine then
    /// tries `call`, which delivers this outcome and does not run the function again.
    unfinished: Option<Result<(), Error>>,
    /// Where the thread's stack stood when the run began.
    stack: StackMark,
    /// How many calls are decoding their arguments at the moment.
    nested: u32,
    /// A decoder is put aside by handing it an error, so that it returns. This flag is set until that error reaches
    /// `finish`, so that `finish` can tell it from a real error.
    is_yielding: bool,
    /// Whether a function has already been blamed for the error that is ending the run. Of several nested calls,
    /// only the innermost is named in the message.
    is_blamed: bool,
    /// The name and the log of each call whose decoder has been put aside, with the innermost last.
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

    /// Ends a call. If the function has run, this loads its result from the tape into the machine. If the decoder
    /// has returned early to be put aside, this saves its log for `resume`.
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
        // `None` makes the machine try `call`, which delivers the unfinished result or reports the interrupt.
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
        // The machine checks for an interrupt only every so many steps. A bound function may be slow, so check
        // before each call too.
        check_interrupt(self.interrupt)?;
        if self.nested >= PUT_ASIDE_DEPTH && (context.may_suspend || self.nested == MAX_TERM_DEPTH) {
            self.is_yielding = context.may_suspend;
            return Err(Error::custom(
                "calls of bound functions that take a `TermBuf` are nested too deeply",
            ));
        }
        let log = (self.nested + 1 >= PUT_ASIDE_DEPTH).then(Box::default);
        self.run(machine, name, context, log)
    }

    fn resume(&mut self, machine: &mut Machine, context: Context) -> Result<(), Error> {
        let (name, log) = self.aside.pop().expect("only a decoder that is put aside leaves its frame");
        machine.release(size_of::<Log>());
        self.run(machine, name, context, Some(log))
    }
}
