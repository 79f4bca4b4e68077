//! `ski equal`: prints whether two terms are equal under beta and eta reduction.

use crate::args;
use crate::input::SourceText;
use crate::report::Abort;
use ski_runtime::Eval;
use std::io::Write;

pub fn run(args: &args::EqualArgs, out: &mut dyn Write) -> Result<(), Abort> {
    let (options, scope) = (args.reading.options()?.lenient(), &args.reading.scope);
    let left = SourceText::argument("<A>".into(), &args.left).term(&options, scope)?;
    let right = SourceText::argument("<B>".into(), &args.right).term(&options, scope)?;
    Ok(writeln!(out, "{}", args.limits.on(Eval::from(&left)).equals(&Eval::from(&right))?)?)
}
