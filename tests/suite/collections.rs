//! Tests maps, sets, queues, `Cow` and `PhantomData` as the arguments and results of a term.

use crate::support::generate::config;
use proptest::prelude::*;
use ski_macro::ski;
use ski_runtime::{Decode, Encode, ErrorKind, Options, Program};
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque};
use std::hash::{BuildHasherDefault, DefaultHasher};
use std::{borrow::Cow, marker::PhantomData};

type FixedHasher = BuildHasherDefault<DefaultHasher>;

fn read_as<T: Decode>(value: impl Encode) -> Result<T, String> {
    Program::new(ski!("I")).call((value,)).map_err(|error| error.to_string())
}

type Collections = (
    VecDeque<i8>,
    BTreeSet<String>,
    BTreeMap<u16, Vec<bool>>,
    HashSet<char>,
    HashMap<(u8, u8), Result<u8, ()>>,
);

proptest! {
    #![proptest_config(config(30))]

    #[test]
    fn collections_come_back_as_they_went_in(collections: Collections) {
        prop_assert_eq!(read_as(&collections), Ok(collections));
    }
}

#[test]
fn a_term_sees_a_collection_as_a_list() {
    let mut wrapped = VecDeque::from([2, 3]);
    wrapped.push_front(1);
    assert_eq!(read_as(wrapped), Ok([1, 2, 3]));
    assert_eq!(read_as(BTreeSet::from([2, 1])), Ok([1, 2]));
    assert_eq!(read_as(BTreeMap::from([('b', 2), ('a', 1)])), Ok([('a', 1), ('b', 2)]));
    let (map, set) =
        (HashMap::<_, _, FixedHasher>::from_iter([(1, true)]), HashSet::<_, FixedHasher>::from_iter([7]));
    assert_eq!(read_as((&map, &set)), Ok(([(1, true)], [7])));
    assert_eq!(read_as(([(1, true)], [7])), Ok((map, set)));
}

#[test]
fn a_duplicate_is_an_error() {
    let key = "at index 2 of a map: the key is the same as an earlier one";
    assert_eq!(read_as::<BTreeMap<u8, u8>>([(1, 1), (2, 2), (1, 3)]).unwrap_err(), key);
    assert_eq!(read_as::<HashMap<u8, u8>>([(1, 1), (2, 2), (1, 3)]).unwrap_err(), key);
    let item = "at index 1 of a set: the item is the same as an earlier one";
    assert_eq!(read_as::<BTreeSet<u8>>([1, 1]).unwrap_err(), item);
    assert_eq!(read_as::<HashSet<()>>([(), ()]).unwrap_err(), item);
    assert!(
        read_as::<BTreeSet<u8>>([1, 300]).unwrap_err().starts_with("at index 1 of a set: the number 300")
    );
}

#[test]
fn an_endless_list_is_refused() {
    let kind = |source: &str| {
        let mut program = Program::new(&Options::new().with_prelude().free(["next"]).parse(source).unwrap())
            .bind("next", |n: u64| n + 1)
            .max_memory(1 << 20);
        let errors = [program.call::<BTreeSet<u64>>(()).err(), program.call::<HashSet<u64>>(()).err()];
        errors.map(|error| error.unwrap().kind())
    };
    assert_eq!(kind("let same = cons (next 0) same in same"), [ErrorKind::Value; 2]);
    assert_eq!(kind("let from n = cons n (from (next n)) in from 0"), [ErrorKind::MemoryLimit; 2]);
}

#[test]
fn a_map_passes_through_deeply_nested_functions() {
    let source = r"\n. n (\inner. total (cons (pair 1 inner) (cons (pair 2 1) nil))) 0";
    let mut nested = Program::new(&Options::new().with_prelude().free(["total"]).parse(source).unwrap())
        .bind("total", |map: HashMap<u8, u32>| map.values().sum::<u32>());
    assert_eq!(nested.call((500,)), Ok(500));
}

#[test]
fn a_cow_is_its_contents_and_a_phantom_is_a_unit() {
    assert_eq!(read_as((Cow::Borrowed("a"), Cow::<[u8]>::Owned(vec![1]))), Ok((['a'], [1])));
    assert!(matches!(read_as::<Cow<'_, str>>("text"), Ok(Cow::Owned(text)) if text == "text"));
    assert_eq!(read_as::<Cow<'_, Result<u8, u8>>>(Cow::Borrowed(&Err::<u8, u8>(1))), Ok(Cow::Owned(Err(1))));
    assert_eq!(read_as(PhantomData::<dyn Send>), Ok(()));
    assert_eq!(read_as(()), Ok(PhantomData::<std::fs::File>));
}
