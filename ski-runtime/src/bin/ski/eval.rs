//! `ski eval`

use crate::args::{self, Reading};
use crate::input::Expression;
use crate::progress::Progress;
use crate::report::{self, Stop};
use ski_runtime::__private::{Stats, compile, convert_as_written, trace};
use ski_runtime::{Algorithm, Error, Eval, Options};
use std::io::Write;

pub fn run(args: &args::Eval, out: &mut dyn Write) -> Result<(), Stop> {
    let options = args.common.options().algorithm(args.algorithm.unwrap_or(Algorithm::Curry));
    let reading = args.reading.unwrap_or(if args.trace { Reading::Term } else { Reading::Lambda });
    let translate = |text: &str| match (args.algorithm, reading) {
        (Some(_), _) => options.convert(text),
        (None, Reading::Term) => convert_as_written(&options, text),
        (None, _) => compile(&options, text),
    };
    let mut terms = vec![Expression::read(&args.source)?.with(translate)?];
    for (index, text) in args.args.iter().enumerate() {
        terms.push(Expression::argument(format!("<--arg {}>", index + 1), text).with(translate)?);
    }
    let eval = terms[1..].iter().fold(Eval::new(&terms[0]), Eval::apply);
    let eval = eval.max_steps(args.max_steps).max_memory(args.max_memory).max_output(args.common.max_output);

    let mut stats = Stats::default();
    let result = if args.trace {
        trace(&eval, &mut |line, so_far| {
            stats = so_far;
            Ok(writeln!(out, "{line}")?)
        })
    } else {
        print_result(&eval, reading, &options, &mut stats, out)
    };
    out.flush()?;
    if args.stats && !matches!(result, Err(Stop::Write(_))) {
        let Stats { steps, collections, peak_heap } = stats;
        report::note(format_args!(
            "steps: {steps}\ncollections: {collections}\npeak heap: {peak_heap} bytes"
        ));
    }
    result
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
