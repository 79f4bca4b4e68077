//! `ski run`: applies a program to standard input, and writes its result to standard output.
//!
//! The program takes a lazy list and returns a lazy list. An adapter from `streams.lam` connects those lists
//! to the two Rust functions `read` and `write`.

mod byte;
mod output;

use crate::args::{self, Io};
use crate::input::SourceText;
use crate::report::{self, Abort};
use byte::Byte;
use output::FlushedOutput;
use ski_runtime::{Decode, Diagnostic, Encode, ErrorKind, Expression, Options, Program};
use std::cell::RefCell;
use std::io::{self, Read, Write};

const STREAMS: &str = include_str!("streams.lam");

/// One call of `read` turns at most this many bytes of input into terms.
const CHUNK: usize = 1024;

/// Runs the program, and returns its exit status. Only `--io lazyk` lets a program choose a status other than
/// 0.
pub fn run(args: &args::RunArgs, out: &mut (dyn Write + Send)) -> Result<u8, Abort> {
    let options = args.scope.options(&[])?;
    let (program, prefix) = SourceText::of_file(&args.file, "a program", &args.scope)?.program(&options)?;
    let (input, mut status) = (&mut prefix.as_slice().chain(io::stdin().lock()), 0);
    let job = Job { args, program };
    FlushedOutput::flushed_while(out, |output| match args.io() {
        Io::Lazyk => job.run(
            "lazyk",
            input,
            output,
            |byte| byte,
            |number: u64| {
                let byte = u8::try_from(number).ok();
                status = if byte.is_none() { u8::try_from(number - 256).unwrap_or(u8::MAX) } else { 0 };
                byte
            },
        ),
        Io::Bits => job.run(
            "list",
            input,
            output,
            |byte| byte & 1 == 0,
            |is_zero: bool| Some(if is_zero { b'0' } else { b'1' }),
        ),
        Io::Bytes => job.run("list", input, output, Byte, |Byte(byte)| Some(byte)),
    })?;
    Ok(status)
}

struct Job<'a> {
    args: &'a args::RunArgs,
    program: Expression,
}

impl Job<'_> {
    /// Runs the program inside `adapter`, which is the name of a definition in `streams.lam`.
    ///
    /// `to_element` turns a byte into an element of the input list. `to_byte` turns an element of the output
    /// list into a byte, or into `None` to end the output.
    fn run<In: Encode, Out: Decode>(
        &self,
        adapter: &str,
        input: &mut dyn Read,
        output: &FlushedOutput<'_>,
        to_element: impl Fn(u8) -> In,
        mut to_byte: impl FnMut(Out) -> Option<u8>,
    ) -> Result<(), Abort> {
        let whole = Options::new()
            .free(["read", "write"])
            .with("streams", STREAMS)
            .parse(adapter)?
            .apply(&self.program);
        let (failure, mut written) = (RefCell::new(None), 0u64);
        let fail = |stop: Abort| {
            failure.replace(Some(stop));
            "the reason is in `failure`"
        };
        let mut program = Program::new(&whole)
            .max_steps(self.args.max_steps.unwrap_or(u64::MAX))
            .max_memory(self.args.max_memory.0)
            .bind("read", |number: u64| {
                output.flush().map_err(|error| fail(Abort::Write(error)))?;
                let bytes =
                    read_some(input).map_err(|error| fail(report::io_error("read the input", &error)))?;
                Ok::<_, &str>(
                    (!bytes.is_empty())
                        .then(|| (bytes.into_iter().map(&to_element).collect::<Vec<_>>(), number + 1)),
                )
            })
            .bind("write", |element: Out| {
                let Some(byte) = to_byte(element) else { return Ok(false) };
                written += 1;
                output.write(byte).map(|()| true).map_err(|error| fail(Abort::Write(error)))
            });
        // The adapter reduces to `\done. done`, which decodes as the empty tuple.
        let (result, stats) = (program.call::<()>(()), program.stats());
        drop(program);
        failure.into_inner().map_or(Ok(()), Err)?;
        output.flush()?;
        if self.args.stats {
            report::stats(stats);
        }
        match result {
            Ok(()) => Ok(()),
            Err(error) if error.kind() != ErrorKind::Value => Err(error.into()),
            _ => Err(self.wrong_shape(written)),
        }
    }

    fn wrong_shape(&self, written: u64) -> Abort {
        let (element, end) = match self.args.io() {
            Io::Lazyk => ("a Church numeral", "a numeral of 256 or more"),
            Io::Bits => (r"a bit, `\a b. a` or `\a b. b`", r"`\a b. b`"),
            Io::Bytes => ("a list of eight bits", r"`\a b. b`"),
        };
        let message = format!("element {} of the output is not {element}", written + 1);
        let help = format!(
            r"the output must be a list of pairs, `\f. f head tail`, that ends with {end}; see `--io`"
        );
        let other = match self.args.io() {
            Io::Lazyk => {
                "`cons` and strings use another encoding: convert such a list with `foldr pair (K 256) list`"
            }
            Io::Bits | Io::Bytes => {
                "`cons` and strings use another encoding, so build the output with `pair`"
            }
        };
        report::refuse(Diagnostic::error(&message, "").help(&help).help(other))
    }
}

/// Waits for input, and returns the bytes that have arrived. The result is empty only at the end of the
/// input.
fn read_some(input: &mut dyn Read) -> io::Result<Vec<u8>> {
    let mut buffer = [0; CHUNK];
    loop {
        match input.read(&mut buffer) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            result => return result.map(|len| buffer[..len].to_vec()),
        }
    }
}
