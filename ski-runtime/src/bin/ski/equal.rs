//! `ski equal`: prints whether two terms are equal under beta and eta reduction.

use crate::args;
use crate::input::SourceText;
use crate::report::{self, Abort};
use ski_core::error::Quoted;
use ski_core::syntax::lambda_of;
use ski_runtime::__private::difference;
use ski_runtime::{Diagnostic, Eval, Expression};
use std::ffi::OsStr;
use std::io::Write;

const STEPS_FOR_A_NUMBER: u64 = 1_000_000;

/// A warning lists at most this many free variables.
const MOST_NAMES: usize = 6;

pub fn run(args: &args::EqualArgs, out: &mut dyn Write) -> Result<(), Abort> {
    let (options, scope) = (args.reading.options()?.lenient(), &args.reading.scope);
    let read = |origin: &str, operand: &OsStr| match args.file {
        true => Ok(SourceText::of_file(operand.as_ref(), "a lambda term", scope)?.program(&options)?.0),
        false => SourceText::argument(origin.into(), operand).term(&options, scope),
    };
    let terms = [read("<A>", &args.left)?, read("<B>", &args.right)?];
    let (left, right) = (args.limits.on(Eval::from(&terms[0])), Eval::from(&terms[1]));
    let is_equal = left.equals(&right)?;
    print_verdict(is_equal, &terms, out)?;
    if args.explain && !is_equal { explain(&left, &right, out) } else { Ok(()) }
}

fn explain(left: &Eval<'_>, right: &Eval<'_>, out: &mut dyn Write) -> Result<(), Abort> {
    // Two numbers say more than the place at which one numeral ends.
    let [first, second] = match [left, right].map(|side| side.clone().max_steps(STEPS_FOR_A_NUMBER).number())
    {
        [Ok(first), Ok(second)] => [first, second].map(|number| number.to_string()),
        _ => {
            let Some(difference) = difference(left, right)? else { return Ok(()) };
            if difference.context != "?" {
                writeln!(out, "in {}, the part marked ? differs", difference.context)?;
            }
            difference.parts
        }
    };
    writeln!(out, "first:  {first}\nsecond: {second}")?;
    if first == second && first.ends_with("...") {
        writeln!(out, "they start alike, but have different numbers of arguments")?;
    }
    Ok(())
}

/// Prints `true` or `false`. If just one of two different `terms` has free variables, that is likely a typing slip.
pub fn print_verdict(is_equal: bool, terms: &[Expression; 2], out: &mut dyn Write) -> Result<(), Abort> {
    writeln!(out, "{is_equal}")?;
    let [first, second] = terms.each_ref().map(|term| lambda_of(term).free_names());
    let (side, free) = match (is_equal, first.count(), second.count()) {
        (false, 1.., 0) => ("first", first),
        (false, 0, 1..) => ("second", second),
        _ => return Ok(()),
    };
    let mut names: Vec<String> = free.iter().take(MOST_NAMES).map(|name| Quoted(name).to_string()).collect();
    names.extend(free.iter().nth(MOST_NAMES).map(|_| "...".into()));
    let message = format!("only the {side} term has free variables: {}", names.join(", "));
    out.flush()?;
    report::diagnostic(
        Diagnostic::warning(&message, "").help("look for a typing slip, such as `s` for `S` or `l` for `I`"),
    );
    Ok(())
}
