//! Tests `#[derive(Encode, Decode)]`.

use ski_macro::{Decode, Encode, ski};
use ski_runtime::{Decode, Encode, Eval, Opaque, Program};
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque};
use std::{borrow::Cow, fmt::Debug, marker::PhantomData};

fn read_as<T: Decode>(value: impl Encode) -> Result<T, String> {
    Program::new(ski!("I")).call((value,)).map_err(|error| error.to_string())
}

#[track_caller]
fn comes_back<T: Encode + Decode + PartialEq + Debug>(value: T) {
    assert_eq!(read_as(&value).as_ref(), Ok(&value));
}

#[derive(Debug, PartialEq, Encode, Decode)]
struct Unit;

#[derive(Debug, PartialEq, Encode, Decode)]
struct Line {
    r#type: String,
    counts: Vec<u8>,
}

#[derive(Debug, PartialEq, Encode, Decode)]
#[repr(u8)]
enum Event {
    Idle = 7,
    Moved(i32, f64) = 1,
    Sold { line: Line, paid: Result<Unit, String> } = 3,
}

#[derive(Debug, PartialEq, Encode, Decode)]
enum Tree<T, const N: usize = 2> {
    Leaf(T),
    Node(Box<[Tree<T, N>; N]>, Option<Box<Self>>),
}

#[test]
fn the_form_is_the_manuals() {
    let form = |value: &dyn Fn(Eval<'_>) -> Eval<'_>| value(Eval::new(ski!("I"))).lambda().unwrap();
    assert_eq!(form(&|eval| eval.apply(Unit)), r"\a. a");
    assert_eq!(form(&|eval| eval.apply(Event::Idle)), r"\a b c. a");
    assert_eq!(form(&|eval| eval.apply(Tree::<bool>::Leaf(true))), r"\a b. a (\c d. c)");
    assert_eq!(read_as(Line { r#type: "pen".into(), counts: vec![1] }), Ok(("pen".to_owned(), [1])));
}

#[test]
fn every_kind_of_type_comes_back() {
    #[derive(Debug, PartialEq, Encode, Decode)]
    struct Wide(u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, i8, String);
    #[derive(Debug, PartialEq, Encode, Decode)]
    struct Forest<T>(Vec<Rose<T>>);
    #[derive(Debug, PartialEq, Encode, Decode)]
    struct Rose<T>(T, Forest<T>);
    #[derive(Debug, PartialEq, Encode, Decode)]
    struct Chain<I: Iterator, H>(I::Item, Opaque<H>, Option<Box<Chain<I, H>>>)
    where
        I::Item: Copy;
    #[derive(Debug, PartialEq, Encode, Decode)]
    struct Turns<A, B>(A, Option<Box<Turns<B, A>>>);
    #[derive(Encode)]
    struct Borrowed<'a, T: ?Sized>(&'a str, &'a T);

    comes_back(Unit);
    comes_back([Event::Idle, Event::Moved(-1, 0.5)]);
    comes_back(Event::Sold { line: Line { r#type: "é".into(), counts: vec![] }, paid: Err("no".into()) });
    comes_back(Tree::Node(Box::new([Tree::Leaf('a'), Tree::Leaf('b')]), Some(Box::new(Tree::Leaf('c')))));
    comes_back(Wide(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, -17, "18".into()));
    comes_back(Rose(1, Forest(vec![Rose(2, Forest(vec![]))])));
    comes_back(Chain::<std::ops::Range<u8>, _>(1, Opaque(std::time::Duration::ZERO), None));
    comes_back(Turns(1, Some(Box::new(Turns(true, None)))));
    assert_eq!(read_as(Borrowed("a", "b")), Ok((['a'], ['b'])));
}

/// A type that implements neither `Encode` nor `Decode`.
#[derive(Debug, PartialEq)]
struct Marker;

#[test]
fn bounds_are_guessed_for_the_standard_types() {
    #[derive(Debug, PartialEq, Encode, Decode)]
    struct Id<T: ?Sized>(u32, PhantomData<T>, std::marker::PhantomData<fn(&T)>);
    #[derive(Debug, PartialEq, Encode, Decode)]
    struct Sorted<K, V, T>(BTreeMap<K, V>, BTreeSet<(T, u8)>, VecDeque<V>);
    #[derive(Debug, PartialEq, Encode, Decode)]
    struct Trie<K>(BTreeMap<K, Branch<K>>);
    #[derive(Debug, PartialEq, Encode, Decode)]
    struct Branch<K>(BTreeMap<K, Trie<K>>);
    #[derive(Encode, Decode)]
    struct Hashed<K, V, T, S>(HashMap<K, V, S>, HashSet<T, S>, HashMap<String, V>, HashSet<Vec<K>>);
    #[derive(Debug, PartialEq, Encode, Decode)]
    struct Cows<'a, 'b, T: ToOwned<Owned: Debug> + ?Sized, U: Clone>(Cow<'a, T>, Cow<'b, T>, Cow<'a, [U]>);

    comes_back(Id::<Marker>(1, PhantomData, PhantomData));
    comes_back(Sorted([(1, 'a')].into(), [(true, 2)].into(), ['b'].into()));
    comes_back(Trie([('a', Branch([('b', Trie([].into()))].into()))].into()));
    let text = String::from("text");
    comes_back(Cows::<str, u8>(Cow::Borrowed(&text), "other".into(), vec![1].into()));
    let hashed = Hashed([(1, 2)].into(), [3].into(), [].into(), [vec![4]].into());
    let read: Hashed<u8, u8, u8, std::hash::RandomState> = read_as(&hashed).unwrap();
    assert_eq!((read.0, read.1, read.2, read.3), (hashed.0, hashed.1, hashed.2, hashed.3));
}

#[test]
fn a_written_bound_replaces_the_guess() {
    type Tag<T> = PhantomData<T>;
    type Index<K> = BTreeSet<K>;

    #[derive(Debug, PartialEq, Encode, Decode)]
    #[ski(bound = "")]
    struct Tagged<T>(Tag<T>);
    #[derive(Debug, PartialEq, Encode, Decode)]
    #[ski(bound(encode = "K: Encode", decode = "K: Decode + Ord,"))]
    struct Indexed<K, T>(Index<K>, Tag<T>);
    #[derive(Debug, PartialEq, Encode, Decode)]
    enum Parts<A, B, K, T> {
        #[ski(bound = "A: Encode + Decode")]
        OnVariant(A, Tag<T>),
        OnField(B, #[ski(bound = "")] Tag<T>, #[ski(bound(decode = "K: Decode + Ord"))] Index<K>),
    }
    #[derive(Debug, PartialEq, Encode, Decode)]
    #[ski(bound = "A: Encode + Decode")]
    struct Both<A, B>(A, #[ski(bound = "B: Encode + Decode")] B);

    comes_back(Tagged::<Marker>(PhantomData));
    comes_back(Indexed::<_, Marker>([1].into(), PhantomData));
    comes_back([
        Parts::<_, _, _, Marker>::OnVariant(1, PhantomData),
        Parts::OnField('b', PhantomData, [2].into()),
    ]);
    comes_back(Both(1, 2));
}

#[test]
fn a_type_of_the_users_may_be_called_opaque() {
    #[derive(Debug, PartialEq, Encode, Decode)]
    struct Opaque<T>(T, Option<Box<Opaque<T>>>);
    #[derive(Debug, PartialEq, Encode, Decode)]
    struct Nested<T>(T, #[ski(bound = "")] Option<Box<Opaque<Nested<T>>>>);

    comes_back(Nested(1, Some(Box::new(Opaque(Nested(2, None), None)))));
}

#[test]
fn a_packed_struct_is_copied_out() {
    #[derive(Clone, Copy, Debug, PartialEq, Encode, Decode)]
    #[repr(C, packed)]
    struct Header {
        kind: u8,
        length: u32,
        check: Result<u64, u16>,
    }
    #[derive(Encode, Decode)]
    #[repr(C, packed(2))]
    struct Generic<T, U, M>(u8, T, [Option<U>; 1], PhantomData<M>);
    #[derive(Encode)]
    #[repr(C, packed)]
    struct Borrowing<'a, T>(u8, &'a str, &'a T);
    #[derive(Debug, PartialEq, Encode, Decode)]
    #[repr(C, packed)]
    struct Empty;

    #[derive(Clone, Copy, Encode)]
    struct Wrapper<T>(T);
    #[derive(Encode)]
    #[repr(C, packed)]
    struct Wrapping<T>(u8, Wrapper<T>);

    assert_eq!(read_as(Wrapping(1, Wrapper(2u64))), Ok((1, (2,))));
    comes_back((Header { kind: 1, length: 2, check: Ok(3) }, Empty));
    let generic = Generic::<u64, f32, Marker>(1, 2, [Some(0.5)], PhantomData);
    let Generic::<u64, f32, Marker>(a, b, c, _) = read_as(generic).unwrap();
    assert_eq!((a, b, c), (1, 2, [Some(0.5)]));
    assert_eq!(read_as(Borrowing(1, "a", &vec![2])), Ok((1, ['a'], [2])));
}

#[test]
fn an_aligned_field_of_a_packed_struct_need_not_be_copy() {
    #[derive(Encode)]
    struct Byte(u8);
    #[derive(Encode)]
    #[repr(C, packed)]
    struct Mixed(Byte, u32, [Byte; 1]);
    #[derive(Encode)]
    #[repr(C, packed(8))]
    struct Roomy<T>(String, Vec<T>);

    assert_eq!(read_as(Mixed(Byte(1), 2, [Byte(3)])), Ok(((1,), 2, [(3,)])));
    assert_eq!(read_as(Roomy("a".into(), vec![Byte(1)])), Ok((['a'], [(1,)])));
}

#[test]
fn a_type_may_contain_any_constant_expression() {
    const IS_SHORT: bool = true;
    #[derive(Debug, PartialEq, Encode, Decode)]
    #[repr(u8)]
    enum Packet<const N: usize = { if IS_SHORT { 0 } else { 1 } }> {
        Data([u8; if IS_SHORT { 2 } else { 3 }], [u8; N]) = match IS_SHORT {
            true => 1,
            false => 2,
        },
    }
    comes_back(Packet::Data([1, 2], []));
}

/// Only the derived code uses the deprecated items here. If that code causes a deprecation warning, the build
/// fails.
#[forbid(deprecated)]
#[allow(dead_code, reason = "it only has to compile")]
mod forbids_deprecated {
    use ski_macro::{Decode, Encode};

    #[derive(Encode, Decode)]
    enum Choice<T> {
        #[deprecated]
        Old(T),
        New(#[deprecated] u8),
    }

    #[derive(Encode, Decode)]
    #[repr(C, packed)]
    struct Packed(#[deprecated] u32);

    #[deprecated]
    mod old {
        pub trait Bound {}

        #[derive(super::Encode, super::Decode)]
        pub struct Inner<T: Bound>(pub T);
    }

    #[derive(Encode, Decode)]
    #[deprecated]
    struct Record {
        #[deprecated]
        field: u8,
    }
}

#[test]
fn a_deprecated_type_may_be_a_field_or_a_bound() {
    #![deny(deprecated)]

    #[deprecated]
    trait Old {}
    #[derive(Encode, Decode)]
    #[deprecated]
    struct Retired;
    #[derive(Encode, Decode)]
    #[expect(deprecated, dead_code, reason = "this covers the struct, but not the derived impls")]
    struct Holder<T: Old>(Retired, T);
}

#[test]
fn a_derive_works_inside_macro_rules() {
    macro_rules! wrapper {
        ($name:ident, $field:ident: $ty:ty, $bound:literal) => {
            #[derive(Debug, PartialEq, Encode, Decode)]
            #[ski(bound(encode = $bound))]
            struct $name<T> {
                $field: $ty,
                other: $crate::derive::Tree<T>,
            }
        };
    }
    wrapper!(Wrapper, keys: BTreeSet<T>, "T: Encode");
    comes_back(Wrapper { keys: [1].into(), other: Tree::Leaf(2) });
}

#[test]
fn the_code_stands_among_any_names() {
    mod odd {
        #![no_implicit_prelude]
        #![allow(non_upper_case_globals, dead_code, reason = "they are there to be in the way")]
        use ::ski_runtime as renamed;
        const decoder: u8 = 0;
        const encoder: u8 = 0;
        struct Ok;
        type Result = ();

        #[derive(::ski_macro::Encode, ::ski_macro::Decode)]
        #[ski(crate = renamed)]
        pub enum Choice {
            Error(u8),
            #[deprecated]
            Old,
        }
    }
    assert!(matches!(read_as(odd::Choice::Error(3)), Ok(odd::Choice::Error(3))));
}

#[test]
fn an_error_names_the_type_the_field_and_the_index() {
    assert_eq!(
        read_as::<Vec<Line>>([("a", vec![1]), ("b", vec![1, 2, 300])]).unwrap_err(),
        "at index 1 of a list: in field `counts` of `Line`: at index 2 of a list: the number 300 is out of range for `u8`"
    );
    let wrong_shape = read_as::<Tree<Line>>(Tree::<_>::Leaf((false, [0])));
    assert!(
        wrong_shape
            .unwrap_err()
            .starts_with("in field `0` of `Tree::Leaf`: in field `type` of `Line`: the value is not a list")
    );
    assert!(
        read_as::<Event>(true).unwrap_err().starts_with("in `Event`: the value is not one of 3 variants")
    );
    assert!(read_as::<String>([0xe9, 0xd800]).unwrap_err().starts_with("at index 1 of a string: "));
    let deep =
        (0..100).fold(Tree::Leaf(-1), |tree, _| Tree::<i8, 0>::Node(Box::new([]), Some(Box::new(tree))));
    let message = read_as::<Tree<u8, 0>>(deep).unwrap_err();
    assert!(message.starts_with("...: in field `1` of `Tree::Node`") && message.len() < 300, "{message}");
}

#[test]
fn the_runtime_may_be_a_module_of_re_exports() {
    mod facade {
        pub use ski_runtime::{Decode, Decoder, Encode, Encoder, Error};
    }

    #[derive(Debug, PartialEq, ski_macro::Encode, ski_macro::Decode)]
    #[ski(crate = facade)]
    struct Point(u8, u8);

    let mut identity = ski_runtime::Program::new(ski_macro::ski!(|x| x));
    assert_eq!(identity.call((Point(1, 2),)), Ok(Point(1, 2)));
}
