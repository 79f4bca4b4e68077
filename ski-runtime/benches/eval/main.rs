//! Times the reducer in three ways: on the example programs against GHC and under each algorithm, on printing
//! large results, and on runs so small that the set-up is most of the cost.

mod ghc;
#[path = "../support/mod.rs"]
mod support;

use ski_runtime::__private::{Tune, Tuning};
use ski_runtime::{Algorithm, Algorithm::*, Eval, Options, convert};
use support::programs;
use support::programs::{Case, Program, TimedProgram, read_higher_order};
use support::timing::{best_of, geometric_mean};

const ALGORITHMS: [Algorithm; 5] = [Plain, Curry, Turner, Kiselyov, Smallest];
const ROUNDS: usize = 5;

fn main() {
    against_ghc();
    println!();
    read_back();
    println!();
    tiny();
}

/// Runs `case` once, and returns the time in seconds and the peak heap in bytes. The time includes recovering
/// the lambdas and compiling them. The shortcuts for arithmetic are off, so that the reducer does the same
/// work as GHC.
fn run(eval: &Eval<'_>, case: &Case) -> (f64, u64) {
    let (eval, mut peak) =
        (case.args.iter().copied().fold(eval.clone().tuning(Tuning::NoArithmetic), Eval::apply), 0);
    let (seconds, result) = best_of(1, || eval.watched(&mut |stats| peak = stats.peak_heap()).number());
    assert_eq!(result, Ok(case.result));
    (seconds, peak)
}

/// Prints a table with a row for each program. The column of an algorithm is its time divided by the time of
/// the unconverted source.
fn against_ghc() {
    let has_ghc = ghc::is_installed();
    if !has_ghc {
        println!("`ghc` is not installed, so its columns are skipped.\n");
    }
    println!(
        "| program | arguments | GHC | source | `turner` speed against GHC | `plain` | `curry` | `turner` | `kiselyov` | `smallest` | peak heap of `turner` |"
    );
    println!("| --- | --- |{}", " ---: |".repeat(9));
    let mut rows = Vec::new();
    let first = programs().into_iter().map(|Program { name, source, small, timed, .. }| TimedProgram {
        name,
        source,
        small,
        timed,
    });
    for program in first.chain(read_higher_order(env!("CARGO_MANIFEST_DIR").as_ref())) {
        let (case, expression) = (&program.timed, Options::new().parse(&program.source).unwrap());
        let terms = ALGORITHMS
            .map(|algorithm| Options::new().algorithm(algorithm).convert_parsed(&expression).unwrap());
        let evals: Vec<Eval<'_>> =
            [Eval::from(&expression)].into_iter().chain(terms.iter().map(Eval::new)).collect();
        let peer = has_ghc.then(|| ghc::compile(&program.name, &program.source));
        // Each round runs GHC's program and all of ours, so that a slow spell of the machine affects them all
        // alike.
        let (mut peer_best, mut best) = (f64::NAN, [(f64::MAX, 0); 6]);
        for _ in 0..ROUNDS {
            if let Some((seconds, result)) = peer.as_ref().map(|binary| ghc::run(binary, &case.args)) {
                assert_eq!(result, case.result);
                peer_best = peer_best.min(seconds);
            }
            for (best, (seconds, peak)) in best.iter_mut().zip(evals.iter().map(|eval| run(eval, case))) {
                *best = (best.0.min(seconds), peak);
            }
        }
        let ((source, _), (turner, peak)) = (best[0], best[3]);
        let ratios: Vec<f64> =
            [peer_best / turner].into_iter().chain(best[1..].iter().map(|run| run.0 / source)).collect();
        let arguments: Vec<String> = case.args.iter().map(u64::to_string).collect();
        println!(
            "| {} | {} | {} ms | {:.0} ms |{} {:.1} MiB |",
            program.name,
            arguments.join(" "),
            cell(peer_best * 1e3, 0),
            source * 1e3,
            cells(ratios.iter().copied()),
            peak as f64 / f64::from(1 << 20)
        );
        rows.push(ratios);
    }
    for (name, rows) in [("the first twelve", &rows[..12]), ("all", &rows)] {
        let means = (0..6).map(|column| geometric_mean(rows.iter().map(|row| row[column])));
        println!("| geometric mean of {name} | | | |{} |", cells(means));
    }
}

/// Formats a number for the table. NaN stands for a time that is missing because GHC is not installed.
fn cell(value: f64, decimals: usize) -> String {
    if value.is_nan() { "-".into() } else { format!("{value:.decimals$}") }
}

fn cells(ratios: impl Iterator<Item = f64>) -> String {
    ratios.map(|ratio| format!(" {} |", cell(ratio, 2))).collect()
}

/// Times `Eval::lambda` on a large result and on a smaller one, to show whether the time grows in proportion
/// to the length of the text.
fn read_back() {
    println!(
        "| lambda text of | bytes | time | a tenth or an eighth of it | ratio of times | ratio of bytes |"
    );
    println!("| --- |{}", " ---: |".repeat(5));
    let tree = |depth: u32| format!(r"\node leaf. {depth} (\t. node t t) leaf");
    let loads = [
        ("the numeral 10,000,000", ["1000000".into(), "10000000".into()]),
        ("a binary tree of depth 22", [tree(19), tree(22)]),
    ];
    for (name, sources) in loads {
        let [(small, small_bytes), (large, bytes)] = sources.map(|source: String| {
            let term = convert(&source).unwrap();
            best_of(ROUNDS, || Eval::new(&term).lambda().unwrap().len())
        });
        let (ratio, growth) = (large / small, bytes as f64 / small_bytes as f64);
        println!(
            "| {name} | {bytes} | {:.0} ms | {:.0} ms | {ratio:.1} | {growth:.1} |",
            large * 1e3,
            small * 1e3
        );
    }
}

/// Times runs of only a few steps, to show the fixed cost of an `Eval`.
fn tiny() {
    const CALLS: u32 = 100_000;
    let options = Options::new().algorithm(Turner);
    let (not, add) = (options.convert(r"\p a b. p b a").unwrap(), convert(r"\m n f x. m f (n f x)").unwrap());
    let time = |job: &dyn Fn() -> bool| {
        best_of(ROUNDS, || assert!((0..CALLS).all(|_| job()))).0 * 1e6 / f64::from(CALLS)
    };
    println!(
        "A tiny run takes {:.1} µs for `not true` under `turner`, and {:.1} µs for `add 2 3` under `plain`.",
        time(&|| Eval::new(&not).apply(true).boolean() == Ok(false)),
        time(&|| Eval::new(&add).apply(2).apply(3).number() == Ok(5)),
    );
}
