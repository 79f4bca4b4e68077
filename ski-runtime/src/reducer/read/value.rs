//! Reads back numerals, constructors and sealed values.
//!
//! A machine integer or a `Constructor` object can be read directly. Any other value is applied to new
//! variables to see what it does. For example, a value is the numeral 2 if applying it to `f` and `x` gives
//! `f (f x)`.

use crate::reducer::arithmetic::Count;
use crate::reducer::machine::{Caller, Machine, Reading};
use crate::reducer::sealed::Sealed;
use crate::reducer::word::{self, Kind, Variant, Word};
use alloc::{format, string::String};
use core::fmt::Arguments;
use ski_core::error::{Compose, Error, ErrorKind, overflow};

/// How far the reading of one value has come.
///
/// A decoder may be suspended in the middle of a reduction, which the reader sees as an error. When the
/// decoder is resumed, it calls the same reader with the same `Progress`, and the reader continues where it
/// stopped.
#[derive(Default)]
pub(crate) struct Progress {
    /// The first of the new variables, once the term has been applied to them.
    first_variable: Option<Word>,
    /// How many successors of a numeral have been counted so far.
    count: u128,
    /// Whether a second reference to the numeral is on the stack, below the term that is being counted. The
    /// numeral is replaced by an integer afterwards.
    is_kept: bool,
    /// Whether the term is the result of the whole run, which nothing else points to.
    is_whole_result: bool,
}

impl Progress {
    pub fn of_result() -> Self {
        Self { is_whole_result: true, ..Self::default() }
    }
}

/// The kind of value that a reader expects, which the error names if the value is something else.
#[derive(Clone, Copy)]
pub(crate) enum Expected {
    Number,
    Boolean,
    Option,
    Result,
    List,
    Tuple,
    Variant,
}

/// Pops a Church numeral, or a negative integer.
#[inline]
pub(crate) fn number(
    machine: &mut Machine,
    caller: &mut Caller<'_>,
    progress: &mut Progress,
) -> Result<i128, Error> {
    if progress.first_variable.is_none() {
        let value = machine.force(caller)?;
        let known = match machine.sealed(value) {
            Some(&Sealed::Negative(n)) => Some(n),
            _ => machine.integer(value).map(i128::from),
        };
        if let Some(n) = known {
            machine.pop();
            return Ok(n);
        }
        let count = machine.count_arithmetic(caller, None)?;
        if count.is_whole() || count.least > u64::MAX.into() {
            machine.pop();
            return in_range(count).map(i128::from);
        }
        // The argument of a bound function is likely to be read again, as a character of a text is, so its
        // count is worth recording. The result of a run is read only once, and may be too large to keep
        // alive.
        progress.is_kept = caller.context.may_suspend;
        if progress.is_kept {
            machine.push(machine.peek())?;
        }
    }
    let n = count(machine, caller, progress)?;
    if core::mem::take(progress).is_kept {
        machine.replace_by_integer(n);
    }
    Ok(n.into())
}

/// Pops a sealed value. Any other value gives an error, in which `expected` names the wanted type.
pub(crate) fn sealed(
    machine: &mut Machine,
    caller: &mut Caller<'_>,
    expected: Arguments<'_>,
) -> Result<Sealed, Error> {
    let value = machine.force(caller)?;
    let sealed = machine.sealed(value).cloned();
    machine.pop();
    sealed.ok_or_else(|| {
        Error::new(ErrorKind::Value, format!("the value is a term, and not {expected}"))
            .help("only Rust can make one: pass it in, or bind a function that gives it")
    })
}

fn count(machine: &mut Machine, caller: &mut Caller<'_>, progress: &mut Progress) -> Result<u64, Error> {
    if progress.first_variable.is_none() {
        let successor = *progress.first_variable.insert(machine.fresh(2));
        machine.start_counting(successor)?;
        machine.reduce(caller, successor..successor + 2)?;
    }
    let (successor, mut reading) = (progress.first_variable.expect("it is applied"), Reading::default());
    loop {
        progress.count += machine.end_counting();
        match machine.open()? {
            (head, 0) if head == successor + 1 => break,
            (head, 1) if head == successor => machine.look_at_reading(&mut reading, 1, Word::MAX)?,
            (head, _) => return Err(mismatch(machine, head, Expected::Number, &[])),
        }
        progress.count += 1;
        machine.start_counting(successor)?;
        machine.reduce(caller, 0..0)?;
    }
    in_range(Count::whole(progress.count))
}

fn in_range(count: Count) -> Result<u64, Error> {
    u64::try_from(count.least).map_err(|_| overflow(count.is_exact().then_some(count.least)))
}

/// Replaces the constructor on top by its fields, with the first field on top, and returns its tag.
///
/// `fields` lists the number of fields of each variant of the expected type. For example, it is `[0, 1]` for
/// an `Option`.
#[inline]
pub(crate) fn variant(
    machine: &mut Machine,
    caller: &mut Caller<'_>,
    progress: &mut Progress,
    fields: &[usize],
    expected: Expected,
) -> Result<i128, Error> {
    if progress.first_variable.is_none() {
        // If the run's result is expected to be a boolean, or another choice of two variants without fields,
        // it gets its variables at once. That saves reducing it on its own first.
        let is_direct = core::mem::take(&mut progress.is_whole_result) && fields == [0, 0];
        if let Some(tag) = if is_direct { None } else { known_variant(machine, caller, fields)? } {
            return Ok(tag.into());
        }
        let first = *progress.first_variable.insert(machine.fresh(fields.len()));
        let reduce = if is_direct { Machine::reduce_unshared } else { Machine::reduce };
        reduce(machine, caller, first..first + fields.len() as Word)?;
    }
    let first = progress.first_variable.take().expect("it is applied");
    let (head, count) = machine.open()?;
    let index = head.wrapping_sub(first);
    if fields.get(index as usize) == Some(&count) {
        Ok(index.into())
    } else {
        Err(mismatch(machine, head, expected, fields))
    }
}

/// The fast path of `variant`, for a term that reduces to a `Constructor` of the expected shape. Any other
/// value gives `None`, and stays on the stack.
#[inline]
fn known_variant(
    machine: &mut Machine,
    caller: &mut Caller<'_>,
    fields: &[usize],
) -> Result<Option<u8>, Error> {
    let value = machine.force(caller)?;
    let header = word::header(machine.heap(), value);
    let (Variant { arity, tag }, count) = Variant::of(header);
    let fits = Kind::Constructor.is(header)
        && usize::from(arity) == fields.len()
        && fields[usize::from(tag)] == count;
    fits.then(|| machine.unpack(count).map(|()| tag)).transpose()
}

#[cold]
fn mismatch(machine: &Machine, head: Word, expected: Expected, fields: &[usize]) -> Error {
    let what: String = match expected {
        Expected::Number => r"a Church numeral, `\f x. f (... (f x))`".into(),
        Expected::Boolean => r"a boolean, `\a b. a` or `\a b. b`".into(),
        Expected::Option => r"an option, `\n s. n` or `\n s. s x`".into(),
        Expected::Result => r"a result, `\ok err. ok x` or `\ok err. err e`".into(),
        Expected::List => r"a list, `\n c. n` or `\n c. c head tail`".into(),
        Expected::Tuple => format!(r"a tuple of {}, `\f. f a b ...`", fields[0]),
        Expected::Variant => {
            format!("one of {} variants, with {:?} fields", fields.len(), &fields[..fields.len().min(16)])
        }
    };
    let error = Error::new(ErrorKind::Value, format!("the value is not {what}"));
    match machine.name_of(head) {
        Some(name) => {
            error.help(format!("it is stuck at the free variable {}", ski_core::error::Quoted(name)))
        }
        None => error.help("an argument may be missing; read the result as a lambda term to see what it is"),
    }
}
