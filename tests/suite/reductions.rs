//! Tests that the code for a basis takes few reductions on a plain graph reducer, and repeats no work.

use crate::support::on_small_stack;
use ski_runtime::{Algorithm, Options};
use ski_tests::machine::run;
use ski_tests::reductions::{MACHINES, compare, equations, mean, options};

#[test]
fn the_code_is_as_good_as_that_of_microhs() {
    // The reducer recurses on the operands of a primitive.
    let job = || {
        for (machine, most) in MACHINES.into_iter().zip([0.9, 1.25, 1.55, 3.1]) {
            let programs = compare(machine);
            assert!(mean(&programs, |program| program.reductions) <= most, "{machine}");
            if machine == "microhs" {
                assert!(programs.iter().all(|program| program.reductions <= 1.01));
                assert!(mean(&programs, |program| program.size) <= 1.05);
            }
        }
    };
    std::thread::Builder::new().stack_size(64 << 20).spawn(job).unwrap().join().unwrap();
}

/// Combinators that compute part of their right side anew in each call.
const WASTEFUL: &str = "G f x y = y (f x)
H f x y z = f x z
J f g x y = f (g x) y
L g x s = s (g x)
M f g x y = f x y (g x)
D f x = f (f x)
C2 f g x y = f x y g
S2 f g x y = f x y (g x y)
";

#[test]
fn work_that_the_source_shares_is_done_once() {
    let twice = "twice g = add (g 1) (g 2)\nboth p = add (p (\\a. a)) (p (\\a. a))\n";
    let sources = [
        r"\n. let v = tick n in add v v",
        r"\n. let v = tick n in twice (\y. v)",
        r"\n. let v = tick n in twice (\y. add v y)",
        r"\n. (\v. twice (\y. add y v)) (tick n)",
        r"\n. (\a. (\b. add b b) a) (tick n)",
        r"\n. twice ((\v y. add v (add y 1)) (tick n))",
        "make x = let v = tick x in \\y. v\nmain n = twice (make n)",
        "make x = let v = tick x in \\y. y v\nmain n = both (make n)",
        "make x = K (tick x)\nmain n = twice (make n)",
        "make x = C I (tick x)\nmain n = both (make n)",
        "const a b = a\nmake x = const (tick x)\nmain n = twice (make n)",
        "pick x = lt (tick x) 0 (add 1) (add 2)\nmake x = B (pick x) (add 1)\nmain n = twice (make n)",
        "pick x = lt (tick x) 0 (add 1) (add 2)\nmake x y = pick x\nmain n = twice (make n 0)",
        "pick x = lt (tick x) 0 (add 1) (add 2)\nmake x = pick (add 1 x)\nmain n = twice (make n)",
        "table = tick 5\nmake y = y table\nmain n = add (make (add 1)) (make (add 2))",
        "step = lt (tick 1) 0 (add 1) (add 2)\nmain n = twice (\\y. step (add y n))",
        "go k v = eq k 0 0 (add v (go (sub k 1) v))\nmain n = go 3 (tick n)",
        "as = \\c. c first bs\nfirst = tick 1\nbs = \\c. c 2 as\n\
         sum k l = eq k 0 0 (l (\\h t. add h (sum (sub k 1) t)))\nmain n = sum 9 as",
        "cons h t c = c h t\nas = cons (tick 1) bs\nbs = cons 2 as\n\
         sum k l = eq k 0 0 (l (\\h t. add h (sum (sub k 1) t)))\nmain n = add (sum 9 as) (sum 9 bs)",
    ];
    let machines = MACHINES.map(equations);
    for machine in machines.iter().flat_map(|machine| [machine.clone(), format!("{machine}{WASTEFUL}")]) {
        for source in sources {
            let term = options(&machine).convert(&format!("{twice}{source}")).unwrap();
            assert_eq!(run(term.term(), &[7], &machine).ticks, 1, "{source} on\n{machine}");
        }
    }
}

#[test]
fn a_static_parameter_may_stand_anywhere() {
    let machine = equations("turner");
    let cost = |source: &str, arguments: &[i64]| {
        let outcome = run(options(&machine).convert(source).unwrap().term(), arguments, &machine);
        assert_eq!(outcome.value, 300);
        outcome.reductions
    };
    let by_hand = cost(r"\n step. let go k = eq k 0 0 (add step (go (sub k 1))) in go n", &[100, 3]);
    assert!(cost("main step k = eq k 0 0 (add step (main step (sub k 1)))", &[3, 100]) <= by_hand);
    assert!(cost("main k step = eq k 0 0 (add step (main (sub k 1) step))", &[100, 3]) <= by_hand);
}

#[test]
fn constant_arguments_for_static_parameters_are_passed_only_once() {
    let machine = equations("microhs");
    let source = "wrap x low step = lt x low (wrap (add x step) low step) x
loop n = eq n 0 0 (add (wrap n 0 7) (loop (sub n 1)))
loop";
    let [best, turner] = [options(&machine), options(&machine).algorithm(Algorithm::Turner)]
        .map(|options| run(options.convert(source).unwrap().term(), &[100], &machine));
    assert!(best.value == 5050 && best.reductions < turner.reductions, "{best:?} and {turner:?}");
}

#[test]
fn each_choice_of_static_parameters_keeps_the_value() {
    let machine = equations("turner");
    let mains = [
        "main n = f 1 n 2 3",
        "main n = add (f 1 n 2 3) (f n 2 4 5)",
        "g = f\nmain n = add (g 1 n 2 3) (g n 2 4 5)",
        "half = f 1 2\nmain n = add (half n 3) (f 4 n 5 6)",
        r"main n = (\g. g 1 n 2 3) f",
        "main n = let g x = f x n in add (g 1 2 3) (g 4 5 6)",
    ];
    for (bits, main) in (0..8).flat_map(|bits| mains.map(|main| (bits, main))) {
        let next =
            |bit: u8, name| if bits >> bit & 1 == 1 { format!("(add {name} k)") } else { format!("{name}") };
        let (a, b, c) = (next(0, 'a'), next(1, 'b'), next(2, 'c'));
        let source = format!(
            "f a k b c = eq k 0 (add a (mul 100 (add b (mul 100 c)))) (f {a} (sub k 1) {b} {c})\n{main}"
        );
        let [best, turner] = [options(&machine), options(&machine).algorithm(Algorithm::Turner)]
            .map(|options| run(options.convert(&source).unwrap().term(), &[3], &machine).value);
        assert_eq!(best, turner, "{source}");
    }
}

#[test]
fn a_long_or_deep_program_gives_code_in_proportion() {
    on_small_stack(|| {
        let options: Options = options(&equations("microhs"));
        let nodes = |source: &str| options.convert(source).unwrap().term().id();
        let chain = (1..2000).map(|n| format!("f{n} x y = f{0} (f{0} y {n}) x\n", n - 1));
        assert!(nodes(&format!("f0 = add\n{}f1999", chain.collect::<String>())) < 30_000);
        assert!(nodes(&format!("\"{}\"", "ab".repeat(10_000))) < 30_000);
        assert!(nodes(&format!(r"\f x. {}x{}", "f (".repeat(10_000), ")".repeat(10_000))) < 40_000);
        assert!(nodes(&format!("{}x", r"\x. ".repeat(10_000))) < 20_000);
        assert!(
            nodes(&format!(
                r"\v0. {}v2000",
                (0..2000).map(|n| format!("let v{} = v{n} v{n} in ", n + 1)).collect::<String>()
            )) < 40_000
        );
    });
}

#[test]
fn more_combinators_do_not_slow_mutual_recursion() {
    let ring = (0..30).map(|n| format!("f{n} k = eq k 0 {n} (f{} (sub k 1))\n", (n + 1) % 30));
    let source = ring.collect::<String>() + "f0";
    let [microhs, skibc] = ["microhs", "skibc"].map(|name| {
        let machine = equations(name);
        run(options(&machine).convert(&source).unwrap().term(), &[300], &machine)
    });
    assert!(microhs.value == 0 && microhs.reductions <= skibc.reductions, "{microhs:?} and {skibc:?}");
}
