//! Checks that must hold for any input at all. Both the test suite and the fuzz targets run them.

use ski_runtime::__private::{Judge, JudgeSettings};
use ski_runtime::{Algorithm, Error, ErrorKind, Eval, Notation, Options};
use std::io::Read;

/// A diagnostic must not pass control characters from the input on to the user's terminal.
fn check_shown(shown: &str) {
    assert!(!shown.contains(|c: char| c.is_control() && c != '\n'), "{shown:?}");
}

fn check_error(error: &Error, source: &str) {
    assert!(
        error.span().is_none_or(|span| source.get(span).is_some()),
        "{error:?} points outside {source:?}"
    );
    check_shown(&error.diagnostic(source).to_string());
}

/// Checks that no notation panics or gives a malformed diagnostic on `source`, and that the notations agree
/// where they should. Returns how many results were compared.
pub fn parser(source: &str) -> usize {
    let options = Options::new().algorithm(Algorithm::Kiselyov);
    let in_notation = |notation| options.clone().notation(notation).convert(source);
    let (auto, names, strict) =
        (options.convert(source), in_notation(Notation::Names), options.clone().strict().convert(source));
    let letters = (auto.is_ok() && names.is_err()).then(|| in_notation(Notation::Letters));
    let others: Vec<_> =
        [&strict, &names].into_iter().filter(|result| result.is_ok()).chain(&letters).collect();
    others.iter().for_each(|other| assert_eq!(**other, auto));
    let compared = others.len();
    let library = options.clone().with("library", source).convert("a");
    for error in [auto, names, strict, library].into_iter().filter_map(Result::err) {
        check_error(&error, source);
    }
    if let Ok((term, _)) = options.clone().notation(Notation::Blc8).parse_bytes(source.as_bytes()) {
        options.convert_parsed(&term).unwrap();
    }
    for &notation in Notation::ALL {
        let options = options.clone().notation(notation).lenient();
        let terms =
            options.parse_all(source).map_or_else(|error| vec![Err(error)], |terms| terms.take(8).collect());
        for term in terms {
            match term {
                Ok(term) => term
                    .warnings()
                    .iter()
                    .for_each(|warning| check_shown(&warning.diagnostic(source).to_string())),
                Err(error) => check_error(&error, source),
            }
        }
    }
    compared
}

/// A reader that returns one byte at a time, as a slow pipe may.
struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        self.0.read(&mut buffer[..1])
    }
}

/// Checks that the judge writes three lines for every case, and that its output does not depend on how the
/// input is split into reads.
pub fn judge(file: &[u8]) {
    let mut judge = Judge::new(JudgeSettings {
        options: Options::new().max_output(10_000),
        strict: false,
        copy_up_to: Some(10_000),
        enlarge_output: || 4096,
    });
    let readers: [&mut dyn Read; 2] = [&mut { file }, &mut Trickle(file)];
    let [whole, trickled] = readers.map(|reader| {
        let mut output = Vec::new();
        let result = judge.run(reader, &mut output, &mut |shown| check_shown(&shown.to_string()));
        assert!(result.is_ok());
        output
    });
    assert_eq!(whole, trickled);
    assert_eq!(whole.iter().filter(|&&byte| byte == b'\n').count() % 3, 0);
}

/// Reads `bytes` as Lazy K, BLC and BCL. Checks that each gives either a well-formed error, or a term that
/// has the same normal form before and after conversion. Returns how many results were compared.
pub fn foreign(bytes: &[u8]) -> usize {
    let bits: Vec<u8> = bytes.iter().map(|byte| b'0' + byte % 2).collect();
    let lazyk: Vec<u8> = bytes.iter().map(|&byte| b"SKIi()``*01#\n"[usize::from(byte) % 13]).collect();
    let sources = [
        (Notation::Blc8, bytes),
        (Notation::Blc, bytes),
        (Notation::Lazyk, bytes),
        (Notation::Bcl, &bits),
        (Notation::Lazyk, &lazyk),
    ];
    let mut compared = 0;
    for (notation, source) in sources {
        let options = Options::new().notation(notation);
        let term = match options.parse_bytes(source) {
            Ok((term, _)) => term,
            Err(error) => {
                check_error(&error, &ski_runtime::decode(source));
                continue;
            }
        };
        match options.convert_parsed(&term) {
            Ok(converted) => compared += usize::from(agree([Eval::from(&term), Eval::new(&converted)])),
            Err(error) => assert_eq!(error.kind(), ErrorKind::NodeLimit),
        }
    }
    compared
}

/// If either side reaches a normal form within a few thousand steps, checks that the other side reaches the
/// same normal form. Returns whether there was anything to compare.
fn agree(sides: [Eval<'_>; 2]) -> bool {
    let run = |eval: &Eval<'_>, steps| eval.clone().max_steps(steps).max_output(3000).lambda();
    let limits = [ErrorKind::StepLimit, ErrorKind::OutputLimit];
    for (first, second) in [(0, 1), (1, 0)] {
        match run(&sides[first], 3000) {
            // One side may take many more steps than the other.
            Ok(text) => {
                assert_eq!(run(&sides[second], 10_000_000), Ok(text));
                return true;
            }
            Err(error) => assert!(limits.contains(&error.kind()), "{error}"),
        }
    }
    false
}
