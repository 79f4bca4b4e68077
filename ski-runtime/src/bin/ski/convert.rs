//! `ski convert`

use crate::args;
use crate::input::Expression;
use crate::report::Stop;
use std::io::Write;

pub fn run(args: &args::Convert, out: &mut dyn Write) -> Result<(), Stop> {
    let options = args.common.options().algorithm(args.algorithm).format(args.format);
    let expression = Expression::read(&args.source)?;
    if args.explain {
        return Ok(writeln!(out, "{}", expression.with(|text| options.explain(&options.parse(text)?))?)?);
    }
    let result = expression.with(|text| options.convert(text))?;
    if !args.stats {
        return Ok(writeln!(out, "{}", options.text(result.term())?)?);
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
