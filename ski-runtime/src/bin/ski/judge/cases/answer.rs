//! One expression line to its result.

use super::lines::Line;
use super::output::{Batch, StreamFailure};
use super::pieces::Pieces;
use ski_runtime::{Error, ErrorKind, Expression, Options};

/// How to read, convert and write each case.
pub struct JudgeSettings {
    pub options: Options,
    pub strict: bool,
    /// The output limit, where the options give the contest's results and so those may be copied.
    pub copy_up_to: Option<u64>,
    /// How many bytes of output to gather before writing them.
    pub batch_size: usize,
}

/// Why a case has no result.
pub(super) enum Refusal {
    /// The line is no expression.
    Unreadable(Error),
    /// It is one, but a limit or the format stands in the way.
    Unwritable(Error),
}

pub(super) struct Answers {
    options: Options,
    /// Present where the settings are the contest's.
    pieces: Option<Pieces>,
}

impl Answers {
    pub fn new(JudgeSettings { options, strict, copy_up_to, .. }: JudgeSettings) -> Self {
        Self { options: if strict { options.strict() } else { options }, pieces: copy_up_to.map(Pieces::new) }
    }

    pub fn is_expression(&self, line: &Line) -> bool {
        self.options.parse(&line.text()).is_ok()
    }

    /// Writes the whole result for `line`, if that can be done by copying.
    #[inline(always)]
    pub fn copy(&mut self, line: &Line, output: &mut Batch<'_>) -> bool {
        self.pieces.as_mut().is_some_and(|pieces| pieces.write(&line.bytes, &mut output.buffer))
    }

    /// Writes the whole result for `line`, or nothing.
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
