//! One expression line to its result.

use super::lines::Line;
use super::output::{Failure, Output};
use super::pieces::Pieces;
use crate::error::{Error, ErrorKind};
use crate::syntax::{Notation, Parser};
use crate::{Algorithm, Format, Options};
use std::format;

/// The contest's limit on the characters of a line.
const STRICT_WIDTH: usize = 80;

/// Why a case has no result.
pub(super) enum Refusal {
    /// The line is no expression.
    Unreadable(Error),
    /// It is one, but a limit or the format stands in the way.
    Unwritable(Error),
}

pub(super) struct Answers {
    options: Options,
    parser: Parser,
    /// Present where the options are the contest's.
    pieces: Option<Pieces>,
}

impl Answers {
    pub fn new(options: Options) -> Result<Self, Error> {
        let contest = options.algorithm == Algorithm::Plain
            && options.format == Format::Full
            && options.free.iter().all(|name| name.chars().count() != 2);
        Ok(Self {
            parser: options.parser()?,
            pieces: contest.then(|| Pieces::new(options.max_output)),
            options,
        })
    }

    pub fn is_expression(&mut self, line: &Line) -> bool {
        self.parser.parse(&line.text()).is_ok()
    }

    /// Refuses a line that is too long for `--strict`.
    #[inline]
    pub fn check_width(&self, line: &Line) -> Result<(), Error> {
        let suspect = self.options.notation == Notation::Contest && line.bytes.len() > STRICT_WIDTH;
        if suspect { check_characters(&line.text()) } else { Ok(()) }
    }

    /// Writes the whole result for `line`, or nothing.
    #[inline]
    pub fn write(&mut self, line: &Line, output: &mut Output<'_>) -> Result<Result<(), Refusal>, Failure> {
        if let Err(error) = self.check_width(line) {
            return Ok(Err(Refusal::Unwritable(error)));
        }
        if self.pieces.as_mut().is_some_and(|pieces| pieces.write(&line.bytes, &mut output.buffer)) {
            return Ok(Ok(()));
        }
        self.convert(line, output)
    }

    fn convert(&mut self, line: &Line, output: &mut Output<'_>) -> Result<Result<(), Refusal>, Failure> {
        let converted = match self.parser.parse(&line.text()) {
            Ok(lambda) => self.options.convert_lambda(lambda),
            Err(error) if error.kind() == ErrorKind::SourceLimit => Err(error),
            Err(error) => return Ok(Err(Refusal::Unreadable(error))),
        };
        let written = converted.and_then(|result| {
            Ok(self.options.checked_text(result.term())?.write(&mut |piece| output.write(piece)))
        });
        match written {
            Ok(written) => written.map(Ok),
            Err(error) => Ok(Err(Refusal::Unwritable(error))),
        }
    }
}

#[cold]
fn check_characters(text: &str) -> Result<(), Error> {
    let Some((start, _)) = text.char_indices().nth(STRICT_WIDTH) else { return Ok(()) };
    let message = format!("the line is longer than the strict limit of {STRICT_WIDTH} characters");
    Err(Error::new(ErrorKind::SourceLimit, message).label(start..text.len(), "too long from here"))
}
