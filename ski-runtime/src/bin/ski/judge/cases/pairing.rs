//! Pairs lines into cases, and finds its way back after a stray or missing line.
//!
//! A case is answered before the next line is read. So when an "expression" fails and might be the
//! next case's name, the bad case is written first, and that line is kept as a spare name.

use super::answer::{Answers, JudgeSettings, Refusal};
use super::faults::{self, STRICT_WIDTH};
use super::lines::{Line, Lines};
use super::output::{Batch, StreamFailure};
use ski_runtime::{Diagnostic, Error, ErrorKind};
use std::io::{Read, Write};
use std::mem;

/// Runs files of cases.
pub struct Judge {
    answers: Answers,
    /// The most characters of a line.
    width: usize,
    batch_size: usize,
}

impl Judge {
    pub fn new(settings: JudgeSettings) -> Self {
        Self {
            width: if settings.strict { STRICT_WIDTH } else { usize::MAX },
            batch_size: settings.batch_size,
            answers: Answers::new(settings),
        }
    }

    /// Answers every case of `input`, and passes each diagnostic to `report`.
    pub fn run(
        &mut self,
        input: &mut dyn Read,
        output: &mut dyn Write,
        report: &mut dyn FnMut(Diagnostic<'_>),
    ) -> Result<(), StreamFailure> {
        let (lines, output) = (Lines::new(input), Batch::new(output, self.batch_size));
        let mut run = Pairing {
            answers: &mut self.answers,
            width: self.width,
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

struct Pairing<'a> {
    answers: &'a mut Answers,
    width: usize,
    lines: Lines<'a>,
    output: Batch<'a>,
    report: &'a mut dyn FnMut(Diagnostic<'_>),
    /// The last case's second line, if it may have been a name.
    spare: Option<Line>,
    /// Whether the last name was a number. The next would pass for a numeral if a line were lost.
    numbered: bool,
    warned: bool,
}

impl Pairing<'_> {
    fn cases(&mut self) -> Result<(), StreamFailure> {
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
    fn read(&mut self, line: &mut Line) -> Result<bool, StreamFailure> {
        self.lines.read(line, &mut self.output)
    }

    fn looks_like_name(&self, line: &Line) -> bool {
        !line.starts_like_lambda() && !self.answers.is_expression(line)
    }

    fn looks_like_expression(&self, line: &Line) -> bool {
        line.starts_like_lambda() && self.answers.is_expression(line)
    }

    #[inline(always)]
    fn is_too_wide(&self, line: &Line) -> bool {
        line.bytes.len() > self.width && line.text().chars().count() > self.width
    }

    #[inline(always)]
    fn case(&mut self, name: &Line, expression: &mut Line) -> Result<(), StreamFailure> {
        self.output.line(&name.bytes)?;
        if expression.partial {
            self.lines.echo_to_last_part(expression, &mut self.output)?;
            self.output.line(&expression.bytes)?;
            return self.refuse(expression, faults::too_long);
        }
        self.output.line(&expression.bytes)?;
        if self.is_too_wide(name) {
            return self.refuse(name, faults::too_wide);
        }
        if self.numbered && expression.is_number() && self.looks_like_expression(name) {
            self.spare = Some(mem::take(expression));
            return self.refuse(name, faults::no_name);
        }
        self.numbered = name.is_number();
        if self.is_too_wide(expression) {
            self.refuse(expression, faults::too_wide)?;
        } else if self.answers.copy(expression, &mut self.output) {
            self.output.buffer.push(b'\n');
        } else {
            match self.answers.convert(expression, &mut self.output)? {
                Ok(term) => {
                    self.output.buffer.push(b'\n');
                    term.warnings()
                        .iter()
                        .try_for_each(|warning| self.diagnose(expression, |text| warning.diagnostic(text)))?;
                }
                Err(Refusal::Unreadable(error))
                    if error.kind() == ErrorKind::TermCount && expression.is_definition() =>
                {
                    self.refuse(expression, faults::definition)?;
                }
                Err(Refusal::Unreadable(error)) if !expression.starts_like_lambda() => {
                    return self.out_of_step(name, expression, &error);
                }
                Err(Refusal::Unreadable(error) | Refusal::Unwritable(error)) => {
                    self.refuse(expression, |text| faults::after(name, about(&error, text)))?;
                }
            }
        }
        if name.starts_like_lambda() && !mem::replace(&mut self.warned, true) {
            self.diagnose(name, faults::name_like_lambda)?;
        }
        Ok(())
    }

    /// Refuses a case whose second line is no expression, and does not start like one.
    #[cold]
    fn out_of_step(&mut self, name: &Line, second: &mut Line, error: &Error) -> Result<(), StreamFailure> {
        let second = mem::take(second);
        if name.is_definition() {
            self.refuse(&second, |text| faults::after(name, about(error, text)))?;
        } else if self.looks_like_expression(name) {
            self.refuse(name, faults::no_name)?;
        } else if second.bytes.trim_ascii_start().starts_with(b"--") {
            self.refuse(name, faults::no_expression)?;
        } else {
            self.refuse(&second, |text| {
                about(error, text).help("if this is a name line, a line before it is missing or stray")
            })?;
        }
        self.spare = Some(second);
        Ok(())
    }

    fn last_line_alone(&mut self, line: &Line) -> Result<(), StreamFailure> {
        self.output.line(&line.bytes)?;
        self.output.line(b"")?;
        if line.is_definition() {
            return self.refuse(line, faults::definition);
        }
        self.refuse(
            line,
            if self.looks_like_expression(line) { faults::no_name } else { faults::no_expression },
        )
    }

    /// Ends a case with an empty third line and a diagnostic.
    #[cold]
    fn refuse(
        &mut self,
        line: &Line,
        fault: impl FnOnce(&str) -> Diagnostic<'_>,
    ) -> Result<(), StreamFailure> {
        self.output.line(b"")?;
        self.diagnose(line, fault)
    }

    #[cold]
    fn diagnose(
        &mut self,
        line: &Line,
        fault: impl FnOnce(&str) -> Diagnostic<'_>,
    ) -> Result<(), StreamFailure> {
        // On a terminal both streams should appear in order.
        self.output.flush()?;
        (self.report)(fault(&line.text()).first_line(line.number));
        Ok(())
    }
}

/// An error that has no place of its own points at the whole line.
fn about<'a>(error: &Error, line: &'a str) -> Diagnostic<'a> {
    if error.span().is_some() {
        error.diagnostic(line)
    } else {
        error.diagnostic(line).label(0..line.len(), "")
    }
}
