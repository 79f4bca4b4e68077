//! Tests `Eval` and `ski eval`.

use crate::support::cli::ski;
use crate::support::generate::{COMBINATORS, any_term, config, program_term, ski_term};
use crate::support::lambda::{Lambda, definition};
use crate::support::{ALGORITHMS, higher_order_programs, programs};
use proptest::prelude::*;
use ski_runtime::__private::{Tune, Tuning};
use ski_runtime::{Algorithm, ErrorKind, Eval, Format, Options, convert};

const OMEGA: &str = r"(\x. x x) (\x. x x)";

fn eval(args: &[&str]) -> String {
    ski(&[&["eval"], args].concat()).clean().trim_end().into()
}

/// Runs `eval` under the smallest power of two of memory that is enough. Returns the normal form and the
/// number of garbage collections.
fn squeezed(eval: &Eval<'_>) -> (Lambda, u64) {
    let mut runs = (8..30).map(|power| {
        let mut collections = 0;
        let result = eval
            .clone()
            .max_memory(1 << power)
            .watched(&mut |stats| collections = stats.collections())
            .lambda();
        result.map(|text| (Lambda::parse(&text), collections))
    });
    runs.find(|run| !run.as_ref().is_err_and(|error| error.kind() == ErrorKind::MemoryLimit))
        .unwrap()
        .unwrap()
}

/// A slow identity function. It makes enough garbage that the collector has to move the waiting terms, and
/// takes enough steps that the term is compiled instead of finishing in its trial run.
const SLOW: &str = r"\x. 1100 (\v. (\p. p v v) K) x";

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn normal_forms_agree_with_the_normaliser(term in any_term()) {
        let expected = term.normal_form().ok_or_else(|| TestCaseError::reject("no normal form"))?;
        let (expression, slow) = (Options::new().parse(&term.source())?, convert(SLOW)?);
        let (exact, collections) = squeezed(&Eval::new(&slow).apply(&expression));
        prop_assert_eq!(&exact, &expected);
        prop_assert!(collections > 0);
        for algorithm in ALGORITHMS {
            let program = Options::new().algorithm(algorithm).convert_parsed(&expression)?;
            let (written, recovered) = (squeezed(&Eval::new(&program)).0, squeezed(&Eval::new(&slow).apply(&program)).0);
            prop_assert_eq!(&recovered, &written, "{}", algorithm);
            if algorithm == Algorithm::Plain {
                prop_assert_eq!(&recovered, &expected);
            }
            prop_assert_eq!(recovered.eta(), expected.clone().eta(), "{}", algorithm);
        }
    }

    #[test]
    fn terms_that_no_converter_made_are_recovered_exactly(term in ski_term()) {
        let expected = term.normal_form().ok_or_else(|| TestCaseError::reject("no normal form"))?;
        let (program, slow) = (Options::new().algorithm(Algorithm::Curry).convert(&term.source())?, convert(SLOW)?);
        let (recovered, collections) = squeezed(&Eval::new(&slow).apply(&program));
        prop_assert_eq!(recovered, expected);
        prop_assert!(collections > 0);
    }

    #[test]
    fn the_reducer_and_single_steps_reach_the_same_term(term in any_term()) {
        let program = Options::new().algorithm(Algorithm::Kiselyov).convert(&term.source())?;
        let arguments = ["p", "q", "K", "s"].map(|text| convert(text).unwrap());
        let eval = arguments.iter().fold(Eval::new(&program), Eval::apply).max_steps(300).max_output(300_000);
        let last = eval.trace(Format::Full).last().unwrap().map_err(|_| TestCaseError::reject("no normal form"))?;
        prop_assert_eq!(eval.max_memory(16 << 10).term()?, last.term().into());
    }
}

proptest! {
    #![proptest_config(config(150))]

    /// The compiler specialises code for a function argument only once that code has run often. Each call is
    /// therefore made many times, and its arguments pass through `SLOW`, which no optimisation can see
    /// through.
    #[test]
    fn hot_code_agrees_with_the_normaliser(body in program_term(), x in program_term(), y in program_term()) {
        const ROUNDS: usize = 20;
        let [body, x, y] = [body, x, y].map(|term| term.lambda_text());
        let calls = |k| format!("f (t ({k} x) ({k} y)) (t ({k} y) ({k} x))");
        let scope = |term| format!(r"(\t x y. {term}) (\a b. {body}) (\a. {x}) (\a b. {y})");
        let once = Lambda::parse(&scope(calls(""))).beta(2_000).ok_or_else(|| TestCaseError::reject("no normal form"))?;
        let source = scope(format!(r"{ROUNDS} (\rest k. {} (rest (({SLOW}) k))) (\k. z) I", calls("k")));
        let expected = |once: Lambda| (0..ROUNDS).fold(Lambda::parse("z"), |rest, _| Lambda::App(once.clone().into(), rest.into()));
        let expression = Options::new().parse(&source)?;
        let (exact, collections) = squeezed(&Eval::from(&expression));
        prop_assert_eq!(exact, expected(once.clone()));
        prop_assert!(collections > 0);
        let program = Options::new().algorithm(Algorithm::Turner).convert_parsed(&expression)?;
        prop_assert_eq!(squeezed(&Eval::new(&program)).0.eta(), expected(once).eta());
    }
}

#[test]
fn higher_order_programs_give_their_results() {
    for program in higher_order_programs() {
        for algorithm in [Algorithm::Plain, Algorithm::Turner] {
            let term = Options::new().algorithm(algorithm).convert(&program.source).unwrap();
            let eval = program.small.args.iter().copied().fold(Eval::new(&term), Eval::apply);
            assert_eq!(eval.max_memory(1 << 20).number(), Ok(program.small.result), "{}", program.name);
        }
    }
}

#[test]
fn small_terms_reduce_in_normal_order() {
    let lazy = format!("K x ({OMEGA})");
    for (source, result) in [(r"(\x.x) y", "y"), ("(((SK)K)x)", "x"), (&lazy, "x")] {
        assert_eq!(eval(&[source]), result);
        assert_eq!(eval(&[source, "--as", "term"]), result);
        assert_eq!(eval(&[source, "--algorithm", "plain"]), result);
    }
}

#[test]
fn every_combinator_reduces_in_one_step() {
    for combinator in COMBINATORS {
        let rule = definition(combinator);
        let (parameters, body) = rule[1..].split_once(". ").unwrap();
        let redex = format!("{combinator} {parameters}");
        let mut args = vec![redex.as_str(), "--max-steps", "1"];
        args.extend(parameters.split(' ').flat_map(|name| ["--free", name]));
        assert_eq!(eval(&args), body);
    }
}

#[test]
fn the_lambda_form_is_exact_and_captures_nothing() {
    assert_eq!(eval(&[r"\x. f x"]), r"\a. f a");
    assert_eq!(eval(&[r"(\x y. x y) a"]), r"\b. a b");
    assert_eq!(eval(&[r"\x. x (\y. y) (x x) x"]), r"\a. a (\b. b) (a a) a");
    // Once the single letters are used up, the name of a binder must not be a free name or contain a free
    // letter.
    let source = format!(r"{}a b1", r"\v. ".repeat(60));
    let normal_form = eval(&[&source, "--free", "b1"]);
    let options = Options::new().algorithm(Algorithm::Curry).free(["b1"]);
    assert_eq!(options.convert(&normal_form), options.convert(&source));
}

#[test]
fn a_constructor_may_hold_a_lambda_that_its_function_captures() {
    assert_eq!(eval(&[r"(\v. B ((\a b f. f a b) (B v))) x y"]), r"\a b. b (\c d. x (c d)) (y a)");
}

#[test]
fn a_lambda_may_have_many_parameters_and_arguments() {
    let names: Vec<String> = (0..300).map(|index| format!("v{index}")).collect();
    let reversed: Vec<&str> = names.iter().rev().map(String::as_str).collect();
    let source = format!(r"\{}. ({1}) ({1})", names.join(" "), reversed.join(" "));
    assert_eq!(Lambda::parse(&eval(&[&source])), Lambda::parse(&source));
}

#[test]
fn rust_values_go_in_and_come_out() {
    let (choose, add) = (convert(r"\p a b. p a b").unwrap(), convert(r"\m n f x. m f (n f x)").unwrap());
    assert_eq!(Eval::new(&add).apply(2u8).apply(40usize).number(), Ok(42));
    assert_eq!(Eval::new(&choose).apply(false).apply(1).apply(0).number(), Ok(0));
    assert_eq!(Eval::new(&choose).apply(true).boolean(), Ok(true));
    assert_eq!(
        Eval::new(&choose).apply(true).apply(add.term()).apply(&choose).term(),
        Eval::new(&add).term()
    );
    let swap = convert(r"\p f. p (\a b. f b a)").unwrap();
    let pair = Eval::new(&swap).apply((vec![true], Some("a")));
    assert!(pair.lambda().unwrap().ends_with(r"(\b c. c (\d e. d) (\d e. d))"));
    assert_eq!(Eval::new(&pair.term().unwrap()).lambda(), pair.lambda());
    assert_eq!(Eval::new(&convert("I").unwrap()).apply(u64::MAX).max_steps(10).number(), Ok(u64::MAX));
    for wrong in [Eval::new(&add).number(), Eval::new(&add).apply(-1).apply(1).number()] {
        assert_eq!(wrong.unwrap_err().kind(), ErrorKind::Value);
    }
    for source in [r"\a b. a b", r"\a b c. a", "x"] {
        ski(&["eval", source, "--as", "bool"]).refused(1, &["not a boolean"]);
    }
    for source in [r"\f x. f", r"\f x. f x x", r"\f x. x x", r"\f x. f y"] {
        ski(&["eval", source, "--as", "number"]).refused(1, &["not a Church numeral"]);
    }
}

#[test]
fn programs_give_both_results() {
    for program in programs() {
        for case in [&program.small, &program.large] {
            let args: Vec<String> = case.args.iter().map(|arg| format!("--arg={arg}")).collect();
            let mut line =
                vec!["--file", program.path.to_str().unwrap(), "--as", "number", "--max-memory", "16MiB"];
            line.extend(args.iter().map(String::as_str));
            assert_eq!(eval(&line), case.result.to_string(), "{}", program.name);
        }
    }
}

#[test]
fn work_is_shared() {
    // Without sharing, each of these takes 2^40 steps.
    let doubling: String = (0..40).map(|n| format!("d{} = d{n} d{n}; ", n + 1)).collect();
    assert_eq!(
        eval(&[&format!(r"(\i. let d0 = i i; {doubling} in d40) I"), "--max-steps", "1000"]),
        r"\a. a"
    );
    assert_eq!(eval(&[r"40 (\x. x x) I", "--max-steps", "1000"]), r"\a. a");
    let (program, x) = (convert(r"40 (\x. x x)").unwrap(), convert("x").unwrap());
    let tree = Eval::new(&program).apply(&x).max_steps(10_000).term().unwrap();
    assert_eq!(Options::new().size(tree.term()).unwrap().leaves(), Some(1 << 40));
}

#[test]
fn two_calls_do_not_keep_each_other_s_lists_alive() {
    let walk = r"let cons h t n c = c h t; list n = n (cons I) K; walk l k = l k (\h t. walk t k) in";
    for term in [
        "let w n u = walk (list n) u in w 300000 (w 300000 K)",
        "let w n u = walk (list n) u in 3 (w 300000) K",
        r"let w u n = walk (list n) u in 3 (\k. w (w k 300000) 300000) K",
    ] {
        assert_eq!(
            eval(&[&format!("{walk} {term}"), "--as", "bool", "--max-memory", "1MiB"]),
            "true",
            "{term}"
        );
    }
}

#[test]
fn a_long_run_on_little_live_data_stays_small() {
    let stream = r"let from = \b c. c b (from (b (K I) K)) in 2000000 (\k s. s (\b rest. b k k rest)) (\s. s K) (from K)";
    let run = ski(&["eval", stream, "--as", "bool", "--max-memory", "256KiB", "--stats"]);
    assert_eq!(run.stdout(), "true\n", "{}", run.stderr);
    let figures: Vec<u64> = run.stderr.split_whitespace().filter_map(|word| word.parse().ok()).collect();
    assert!(matches!(figures[..], [(2_000_000..), (100..), ..=262_144]), "{}", run.stderr);
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn every_algorithm_runs_the_programs_in_few_steps_and_little_memory() {
    let mut smallest = Vec::new();
    for program in programs() {
        let expression = Options::new().parse(&program.source).unwrap();
        let steps = |eval: Eval<'_>| {
            let (eval, mut steps) = (program.large.args.iter().copied().fold(eval, Eval::apply), 0);
            let result = eval.max_memory(8 << 20).watched(&mut |stats| steps = stats.steps()).number();
            assert_eq!(result, Ok(program.large.result), "{}", program.name);
            steps
        };
        let source = steps(Eval::from(&expression));
        // `smallest` rewrites the arithmetic beyond recognition, so its equal work is the source without the
        // shortcut.
        let unary = steps(Eval::from(&expression).tuning(Tuning::NoArithmetic));
        for algorithm in ALGORITHMS {
            let term = Options::new().algorithm(algorithm).convert_parsed(&expression).unwrap();
            // `smallest` may give up sharing to save leaves, so each program has its own step limit for that
            // algorithm.
            let most =
                if algorithm == Algorithm::Smallest { program.smallest_steps } else { source + source / 4 };
            let taken = steps(Eval::new(&term));
            assert!(taken <= most, "{} under {algorithm}: {taken}", program.name);
            smallest.extend((algorithm == Algorithm::Smallest).then_some(taken as f64 / unary as f64));
        }
    }
    let mean = smallest.iter().product::<f64>().powf(1.0 / smallest.len() as f64);
    assert!(mean <= 3.0, "{smallest:?}");
}

#[test]
fn a_partial_application_shares_its_work_as_combinators_do() {
    // Each level calls the level below twice, before it has received its last argument.
    let source = r"(\double. 40 double (\y. y)) (\d y. d I (d I) y)";
    let shared = r"\k. (\f. f I (f I (f I (f I k)))) ((\n y. n I y) 50000 I)";
    for algorithm in [Algorithm::Curry, Algorithm::Turner, Algorithm::Kiselyov] {
        let options = Options::new().algorithm(algorithm);
        let run = |source| Eval::new(&options.convert(source).unwrap()).max_steps(120_000).lambda();
        assert_eq!(
            (run(source).unwrap(), run(shared).unwrap()),
            (r"\a. a".into(), r"\a. a".into()),
            "{algorithm}"
        );
    }
}

#[test]
fn a_term_that_repeats_is_refused_long_before_the_limit() {
    let fix = r"(\f. (\x. f (x x)) (\x. f (x x)))";
    let reductions = [
        OMEGA,
        "S I I (S I I)",
        "let a = a in a",
        "let a = I a in a",
        r"let a = \x. a x in a K",
        r"(\x. x K x) (\k x. x k x)",
        r"let a = \x y. 100 I a y x in a p q",
    ];
    let readings = [
        fix,
        &format!("{fix} g"),
        "let k = K k in k",
        r"\x. let a = \y. x (a y) y in a",
        r"\f x. let y = f y in y",
    ];
    for source in reductions.into_iter().chain(readings) {
        let expression = Options::new().parse(source).unwrap();
        let terms = ALGORITHMS.map(|algorithm| Options::new().algorithm(algorithm).convert(source).unwrap());
        for eval in terms.iter().map(Eval::new).chain([Eval::from(&expression)]) {
            let eval = eval.max_steps(20_000_000).max_memory(64 << 20);
            let mut errors = vec![eval.lambda().unwrap_err()];
            if reductions.contains(&source) || source.ends_with("in y") {
                errors.push(eval.number().unwrap_err());
            }
            for error in errors {
                assert!(
                    error.kind() == ErrorKind::StepLimit && error.to_string().contains("repeats"),
                    "{source}: {error}"
                );
            }
        }
    }
    for source in [OMEGA, "S I I (S I I)", "let a = a in a", &format!("{fix} g")] {
        ski(&["eval", source, "--as", "term"]).refused(1, &["repeats"]);
    }
}

#[test]
fn a_long_run_of_like_states_is_not_refused() {
    assert_eq!(eval(&["3000000 I x"]), "x");
    assert_eq!(eval(&[r"let go = \n. n x go in go (300000 (\n z s. s n) K)"]), "x");
    assert_eq!(eval(&[r"\f. 3000 (\t y. f t) f"]).matches('\\').count(), 3000);
}

#[test]
fn other_endless_terms_stop_at_a_limit_that_names_its_flag() {
    let counter = r"let up = \n. n (\x. x) up (\f x. f (n f x)) in up 0";
    for reading in ["lambda", "term", "number"] {
        ski(&["eval", counter, "--as", reading, "--max-steps", "10000"])
            .refused(1, &["step limit of 10,000", "--max-steps"]);
        ski(&["eval", r"(\x. x x x) (\x. x x x)", "--as", reading, "--max-memory", "1M"])
            .refused(1, &["--max-memory"]);
    }
    ski(&["eval", "1000", "--max-output", "100"]).refused(1, &["--max-output"]);
    ski(&["eval", "I (I x)", "--as", "term", "--max-steps", "1"]).refused(1, &["step limit of 1"]);
}

#[test]
fn a_trace_takes_the_leftmost_outermost_redex() {
    let expected = "                            ((W(Bf))(Ix))
W f x = f x x               (((Bf)(Ix))(Ix))
B f g x = f (g x)           (f((Ix)(Ix)))
I x = x                     (f(x(Ix)))
I x = x                     (f(xx))
(f(xx))";
    assert_eq!(eval(&["W (B f)", "--arg", "I x", "--trace"]), expected);
    for (flag, limit, lines) in [("--max-steps", "3", 4), ("--max-output", "150", 2)] {
        let run = ski(&["eval", r"(\x. x x) (\x. f (x x))", "--trace", flag, limit]);
        assert_eq!((run.status, run.stdout().lines().count()), (1, lines));
        assert!(run.stderr.contains(flag));
    }
}

#[test]
fn a_term_has_short_numerals_and_only_a_term_is_held_to_the_output_limit() {
    assert_eq!(
        ski(&["eval", r"g 3 (\x y. f (x y))", "--as", "term", "--format", "minimal"]).clean(),
        "g (S B (S B I)) (S (K f))\n"
    );
    assert_eq!(ski(&["eval", "12345", "--as", "number", "--max-output", "1"]).clean(), "12345\n");
    assert_eq!(ski(&["eval", "K", "--as", "bool", "--max-output", "1"]).clean(), "true\n");
    ski(&["eval", "K", "--max-output", "1"]).refused(1, &["output limit"]);
}
