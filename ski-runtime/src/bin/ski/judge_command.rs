//! `ski judge`

use crate::judge::{Failure, Judge, Settings};
use crate::report::{self, Stop};
use crate::{args, input};
use std::io::Write;

pub fn run(args: &args::Judge, out: &mut dyn Write) -> Result<(), Stop> {
    let (&args::Judge { algorithm, format, strict, .. }, common) = (args, &args.common);
    let mut judge = Judge::new(&Settings {
        algorithm,
        format,
        strict,
        free: common.free.clone(),
        max_output: common.max_output.0,
    });
    let mut result = Ok(());
    let stdin = ["-".into()];
    for path in if args.files.is_empty() { &stdin[..] } else { &args.files } {
        let name = input::name(path);
        let input = input::open(path, r"cases: a name line, then an expression line such as (\x.x)");
        let outcome = input.map_err(Failure::Read).and_then(|mut input| {
            judge.run(&mut input, out, &mut |diagnostic| {
                if diagnostic.is_error() {
                    result = Err(Stop::Reported);
                }
                report::diagnostic(diagnostic.origin(&name));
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
