//! `ski judge`

use crate::report::{self, Stop};
use crate::{args, input};
use ski_runtime::__private::{Failure, Judge, Severity};
use std::io::Write;

pub fn run(args: &args::Judge, out: &mut dyn Write) -> Result<(), Stop> {
    let options = args.common.options().algorithm(args.algorithm).format(args.format);
    let mut judge = Judge::new(if args.strict { options.strict() } else { options })?;
    let mut result = Ok(());
    let stdin = ["-".into()];
    for path in if args.files.is_empty() { &stdin[..] } else { &args.files } {
        let name = input::name(path);
        let input = input::open(path, r"cases: a name line, then an expression line such as (\x.x)");
        let outcome = input.map_err(Failure::Read).and_then(|mut input| {
            judge.run(&mut input, out, &mut |diagnostic| {
                if diagnostic.severity == Some(Severity::Error) {
                    result = Err(Stop::Reported);
                }
                report::diagnostic(diagnostic, Some(&name));
            })
        });
        match outcome {
            Ok(()) => {}
            Err(Failure::Write(error)) => return Err(Stop::Write(error)),
            Err(Failure::Read(error)) => {
                report::io_error(&format!("read {name}"), &error);
                result = Err(Stop::Reported);
            }
        }
    }
    result
}
