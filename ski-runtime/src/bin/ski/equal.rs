//! `ski equal`

use crate::args;
use crate::input::Text;
use crate::report::Stop;
use ski_runtime::Eval;
use std::io::Write;

pub fn run(args: &args::Equal, out: &mut dyn Write) -> Result<(), Stop> {
    let (options, scope) = (args.reading.options()?.lenient(), &args.reading.scope);
    let left = Text::argument("<A>".into(), &args.left).term(&options, scope)?;
    let right = Text::argument("<B>".into(), &args.right).term(&options, scope)?;
    Ok(writeln!(out, "{}", args.limits.on(Eval::from(&left)).equals(&Eval::from(&right))?)?)
}
