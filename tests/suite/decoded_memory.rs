//! Decoded values count towards the memory limit with all that the allocator takes for them.

use ski_macro::Decode;
use ski_runtime::{Decode, Decoder, Error, ErrorKind, Options, Program, TermBuf};
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque};
use std::{any::type_name, borrow::Cow, rc::Rc, sync::Arc};

const LIMIT: u64 = 1 << 20;

/// A program that returns a list of any number of copies of `item`. The copies share one term, so the run
/// itself needs almost no memory.
fn copies<'a>(item: &str) -> Program<'a> {
    let source = format!(r"(\item count. count (cons item) nil) ({item})");
    Program::new(&Options::new().with_prelude().parse(&source).unwrap()).max_memory(LIMIT)
}

/// The bytes that `value` holds. A block has at least 32 bytes, and a header of at least 8.
fn real_size<T>(value: T) -> u64 {
    let freed = allocation_counter::measure(|| drop(value));
    let (bytes, blocks) = (freed.bytes_current.unsigned_abs(), freed.count_current.unsigned_abs());
    (bytes + 8 * blocks).max(32 * blocks)
}

/// Checks that a list of `T` is refused before it takes more than the limit, but not long before.
#[track_caller]
fn assert_counted<T: Decode>(item: &str) {
    let mut program = copies(item);
    let sample: Vec<T> = program.call((16,)).unwrap();
    let each = size_of::<T>() as u64 + sample.into_iter().map(real_size).sum::<u64>() / 16;
    let outcome = |program: &mut Program<'_>, count: u64| {
        program.call::<Vec<T>>((count,)).map(drop).map_err(|error| error.kind())
    };
    let context = format!("{} from `{item}` takes {each} bytes", type_name::<T>());
    assert_eq!(outcome(&mut program, LIMIT / each + 1), Err(ErrorKind::MemoryLimit), "{context}");
    assert_eq!(outcome(&mut program, LIMIT / each * 2 / 5), Ok(()), "{context}");
}

#[test]
fn a_term_counts_as_its_block() {
    for item in ["true", "false", "7", r"\x. 3 (\t. x t t) x K"] {
        assert_counted::<TermBuf>(item);
    }
    let terms: Vec<TermBuf> = copies("true").call((1,)).unwrap();
    assert_eq!(terms.into_iter().map(real_size).sum::<u64>(), 32);
}

#[test]
fn lists_and_strings_count_with_their_headers_and_spare_room() {
    for item in ["nil", "cons 65 nil", "17 (cons 65) nil", "300 (cons 65) nil"] {
        assert_counted::<String>(item);
        assert_counted::<Vec<u8>>(item);
        assert_counted::<Vec<u64>>(item);
        assert_counted::<Box<str>>(item);
        assert_counted::<Rc<str>>(item);
        assert_counted::<Arc<str>>(item);
        assert_counted::<Box<[u16]>>(item);
        assert_counted::<Rc<[u16]>>(item);
        assert_counted::<Arc<[Box<u8>]>>(item);
    }
    assert_counted::<[Box<u8>; 2]>("2 (cons 1) nil");
}

#[test]
fn collections_count_with_their_nodes_and_buckets() {
    for len in [0, 1, 3, 4, 11, 12, 15, 29, 200] {
        let list = |item: &str| format!(r"{len} (\rest n. cons ({item}) (rest (succ n))) (K nil) 0");
        assert_counted::<VecDeque<u32>>(&list("n"));
        assert_counted::<Cow<'_, [u32]>>(&list("n"));
        assert_counted::<BTreeSet<u8>>(&list("n"));
        assert_counted::<HashSet<u8>>(&list("n"));
        assert_counted::<BTreeMap<u64, Box<u8>>>(&list("pair n n"));
        assert_counted::<HashMap<u64, u128>>(&list("pair n n"));
    }
}

#[test]
fn a_pointer_counts_as_a_whole_block() {
    assert_counted::<Box<u8>>("1");
    assert_counted::<Rc<u128>>("1");
    assert_counted::<Arc<Box<Rc<bool>>>>("true");
    assert_counted::<Box<()>>("I");
    assert_counted::<Rc<()>>("I");
}

#[test]
fn a_derived_type_counts_only_what_its_fields_hold() {
    #[derive(Decode)]
    enum Unary {
        Zero,
        Next(#[expect(dead_code, reason = "only its size matters")] Box<Unary>),
    }
    assert_counted::<Unary>("50 some none");
    let peak = |depth: u64| {
        let mut program = copies(&format!("{depth} some none"));
        assert!(program.call::<Vec<Unary>>((100,)).is_ok());
        program.stats().peak_heap()
    };
    assert!(peak(200) - peak(100) < 100 * 100 * 40);
}

/// A chain whose `decode` makes its own boxes, either around a field or around a recursive call.
struct Chain<const RECURSES: bool>(#[expect(dead_code, reason = "only its size matters")] Option<Box<Self>>);

impl<const RECURSES: bool> Decode for Chain<RECURSES> {
    fn decode(decoder: &mut Decoder<'_>) -> Result<Self, Error> {
        Ok(Self(match decoder.variant(&[0, 1])? {
            0 => None,
            _ if RECURSES => Some(Box::new(Self::decode(decoder)?)),
            _ => Some(Box::new(decoder.field()?)),
        }))
    }
}

/// A list whose `decode` fills its own vector.
struct Bytes(#[expect(dead_code, reason = "only its size matters")] Vec<u8>);

impl Decode for Bytes {
    fn decode(decoder: &mut Decoder<'_>) -> Result<Self, Error> {
        let mut bytes = Vec::new();
        while decoder.variant(&[0, 2])? == 1 {
            bytes.push(decoder.field()?);
        }
        Ok(Self(bytes))
    }
}

#[test]
fn what_a_decode_allocates_by_itself_is_estimated() {
    assert_counted::<Chain<false>>("50 some none");
    assert_counted::<Chain<true>>("50 some none");
    for item in ["nil", "cons 1 nil", "256 (cons 1) nil"] {
        assert_counted::<Bytes>(item);
    }
}
