//! Times `ski judge` against a baseline, and checks that their outputs agree. Each runs as a process of its
//! own, and is timed both writing to a pipe that `cat` reads and writing to a file.

mod baseline;
mod cases;

use std::fs::{self, File};
use std::io;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

const SKI: &str = env!("CARGO_BIN_EXE_ski");
const ROUNDS: usize = 9;

#[derive(Clone, Copy)]
enum Sink<'a> {
    Pipe,
    File(&'a Path),
}

fn main() -> io::Result<()> {
    if std::env::args().any(|arg| arg == "--baseline") {
        // The baseline gets the large pipe too, so that the ratio shows only the difference in method.
        ski_runtime::__private::enlarge_stdout();
        return baseline::judge();
    }
    println!("| load | output | pipe: baseline | ski | ratio | file: baseline | ski | ratio | peak memory |");
    println!("| --- | ---: | ---: | ---: | ---: | ---: | ---: | ---: | ---: |");
    measure("the 93 MB case", &cases::largest())?;
    measure("100,000 deep cases, 6 to 80 characters", &cases::random(100_000, 6..=80, 2))?;
    measure("100,000 shallow cases, 6 to 80 characters", &cases::random(100_000, 6..=80, 8))?;
    measure("500,000 deep cases, 6 to 20 characters", &cases::random(500_000, 6..=20, 2))?;
    measure("500,000 shallow cases, 6 to 20 characters", &cases::random(500_000, 6..=20, 8))
}

fn measure(load: &str, cases: &str) -> io::Result<()> {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
    let (input, tenfold, output) =
        (folder.join("cases.in"), folder.join("tenfold.in"), folder.join("cases.out"));
    fs::write(&input, cases)?;
    fs::write(&tenfold, cases.repeat(10))?;
    let (mut ski, mut baseline) = (Command::new(SKI), Command::new(std::env::current_exe()?));
    baseline.arg("--baseline");

    let answers = ski.stdin(File::open(&input)?).output()?.stdout;
    assert!(answers == baseline.stdin(File::open(&input)?).output()?.stdout, "ski and the baseline disagree");
    print!("| {load} | {:.0} MB ", answers.len() as f64 / 1e6);
    drop(answers);

    for sink in [Sink::Pipe, Sink::File(&output)] {
        let (mut theirs, mut ours) = (Vec::new(), Vec::new());
        for _ in 0..ROUNDS {
            theirs.push(milliseconds(&mut baseline, &input, sink)?);
            ours.push(milliseconds(&mut ski, &input, sink)?);
        }
        let (theirs, ours) = (median(theirs), median(ours));
        print!("| {theirs:.0} ms | {ours:.0} ms | {:.1} ", theirs / ours);
    }
    println!("| {} |", peak_memory(&tenfold));
    fs::remove_file(tenfold)
}

fn median(mut times: Vec<f64>) -> f64 {
    times.sort_by(f64::total_cmp);
    times[times.len() / 2]
}

fn milliseconds(command: &mut Command, input: &Path, sink: Sink<'_>) -> io::Result<f64> {
    let output = match sink {
        Sink::Pipe => Stdio::piped(),
        Sink::File(path) => File::create(path)?.into(),
    };
    let start = Instant::now();
    let mut child = command.stdin(File::open(input)?).stdout(output).spawn()?;
    if let Some(pipe) = child.stdout.take() {
        assert!(Command::new("cat").stdin(pipe).stdout(Stdio::null()).status()?.success());
    }
    assert!(child.wait()?.success());
    let elapsed = start.elapsed();
    if let Sink::File(path) = sink {
        fs::remove_file(path)?;
    }
    Ok(elapsed.as_secs_f64() * 1e3)
}

fn peak_memory(input: &Path) -> String {
    let run = Command::new("time").args(["-f", "%M", SKI]).arg(input).stdout(Stdio::null()).output();
    let kibibytes = run.ok().and_then(|run| String::from_utf8_lossy(&run.stderr).trim().parse::<f64>().ok());
    kibibytes.map_or("needs GNU time".into(), |peak| format!("{:.1} MiB", peak / 1024.0))
}
