//! Times the `ski` binary against a baseline, as whole processes, and checks that they agree.

mod baseline;
mod cases;

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

const SKI: &str = env!("CARGO_BIN_EXE_ski");
const ROUNDS: usize = 7;

fn main() -> io::Result<()> {
    if std::env::args().any(|arg| arg == "--baseline") {
        return baseline::judge();
    }
    println!(
        "| load | output | baseline | ski | ratio | into a pipe | `cat` into a pipe | peak memory | at ten times the cases |"
    );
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
    let (mut ski, mut baseline, mut cat) =
        (Command::new(SKI), Command::new(std::env::current_exe()?), Command::new("cat"));
    baseline.arg("--baseline");

    let answers = ski.stdin(File::open(&input)?).output()?.stdout;
    assert!(answers == baseline.stdin(File::open(&input)?).output()?.stdout, "ski and the baseline disagree");
    fs::write(&output, &answers)?;

    let mut best = [f64::MAX; 4];
    for _ in 0..ROUNDS {
        let round = [
            milliseconds(&mut baseline, &input, Stdio::null())?,
            milliseconds(&mut ski, &input, Stdio::null())?,
            milliseconds(&mut ski, &input, Stdio::piped())?,
            milliseconds(&mut cat, &output, Stdio::piped())?,
        ];
        best = std::array::from_fn(|index| best[index].min(round[index]));
    }
    let [baseline, ski, piped, cat] = best;
    println!(
        "| {load} | {:.0} MB | {baseline:.0} ms | {ski:.1} ms | {:.1} | {piped:.0} ms | {cat:.0} ms | {} | {} |",
        answers.len() as f64 / 1e6,
        baseline / ski,
        peak_memory(&input),
        peak_memory(&tenfold),
    );
    fs::remove_file(tenfold).and(fs::remove_file(output))
}

fn milliseconds(command: &mut Command, input: &Path, output: Stdio) -> io::Result<f64> {
    let start = Instant::now();
    let mut child = command.stdin(File::open(input)?).stdout(output).spawn()?;
    if let Some(mut pipe) = child.stdout.take() {
        let mut buffer = vec![0; 64 << 10];
        while pipe.read(&mut buffer)? > 0 {}
    }
    assert!(child.wait()?.success());
    Ok(start.elapsed().as_secs_f64() * 1e3)
}

fn peak_memory(input: &Path) -> String {
    let run = Command::new("time").args(["-f", "%M", SKI]).arg(input).stdout(Stdio::null()).output();
    let kibibytes = run.ok().and_then(|run| String::from_utf8_lossy(&run.stderr).trim().parse::<f64>().ok());
    kibibytes.map_or("needs GNU time".into(), |peak| format!("{:.1} MiB", peak / 1024.0))
}
