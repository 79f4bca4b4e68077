//! `ski eval`

use crate::args::{self, Reading};
use crate::input::Expression;
use crate::progress::Progress;
use crate::report::{self, Stop};
use ski_runtime::{Error, Eval, Format, Options, Stats};
use std::io::Write;

pub fn run(args: &args::Eval, out: &mut dyn Write) -> Result<(), Stop> {
    let options = args.common.options().algorithm(args.algorithm.unwrap_or_default());
    let parse = |text: &str| options.parse(text);
    let mut expressions = vec![Expression::read(&args.source)?.with(parse)?];
    for (index, text) in args.args.iter().enumerate() {
        expressions.push(Expression::argument(format!("<--arg {}>", index + 1), text).with(parse)?);
    }
    let terms: Vec<_>;
    let eval = if args.algorithm.is_some() {
        terms = expressions.iter().map(|part| options.convert_parsed(part)).collect::<Result<_, _>>()?;
        terms[1..].iter().fold(Eval::new(&terms[0]), Eval::apply)
    } else {
        expressions[1..].iter().fold(Eval::from(&expressions[0]), Eval::apply)
    };
    let eval =
        eval.max_steps(args.max_steps).max_memory(args.max_memory.0).max_output(args.common.max_output.0);

    let mut stats = Stats::default();
    let result = if args.trace {
        print_trace(&eval, &options, &mut stats, out)
    } else {
        print_result(&eval, args.reading.unwrap_or(Reading::Lambda), &options, &mut stats, out)
    };
    out.flush()?;
    if args.stats && !matches!(result, Err(Stop::Write(_))) {
        let (steps, collections, peak_heap) = (stats.steps(), stats.collections(), stats.peak_heap());
        report::note(format_args!(
            "steps: {steps}\ncollections: {collections}\npeak heap: {peak_heap} bytes"
        ));
    }
    result
}

fn print_trace(
    eval: &Eval<'_>,
    options: &Options,
    stats: &mut Stats,
    out: &mut dyn Write,
) -> Result<(), Stop> {
    let (mut trace, mut last) = (eval.trace(Format::Full), None);
    while let Some(step) = trace.next() {
        *stats = trace.stats();
        writeln!(out, "{}", last.insert(step?))?;
    }
    last.map_or(Ok(()), |step| Ok(writeln!(out, "{}", options.text(step.term())?)?))
}

fn print_result(
    eval: &Eval<'_>,
    reading: Reading,
    options: &Options,
    stats: &mut Stats,
    out: &mut dyn Write,
) -> Result<(), Stop> {
    let mut progress = Progress::start();
    let mut watch = |so_far| {
        *stats = so_far;
        progress.show(so_far);
    };
    let run = eval.watched(&mut watch);
    let text: Result<String, Error> = match reading {
        Reading::Lambda => run.lambda(),
        Reading::Number => run.number().map(|number| number.to_string()),
        Reading::Bool => run.boolean().map(|boolean| boolean.to_string()),
        Reading::Term => {
            let term = run.term()?;
            drop(progress);
            return Ok(writeln!(out, "{}", options.text(term.term())?)?);
        }
    };
    drop(progress);
    Ok(writeln!(out, "{}", text?)?)
}
