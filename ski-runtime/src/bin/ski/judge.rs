//! `ski judge`: opens the input files and reports errors. The library's folder `judge` answers the cases.

use crate::report::{self, Abort};
use crate::{args, args::usage, input};
use ski_runtime::__private::{Judge, JudgeSettings, StreamFailure, enlarge_stdout};
use std::io::Write;

pub fn run(args: &args::JudgeArgs, out: &mut dyn Write) -> Result<(), Abort> {
    let (reading, max_output) = (&args.reading, args.output.limit());
    let options = args.conversion.extend(reading.options()?)?.format(args.format).max_output(max_output);
    report::warn_of(&options);
    // The judge's fast path knows only the contest's settings. It would misread `(xy)` if `xy` were declared
    // free, and it would misread a letter that a library defines.
    let algorithm = args.conversion.algorithm.unwrap_or_default();
    let is_contest = (algorithm, args.format, reading.scope.notation) == Default::default()
        && args.conversion.basis.is_empty()
        && reading.scope.with.is_empty()
        && reading.free.iter().all(|name| name.chars().count() != 2);
    let mut judge = Judge::new(JudgeSettings {
        options,
        strict: args.strict,
        copy_up_to: is_contest.then_some(max_output),
        enlarge_output: enlarge_stdout,
    });
    let mut result = Ok(());
    let stdin = ["-".into()];
    for path in if args.files.is_empty() { &stdin[..] } else { &args.files } {
        let name = input::name(path);
        let input = input::open(path, r"cases: a name line, then a term such as (\x.x)");
        let outcome = input.map_err(StreamFailure::Read).and_then(|mut input| {
            judge.run(&mut input, out, &mut |diagnostic| {
                if diagnostic.is_error() {
                    result = Err(Abort::Reported);
                }
                report::diagnostic(diagnostic.origin(&name));
            })
        });
        match outcome {
            Ok(()) => {}
            Err(StreamFailure::Write(error)) => return Err(Abort::Write(error)),
            Err(StreamFailure::Read(error)) => {
                let hint = usage::hint_for_missing_file(&name)
                    .filter(|_| error.kind() == std::io::ErrorKind::NotFound);
                let failure = report::failure(&format!("read {name}"), &error);
                result = Err(report::refuse(hint.iter().fold(failure, |failure, hint| failure.help(hint))));
            }
        }
    }
    result
}
