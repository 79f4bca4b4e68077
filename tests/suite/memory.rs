//! Tests the memory limit against what the allocator and the operating system really hand out.

use crate::support::cli::{binary, run};
use crate::support::has;
use ski_runtime::{Decode, Decoder, Error, ErrorKind, Eval, Options, Order, Program, TermBuf, convert};
use std::process::Command;

const MIB: u64 = 1 << 20;

/// The memory that the manual allows a run beyond its limit, for a source of a few hundred nodes.
const BESIDE: u64 = MIB;

fn program<'a>(source: &str) -> Program<'a> {
    let options = Options::new().with_prelude().free(["known", "make", "inc"]);
    Program::new(&options.parse(source).unwrap())
}

/// Returns the result of `job`, and the most bytes that it held at once.
fn peak<T>(job: impl FnOnce() -> T) -> (T, u64) {
    let mut result = None;
    let bytes = allocation_counter::measure(|| result = Some(job())).bytes_max;
    (result.unwrap(), bytes)
}

/// Checks that `job` fails with `MemoryLimit` before it has used much more than `limit`. The check allows
/// twice the limit, because the counting allocator grows a vector by copying it, and so holds both copies for
/// a moment.
#[track_caller]
fn assert_refused_within<T>(limit: u64, job: impl FnOnce() -> Result<T, Error>) {
    let (result, bytes) = peak(job);
    assert_eq!(result.err().map(|error| error.kind()), Some(ErrorKind::MemoryLimit));
    assert!(bytes <= 2 * limit + BESIDE, "{bytes}");
}

/// Returns a program that branches on `count` booleans in turn, where both branches share the rest of the
/// code. The program tries every combination of the booleans, so it takes all `2^count` paths.
fn branches(count: usize) -> String {
    let booleans: String = (0..count).map(|n| format!("b{n} ")).collect();
    let cases: String = (0..count).rev().map(|n| format!("; x{n} = b{n} x{0} x{0}", n + 1)).collect();
    let both = "both r g k z = r (g K) k (r (g (K I)) k z)";
    format!("f {booleans} k z = let x{count} = k z {cases} in x0\n{both}\nmain = {count} both I f")
}

#[test]
fn code_stays_in_proportion_to_the_source() {
    let expression = Options::new().parse(&branches(16)).unwrap();
    let (result, bytes) = peak(|| Eval::from(&expression).max_memory(MIB).number());
    assert!(result == Ok(1 << 16) && bytes <= MIB + BESIDE, "{result:?}, {bytes}");
}

#[test]
#[cfg(target_os = "linux")]
fn the_command_stays_small_on_many_paths() {
    if has("time") {
        let mut time = Command::new("time");
        time.args(["-f", "%M"]).arg(binary()).args(["eval", "--as", "number", "--max-memory", "16MiB"]);
        let run = run(&mut time, branches(19).as_bytes());
        let kibibytes: u64 = run.stderr.trim().parse().unwrap();
        assert!(run.stdout() == "524288\n" && kibibytes < 40 << 10, "{kibibytes}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn the_process_stays_within_the_limit_while_the_heap_is_resized() {
    if has("time") {
        let kibibytes = |source: &str| {
            let mut time = Command::new("time");
            time.args(["-f", "%M"]).arg(binary()).args([
                "eval",
                source,
                "--with=prelude",
                "--max-memory=64MiB",
            ]);
            run(&mut time, b"").stderr.lines().last().unwrap().parse::<u64>().unwrap()
        };
        let idle = kibibytes("K");
        for source in [r"Y (\r a. g (r (f a)) a) x", r"Y (\r a. g (r (f a))) x"] {
            let used = kibibytes(source) - idle;
            assert!((32 << 10..68 << 10).contains(&used), "{source}: {used} KiB");
        }
    }
}

#[test]
fn what_a_function_has_dropped_no_longer_counts() {
    let (text, numbers) = ("x".repeat(1000), Vec::from_iter(0..3000u32));
    let mut filter =
        program(r"\s. filter (known s)").bind("known", |_: String, n: u32| n < 2).max_memory(MIB);
    assert_eq!(filter.call((&text, &numbers)), Ok(vec![0, 1]));

    let boxed = |list: Box<Vec<(u8, Box<u64>)>>, n: u32| n as usize == list.len();
    let mut filter = program(r"\s. filter (known s)").bind("known", boxed).max_memory(MIB);
    assert_eq!(filter.call((vec![(1, 2); 300], &numbers)), Ok(vec![300]));
}

#[test]
fn terms_that_a_function_returns_do_not_pile_up() {
    let make = |n: u64| convert(&format!(r"\a b. K a (b {})", n + 1000)).unwrap();
    let mut all = program("foldr (\\n. and (make n)) true").bind("make", make).max_memory(4 * MIB);
    let numbers = Vec::from_iter(0..10_000u32);
    let (result, bytes) = peak(|| all.call((numbers,)));
    assert!(result == Ok(true) && bytes <= 4 * MIB + BESIDE, "{result:?}, {bytes}");
}

#[test]
fn what_a_function_returns_is_refused_before_it_is_all_copied() {
    let (numbers, terms) = (vec![1u8; 3_000_000], vec![convert("K").unwrap(); 300_000]);
    let length = || program("length (make 1)").max_memory(MIB);
    assert_refused_within(MIB, || length().bind("make", |_: u8| &numbers).call::<u64>(()));
    assert_refused_within(MIB, || length().bind("make", |_: u8| &terms).call::<u64>(()));
}

/// Decodes a list of strings, and keeps only the sum of their lengths.
#[derive(Debug, PartialEq)]
struct Total(usize);

impl Decode for Total {
    fn decode(decoder: &mut Decoder<'_>) -> Result<Self, Error> {
        let mut total = 0;
        while decoder.variant(&[0, 2])? == 1 {
            total += decoder.field::<String>()?.len();
        }
        Ok(Self(total))
    }
}

#[test]
fn a_type_that_keeps_nothing_counts_only_as_itself() {
    let mut repeat = program(r"\item n. n (cons item) nil").max_memory(MIB / 2);
    assert_eq!(repeat.call(("", 200_000)), Ok(Total(0)));
    assert_eq!(repeat.call::<Vec<Total>>((["x".repeat(300)], 2000)).map(|all| all.len()), Ok(2000));
}

/// A binary tree whose `Decode` calls itself.
struct Bare(#[expect(dead_code, reason = "only its size matters")] Option<(Box<Bare>, Box<Bare>)>);

impl Decode for Bare {
    fn decode(decoder: &mut Decoder<'_>) -> Result<Self, Error> {
        if decoder.variant(&[0, 2])? == 0 {
            return Ok(Self(None));
        }
        Ok(Self(Some((Box::new(Self::decode(decoder)?), Box::new(Self::decode(decoder)?)))))
    }
}

/// A binary tree. If `ASKS` is true, its `Decode` asks the decoder for boxes. Otherwise it makes the boxes
/// itself.
#[expect(dead_code, reason = "only its size matters")]
enum Tree<const ASKS: bool> {
    Leaf(u32),
    Branch(Box<Self>, Box<Self>),
}

impl<const ASKS: bool> Decode for Tree<ASKS> {
    fn decode(decoder: &mut Decoder<'_>) -> Result<Self, Error> {
        Ok(match decoder.variant(&[1, 2])? {
            0 => Self::Leaf(decoder.field()?),
            _ if ASKS => Self::Branch(decoder.field()?, decoder.field()?),
            _ => Self::Branch(Box::new(decoder.field()?), Box::new(decoder.field()?)),
        })
    }
}

/// A number in unary. The type is no larger than its one field.
struct Chain(#[expect(dead_code, reason = "only its size matters")] Option<Box<Chain>>);

impl Decode for Chain {
    fn decode(decoder: &mut Decoder<'_>) -> Result<Self, Error> {
        Ok(Self(if decoder.variant(&[0, 1])? == 0 { None } else { Some(Box::new(decoder.field()?)) }))
    }
}

#[test]
fn a_result_counts_whatever_its_type() {
    let mut tree = program(r"\n. n (\t l b. b t t) (\l b. l 1)").max_memory(MIB);
    assert!(tree.call::<Tree<true>>((13,)).is_ok() && tree.call::<Tree<false>>((13,)).is_ok());
    assert_refused_within(MIB, || tree.call::<Tree<true>>((22,)));
    assert_refused_within(MIB, || tree.call::<Tree<false>>((22,)));

    assert_refused_within(MIB, || program(r"22 (\t l b. b t t) K").max_memory(MIB).call::<Bare>(()));

    let many = |item: &str| program(&format!("(\\x. 100000000 (cons x) nil) ({item})")).max_memory(MIB);
    assert_refused_within(MIB, || many("200 some none").call::<Vec<Chain>>(()));
    assert_refused_within(MIB, || many("1000 (cons 65) nil").call::<Vec<String>>(()));
    assert_refused_within(MIB, || {
        many("1000 f x").bind("f", |n: u8| n).bind("x", || 0).call::<Vec<Box<u8>>>(())
    });
    assert_refused_within(MIB, || many("1000 (\\t x. x t) K").call::<Vec<TermBuf>>(()));
    assert_refused_within(MIB, || many("I").call::<Vec<()>>(()));
    assert_refused_within(MIB, || program("\\f. 100000000 f I").max_memory(MIB).call::<TermBuf>(()));
}

#[test]
fn every_reading_stays_within_the_limit() {
    let long_name = "v".repeat(10_000);
    let sources = [
        r"(\x. x x x) (\x. x x x)",
        "100000000 f x",
        r"100000000 (\t. t x) y",
        &format!("5000 {long_name} x"),
    ];
    for source in sources {
        let expression = Options::new().free([&long_name]).parse(source).unwrap();
        let eval = Eval::from(&expression).max_memory(4 * MIB);
        assert_refused_within(4 * MIB, || eval.lambda());
        if source.len() < 100 {
            assert_refused_within(4 * MIB, || eval.term());
        }
        assert_refused_within(MIB, || eval.max_memory(MIB).beta(Order::Normal).last().unwrap());
    }
}

#[test]
fn a_program_gives_back_what_a_large_call_took() {
    let text = "x".repeat(2_000_000);
    let nested: TermBuf = ("K (".repeat(20_000) + "x" + &")".repeat(20_000)).parse().unwrap();
    let (mut length, mut first) = (program("length"), program("K"));
    let held = allocation_counter::measure(|| {
        assert_eq!(length.call((&text,)), Ok(2_000_000));
        assert!(first.call::<bool>((&text, 0)).is_err());
    });
    assert!(held.bytes_current < MIB as i64, "{held:?}");
    let held = allocation_counter::measure(|| {
        assert_eq!((first.call((7, &nested)), first.call((7, 0))), (Ok(7), Ok(7)));
    });
    assert!(held.bytes_current < MIB as i64, "{held:?}");
}

/// A chain whose `Decode` takes a few kibibytes of stack for each link.
struct Heavy(u64);

impl Decode for Heavy {
    fn decode(decoder: &mut Decoder<'_>) -> Result<Self, Error> {
        let ballast = std::hint::black_box([0u8; 3000]);
        let depth =
            if decoder.variant(&[1, 1])? == 0 { decoder.field()? } else { decoder.field::<Self>()?.0 + 1 };
        Ok(Self(depth + u64::from(std::hint::black_box(&ballast)[0])))
    }
}

#[test]
fn decoding_never_overflows_a_new_threads_stack() {
    let job = || {
        // This nests `calls` calls of the bound function. The argument of each is a chain of `links` links.
        let source = r"\calls links. calls (\inner. inc (links (\x a b. b x) (\a b. a inner))) 0";
        let mut nested = program(source).bind("inc", |Heavy(depth)| depth);
        for (calls, links) in [(1, 100), (5, 20), (1000, 20)] {
            assert_eq!(nested.call((calls, links)), Ok(calls * links));
        }
        let error = program(r"1000000 (\t l b. b t K) K").call::<Bare>(()).err().unwrap();
        assert!(error.to_string().contains("of stack"), "{error}");
        for (calls, links) in [(1, 1500), (5, 200)] {
            let error = nested.call::<u64>((calls, links)).unwrap_err();
            assert!(error.kind() == ErrorKind::Value && error.to_string().contains("of stack"), "{error}");
        }
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(job).unwrap().join().unwrap();
}
