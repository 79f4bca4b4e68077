//! Times `Program`. Compares a tiny call with making a fresh `Eval`, and compares calls of bound Rust
//! functions with the same calls from scripting languages.

#[path = "../support/timing.rs"]
mod timing;

use ski_macro::ski;
use ski_runtime::{ConstTerm, Eval, Program, SharedProgram};
use std::hint::black_box;
use std::process::Command;
use timing::{best_of, in_turns};

const NOT: ConstTerm = ski!(|p, a, b| p(b, a), algorithm = turner);
const FIBONACCI: ConstTerm = ski!(
    "let fib n = less n 2 n (add (fib (sub n 1)) (fib (sub n 2))) in fib",
    free = [less, add, sub],
    algorithm = turner
);

const RHAI: &str = "fn fib(n) { if n < 2 { n } else { fib(n - 1) + fib(n - 2) } } fib(30)";
const LUA: &str = "local function fib(n) if n < 2 then return n end return fib(n - 1) + fib(n - 2) end
local start = os.clock() assert(fib(30) == 832040) print(os.clock() - start)";

fn main() {
    println!("| load | ski | peer | its time | ratio |\n| --- | ---: | --- | ---: | ---: |");
    let row = |load: &str, ours: f64, peer: &str, theirs: f64| {
        println!(
            "| {load} | {:.0} ms | {peer} | {:.0} ms | {:.2} |",
            ours * 1e3,
            theirs * 1e3,
            theirs / ours
        );
    };
    let million = |job: &mut dyn FnMut(bool) -> bool| {
        best_of(5, || assert!((0..1_000_000).all(|n| job(black_box(n % 2 == 0)) == (n % 2 == 1)))).0
    };
    let mut not = Program::new(NOT);
    let prepared = million(&mut |p| not.call((p,)).unwrap());
    row(
        "a million calls of `not`",
        prepared,
        "a fresh `Eval` for each",
        million(&mut |p| Eval::new(NOT).apply(p).boolean().unwrap()),
    );

    let shared = SharedProgram::new(FIBONACCI)
        .bind("less", |a: u64, b: u64| a < b)
        .bind("add", |a: u64, b: u64| a + b)
        .bind("sub", |a: u64, b: u64| a - b);
    let on_threads = |threads: usize, calls: &(dyn Fn(usize) + Sync)| {
        best_of(1, || {
            std::thread::scope(|scope| (0..threads).for_each(|_| _ = scope.spawn(|| calls(1000 / threads))))
        })
        .0
    };
    let together = |count| (0..count).for_each(|_| assert_eq!(shared.call((15,)), Ok(610)));
    let apart = |count| {
        let mut own = own_fibonacci();
        (0..count).for_each(|_| assert_eq!(own.call((15,)), Ok(610)));
    };
    let load = "1,000 calls of a `SharedProgram`, on two threads";
    let (ours, one) =
        in_turns(|| Some((on_threads(2, &together), on_threads(1, &together)))).expect("both have run");
    row(load, ours, "one thread", one);
    let (ours, two) =
        in_turns(|| Some((on_threads(2, &together), on_threads(2, &apart)))).expect("both have run");
    row(load, ours, "a `Program` for each", two);

    let mut fibonacci = own_fibonacci();
    let (ours, ()) = best_of(5, || assert_eq!(fibonacci.call((30,)), Ok(832_040)));
    let engine = rhai::Engine::new();
    let script = engine.compile(RHAI).unwrap();
    let (rhai, ()) = best_of(5, || assert_eq!(engine.eval_ast::<i64>(&script).unwrap(), 832_040));
    row("Fibonacci of 30", ours, "the `rhai` crate", rhai);
    let lua = || {
        String::from_utf8(Command::new("lua5.4").args(["-e", LUA]).output().ok()?.stdout)
            .ok()?
            .trim()
            .parse()
            .ok()
    };
    match in_turns(|| Some((best_of(1, || fibonacci.call::<u64>((30,))).0, lua()?))) {
        Some((ours, lua)) => row("Fibonacci of 30", ours, "Lua 5.4", lua),
        None => println!("`lua5.4` is not installed, so its row is skipped."),
    }
}

fn own_fibonacci() -> Program<'static> {
    Program::new(FIBONACCI)
        .bind("less", |a: u64, b: u64| a < b)
        .bind("add", |a: u64, b: u64| a + b)
        .bind("sub", |a: u64, b: u64| a - b)
}
