//! Times `ski run` against the `lazyk-rust` crate on that crate's own example programs, and checks that the
//! two give the same output for all ten programs.

#[path = "../support/timing.rs"]
mod timing;

use lazyk_rust::LazyKProgram;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use timing::{best_of, geometric_mean};

fn main() {
    let (ski, examples) = (build_ski(), examples());
    let both = |path: &Path, input: &[u8], bytes: usize, runs: usize| {
        let source = std::fs::read_to_string(path).unwrap();
        let (theirs, expected) = best_of(runs, || peer(&source, input, bytes));
        let (ours, output) = best_of(runs, || run(&ski, path, input, bytes));
        assert!(output == expected, "{} disagrees", path.display());
        (theirs, ours)
    };
    let paths: Vec<PathBuf> =
        std::fs::read_dir(&examples).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.iter().for_each(|path| _ = both(path, b"12*34+5\n", 100, 1));
    println!("{} programs agree.\n", paths.len());

    println!(
        "| program | style | load | `lazyk-rust` | ski | ratio |\n| --- | --- | --- | ---: | ---: | ---: |"
    );
    // `lazyk-rust` panics on a longer product.
    let product = format!("{}\n", ["987654321987654321"; 5].join("*"));
    let loads = [
        ("primes", "combinators", "1,200 bytes out", Vec::new(), 1200),
        ("calc", "Unlambda", "a product of 90 digits", product.into_bytes(), usize::MAX),
        ("reverse", "Jot", "60 KB in", b"abcde12345".repeat(6000), usize::MAX),
        ("ab", "combinators", "600 KB out", Vec::new(), 600_000),
    ];
    let ratios = loads.map(|(name, style, load, input, bytes)| {
        let (theirs, ours) = both(&examples.join(name).with_extension("lazy"), &input, bytes, 3);
        println!(
            "| {name} | {style} | {load} | {:.0} ms | {:.0} ms | {:.1} |",
            theirs * 1e3,
            ours * 1e3,
            theirs / ours
        );
        theirs / ours
    });
    println!("| geometric mean | | | | | {:.1} |", geometric_mean(ratios.into_iter()));
    loading(&ski);
}

/// Times how long `ski run` takes to load a program. The program is generated to be as large as a Lisp
/// interpreter, and exits at once.
fn loading(ski: &Path) {
    let mut state = 1979u64;
    let mut pick = |count: usize| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        ["a", "b", "c", "d"][(state >> 40) as usize % count]
    };
    let mut function = || {
        let mut call = || format!("({} {} ({} {}))", pick(4), pick(4), pick(4), pick(4));
        format!(r" (\a b c d. {} {} {})", call(), call(), call())
    };
    let source = format!(
        r"\input. input (\first rest. first (\x. K 256) (input{}))",
        (0..8400).map(|_| function()).collect::<String>()
    );
    let options = ski_runtime::Options::new()
        .algorithm(ski_runtime::Algorithm::Curry)
        .format(ski_runtime::Format::Unlambda);
    let text = options.text(options.convert(&source).unwrap().term()).unwrap().to_string();
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("large.lazy");
    std::fs::write(&path, &text).unwrap();
    let (seconds, _) = best_of(5, || run(ski, &path, b"", usize::MAX));
    println!("\nA program of {:.1} MB loads in {:.0} ms.", text.len() as f64 / 1e6, seconds * 1e3);
}

fn peer(source: &str, input: &[u8], bytes: usize) -> Vec<u8> {
    let mut program = LazyKProgram::compile(source).unwrap();
    program.set_output_limit(Some(bytes));
    program.run_vec(input.to_vec()).unwrap()
}

/// Runs `ski run` as a process, and returns the first `bytes` bytes of its output.
fn run(ski: &Path, program: &Path, input: &[u8], bytes: usize) -> Vec<u8> {
    let mut child = Command::new(ski)
        .arg("run")
        .arg(program)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let (mut stdin, mut output) = (child.stdin.take().unwrap(), Vec::new());
    std::thread::scope(|scope| {
        scope.spawn(move || stdin.write_all(input));
        child.stdout.take().unwrap().take(bytes as u64).read_to_end(&mut output).unwrap();
        child.kill().and_then(|()| child.wait()).unwrap();
    });
    output
}

fn cargo(args: &[&str], folder: &Path) -> String {
    let output = Command::new(env!("CARGO"))
        .args(args)
        .current_dir(folder)
        .env_remove("CARGO_TARGET_DIR")
        .stderr(Stdio::inherit())
        .output();
    String::from_utf8(output.unwrap().stdout).unwrap()
}

fn build_ski() -> PathBuf {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../..");
    cargo(&["build", "--quiet", "--release", "--bin", "ski"], &root);
    root.join("target/release/ski")
}

/// Returns the folder of `lazyk-rust`'s examples in Cargo's copy of that crate. This repository has no copy.
fn examples() -> PathBuf {
    let metadata =
        cargo(&["metadata", "--quiet", "--format-version", "1"], env!("CARGO_MANIFEST_DIR").as_ref());
    let manifest =
        metadata.split('"').find(|text| text.contains("lazyk-rust-") && text.ends_with("Cargo.toml"));
    Path::new(manifest.unwrap()).with_file_name("examples")
}
