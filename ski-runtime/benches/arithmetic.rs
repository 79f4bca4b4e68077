//! Times the prelude's arithmetic against the same programs with bound Rust functions, and against Lua 5.4.

#[path = "support/timing.rs"]
mod timing;

use ski_runtime::{Algorithm, Options, Program};
use std::process::Command;
use timing::{best_of, in_turns};

struct Load {
    name: &'static str,
    source: &'static str,
    argument: u64,
    result: u64,
    /// The same program, as a Lua function called `main`.
    lua: &'static str,
}

const LOADS: [Load; 2] = [
    Load {
        name: "Fibonacci of 30",
        source: "let fib n = leq n 1 n (add (fib (sub n 1)) (fib (sub n 2))) in fib",
        argument: 30,
        result: 832_040,
        lua: "local function main(n) if n <= 1 then return n end return main(n - 1) + main(n - 2) end",
    },
    Load {
        name: "20,000 modular powers",
        source: "power b e m = iszero e 1
  (let h = power b (div e 2) m; s = mod (mul h h) m in iszero (mod e 2) s (mod (mul s b) m))
total n = iszero n 0 (add (power n 1000000005 1000000007) (total (sub n 1)))
total",
        argument: 20_000,
        result: 9_813_413_100_227,
        lua: "local function power(b, e, m)
  if e == 0 then return 1 end
  local h = power(b, e // 2, m)
  local s = h * h % m
  if e % 2 == 0 then return s else return s * b % m end
end
local function main(n) if n == 0 then return 0 end return power(n, 1000000005, 1000000007) + main(n - 1) end",
    },
];

fn main() {
    println!("| load | with the prelude | peer | its time | ratio |\n| --- | ---: | --- | ---: | ---: |");
    for load in LOADS {
        let time = |program: &mut Program<'_>| {
            best_of(1, || assert_eq!(program.call((load.argument,)), Ok(load.result))).0
        };
        let row = |peer: &str, times: Option<(f64, f64)>| match times {
            Some((ours, theirs)) => {
                let (name, ratio) = (load.name, theirs / ours);
                println!("| {name} | {:.0} ms | {peer} | {:.0} ms | {ratio:.2} |", ours * 1e3, theirs * 1e3);
            }
            None => println!("{peer} is not installed, so its row is skipped."),
        };
        let (mut prelude, mut bound) =
            (program(load.source, Options::new().with_prelude()), with_rust(load.source));
        row("Lua 5.4", in_turns(|| Some((time(&mut prelude), lua_seconds(&load)?))));
        row("bound Rust functions", in_turns(|| Some((time(&mut prelude), time(&mut bound)))));
    }
}

fn program(source: &str, options: Options) -> Program<'static> {
    Program::new(options.algorithm(Algorithm::Turner).convert(source).unwrap())
}

fn with_rust(source: &str) -> Program<'static> {
    program(source, Options::new().free(["iszero", "leq", "add", "sub", "mul", "div", "mod"]))
        .bind("iszero", |n: u64| n == 0)
        .bind("leq", |m: u64, n: u64| m <= n)
        .bind("add", |m: u64, n: u64| m + n)
        .bind("sub", |m: u64, n: u64| m.saturating_sub(n))
        .bind("mul", |m: u64, n: u64| m * n)
        .bind("div", |m: u64, n: u64| m / n)
        .bind("mod", |m: u64, n: u64| m % n)
}

/// The time that Lua itself reports, which leaves out its start.
fn lua_seconds(Load { lua, argument, result, .. }: &Load) -> Option<f64> {
    let script = format!(
        "{lua}\nlocal start = os.clock() assert(main({argument}) == {result}) print(os.clock() - start)"
    );
    let output = Command::new("lua5.4").args(["-e", &script]).output().ok()?;
    Some(String::from_utf8(output.stdout).unwrap().trim().parse().expect("Lua has the same result"))
}
