//! Pairs lines into cases, and finds its way back after a stray or missing line.
//!
//! A case is answered before the next line is read. So when an "expression" fails and might be the
//! next case's name, the bad case is written first, and that line is kept as a spare name.

use super::answer::{Answers, Refusal};
use super::lines::{Line, Lines};
use super::output::{Failure, Output};
use crate::Options;
use crate::diagnostic::{Diagnostic, Severity};
use crate::error::{Error, ErrorKind};
use crate::syntax::{NUL_HINT, source_too_long};
use core::mem;
use std::io::{Read, Write};

/// Runs files of cases.
pub struct Judge {
    answers: Answers,
}

impl Judge {
    /// A judge that converts and writes as `options` say.
    pub fn new(options: Options) -> Result<Self, Error> {
        Ok(Self { answers: Answers::new(options)? })
    }

    /// Answers every case of `input`, and passes each diagnostic to `report`.
    pub fn run(
        &mut self,
        input: &mut dyn Read,
        output: &mut dyn Write,
        report: &mut dyn FnMut(Diagnostic<'_>),
    ) -> Result<(), Failure> {
        let (lines, output) = (Lines::new(input), Output::new(output));
        let mut run = Run {
            answers: &mut self.answers,
            lines,
            output,
            report,
            spare: None,
            numbered: false,
            warned: false,
        };
        run.cases()?;
        run.output.flush()
    }
}

struct Run<'a> {
    answers: &'a mut Answers,
    lines: Lines<'a>,
    output: Output<'a>,
    report: &'a mut dyn FnMut(Diagnostic<'_>),
    /// The last case's second line, if it may have been a name.
    spare: Option<Line>,
    /// Whether the last name was a number. The next would pass for a numeral if a line were lost.
    numbered: bool,
    warned: bool,
}

impl Run<'_> {
    fn cases(&mut self) -> Result<(), Failure> {
        let (mut name, mut expression) = (Line::default(), Line::default());
        let mut more = self.read(&mut name)?;
        while more {
            let spare = self.spare.take().filter(|_| self.answers.is_expression(&name));
            if let Some(spare) = spare.as_ref().filter(|_| name.starts_like_lambda()) {
                self.case(spare, &mut name)?;
                more = self.read(&mut name)?;
                continue;
            }
            if name.partial {
                self.lines.echo_to_last_part(&mut name, &mut self.output)?;
            }
            more = self.read(&mut expression)?;
            match spare {
                // `name` could be either, and what follows it is no expression.
                Some(spare) if !more || self.looks_like_name(&expression) => {
                    self.case(&spare, &mut name)?;
                    mem::swap(&mut name, &mut expression);
                }
                _ if !more => self.last_line_alone(&name)?,
                _ => {
                    self.case(&name, &mut expression)?;
                    more = self.read(&mut name)?;
                }
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn read(&mut self, line: &mut Line) -> Result<bool, Failure> {
        self.lines.read(line, &mut self.output)
    }

    fn looks_like_name(&mut self, line: &Line) -> bool {
        !line.starts_like_lambda() && !self.answers.is_expression(line)
    }

    fn looks_like_expression(&mut self, line: &Line) -> bool {
        line.starts_like_lambda() && self.answers.is_expression(line)
    }

    #[inline(always)]
    fn case(&mut self, name: &Line, expression: &mut Line) -> Result<(), Failure> {
        self.output.line(&name.bytes)?;
        if expression.partial {
            self.lines.echo_to_last_part(expression, &mut self.output)?;
            self.output.line(&expression.bytes)?;
            return self.refuse(source_too_long(), expression);
        }
        self.output.line(&expression.bytes)?;
        if let Err(error) = self.answers.check_width(name) {
            return self.refuse(error, name);
        }
        if self.numbered && expression.is_number() && self.looks_like_expression(name) {
            self.spare = Some(mem::take(expression));
            return self.refuse(no_name(name), name);
        }
        self.numbered = name.is_number();
        match self.answers.write(expression, &mut self.output)? {
            Ok(()) => self.output.buffer.push(b'\n'),
            Err(Refusal::Unreadable(error)) if !expression.starts_like_lambda() => {
                return self.out_of_step(name, expression, error);
            }
            Err(Refusal::Unreadable(error) | Refusal::Unwritable(error)) => self.refuse(error, expression)?,
        }
        if name.starts_like_lambda() && !mem::replace(&mut self.warned, true) {
            let warning =
                whole_line(name, "this name line starts like a lambda expression", "read as a name")
                    .help("names may be missing: a case is a name line, then an expression line");
            self.diagnose(Severity::Warning, warning, name)?;
        }
        Ok(())
    }

    /// Refuses a case whose second line is no expression, and does not start like one.
    #[cold]
    fn out_of_step(&mut self, name: &Line, second: &mut Line, error: Error) -> Result<(), Failure> {
        let second = mem::take(second);
        if self.looks_like_expression(name) {
            self.refuse(no_name(name), name)?;
        } else if second.bytes.trim_ascii_start().starts_with(b"--") {
            self.refuse(no_expression(name), name)?;
        } else {
            self.refuse(error.help("if this is a name line, a line before it is missing or stray"), &second)?;
        }
        self.spare = Some(second);
        Ok(())
    }

    fn last_line_alone(&mut self, line: &Line) -> Result<(), Failure> {
        self.output.line(&line.bytes)?;
        self.output.line(b"")?;
        let error = if self.looks_like_expression(line) { no_name(line) } else { no_expression(line) };
        self.refuse(error, line)
    }

    /// Ends a case with an empty third line and a diagnostic.
    #[cold]
    fn refuse(&mut self, error: Error, line: &Line) -> Result<(), Failure> {
        self.output.line(b"")?;
        self.diagnose(Severity::Error, error, line)
    }

    fn diagnose(&mut self, severity: Severity, mut error: Error, line: &Line) -> Result<(), Failure> {
        // On a terminal both streams should appear in order.
        self.output.flush()?;
        let source = line.text();
        if error.span().is_none() {
            error = error.label(0..source.len(), "");
        }
        (self.report)(Diagnostic {
            severity: Some(severity),
            first_line: line.number,
            ..Diagnostic::new(&error, &source)
        });
        Ok(())
    }
}

fn whole_line(line: &Line, message: &str, label: &str) -> Error {
    Error::new(ErrorKind::Syntax, message).label(0..line.text().len(), label)
}

fn no_name(line: &Line) -> Error {
    whole_line(
        line,
        "this expression has no name: a line is missing or stray",
        "expected a name line before this",
    )
    .help("a case is a name line, then an expression line; `ski convert` takes a bare expression")
}

fn no_expression(line: &Line) -> Error {
    let message = "this name has no expression: a line is missing or stray";
    whole_line(line, message, "expected an expression on the next line").help(if line.bytes.contains(&0) {
        NUL_HINT
    } else {
        "a case is a name line, then an expression line"
    })
}
