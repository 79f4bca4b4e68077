//! What must hold for any input at all.

use ski_runtime::__private::Judge;
use ski_runtime::{Algorithm, Error, Options};
use std::io::Read;

fn check_error(error: &Error, source: &str, shown: &str) {
    assert!(
        error.span().is_none_or(|span| source.get(span).is_some()),
        "{error:?} points outside {source:?}"
    );
    assert!(!shown.contains(|c: char| c.is_control() && c != '\n'), "{shown:?}");
}

pub fn parser(source: &str) {
    let options = Options::new().algorithm(Algorithm::Kiselyov);
    let (everyday, strict) = (options.convert(source), options.clone().strict().convert(source));
    assert!(strict.is_err() || strict == everyday);
    for error in [everyday, strict].into_iter().filter_map(Result::err) {
        check_error(&error, source, &error.diagnostic(source).to_string());
    }
}

/// Gives one byte a read, as a slow pipe may.
struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        self.0.read(&mut buffer[..1])
    }
}

/// The output is whole cases, however the input is cut into reads.
pub fn judge(file: &[u8]) {
    let mut judge = Judge::new(Options::new().max_output(10_000)).unwrap();
    let readers: [&mut dyn Read; 2] = [&mut { file }, &mut Trickle(file)];
    let [whole, trickled] = readers.map(|reader| {
        let mut output = Vec::new();
        let result = judge.run(reader, &mut output, &mut |shown| {
            check_error(shown.error, shown.source, &shown.to_string())
        });
        assert!(result.is_ok());
        output
    });
    assert_eq!(whole, trickled);
    assert_eq!(whole.iter().filter(|&&byte| byte == b'\n').count() % 3, 0);
}
