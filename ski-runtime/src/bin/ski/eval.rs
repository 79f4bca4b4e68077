//! `ski eval`: reduces each term of the source, and prints its normal form or each step on the way.

use crate::args::{self, ResultKind};
use crate::input::SourceText;
use crate::progress::Spinner;
use crate::report::{self, Abort};
use crate::steps::Steps;
use ski_core::options::for_commands::runnable;
use ski_runtime::__private::{list, string};
use ski_runtime::{Error, Eval, Expression, Options, Order, Stats};
use std::io::Write;

/// An endless list is a common mistake, and would take minutes to reach the usual output limit.
const LONGEST_LIST: u64 = 8 << 20;

pub fn run(args: &args::EvalArgs, out: &mut dyn Write) -> Result<(), Abort> {
    let options = args.conversion.extend(args.reading.options()?)?;
    let options = options.lenient().format(args.format.unwrap_or_default()).max_output(args.output.limit());
    let texts = args
        .args
        .iter()
        .zip(1..)
        .map(|(text, number)| SourceText::argument(format!("<--arg {number}>"), text));
    let arguments =
        texts.map(|text| text.term(&options, &args.reading.scope)).collect::<Result<Vec<_>, _>>()?;
    SourceText::read(&args.source, &args.reading.scope)?
        .each_term(&options, |function| evaluate(args, &options, function, &arguments, out))
}

fn evaluate(
    args: &args::EvalArgs,
    options: &Options,
    function: &Expression,
    arguments: &[Expression],
    out: &mut dyn Write,
) -> Result<(), Abort> {
    let terms: Vec<_>;
    let eval = if args.conversion.algorithm.is_some() || !args.conversion.basis.is_empty() {
        terms = [function]
            .into_iter()
            .chain(arguments)
            .map(|part| runnable(options, part))
            .collect::<Result<_, _>>()?;
        terms[1..].iter().fold(Eval::new(&terms[0]), Eval::apply)
    } else {
        arguments.iter().fold(Eval::from(function), Eval::apply)
    };
    let is_list = matches!(args.kind, Some(ResultKind::List | ResultKind::String));
    let max_output = if is_list { args.output.limit_or(LONGEST_LIST) } else { args.output.limit() };
    let eval = args.limits.on(eval).max_output(max_output);
    let eval = if args.eta { eval.eta() } else { eval };

    let mut stats = Stats::default();
    let result = if args.trace || args.beta {
        let mut steps = Steps::new(eval, args.limits.max_steps);
        let result = if args.trace {
            steps.trace(args.format.unwrap_or_default(), options, out)
        } else {
            steps.beta(args.order.map(Order::from).unwrap_or_default(), out)
        };
        stats = steps.stats;
        result
    } else {
        print_result(&eval, args.kind.unwrap_or(ResultKind::Lambda), options, &mut stats, out)
    };
    out.flush()?;
    if args.stats && !matches!(result, Err(Abort::Write(_))) {
        report::stats(stats);
    }
    result
}

fn print_result(
    eval: &Eval<'_>,
    kind: ResultKind,
    options: &Options,
    stats: &mut Stats,
    out: &mut dyn Write,
) -> Result<(), Abort> {
    let mut progress = Spinner::start();
    let mut watch = |so_far| {
        *stats = so_far;
        progress.show(so_far);
    };
    let run = eval.watched(&mut watch);
    let text: Result<String, Error> = match kind {
        ResultKind::Lambda => run.lambda(),
        ResultKind::Number => run.number().map(|number| number.to_string()),
        ResultKind::Bool => run.boolean().map(|boolean| boolean.to_string()),
        ResultKind::List => list(run).and_then(|list| list.error.map_or(Ok(list.text), Err)),
        ResultKind::String => string(run),
        ResultKind::Term => {
            let term = run.term()?;
            drop(progress);
            return Ok(writeln!(out, "{}", options.text(term.term())?)?);
        }
    };
    drop(progress);
    Ok(writeln!(out, "{}", text?)?)
}
