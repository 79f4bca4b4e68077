//! Tests sealed values, such as floats, which a term can pass along but only Rust can look into.

use crate::support::generate::config;
use proptest::prelude::*;
use ski_macro::ski;
use ski_runtime::{Error, ErrorKind, Eval, Opaque, Options, Program, TermBuf};
use std::sync::Arc;

fn program<'a>(source: &str) -> Program<'a> {
    Program::new(&Options::new().with_prelude().free(["make", "sum"]).parse(source).unwrap())
}

fn refusal<T: std::fmt::Debug>(result: Result<T, Error>) -> String {
    let error = result.unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Value, "{error}");
    error.to_string()
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn they_come_out_whole(small: i8, wide: i64, below: i128, bits: u64, text: String) {
        let below = below.min(u64::MAX.into());
        let (double, single) = (f64::from_bits(bits), f32::from_bits(bits as u32));
        let values = (small, wide, below, double, single, Opaque(text.clone()));
        let mut through = program(r"\x. head (reverse (cons 0 (cons x nil)))");
        let back: (i8, i64, i128, f64, f32, Opaque<String>) = through.call((values,))?;
        prop_assert_eq!((back.0, back.1, back.2, back.5.0), (small, wide, below, text));
        prop_assert_eq!((back.3.to_bits(), back.4.to_bits()), (bits, bits as u32));
    }

    #[test]
    fn they_outlive_collections_and_nested_calls(numbers in prop::collection::vec(-1000..1000i64, 0..400)) {
        let mut total = program("foldr sum 0").bind("sum", |a: i64, b: i64| a + b);
        prop_assert_eq!(total.call((&numbers,)), Ok(numbers.iter().sum::<i64>()));
        // Each pair is partly decoded while its second half, the next pair's sum, is still to be computed.
        let mut pairs = program(r"foldr (\a b. sum (pair a b)) make").bind("sum", |(a, b): (f64, f64)| a + b).bind("make", || 0.5);
        let floats: Vec<f64> = numbers.iter().map(|&n| n as f64).collect();
        prop_assert_eq!(pairs.call((&floats,)), Ok(floats.iter().sum::<f64>() + 0.5));
    }
}

#[test]
fn to_apply_one_or_read_it_as_another_type_is_an_error() {
    assert!(refusal(program("iszero").call::<bool>((-5,))).contains("the negative integer -5 is applied"));
    let mut same = program("I");
    assert!(refusal(same.call::<u32>((-5,))).contains("-5 is out of range for `u32`"));
    assert!(refusal(same.call::<i8>((-129,))).contains("-129 is out of range for `i8`"));
    assert!(refusal(same.call::<f32>((0.5,))).contains("the `f64` 0.5, and not an `f32`"));
    assert!(refusal(same.call::<f64>((1,))).contains("a term, and not an `f64`"));
    assert!(
        refusal(same.call::<Opaque<u8>>((Opaque(1u16),))).contains("`Opaque<u16>`, and not an `Opaque<u8>`")
    );
    refusal(same.call::<u8>((0.5,)));
    refusal(same.call::<bool>((Opaque(true),)));
    refusal(same.call::<Vec<u8>>((-1,)));
    refusal(same.call::<TermBuf>(((1, -1),)));
    refusal(same.call::<i128>((i128::MAX,)));
    let (first, pair) = (Eval::new(ski!("K")).apply(3).apply(-1), Eval::new(ski!("I")).apply((1, 0.5)));
    assert_eq!(first.number(), Ok(3));
    refusal(Eval::new(ski!("I")).apply(-1).number());
    refusal(pair.lambda());
    refusal(pair.term());
    refusal(pair.equals(&pair));
}

#[test]
fn they_do_not_pile_up_and_are_gone_after_the_call() {
    let (token, mut most) = (Arc::new(()), 0);
    let mut repeat = program(r"\n. n (\go x. sum x (go (make x)) x) I")
        .bind("sum", |_: Opaque<Arc<()>>| true)
        .bind("make", |Opaque::<Arc<()>>(token)| {
            most = most.max(Arc::strong_count(&token));
            Opaque(token)
        });
    drop(repeat.call::<Opaque<Arc<()>>>((100_000, Opaque(token.clone()))).unwrap());
    assert_eq!(Arc::strong_count(&token), 1);
    assert!(repeat.call::<u8>((10, Opaque(token.clone()))).is_err());
    assert_eq!(Arc::strong_count(&token), 1);
    drop(repeat);
    assert!((2..200).contains(&most), "{most}");
}

#[test]
fn a_constant_is_kept_while_others_are_dropped() {
    let mut program =
        program(r"\n. sum (n (sum make) 0) make").bind("make", || -1).bind("sum", |a: i32, b: i32| a + b);
    assert_eq!(program.call((1000,)), Ok(-1001));
}

#[test]
fn few_wait_to_be_dropped_under_a_deep_stack() {
    let (token, mut most) = (Arc::new(()), 0);
    let mut nested = program(r"\n. n make").bind("make", |Opaque::<Arc<()>>(token)| {
        most = most.max(Arc::strong_count(&token));
        Opaque(token)
    });
    assert!(nested.call::<Opaque<Arc<()>>>((5000, Opaque(token))).is_ok());
    drop(nested);
    assert!((2..300).contains(&most), "{most}");
}

#[test]
fn one_that_the_term_discards_is_no_error() {
    let dropped = Eval::new(ski!("K I", algorithm = turner)).apply((0.5, -1, Opaque("x")));
    let identity = Eval::new(ski!("I", algorithm = turner));
    assert_eq!(dropped.term(), identity.term());
    assert_eq!(dropped.equals(&identity), Ok(true));
    assert_eq!(identity.equals(&dropped), Ok(true));
    assert_eq!(dropped.equals(&Eval::new(ski!("K"))), Ok(false));
    let kept = Eval::new(ski!("K I")).apply(0.5).apply(1.5);
    assert!(refusal(kept.term()).contains("the `f64` 1.5"));
}
