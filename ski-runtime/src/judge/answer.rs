//! Converts one expression line, and writes its result.

use super::lines::Line;
use super::output::{Batch, StreamFailure};
use super::pieces::Pieces;
use super::short::{Run, ShortCases};
use ski_core::error::{Error, ErrorKind};
use ski_core::options::Options;
use ski_core::syntax::Expression;

/// How to read, convert and write each case.
pub struct JudgeSettings {
    /// The options for each case's term.
    pub options: Options,
    /// Whether to accept only the contest's grammar and line length.
    pub strict: bool,
    /// Turns on the fast path of `pieces`, for results of up to this many bytes. It must be `None` unless
    /// `options` give the same results as the contest's rules.
    pub copy_up_to: Option<u64>,
    /// Prepares the output for long answers, and returns how many bytes to write at a time from then on.
    pub enlarge_output: fn() -> usize,
}

/// Why a case has no result.
pub(super) enum Refusal {
    /// The line does not parse.
    Unreadable(Error),
    /// The line or its result is over a limit, or the format cannot express the result.
    Unwritable(Error),
}

pub(super) struct Answers {
    options: Options,
    /// The fast path, which exists only under the contest's settings.
    pieces: Option<Pieces>,
    short: ShortCases,
}

impl Answers {
    pub fn new(JudgeSettings { options, strict, copy_up_to, .. }: JudgeSettings) -> Self {
        Self {
            options: if strict { options.strict() } else { options },
            pieces: copy_up_to.map(Pieces::new),
            short: ShortCases::new(),
        }
    }

    pub fn is_expression(&self, line: &Line) -> bool {
        self.options.parse(&line.text()).is_ok()
    }

    /// Tries the fast path. Writes the whole result for `line` and returns `true`, or else writes nothing.
    #[inline(always)]
    pub fn copy(&mut self, line: &Line, output: &mut Batch<'_>) -> bool {
        self.pieces.as_mut().is_some_and(|pieces| pieces.write(&line.bytes, &mut output.buffer))
    }

    /// Answers the short, ordinary cases at the start of `input`, if there are any.
    #[inline(always)]
    pub fn short_cases(&mut self, input: &[u8]) -> Option<Run<'_>> {
        self.short.answer(input, self.pieces.as_mut()?)
    }

    /// Parses and converts `line`, and writes the whole result. Returns the expression so that the caller can
    /// report its warnings. A refusal writes nothing.
    pub fn convert(
        &self,
        line: &Line,
        output: &mut Batch<'_>,
    ) -> Result<Result<Expression, Refusal>, StreamFailure> {
        let expression = match self.options.parse(&line.text()) {
            Ok(expression) => expression,
            Err(error) if error.kind() == ErrorKind::SourceLimit => {
                return Ok(Err(Refusal::Unwritable(error)));
            }
            Err(error) => return Ok(Err(Refusal::Unreadable(error))),
        };
        let converted = self.options.convert_parsed(&expression);
        match converted.and_then(|result| self.options.write(result.term(), |piece| output.write(piece))) {
            Ok(written) => written.map(|()| Ok(expression)),
            Err(error) => Ok(Err(Refusal::Unwritable(error))),
        }
    }
}
