//! Tests `Program`: passing Rust values in and out of a term, and calling Rust functions from it.

use crate::support::generate::config;
use crate::support::{ALGORITHMS, on_small_stack};
use proptest::prelude::*;
use ski_macro::ski;
use ski_runtime::{
    Combinator, Decode, Decoder, Encode, Encoder, Error, ErrorKind, Eval, Options, Program, TermBuf, convert,
};
use std::cell::Cell;
use std::sync::atomic::{AtomicBool, Ordering};

fn program<'a>(source: &str) -> Program<'a> {
    let options = Options::new().with_prelude().free(["zero", "inc", "dec", "sum", "next"]);
    Program::new(&options.parse(source).unwrap())
}

type Record = (u64, bool, Option<char>, Vec<(String, u8)>, [u16; 2], ());

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn values_come_back_as_they_went_in(record: Record) {
        prop_assert_eq!(&program("I").call::<Record>((&record,))?, &record);
    }

    #[test]
    #[ignore = "slow; .ci/run runs it"]
    fn values_are_the_terms_that_the_manual_says(numbers in prop::collection::vec(0..40u8, 0..6), flag: bool) {
        let value = (numbers.clone(), flag.then_some(flag));
        let list = numbers.iter().rev().fold(r"\n c. n".to_owned(), |tail, n| format!(r"\n c. c {n} ({tail})"));
        let source = format!(r"\f. f ({list}) (\n s. {})", if flag { r"s (\a b. a)" } else { "n" });
        for algorithm in ALGORITHMS {
            prop_assert_eq!(Program::new(Options::new().algorithm(algorithm).convert(&source)?).call(()), Ok(value.clone()));
        }
        prop_assert_eq!(Eval::new(ski!("I")).apply(value).lambda()?, Eval::new(&convert(&source)?).lambda()?);
    }
}

#[test]
fn an_integer_is_a_machine_word_that_acts_as_a_numeral() {
    assert_eq!(program(r"\n. fst (pair n n)").max_steps(10).call((u64::MAX,)), Ok(u64::MAX));
    assert_eq!(
        program(r"\m n. succ (add m n)").max_steps(20).call((1u64 << 62, 1u64 << 62)),
        Ok((1u64 << 63) + 1)
    );
    assert_eq!(program(r"\n. n not true").call((1001,)), Ok(false));
    assert_eq!(program("iszero").call((u64::MAX,)), Ok(false));
    assert_eq!(program("pow").call((3, 4)), Ok(81));
    for algorithm in &ALGORITHMS[..4] {
        let term = Options::new()
            .algorithm(*algorithm)
            .free(["dec"])
            .convert(r"\x. dec 18446744073709551615")
            .unwrap();
        assert_eq!(Program::new(term).bind("dec", |n: u64| n - 1).max_steps(10).call((0,)), Ok(u64::MAX - 1));
    }
}

#[test]
fn a_failed_call_says_why_and_leaves_nothing_behind() {
    let factorial = ski!(r"let f = \n. zero n 1 (mul n (f (dec n))) in f", free = [zero, mul, dec]);
    let partly = || Program::new(factorial).bind("zero", |n: u64| n == 0).bind("dec", |n: u8| n - 1);
    let mut factorial =
        partly().bind("mul", |a: u64, b: u64| a.checked_mul(b).ok_or("overflow")).max_steps(500);
    let failures = [
        (partly().call::<u64>((0,)).err(), ErrorKind::Name, "`mul` is not bound"),
        (factorial.call::<u64>((21,)).err(), ErrorKind::Function, "bound to `mul`: overflow"),
        (factorial.call::<u8>((6,)).err(), ErrorKind::Value, "720 is out of range for `u8`"),
        (factorial.call::<u64>((256,)).err(), ErrorKind::Value, "argument of `dec`: the number 256"),
        (factorial.call::<u64>((-1,)).err(), ErrorKind::Value, "-1 is out of range"),
        (factorial.call::<u64>((255,)).err(), ErrorKind::StepLimit, "step limit"),
        (factorial.call::<bool>((3,)).err(), ErrorKind::Value, "not a boolean"),
        (factorial.call::<u64>((vec![7; 100_000],)).err(), ErrorKind::Value, "not a Church numeral"),
        (program("I").call::<char>((0xd800,)).err(), ErrorKind::Value, "`char`"),
        (program("I").call::<[u8; 2]>(([1],)).err(), ErrorKind::Value, "list of 2 items"),
        (program("I").call::<(u8, u8)>(((1, 2, 3),)).err(), ErrorKind::Value, "not a tuple of 2"),
        (program("succ").call::<Vec<u8>>(()).err(), ErrorKind::Value, "not a list"),
        (program("add").call::<u64>((u64::MAX, 1)).err(), ErrorKind::Value, "out of range"),
        (program("let l = cons 1 l in l").call::<Vec<u8>>(()).err(), ErrorKind::StepLimit, "repeats"),
        (
            program("let up n = cons 0 (up (succ n)) in up 0").max_memory(1 << 20).call::<Vec<u8>>(()).err(),
            ErrorKind::MemoryLimit,
            "memory",
        ),
    ];
    for (error, kind, phrase) in failures {
        let error = error.expect(phrase);
        assert!(
            error.kind() == kind && error.to_string().contains(phrase) && error.to_string().len() < 300,
            "{phrase}: {error:?}"
        );
    }
    assert_eq!(factorial.call((20,)), Ok(2_432_902_008_176_640_000u64));
}

#[test]
fn a_function_is_called_lazily_and_may_have_state() {
    let (calls, mut left) = (Cell::new(0), 100_000);
    let mut shared = program(r"\n. let m = inc n in K (pair m m) (inc 7)")
        .bind("inc", |n: u32| (calls.set(calls.get() + 1), n + 1).1);
    assert_eq!((shared.call((1,)), shared.call((1,)), calls.get()), (Ok((2, 2)), Ok((2, 2)), 2));
    // The reducer's state repeats, but the closure's state does not, so this must not be reported as an
    // endless loop.
    let countdown = move |()| {
        left -= 1;
        left == 0
    };
    assert_eq!(program(r"let go u = next u true (go u) in go").bind("next", countdown).call(((),)), Ok(true));
    let mut arities = program(r"pair zero (map (sum 1 2 3) (cons 4 nil))")
        .bind("zero", || "ab")
        .bind("sum", |a: u8, b: u8, c: u8, d: u8| [d, c, b, a]);
    assert_eq!(arities.call(()), Ok(("ab".to_owned(), vec![[4, 3, 2, 1]])));
}

#[test]
fn a_function_of_no_arguments_runs_once_in_a_call() {
    let sources = [r"(\t f. f t t) next", "pair next next", r"pair next (100000 (\x. fst (pair x x)) next)"];
    for source in sources {
        let mut count = 0;
        let mut twice = program(source).bind("next", || {
            count += 1;
            vec![count]
        });
        assert_eq!((twice.call(()), twice.call(())), (Ok(([1], [1])), Ok(([2], [2]))), "{source}");
    }
}

#[test]
fn a_term_with_a_variable_from_outside_is_refused() {
    let errors = [
        program(r"\f. f f K").call::<(TermBuf, TermBuf)>(()).unwrap_err(),
        program(r"\x. sum (\y. x y)").bind("sum", |term: TermBuf| term).call::<TermBuf>(()).unwrap_err(),
    ];
    for error in errors {
        assert!(error.kind() == ErrorKind::Value && error.to_string().contains("bound outside"), "{error}");
    }
    let mut closed = program(r"\x. x (sum (\y z. y))").bind("sum", |term: TermBuf| term);
    assert_eq!(closed.call(()), "S I (K K)".parse::<TermBuf>());
}

#[test]
fn a_large_term_is_not_taken_for_a_cycle() {
    for source in [r"\x. 12 (\t. x t t) x K", r"\x. 10000 (x K) x"] {
        assert_eq!(program(source).call::<TermBuf>(()).err(), None, "{source}");
    }
    for source in ["Y K", r"\x. Y x", r"\x. Y (x K)"] {
        let error = program(source).call::<TermBuf>(()).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::StepLimit, "{source}: {error}");
    }
}

#[test]
fn a_term_comes_out_with_any_free_names() {
    let [k, sk, two] = ["K", "SK", "2"].map(|name| TermBuf::variable(name).unwrap());
    let expected = k.apply(&sk).apply(&two).apply(&TermBuf::from(Combinator::K));
    assert_eq!(program(r"\a b c. a b c (\x y. x)").call((k, sk, two)), Ok(expected));
}

#[test]
fn a_warm_call_allocates_nothing() {
    let mut not_zero = program(r"\n. not (zero n)").bind("zero", |n: u64| n == 0);
    let mut calls = || (0..100).for_each(|n| assert_eq!(not_zero.call((n,)), Ok(n != 0)));
    calls();
    assert_eq!(allocation_counter::measure(calls).count_total, 0);
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn nothing_recurses_on_depth() {
    on_small_stack(|| {
        const DEEP: u64 = 1_000_000;
        let numbers: Vec<u64> = (0..DEEP).collect();
        assert!(program("reverse").call::<Vec<u64>>((&numbers,)).unwrap().iter().rev().eq(&numbers));
        let deep = |body: &str| {
            program(&format!("let f n = zero n 0 ({body}) in f"))
                .bind("zero", |n: u64| n == 0)
                .bind("dec", |n: u64| n - 1)
                .bind("inc", |n: u64| n + 1)
                .bind("sum", |(list, other): (Vec<u64>, Option<u64>)| list.iter().chain(&other).sum::<u64>())
        };
        assert_eq!(deep("inc (f (dec n))").call((DEEP,)), Ok(DEEP));
        // In these programs the recursive call is inside an argument, so it runs while that argument is being
        // decoded.
        assert_eq!(deep("inc (succ (f (dec n)))").call((DEEP,)), Ok(2 * DEEP));
        let inside = "sum (pair (cons (inc 0) (cons (f (dec n)) (cons 2 nil))) (some (dec 5)))";
        assert_eq!(deep(inside).call((DEEP / 10,)), Ok(7 * DEEP / 10));
    });
}

#[test]
fn a_term_goes_in_and_comes_out_as_itself() {
    let terms = ["S K K", "K x (S I I (S I I))", "f"].map(|text| text.parse::<TermBuf>().unwrap());
    assert_eq!(program("I").call((&terms,)), Ok(terms.clone()));
    assert_eq!(
        program(r"\t. sum t").bind("sum", |term: TermBuf| term.apply(&term)).call((&terms[2],)),
        "f f".parse::<TermBuf>()
    );
    assert_eq!(program(r"\t x. t t x").call((&terms[2],)), "f f".parse::<TermBuf>());
    let mut twice = program(r"\f. f (f 1)");
    for n in 0..3000u64 {
        let add = convert(&format!(r"\n f x. {n} f (n f x)")).unwrap();
        assert_eq!(twice.call((add,)), Ok(2 * n + 1));
    }
}

/// A value of an enum with a hundred variants. Each variant has two fields, of which `decode` reads only the
/// first.
#[derive(Debug, PartialEq)]
struct Wide(usize, u8);

impl Encode for Wide {
    fn encode(&self, encoder: &mut Encoder) {
        encoder.variant(self.0, 100, (self.1, "never read"));
    }
}

impl Decode for Wide {
    fn decode(decoder: &mut Decoder<'_>) -> Result<Self, Error> {
        Ok(Self(decoder.variant(&[2; 100])?, decoder.field()?))
    }
}

#[derive(Debug)]
struct Endless(#[expect(dead_code)] Box<Endless>);

impl Decode for Endless {
    fn decode(decoder: &mut Decoder<'_>) -> Result<Self, Error> {
        decoder.variant(&[1])?;
        decoder.field().map(Self)
    }
}

#[test]
fn a_type_of_the_users_may_be_wide_or_wrong() {
    let values = vec![Wide(0, 1), Wide(99, 2), Wide(57, 3)];
    assert_eq!(program("I").call((&values,)), Ok(values));
    assert!(
        program("I").call::<Wide>((Wide(100, 0),)).unwrap_err().to_string().contains("variant 100 of 100")
    );
    // Which limit comes first depends on the size of the compiler's stack frames. ski-macro/tests/depth.rs checks
    // the exact depth, in an optimised build.
    let limits = ["nested more than 2,000 deep", "nested too deep for 1 MiB of stack"];
    let error = program("let t f = f t in t").call::<Endless>(()).unwrap_err();
    assert!(limits.iter().any(|limit| error.to_string().contains(limit)), "{error}");
}

#[test]
fn a_call_on_small_integers_runs_once_whatever_it_gives() {
    let calls = std::cell::RefCell::new(Vec::new());
    let term = Options::new().free(["grow", "keep"]).convert(r"\n. keep (grow n) (grow (grow n))").unwrap();
    let mut program = Program::new(term).bind("keep", |_: u64, b: u64| b).bind("grow", |n: u32| {
        calls.borrow_mut().push(n);
        if n == 7 { Err("seven") } else { Ok(u64::from(n) << 14) }
    });
    assert_eq!(program.call((1,)), Ok(1u64 << 28));
    assert_eq!(program.call((1 << 14,)), Ok(1u64 << 42));
    assert!(program.call::<u64>((7,)).unwrap_err().to_string().contains("`grow`: seven"));
    assert!(program.call::<u64>((1 << 20,)).unwrap_err().to_string().contains("out of range for `u32`"));
    assert_eq!(calls.take(), [1, 1 << 14, 1 << 14, 1 << 28, 7, 1 << 20]);
}

#[test]
fn a_loop_that_waits_for_a_function_is_not_taken_for_a_cycle() {
    let term = Options::new()
        .free(["ready", "same"])
        .convert("let wait n = ready n 7 (wait (same n)) in wait")
        .unwrap();
    let mut polls = 0;
    let mut program = Program::new(term).bind("same", |n: u8| n).bind("ready", |_: u8| {
        polls += 1;
        polls == 100_000
    });
    assert_eq!(program.call((0,)), Ok(7));
}

/// Generates an expression in `m` and `n`, and its value for `m = 5` and `n = 3`. Many of its calls share
/// their first arguments.
fn arithmetic() -> impl Strategy<Value = (String, u64)> {
    let leaves = prop::sample::select(&[("m", 5), ("n", 3), ("2", 2)][..]);
    leaves.prop_map(|(text, value)| (text.to_owned(), value)).prop_recursive(5, 40, 3, |inner| {
        (0..5, inner.clone(), inner.clone(), inner).prop_map(|(form, (a, x), (b, y), (c, z))| match form {
            0 => (format!("(sum {a} {b})"), x + y),
            1 => (format!("(mix {a} {b} {c})"), x + 2 * y + 3 * z),
            2 => (format!("(less {a} {b} {c} {a})"), if x < y { z } else { x }),
            3 => (format!("(3 (sum {a}) {b})"), 3 * x + y),
            _ => (format!("(2 (mix {a} {b}) (mix {a} {b} {c}))"), 13 * (x + 2 * y) + 27 * z),
        })
    })
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn calls_that_start_alike_give_what_rust_gives((source, value) in arithmetic()) {
        let options = Options::new().free(["sum", "mix", "less"]).algorithm(ski_runtime::Algorithm::Turner);
        let source = options.parse(&format!(r"\m n. {source}"))?;
        for program in [Program::new(&source), Program::new(options.convert_parsed(&source)?)] {
            let mut program = program
                .bind("sum", |a: u64, b: u64| a + b)
                .bind("mix", |a: u64, b: u64, c: u64| a + 2 * b + 3 * c)
                .bind("less", |a: u64, b: u64| a < b);
            prop_assert_eq!(program.call((5, 3)), Ok(value));
        }
    }
}

#[test]
fn a_function_that_is_bound_anew_with_fewer_arguments_is_shared() {
    let calls = Cell::new(0);
    let mut both = program(r"\n f. f (zero n 1 2) (zero n 3 4)").bind("zero", |n: u8, _: u8, _: u8| n);
    assert_eq!(both.call((0,)), Ok((0, 0)));
    let mut both = both.bind("zero", |n: u8| calls.replace(calls.get() + 1) == n);
    assert_eq!((both.call((0,)), calls.get()), (Ok((1, 3)), 1));
}

#[test]
fn a_check_finds_a_name_that_is_unbound_or_bound_in_vain() {
    let checked = |program: Program<'_>| program.check().map_err(|error| (error.kind(), error.to_string()));
    let inc = |n: u8| n + 1;
    assert_eq!(checked(program(r"\n. inc (sub n 1)").bind("inc", inc)), Ok(()));
    let (kind, message) = checked(program("inc")).unwrap_err();
    assert!(kind == ErrorKind::Name && message.contains("`inc` is not bound"), "{message}");
    let mut in_vain = program(r"\n. sub n 1").bind("sub", |a: u8, b: u8| a + b);
    assert_eq!(in_vain.call((5,)), Ok(4));
    let (kind, message) = checked(in_vain).unwrap_err();
    assert!(kind == ErrorKind::Name && message.contains("`sub` is bound, but") && message.contains("`free`"));
    let (_, message) = checked(program("inc").bind("inx", inc)).unwrap_err();
    assert!(message.contains("`inc` is not bound") && message.contains("`inx` is bound"), "{message}");
}

#[test]
fn an_interrupt_ends_a_call_in_the_machine_or_between_functions() {
    let (flag, calls) = (AtomicBool::new(false), Cell::new(0));
    let next = |n: u64| {
        flag.store(calls.replace(calls.get() + 1) >= 2, Ordering::Relaxed);
        n
    };
    for source in ["1000 next", r"\n. iszero (3 next n) (pow 9 99 not true) 0"] {
        flag.store(false, Ordering::Relaxed);
        let mut program = program(source).bind("next", next).max_steps(u64::MAX).interrupt(&flag);
        assert_eq!(program.call::<u64>((0,)).unwrap_err().kind(), ErrorKind::Interrupted);
        assert_eq!(calls.take(), 3);
    }
    let mut identity = program("I").interrupt(&flag);
    assert_eq!(identity.call::<u8>((1,)).unwrap_err().kind(), ErrorKind::Interrupted);
    flag.store(false, Ordering::Relaxed);
    assert_eq!(identity.call((1,)), Ok(1));
}

#[test]
fn a_source_in_place_of_a_term_is_pointed_out() {
    let hint = "use `ski!` or `Options::parse`";
    assert!(Program::new(r"\x. x").call::<u8>((5,)).unwrap_err().to_string().contains(hint));
    assert!(Program::new(r"\x. x").check().unwrap_err().to_string().contains(hint));
    assert!(!Program::new((1, "text")).call::<u8>(()).unwrap_err().to_string().contains(hint));
    assert_eq!(Program::new("text").call(()), Ok(String::from("text")));
}

#[test]
fn results_and_shared_pointers_are_values() {
    use std::{rc::Rc, sync::Arc};
    type Outcome = Result<u8, String>;
    let outcomes: Vec<Outcome> = vec![Ok(1), Err("no".into())];
    assert_eq!(program("I").call((&outcomes,)), Ok(outcomes.clone()));
    assert_eq!(program(r"\r. r succ length").call((Err::<u8, _>("abc"),)), Ok(3));
    assert_eq!(Eval::new(ski!(|r| r(I, K(0)))).apply(Ok::<u8, u8>(4)).number(), Ok(4));
    let mut flip = program("next").bind("next", |r: Result<u8, u8>| Ok::<_, &str>(r.map_or_else(Ok, Err)));
    assert_eq!(flip.call((Ok::<u8, u8>(4),)), Ok(Err::<u8, u8>(4)));
    let pointers =
        (Rc::new(1u8), Arc::<str>::from("two"), Box::<[i8]>::from([-3]), Arc::new(Ok::<(), ()>(())));
    assert_eq!(program("I").call((&pointers,)), Ok(pointers.clone()));
}

#[test]
fn a_failure_comes_back_as_the_source() {
    use std::{error::Error as _, num::TryFromIntError};
    let narrow = |n: u64| -> Result<u8, ski_runtime::Failure> { Ok(u8::try_from(n)?) };
    let mut nested =
        program(r"\n. 9 sum (pair 1 (dec n))").bind("dec", narrow).bind("sum", |pair: (u8, u8)| pair);
    let error = nested.call::<(u8, u8)>((300,)).unwrap_err();
    assert!(error.kind() == ErrorKind::Function && error.clone().source().unwrap().is::<TryFromIntError>());
    assert!(error.to_string().starts_with("in the function bound to `dec`: out of range"), "{error}");
    assert!(
        program("dec 300")
            .bind("dec", |n: u64| u8::try_from(n))
            .call::<u8>(())
            .unwrap_err()
            .source()
            .is_none()
    );
    // `Error` and `Eval` can hold a user's values, which must not cost them these auto traits.
    fn is_plain<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe>(_: T) {}
    is_plain((error, Eval::new(ski!("I"))));
}
