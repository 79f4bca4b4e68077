//! `ski eval`

use crate::args::{self, ResultKind};
use crate::input::SourceText;
use crate::progress::Spinner;
use crate::report::{self, Abort};
use ski_runtime::{Error, Eval, Expression, Format, Options, Order, Stats};
use std::io::Write;

pub fn run(args: &args::EvalArgs, out: &mut dyn Write) -> Result<(), Abort> {
    let options = args
        .reading
        .options()?
        .lenient()
        .algorithm(args.algorithm.unwrap_or_default())
        .format(args.format.unwrap_or_default())
        .max_output(args.output.max_output.0);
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
    let eval = if args.algorithm.is_some() {
        terms = [function]
            .into_iter()
            .chain(arguments)
            .map(|part| options.convert_parsed(part))
            .collect::<Result<_, _>>()?;
        terms[1..].iter().fold(Eval::new(&terms[0]), Eval::apply)
    } else {
        arguments.iter().fold(Eval::from(function), Eval::apply)
    };
    let eval = args.limits.on(eval).max_output(args.output.max_output.0);

    let mut stats = Stats::default();
    let result = if args.trace {
        print_trace(&eval, args.format.unwrap_or_default(), options, &mut stats, out)
    } else if args.beta {
        let order = if let Some(args::OrderName::Applicative) = args.order {
            Order::Applicative
        } else {
            Order::Normal
        };
        print_beta(&eval, order, &mut stats, out)
    } else {
        print_result(&eval, args.kind.unwrap_or(ResultKind::Lambda), options, &mut stats, out)
    };
    out.flush()?;
    if args.stats && !matches!(result, Err(Abort::Write(_))) {
        report::stats(stats);
    }
    result
}

pub fn print_beta(
    eval: &Eval<'_>,
    order: Order,
    stats: &mut Stats,
    out: &mut dyn Write,
) -> Result<(), Abort> {
    let (mut beta, has_colour) = (eval.beta(order), report::has_colour(&std::io::stdout()));
    while let Some(step) = beta.next() {
        *stats = beta.stats();
        let step = step?;
        let mut line = step.to_string();
        if let Some(redex) = step.redex().filter(|_| has_colour) {
            line.insert_str(redex.end, "\x1b[0m");
            line.insert_str(redex.start, "\x1b[1;4;36m");
        }
        writeln!(out, "{line}")?;
    }
    Ok(())
}

pub fn print_trace(
    eval: &Eval<'_>,
    format: Format,
    options: &Options,
    stats: &mut Stats,
    out: &mut dyn Write,
) -> Result<(), Abort> {
    let (mut trace, mut last) = (eval.trace(format), None);
    while let Some(step) = trace.next() {
        *stats = trace.stats();
        writeln!(out, "{}", last.insert(step?))?;
    }
    last.map_or(Ok(()), |step| Ok(writeln!(out, "{}", options.text(step.term())?)?))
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
        ResultKind::Term => {
            let term = run.term()?;
            drop(progress);
            return Ok(writeln!(out, "{}", options.text(term.term())?)?);
        }
    };
    drop(progress);
    Ok(writeln!(out, "{}", text?)?)
}
