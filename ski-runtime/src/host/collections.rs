//! Queues, sets and maps, which a term sees as lists of items or of pairs.
//!
//! Everything here is generic or inline, so a crate that uses none of these types compiles no code for them.

use super::blocks::btree_blocks;
use super::encode::Part;
use super::{Decode, Decoder, Encode, Encoder};
use alloc::collections::{BTreeMap, BTreeSet, VecDeque};
use alloc::vec::Vec;
use ski_core::error::Error;
#[cfg(feature = "std")]
use {
    super::blocks::hash_table_block,
    core::hash::{BuildHasher, Hash},
    std::collections::{HashMap, HashSet},
};

macro_rules! encode_as_list {
    ($(impl<$($part:ident),* $(; $hasher:ident)?> for $collection:ident)*) => {$(
        impl<$($part: Part),* $(, $hasher)?> Encode for $collection<$($part),* $(, $hasher)?> {
            fn encode(&self, encoder: &mut Encoder) {
                encoder.list(self.iter());
            }
        }
    )*};
}

encode_as_list!(impl<T> for VecDeque impl<T> for BTreeSet impl<K, V> for BTreeMap);
#[cfg(feature = "std")]
encode_as_list!(impl<T; S> for HashSet impl<K, V; S> for HashMap);

impl<T: Decode> Decode for VecDeque<T> {
    fn decode(decoder: &mut Decoder<'_>) -> Result<Self, Error> {
        Vec::decode(decoder).map(Self::from)
    }
}

impl<T: Decode + Ord> Decode for BTreeSet<T> {
    fn decode(decoder: &mut Decoder<'_>) -> Result<Self, Error> {
        decode_distinct(decoder, &SET, |set: &mut Self, item, decoder| {
            decoder.recount(btree_blocks::<T, ()>(set.len()), btree_blocks::<T, ()>(set.len() + 1))?;
            Ok(set.insert(item))
        })
    }
}

impl<K: Decode + Ord, V: Decode> Decode for BTreeMap<K, V> {
    fn decode(decoder: &mut Decoder<'_>) -> Result<Self, Error> {
        decode_distinct(decoder, &MAP, |map: &mut Self, (key, value), decoder| {
            decoder.recount(btree_blocks::<K, V>(map.len()), btree_blocks::<K, V>(map.len() + 1))?;
            Ok(map.insert(key, value).is_none())
        })
    }
}

#[cfg(feature = "std")]
impl<T: Decode + Eq + Hash, S: BuildHasher + Default> Decode for HashSet<T, S> {
    fn decode(decoder: &mut Decoder<'_>) -> Result<Self, Error> {
        decode_distinct(decoder, &SET, |set: &mut Self, item, decoder| {
            grow_if_full::<T>(decoder, set.len(), set.capacity(), || {
                set.reserve(1);
                set.capacity()
            })?;
            Ok(set.insert(item))
        })
    }
}

#[cfg(feature = "std")]
impl<K: Decode + Eq + Hash, V: Decode, S: BuildHasher + Default> Decode for HashMap<K, V, S> {
    fn decode(decoder: &mut Decoder<'_>) -> Result<Self, Error> {
        decode_distinct(decoder, &MAP, |map: &mut Self, (key, value), decoder| {
            grow_if_full::<(K, V)>(decoder, map.len(), map.capacity(), || {
                map.reserve(1);
                map.capacity()
            })?;
            Ok(map.insert(key, value).is_none())
        })
    }
}

/// The words that an error uses for a kind of collection.
struct Wording {
    name: &'static str,
    duplicate: &'static str,
}

const SET: Wording = Wording { name: "set", duplicate: "the item is the same as an earlier one" };
const MAP: Wording = Wording { name: "map", duplicate: "the key is the same as an earlier one" };

/// Reads a list into a set or a map. `insert` counts the memory for an item, and returns whether it was new.
///
/// A duplicate is an error. Dropping it would lose data, and an endless list of duplicates would never reach
/// the memory limit.
fn decode_distinct<C: Default, T: Decode>(
    decoder: &mut Decoder<'_>,
    wording: &Wording,
    insert: impl Fn(&mut C, T, &mut Decoder<'_>) -> Result<bool, Error>,
) -> Result<C, Error> {
    let (mut collection, mut reading, mut index) = (C::default(), Default::default(), 0usize);
    while decoder.has_item(&mut reading)? {
        let error = match decoder.item().and_then(|item| insert(&mut collection, item, decoder)) {
            Ok(true) => {
                index += 1;
                continue;
            }
            Ok(false) => Error::custom(wording.duplicate),
            Err(error) => error,
        };
        return Err(decoder.locate(error, &format_args!("at index {index} of a {}", wording.name)));
    }
    Ok(collection)
}

/// Makes room for one more entry in a hash table, within the memory limit. `grow` returns the new capacity.
#[cfg(feature = "std")]
fn grow_if_full<T>(
    decoder: &mut Decoder<'_>,
    len: usize,
    capacity: usize,
    grow: impl FnOnce() -> usize,
) -> Result<(), Error> {
    if len < capacity {
        return Ok(());
    }
    // The old table and the new one both exist while the entries move.
    let (old, expected) = (hash_table_block::<T>(capacity), hash_table_block::<T>(capacity + 1));
    decoder.keep(expected)?;
    decoder.recount(old + expected, hash_table_block::<T>(grow()))
}
