//! Times reduction alone: against the `lambda_calculus` crate, and on the large arguments.

mod peer;
#[path = "../support/mod.rs"]
mod support;

use ski_runtime::__private::{Stats, compile};
use ski_runtime::{Algorithm, Eval, Options, TermBuf};
use std::time::{Duration, Instant};
use support::{best_of, programs, programs::Case};

const PEER_PATIENCE: Duration = Duration::from_secs(10);

fn main() {
    if let Some(index) = std::env::args().find_map(|arg| arg.strip_prefix("--peer=")?.parse().ok()) {
        // The peer recurses on a term's depth.
        return std::thread::Builder::new()
            .stack_size(1 << 30)
            .spawn(move || run_peer(index))
            .unwrap()
            .join()
            .unwrap();
    }
    small();
    println!();
    large();
}

fn arguments(case: &Case) -> String {
    case.args.iter().map(u64::to_string).collect::<Vec<_>>().join(" ")
}

/// What `ski eval` runs, and what it runs under `--algorithm turner`.
fn translations(source: &str) -> [TermBuf; 2] {
    let options = Options::new().algorithm(Algorithm::Turner);
    [compile(&options, source).unwrap(), options.convert(source).unwrap()]
}

fn run(program: &TermBuf, case: &Case, runs: usize) -> (f64, Stats) {
    let eval = case.args.iter().copied().fold(Eval::new(program), Eval::apply);
    let mut stats = Stats::default();
    let (seconds, result) = best_of(runs, || eval.watched(&mut |now| stats = now).number().unwrap());
    assert_eq!(result, case.result);
    (seconds, stats)
}

fn small() {
    println!(
        "| program | arguments | peer | default | ratio | `turner` | ratio |\n| --- | --- |{}",
        " ---: |".repeat(5)
    );
    let mut ratios = Vec::new();
    for (index, program) in programs().into_iter().enumerate() {
        let (name, args) = (&program.name, arguments(&program.small));
        let Some(peer) = (0..3).map(|_| time_peer(index)).collect::<Option<Vec<f64>>>() else {
            println!("| {name} | {args} | over 10 s: left out | | | | |");
            continue;
        };
        let peer = peer.into_iter().fold(f64::MAX, f64::min);
        let ours = translations(&program.source).map(|term| run(&term, &program.small, 50).0);
        let columns = ours.map(|seconds| format!("{:.0} µs | {:.0}", seconds * 1e6, peer / seconds));
        println!("| {name} | {args} | {:.1} ms | {} |", peer * 1e3, columns.join(" | "));
        ratios.push(ours.map(|seconds| peer / seconds));
    }
    let mean =
        |column: usize| (ratios.iter().map(|row| row[column].ln()).sum::<f64>() / ratios.len() as f64).exp();
    println!("| geometric mean | | | | {:.0} | | {:.0} |", mean(0), mean(1));
}

fn large() {
    println!(
        "| program | arguments | default | steps | peak heap | `turner` | steps | peak heap | million steps a second |"
    );
    println!("| --- | --- |{}", " ---: |".repeat(7));
    for program in programs() {
        let runs = translations(&program.source).map(|term| run(&term, &program.large, 5));
        let columns = runs.map(|(seconds, Stats { steps, peak_heap, .. })| {
            format!("{:.1} ms | {steps} | {:.1} MiB", seconds * 1e3, peak_heap as f64 / f64::from(1 << 20))
        });
        let rate = runs[1].1.steps as f64 / runs[1].0 / 1e6;
        println!(
            "| {} | {} | {} | {rate:.0} |",
            program.name,
            arguments(&program.large),
            columns.join(" | ")
        );
    }
}

/// The peer cannot be interrupted, so it runs in a process that can be killed.
fn time_peer(index: usize) -> Option<f64> {
    let mut command = std::process::Command::new(std::env::current_exe().unwrap());
    let mut child =
        command.arg(format!("--peer={index}")).stdout(std::process::Stdio::piped()).spawn().unwrap();
    let start = Instant::now();
    while child.try_wait().unwrap().is_none() && start.elapsed() < PEER_PATIENCE {
        std::thread::sleep(Duration::from_millis(20));
    }
    let finished = start.elapsed() < PEER_PATIENCE;
    child.kill().unwrap();
    let output = child.wait_with_output().unwrap();
    finished
        .then(|| String::from_utf8_lossy(&output.stdout).trim().parse().expect("the peer gave its result"))
}

fn run_peer(index: usize) {
    let program = programs().swap_remove(index);
    let mut term = peer::term(&program.source, &program.small.args);
    let (seconds, _) = best_of(1, || term.reduce(lambda_calculus::NOR, 0));
    assert!(term == peer::numeral(program.small.result));
    println!("{seconds}");
}
