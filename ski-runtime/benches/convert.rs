//! Measures the size of each algorithm's results, and how its time grows with the size of the source.

mod support;

use fastrand::Rng;
use ski_runtime::{Algorithm, Algorithm::*, Options};
use support::{programs, timing::best_of};

fn main() {
    sizes();
    println!();
    growth();
    println!();
    scale();
    let binders = r"\x.".repeat(100_000) + "x";
    let (seconds, _) = best_of(3, || Options::new().convert(&binders).unwrap_err());
    println!("\n100,000 binders under `plain` are refused in {seconds:.1} s.");
}

/// Returns the seconds that it takes to parse and convert `source`, and the number of leaves in the result.
fn convert(algorithm: Algorithm, source: &str, runs: usize) -> (f64, u64) {
    let options = Options::new().algorithm(algorithm);
    let (seconds, term) = best_of(runs, || options.convert(source).unwrap());
    (seconds, options.size(term.term()).unwrap().leaves().unwrap_or(u64::MAX))
}

fn sizes() {
    println!(
        "| program | `plain` | `curry` | `turner` | `kiselyov` | `smallest` | peer | time of `smallest` |"
    );
    println!("| --- |{}", " ---: |".repeat(7));
    let row = |name: &str, leaves: &[u64]| {
        leaves.iter().fold(format!("| {name} |"), |row, n| format!("{row} {n} |"))
    };
    let mut totals = [0; 6];
    for program in programs() {
        let results = [Plain, Curry, Turner, Kiselyov, Smallest]
            .map(|algorithm| convert(algorithm, &program.source, 3));
        let leaves: Vec<u64> = results.iter().map(|result| result.1).chain([program.peer_leaves]).collect();
        println!("{} {:.2} s |", row(&program.name, &leaves), results[4].0);
        totals = std::array::from_fn(|column| totals[column] + leaves[column]);
    }
    println!("{} |", row("all", &totals));
}

fn growth() {
    println!("| source | algorithm | 100 KB | 1 MB | ratio |\n| --- | --- | ---: | ---: | ---: |");
    let (libraries, lists) = ([100_000, 1_000_000].map(library), [100_000, 1_000_000].map(list));
    let compact = [Curry, Turner, Kiselyov, Smallest].map(|algorithm| ("definitions", algorithm, &libraries));
    for (name, algorithm, sources) in [("a list", Plain, &lists)].into_iter().chain(compact) {
        let [small, large] = sources.each_ref().map(|source| convert(algorithm, source, 15).0 * 1e3);
        println!("| {name} | `{algorithm}` | {small:.1} ms | {large:.1} ms | {:.1} |", large / small);
    }
}

/// Times very large sources: terms of many megabytes, and files with thousands of definitions.
fn scale() {
    println!("| source, under `turner` | time | distinct subterms |\n| --- | ---: | ---: |");
    let definitions = |next: fn(usize) -> usize| {
        (0..10_000).map(|n| format!("d{n} f x = f (d{} x) f\n", next(n))).collect::<String>()
            + "d10000 = K\nd0"
    };
    let sources = [
        ("a list of 4.1 MB", list(4_100_000)),
        ("a list of 41 MB", list(41_000_000)),
        ("10,000 definitions in a chain", definitions(|n| n + 1)),
        ("10,000 definitions in a ring", definitions(|n| (n + 1) % 10_000)),
    ];
    let options = Options::new().algorithm(Turner);
    for (name, source) in sources {
        let (seconds, term) = best_of(2, || options.convert(&source).unwrap());
        println!("| {name} | {seconds:.2} s | {} |", options.size(term.term()).unwrap().nodes());
    }
}

/// Returns about `bytes` of definitions that nest as ordinary code does. Each uses the definition before it,
/// and some of the eight before it at random.
fn library(bytes: usize) -> String {
    let mut rng = Rng::with_seed(1979);
    let mut source = String::from(r"let d0 = \x. x;");
    let mut count = 1;
    while source.len() < bytes {
        let mut names: Vec<String> = (count.max(8) - 8..count).map(|index| format!("d{index}")).collect();
        names.extend(["a", "b", "c"].repeat(6).into_iter().map(String::from));
        source += &format!("\nd{count} = \\a b c. d{} {};", count - 1, body(&mut rng, 16, &names));
        count += 1;
    }
    source + &format!(" in d{}", count - 1)
}

/// Returns about `bytes` of small lambdas side by side. They nest so little that even `plain` can convert
/// them.
fn list(bytes: usize) -> String {
    let (mut rng, names) = (Rng::with_seed(1979), ["a", "b", "c"].map(String::from));
    let mut source = String::from("f");
    while source.len() < bytes {
        source += &format!("\n(\\a b. {})", body(&mut rng, 16, &names));
    }
    source
}

fn body(rng: &mut Rng, leaves: usize, names: &[String]) -> String {
    if leaves == 1 {
        return names[rng.usize(..names.len())].clone();
    }
    let (left, binder) = (rng.usize(1..leaves), if rng.u8(..10) == 0 { r"\c. " } else { "" });
    format!("({binder}{} {})", body(rng, left, names), body(rng, leaves - left, names))
}
