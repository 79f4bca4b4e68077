//! The prelude's arithmetic on machine integers: it is quick, and it changes no result.

use crate::support::arithmetic::{FORMS, LOOP, NOT_NUMBERS, expression, fill, for_most, options, run};
use crate::support::generate::config;
use crate::support::lambda::Lambda;
use crate::support::root;
use proptest::prelude::*;
use proptest::sample::select;
use ski_runtime::{Algorithm, ErrorKind, Program, TermBuf};
use std::cell::RefCell;

#[track_caller]
fn assert_number(source: &str, expected: u64) {
    for form in FORMS {
        assert_eq!(run(source, form, |eval| eval.number()), Ok(expected), "{source} under {form:?}");
    }
}

#[test]
fn the_table_of_cases_holds_in_every_form() {
    let table = std::fs::read_to_string(root().join("tests/data/arithmetic.tsv")).unwrap();
    for line in table.lines().skip(1) {
        let [source, reading, expected] = line.split('\t').collect::<Vec<_>>()[..] else { panic!("{line}") };
        for form in FORMS {
            let result = run(source, form, |eval| match reading {
                "number" => eval.number().map(|number| number.to_string()),
                "bool" => eval.boolean().map(|boolean| boolean.to_string()),
                _ => eval.lambda(),
            });
            let result = result.unwrap_or_else(|error| panic!("{source} under {form:?}: {error}"));
            // All algorithms but the plain one keep the normal form only up to eta.
            if reading == "lambda" && form.is_some_and(|algorithm| algorithm != Algorithm::Plain) {
                assert_eq!(
                    Lambda::parse(&result).eta(),
                    Lambda::parse(expected).eta(),
                    "{source} under {form:?}"
                );
            } else {
                assert_eq!(result, expected, "{source} under {form:?}");
            }
        }
    }
}

#[test]
fn it_is_fast_however_the_functions_are_reached() {
    const BIG: u64 = 1_000_000_000_000;
    assert_number(&format!("foldr sub 0 (map pred (cons {BIG} (cons 11 nil)))"), BIG - 11);
    assert_number(&format!(r"(\f. f (f {BIG} 1000) 1000) div"), 1_000_000);
    assert_number(
        &format!("let square n = mul n n in mod (square (square {})) {BIG}", 60_001),
        60_001u64.pow(4) % BIG,
    );
    assert_number(
        &format!("let sum n a = iszero n a (sum (pred n) (add a {BIG})) in div (sum 50000 0) 7"),
        50_000 * BIG / 7,
    );
    assert_number(
        "let fib n = leq n 1 n (add (fib (sub n 1)) (fib (sub n 2))) in pow (fib 20) (fib 4)",
        6765u64.pow(3),
    );
    assert_number(&format!("pow (pow 1 {BIG}) (mul {BIG} {BIG})"), 1);
    assert_number(&format!("mod (add (mul (add {BIG} (pred {BIG})) 0) {BIG}) 7"), BIG % 7);
    assert_number(&format!("pow 2 (pow 1 {BIG})"), 2);
    assert_number("pow 2 (add (succ 20) (mul 6 (pred 8)))", 1 << 63);
    assert_number(&format!("mod (mul {0} {0}) {1}", u64::MAX - 1, u64::MAX), 1);
    assert_number(&format!(r"mod {BIG} (\f x. f (f (f x)))"), 1);
    assert_number(&format!("sub (add {BIG} (mul 2 2)) {BIG} (add 5) 0"), 20);
    for form in FORMS {
        let source = format!("pair (mul {BIG} 0) (sub (add {BIG} (mul 1 2)) {BIG})");
        assert_eq!(run(&source, form, |eval| eval.lambda()).unwrap(), r"\a. a (\b c. c) (\b c. b (b c))");
    }
}

#[test]
fn nested_products_of_small_sums_are_fast() {
    let four = "(add (add 1 1) (add 1 1))";
    let scaled = |product| run(&format!("mul 1000000000000 ({product})"), None, |eval| eval.number());
    assert_eq!(scaled(format!("mul {four} (mul {four} {four})")), Ok(64_000_000_000_000));
    let sixteen = "succ (".repeat(15) + "1" + &")".repeat(15);
    let nine = "add 1 (".repeat(8) + "1" + &")".repeat(8);
    assert_eq!(scaled(format!("mul ({sixteen}) ({nine})")), Ok(144_000_000_000_000));
    let power = "pow (succ (add (succ a) a)) (succ (succ (add (succ (succ 1)) b)))";
    assert_eq!(scaled(format!(r"foldr (\a b. {power}) 3 (cons 2 nil)")), Ok(1_679_616_000_000_000_000));
}

#[test]
fn a_power_of_a_sum_is_fast_inside_a_function() {
    let scale = "scale a n = mul 1000000000000 (pow (succ a) n)";
    assert_number(&format!("{scale}; foldr scale 3 (cons 2 nil)"), 27_000_000_000_000);
    let power = "mul 1000000000000 (pow 2 (add (pow (mul 7 (succ 1)) 1) (pow 3 1)))";
    assert_eq!(run(power, None, |eval| eval.number()), Ok(1_000_000_000_000 << 17));
}

#[test]
fn a_power_of_a_sum_or_a_product_is_fast_for_every_exponent() {
    for (base, value) in [("add 1 2", 3u64), ("succ 2", 3), ("mul 2 3", 6), ("add 100 200", 300)] {
        for exponent in (0..).take_while(|&exponent| value.checked_pow(exponent).is_some()) {
            assert_number(&format!("pow ({base}) {exponent}"), value.pow(exponent));
        }
    }
    assert_number("sub (pow (mul 5 7) 3) 3681400536", 0);
    assert_number("mul (mul 268435458 5) (mul (mul 3 7) (let v = 64 in add v v))", 3_607_772_555_520);
}

#[test]
fn the_length_of_a_list_is_an_operand() {
    let list = "l = map succ (append (3 (cons 999999999999) nil) (cons 1999999999999 nil))";
    assert_number(&format!("{list}; div (foldr add 0 l) (length l)"), 1_250_000_000_000);
    assert_number(r#"pow (length "fifteen letters") 10"#, 15u64.pow(10));
    assert_number("add (mul 1000000000000 (length nil)) (mod 1000000000000 (length (7 (cons loop) nil)))", 1);
}

#[test]
fn a_ratio_of_two_lengths_is_fast() {
    for (part, total) in [(30, 300), (300, 30), (999, 1000)] {
        let scaled = format!("mul 1000000000000 (length ({part} (cons I) nil))");
        let operands = format!("({scaled}) (length ({total} (cons I) nil))");
        assert_number(&format!("div {operands}"), 1_000_000_000_000 * part / total);
        assert_number(&format!("mod {operands}"), 1_000_000_000_000 * part % total);
    }
}

#[test]
fn a_function_is_known_by_its_lambda_and_not_by_its_name() {
    let own = r"just v no yes = yes v
minus a b = let walk l s z = l z (\t. s (walk t s z)) in walk (b (\l. l l (\i. i)) (a just (\no yes. no)))";
    assert_number(&format!("{own}\nminus 1000000000000 999999999998"), 2);
    assert_number("sub m n = n\npred n = n\nadd m n = m\nadd (sub 9 (pred 4)) 1", 4);
}

#[test]
fn a_number_past_64_bits_gets_a_quick_error() {
    let fact = "fact n = iszero n 1 (mul n (fact (pred n)))";
    for number in ["fact 21", "fact 25", "fact 1000", "pow 2 64", "pred (pow 10 100)", "div (fact 100) 7"] {
        for form in FORMS {
            let error = run(&format!("{fact}\n{number}"), form, |eval| eval.number()).unwrap_err();
            assert!(
                error.kind() == ErrorKind::Value && error.to_string().contains("out of range"),
                "{number}: {error}"
            );
        }
    }
    assert_number("pred (pow 2 64)", u64::MAX);
    assert_number("sub 5 (pow 10 100)", 0);
}

#[test]
fn the_output_limit_stops_a_long_number_early() {
    for source in ["let g n = succ (g (succ n)) in g 0", "add 5000 (let g n = g (succ n) in g 0)", "pow 2 40"]
    {
        let error = run(source, None, |eval| eval.max_output(1000).max_steps(10_000).lambda()).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::OutputLimit, "{source}: {error}");
    }
}

#[test]
fn a_program_computes_with_rust_integers() {
    let expression =
        options().parse(r"\price limit. pair (leq price limit) (div (mul price 119) 100)").unwrap();
    let terms =
        FORMS.map(|form| options().algorithm(form.unwrap_or_default()).convert_parsed(&expression).unwrap());
    for mut program in terms.into_iter().map(Program::new).chain([Program::new(&expression)]) {
        program = program.max_steps(100);
        assert_eq!(program.call((1_700_000_000_000u64, u64::MAX)), Ok((true, 2_023_000_000_000u64)));
        let limit: TermBuf = ski_runtime::convert("1000000000").unwrap();
        assert_eq!(program.call((1_000_000_001, &limit)), Ok((false, 1_190_000_001)));
        assert!(
            program.call::<(bool, u64)>((-1, 5)).unwrap_err().to_string().contains("negative integer -1")
        );
    }
}

#[test]
fn equality_compares_numbers() {
    let verdict =
        |left: &str, right: &str| run(left, None, |left| run(right, None, |right| left.equals(&right)));
    let fact = "let fact n = iszero n 1 (mul n (fact (pred n))) in fact 20";
    assert_eq!(verdict(fact, "2432902008176640000"), Ok(true));
    assert_eq!(verdict("mul (pow 10 9) (pow 10 8)", fact), Ok(false));
    assert_eq!(verdict("pow 2 40", "pow 4 20"), Ok(true));
    assert_eq!(verdict("add 1 (mul 100 100)", "10001"), Ok(true));
    assert_eq!(verdict("1", "succ (pred (eq 100000 100000 5 0))"), Ok(false));
    assert_eq!(verdict("g (succ 1000000000000)", "g 1000000000001"), Ok(true));
    assert_eq!(verdict("g (succ 1000000000000)", "g 1000000000000"), Ok(false));
    let (by_succ, by_add) = ("(succ 1000000000000)", "(add 1000000000000 1)");
    assert_eq!(verdict(&format!("g {by_succ} {by_add}"), &format!("g {by_add} {by_succ}")), Ok(true));
    // A count that never ends, or that meets a loop, must not cost the verdict.
    let growing = "let w n = w (succ n) in g (succ (w 0)) (30000 not true b a)";
    assert_eq!(verdict("g 2000000 (30000 not true a b)", growing), Ok(false));
    assert_eq!(verdict("g 1", "g (sub loop 1000000000000)"), Ok(false));
    assert_eq!(verdict(r"mod 7 (\f. f f)", "1"), Ok(false));
    assert_eq!(verdict("let v = succ (sub 7 v) in v", "3"), Ok(false));
    assert_eq!(verdict("add 3 loop", "add 1 1"), Ok(false));
    assert_eq!(verdict("add 2 loop", "add 1 1"), Ok(false));
}

#[test]
fn a_long_chain_still_runs_in_little_memory() {
    let count =
        |source: &str| run(source, None, |eval| eval.max_steps(u64::MAX).max_memory(4 << 20).number());
    assert_eq!(count("1000000 succ 0"), Ok(1_000_000));
    assert_eq!(count(r"foldr (\item. succ) 0 (3000000 (cons 1) nil)"), Ok(3_000_000));
    assert_eq!(count("foldr add 0 (3000000 (cons 1000000000) nil)"), Ok(3_000_000_000_000_000));
    assert_eq!(count("l = 80000 (cons 1) nil; add (foldr add 0 l) (length l)"), Ok(160_000));
    assert_eq!(run("div (100000 succ 0) (30000 succ 0)", None, |eval| eval.number()), Ok(3));
    assert!(count("Y succ").unwrap_err().to_string().contains("repeats for ever"));
}

#[test]
fn a_number_that_is_counted_bit_by_bit_takes_linear_time() {
    let definitions = "up n = iszero n 0 (succ (up (pred n)))
down n = iszero n 7 (down (pred n))
find i n = leq n i i (find (succ i) n)
total n = iszero n 0 (add 1000000 (total (pred n)))
ack m n = iszero m (succ n) (iszero n (ack (pred m) 1) (ack (pred m) (ack m (pred n))))";
    for (term, expected) in [
        ("down (up 50000)", 7),
        ("down (50000 succ 0)", 7),
        ("find 0 (up 50000)", 50_000),
        ("div (total 30000) (total 10000)", 3),
        ("ack 3 6", 509),
    ] {
        assert_number(&format!("{definitions}\n{term}"), expected);
    }
}

#[test]
fn a_number_that_needs_itself_is_found_to_repeat() {
    for source in
        ["iszero (let v = sub v 1 in v)", "let v = succ (sub 7 v) in v", "let g n = succ (g n) in g 0"]
    {
        let error = run(source, None, |eval| eval.max_steps(100_000_000).lambda()).unwrap_err();
        assert!(error.to_string().contains("repeats for ever"), "{source}: {error}");
    }
}

/// `source` with the prelude's definitions bound around it, for the independent normaliser.
fn with_definitions(source: &str) -> Lambda {
    const DEFINITIONS: [(&str, &str); 27] = [
        ("I", r"\x. x"),
        ("Y", r"\f. (\x. f (x x)) (\x. f (x x))"),
        ("loop", LOOP),
        ("0", r"\f x. x"),
        ("1", r"\f x. f x"),
        ("2", r"\f x. f (f x)"),
        ("3", r"\f x. f (f (f x))"),
        ("true", r"\a b. a"),
        ("false", r"\a b. b"),
        ("none", r"\n s. n"),
        ("some", r"\x n s. s x"),
        ("nil", r"\n c. n"),
        ("cons", r"\h t n c. c h t"),
        ("foldr", r"Y (\foldr f z l. l z (\h t. f h (foldr f z t)))"),
        ("length", r"Y (\length l f x. l x (\h t. f (length t f x)))"),
        ("succ", r"\n f x. f (n f x)"),
        ("pred", r"\n f x. n (\g h. h (g f)) (\u. x) (\u. u)"),
        ("add", r"\m n f x. m f (n f x)"),
        ("mul", r"\m n f x. m (n f) x"),
        ("pow", r"\m n f x. n m f x"),
        ("iszero", r"\n. n (\u. false) true"),
        ("count", r"Y (\count k f x. k x (\rest. f (count rest f x)))"),
        ("sub", r"\m n. count (n (\k. k k I) (m some none))"),
        ("leq", r"\m n. n (\k. k k I) (m some none) true (\rest. false)"),
        ("eq", r"\m n. leq m n (leq n m) false"),
        ("div", r"\m n. iszero n 0 (Y (\go. n (\more k. k 0 more) (\k. succ (go k))) (m some none))"),
        ("mod", r"\m n. sub m (mul n (div m n))"),
    ];
    let bind = |body, (name, value)| format!(r"(\{name}. {body}) ({value})");
    Lambda::parse(&DEFINITIONS.into_iter().rev().fold(source.to_owned(), bind))
}

#[test]
fn normal_forms_are_those_of_the_independent_normaliser() {
    let job = || {
        for_most(400, expression(&NOT_NUMBERS), |source, case| {
            let Some(expected) = with_definitions(source).beta(150_000) else { return false };
            let normal_form = |form| Lambda::parse(&run(source, form, |eval| eval.lambda()).expect(source));
            assert_eq!(normal_form(None), expected, "{source}");
            assert_eq!(normal_form(FORMS[1 + case % 4]).eta(), expected.eta(), "{source}");
            true
        });
    };
    // The independent normaliser recurses.
    std::thread::Builder::new().stack_size(256 << 20).spawn(job).unwrap().join().unwrap();
}

#[test]
fn a_rust_function_is_called_just_when_the_definitions_would_call_it() {
    // `tick` notes its argument, and gives it back modulo 4.
    const TICKS: [&str; 8] =
        ["(tick 4)", "(tick 5)", "(tick 6)", "(tick 7)", "(tick 8)", "(tick 9)", "(tick 10)", "true"];
    // These have the prelude's meaning, but the reducer does not know their lambdas.
    let disguised = r"
same n = let pass k v = k v (\j. pass j v) in pass true n
slow_pred n f x = same n (\g h. h (g f)) (\u. x) (\u. u)
slow_iszero n = same n (\u. false) true
slow_sub m n = let count k f x = k x (\rest. f (count rest f x)) in count (same n (\k. k k I) (m some none))
slow_leq m n = same n (\k. k k I) (m some none) true (\rest. false)
slow_eq m n = and (slow_leq m n) (slow_leq n m)
slow_div m n = slow_iszero n 0 (let go = n (\more k. k 0 more) (\k. succ (go k)) in go (m some none))
slow_mod m n = slow_sub m (mul n (slow_div m n))";
    let calls = |source: &str| {
        let log = RefCell::new(Vec::new());
        let expression = options().parse(&format!("{disguised}\nK (\\g y. {source}) tick")).unwrap();
        let tick = |n: u8| {
            log.borrow_mut().push(n);
            n % 4
        };
        let result = Program::new(&expression).bind("tick", tick).max_steps(50_000).call::<TermBuf>(());
        let mut log = log.take();
        // The reducer may share two calls that are written alike.
        let mut seen = [false; 11];
        log.retain(|&n| !std::mem::replace(&mut seen[usize::from(n)], true));
        result.ok().map(|_| log)
    };
    for_most(500, expression(&TICKS).prop_map(|source| source.replace('3', "(tick 3)")), |source, _| {
        let names = ["pred", "iszero", "sub", "leq", "div", "mod"];
        let slow =
            names.iter().fold(source.to_owned(), |text, name| text.replace(name, &format!("slow_{name}")));
        let slow = if slow.starts_with("eq") { format!("slow_{slow}") } else { slow };
        calls(&slow)
            .inspect(|expected| assert_eq!(calls(source).as_ref(), Some(expected), "{source}"))
            .is_some()
    });
}

/// An expression in the variables `a` and `b`, with its value for `a = 2` and `b = 3`. The value is `None` if it is
/// too large, or if docs/evaluation.md does not promise that the expression is fast.
fn promised() -> impl Strategy<Value = (String, Option<u64>)> {
    type Rule = fn(u64, u64) -> Option<u64>;
    let common: [(&str, Rule); 3] = [
        ("succ A", |m, _| m.checked_add(1)),
        ("add A B", u64::checked_add),
        ("mul A B", |m, n| m.checked_mul(n).filter(|&product| product > 0)),
    ];
    let rare: [(&str, Rule); 5] = [
        ("pred A", |m, _| Some(m.saturating_sub(1))),
        ("sub A B", |m, n| Some(m.saturating_sub(n))),
        ("pow A B", |m, n| m.checked_pow(n.try_into().ok()?).filter(|_| m > 1)),
        ("div A b", |m, _| Some(m / 3)),
        ("mod 134217728 B", |_, n| (1u64 << 27).checked_rem(n)),
    ];
    let leaf = select(vec![("1", 1), ("1", 1), ("1", 1), ("2", 2), ("a", 2), ("b", 3)]);
    leaf.prop_map(|(text, value)| (text.to_string(), Some(value))).prop_recursive(6, 40, 2, move |inner| {
        let rule = prop_oneof![4 => select(common.to_vec()), 1 => select(rare.to_vec())];
        (rule, inner.clone(), inner).prop_map(|((form, rule), m, n)| {
            (format!("({})", fill(form, &m.0, &n.0)), m.1.zip(n.1).and_then(|(m, n)| rule(m, n)))
        })
    })
}

proptest! {
    #![proptest_config(config(1000))]

    #[test]
    fn the_shortcut_applies_where_the_manual_says_so((term, value) in promised()) {
        const BIG: u64 = 1 << 32;
        prop_assume!(value.is_some_and(|value| (1..BIG).contains(&value)));
        // `foldr` keeps the inliner from replacing the variables by their values.
        let source = format!(r"foldr (\a b. mul {BIG} {term}) 3 (cons 2 nil)");
        prop_assert_eq!(run(&source, None, |eval| eval.max_steps(30_000).number()).ok(), value.map(|n| n * BIG));
    }
}
