//! Translates an example program to Haskell and compiles it with GHC, to compare the reducer's speed with it.
//!
//! A lambda becomes a Haskell lambda in a newtype, which costs nothing at run time, and a `let` becomes
//! Haskell's `let`. The compiled program times itself, so that the start of the process does not count.

use std::path::{Path, PathBuf};
use std::process::Command;

const FRAME: &str = r#"{-# LANGUAGE BangPatterns #-}
import GHC.Clock (getMonotonicTime)
import System.Environment (getArgs)
import Control.Exception (evaluate)
import Unsafe.Coerce (unsafeCoerce)

newtype V = L (V -> V)
data N = Z | S N

infixl 9 !
(!) :: V -> V -> V
L f ! x = f x

church :: Int -> V
church n = L (\f -> L (\x -> let go 0 = x; go k = f ! go (k - 1 :: Int) in go n))

count :: Int -> N -> Int
count !n Z = n
count !n (S rest) = count (n + 1) rest

program :: V
program = PROGRAM

main :: IO ()
main = do
  args <- map read <$> getArgs
  start <- sum args `seq` getMonotonicTime
  result <- evaluate (count 0 (unsafeCoerce (foldl (!) program (map church args) ! unsafeCoerce S ! unsafeCoerce Z)))
  end <- getMonotonicTime
  putStrLn (show result ++ " " ++ show (end - start))
"#;

pub fn is_installed() -> bool {
    Command::new("ghc").arg("--version").output().is_ok()
}

pub fn compile(name: &str, source: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("ghc").join(name);
    std::fs::create_dir_all(&folder).unwrap();
    let code: Vec<&str> = source.lines().filter(|line| !line.starts_with("--")).collect();
    let spaced = ["\\", ".", "(", ")", ";"]
        .iter()
        .fold(code.join(" "), |text, mark| text.replace(mark, &format!(" {mark} ")));
    let program = term(&mut spaced.split_whitespace().rev().collect());
    std::fs::write(folder.join("Main.hs"), FRAME.replace("PROGRAM", &program)).unwrap();
    let flags = ["-v0", "-O2", "-with-rtsopts=-A4m", "Main.hs", "-o", "main"];
    assert!(Command::new("ghc").args(flags).current_dir(&folder).status().unwrap().success());
    folder.join("main")
}

/// Runs the compiled program once, and returns its time in seconds and its result.
pub fn run(binary: &Path, args: &[u64]) -> (f64, u64) {
    let output = Command::new(binary).args(args.iter().map(u64::to_string)).output().unwrap();
    let output = String::from_utf8(output.stdout).unwrap();
    let (result, seconds) = output.trim().split_once(' ').unwrap();
    (seconds.parse().unwrap(), result.parse().unwrap())
}

/// Translates one term to Haskell, and stops before the `)`, `;` or `in` that ends it. `tokens` is in reverse
/// order, so that `pop` gives the next token.
fn term(tokens: &mut Vec<&str>) -> String {
    let mut parts = Vec::new();
    while !matches!(tokens.last(), None | Some(&(")" | ";" | "in"))) {
        parts.push(match tokens.pop().unwrap() {
            "(" => (term(tokens), tokens.pop()).0,
            "\\" => {
                let (name, _dot) = (tokens.pop().unwrap(), tokens.pop());
                format!("L (\\v_{name} -> {})", term(tokens))
            }
            "let" => definition(tokens),
            name => format!("v_{name}"),
        });
    }
    format!("({})", parts.join(" ! "))
}

fn definition(tokens: &mut Vec<&str>) -> String {
    let (name, _equals, value) = (tokens.pop().unwrap(), tokens.pop(), term(tokens));
    let rest = if tokens.pop() == Some(";") { definition(tokens) } else { term(tokens) };
    format!("(let {{ v_{name} = {value} }} in {rest})")
}
