//! Pairs lines into cases, and recovers after a stray or missing line.
//!
//! The judge answers each case before it reads the next line, so it cannot look ahead. When a case's second
//! line fails as an expression, that line may really be the next case's name. The judge reports the bad case,
//! and keeps the line as a *spare name*. The lines that follow show whether the spare name is needed.

use super::answer::{Answers, JudgeSettings, Refusal};
use super::faults::{self, STRICT_WIDTH};
use super::lines::{Line, Lines};
use super::output::{Batch, StreamFailure};
use super::plans;
use ski_core::error::{Diagnostic, Error, ErrorKind};
use std::io::{Read, Write};
use std::mem;

/// The loop for short cases is tried only after this many in a row. In a file of mixed lengths, most tries would fail.
const SHORT_BEFORE_A_RUN: u64 = 3;

/// Answers files of cases. One judge serves all the files, so that they share the fast path's cache.
pub struct Judge {
    answers: Answers,
    max_width: usize,
    enlarge_output: fn() -> usize,
}

impl Judge {
    /// Makes a judge with an empty cache.
    pub fn new(settings: JudgeSettings) -> Self {
        Self {
            max_width: if settings.strict { STRICT_WIDTH } else { usize::MAX },
            enlarge_output: settings.enlarge_output,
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
        let (lines, output) = (Lines::new(input), Batch::new(output, self.enlarge_output));
        let mut run = Pairing {
            answers: &mut self.answers,
            max_width: self.max_width,
            lines,
            output,
            report,
            spare_name: None,
            numbered: false,
            has_warned_of_names: false,
            has_warned_of_numbers: false,
        };
        run.cases()?;
        run.output.flush()
    }
}

struct Pairing<'a> {
    answers: &'a mut Answers,
    max_width: usize,
    lines: Lines<'a>,
    output: Batch<'a>,
    report: &'a mut dyn FnMut(Diagnostic<'_>),
    /// The last case's second line, if it may really have been the next case's name.
    spare_name: Option<Line>,
    /// Whether the last name was a number. If a file of numbered cases loses a line, the next number stands
    /// where an expression belongs, and would otherwise pass for a Church numeral.
    numbered: bool,
    has_warned_of_names: bool,
    has_warned_of_numbers: bool,
}

impl Pairing<'_> {
    fn cases(&mut self) -> Result<(), StreamFailure> {
        let (mut name, mut expression) = (Line::default(), Line::default());
        let mut short_in_a_row = 0u64;
        let mut more = self.read(&mut name)?;
        while more {
            let spare_name = self.spare_name.take().filter(|_| self.answers.is_expression(&name));
            if let Some(spare_name) = spare_name.as_ref().filter(|_| name.starts_like_lambda()) {
                // The line in `name` is clearly an expression, so it belongs to the spare name.
                self.case(spare_name, &mut name)?;
                more = self.read(&mut name)?;
                continue;
            }
            if name.partial {
                self.lines.echo_to_last_part(&mut name, &mut self.output)?;
            }
            more = self.read(&mut expression)?;
            match spare_name {
                // A line such as `x` could be a name or an expression. No expression follows this line, so it
                // is the expression of the spare name.
                Some(spare_name) if !more || self.looks_like_name(&expression) => {
                    self.case(&spare_name, &mut name)?;
                    mem::swap(&mut name, &mut expression);
                }
                _ if !more => self.last_line_alone(&name)?,
                _ => {
                    self.case(&name, &mut expression)?;
                    short_in_a_row =
                        if expression.bytes.len() <= plans::LONGEST { short_in_a_row + 1 } else { 0 };
                    if short_in_a_row >= SHORT_BEFORE_A_RUN {
                        self.short_cases()?;
                    }
                    more = self.read(&mut name)?;
                }
            }
        }
        Ok(())
    }

    /// Answers the short, ordinary cases that come next. They need none of the checks in `case`.
    #[inline(always)]
    fn short_cases(&mut self) -> Result<(), StreamFailure> {
        while self.spare_name.is_none() {
            let Some(run) = self.answers.short_cases(self.lines.unread()) else { break };
            self.lines.skip(run.read, 2 * run.cases);
            self.numbered = run.is_numbered;
            self.output.write(run.output)?;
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
        line.bytes.len() > self.max_width && line.text().chars().count() > self.max_width
    }

    /// Writes the three lines of one case, and reports its errors and warnings.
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
            self.spare_name = Some(mem::take(expression));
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
                    if expression.is_larger_number_than(name)
                        && !mem::replace(&mut self.has_warned_of_numbers, true)
                    {
                        self.diagnose(expression, faults::number_like_name)?;
                    }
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
                    self.refuse(expression, |text| faults::hint_if_definition(name, labelled(&error, text)))?;
                }
            }
        }
        if name.starts_like_lambda() && !mem::replace(&mut self.has_warned_of_names, true) {
            self.diagnose(name, faults::name_like_lambda)?;
        }
        Ok(())
    }

    /// Refuses a case whose second line neither parses nor starts like an expression, and keeps that line as
    /// the spare name.
    #[cold]
    fn out_of_step(&mut self, name: &Line, second: &mut Line, error: &Error) -> Result<(), StreamFailure> {
        let second = mem::take(second);
        if name.is_definition() {
            self.refuse(&second, |text| faults::hint_if_definition(name, labelled(error, text)))?;
        } else if self.looks_like_expression(name) {
            self.refuse(name, faults::no_name)?;
        } else if second.bytes.trim_ascii_start().starts_with(b"--") {
            self.refuse(name, faults::no_expression)?;
        } else {
            self.refuse(&second, |text| {
                labelled(error, text).help("if this is a name line, a line before it is missing or stray")
            })?;
        }
        self.spare_name = Some(second);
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
        // Flush first, so that a terminal shows the diagnostic after its case.
        self.output.flush()?;
        (self.report)(fault(&line.text()).first_line(line.number));
        Ok(())
    }
}

/// Returns the diagnostic for `error`. If the error has no span, the diagnostic points at the whole line.
fn labelled<'a>(error: &Error, line: &'a str) -> Diagnostic<'a> {
    if error.span().is_some() {
        error.diagnostic(line)
    } else {
        error.diagnostic(line).label(0..line.len(), "")
    }
}
