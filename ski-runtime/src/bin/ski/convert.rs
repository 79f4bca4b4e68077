//! `ski convert`: converts each term of the source, and prints the result, its size or its derivation.

use crate::args;
use crate::input::SourceText;
use crate::report::{self, Abort};
use ski_runtime::{Expression, Options};
use std::io::Write;

pub fn run(args: &args::ConvertArgs, out: &mut dyn Write) -> Result<(), Abort> {
    let options = args.conversion.extend(args.reading.options()?)?;
    let options = options.lenient().format(args.format).max_output(args.output.limit());
    report::warn_of(&options);
    SourceText::read(&args.source, &args.reading.scope)?.each_term(&options, |expression| {
        print(args, &options, expression, out)?;
        Ok(out.flush()?)
    })
}

fn print(
    args: &args::ConvertArgs,
    options: &Options,
    expression: &Expression,
    out: &mut dyn Write,
) -> Result<(), Abort> {
    if args.explain {
        return Ok(writeln!(out, "{}", options.explain(expression)?)?);
    }
    let result = options.convert_parsed(expression)?;
    if !args.stats {
        options.write(result.term(), |piece| out.write_all(piece))??;
        return Ok(writeln!(out)?);
    }
    let size = options.size(result.term())?;
    let count = |count: Option<u64>| count.map_or("too large to count".into(), |count| count.to_string());
    Ok(writeln!(
        out,
        "bytes: {}\nleaves: {}\nnodes: {}",
        count(size.bytes()),
        count(size.leaves()),
        size.nodes()
    )?)
}
