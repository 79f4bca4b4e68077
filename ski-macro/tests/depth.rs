//! Tests how deeply a recursive type can be decoded in an optimised build. Run it with `--release`.
#![cfg(not(debug_assertions))]

use ski_macro::Decode;
use ski_runtime::{Decode, Program};

#[test]
fn decoding_goes_as_deep_as_the_reference_says() {
    #![expect(dead_code, reason = "only the depth matters")]

    #[derive(Decode)]
    struct Chain(u8, Option<Box<Self>>);
    #[derive(Decode)]
    struct Rose(Vec<Self>);
    #[derive(Decode)]
    enum Unary {
        Zero,
        Next(Box<Self>),
    }

    #[track_caller]
    fn assert_most_nodes<T: Decode>(most: u64, wrap: &str, innermost: &str) {
        let source = format!(r"\n. n (\inner. {wrap}) ({innermost})");
        let mut program = Program::new(&ski_runtime::Options::new().with_prelude().parse(&source).unwrap());
        assert_eq!(program.call::<T>((most - 1,)).err(), None);
        let message = program.call::<T>((most,)).err().unwrap().to_string();
        assert!(message.contains("nested more than 2,000 deep"), "{message}");
        assert!(message.contains("`Option<Box<Self>>` may have 1,000 nodes"), "{message}");
    }
    assert_most_nodes::<Chain>(1000, "pair 7 (some inner)", "pair 7 none");
    assert_most_nodes::<Rose>(1000, r"\f. f (cons inner nil)", r"\f. f nil");
    assert_most_nodes::<Unary>(2000, "some inner", "none");
}
