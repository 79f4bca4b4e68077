//! Lists every term up to a given size, except those that equal a term already listed.

use ski_core::convert::normal::{HOLE, Normaliser, eta};
use std::collections::HashMap;

pub type Code = Vec<u8>;

/// A normal form with more heads than this is too large to be worth comparing.
pub const MOST_HEADS: usize = 60;

pub const FUEL: u32 = 2000;

pub fn app(f: &[u8], x: &[u8]) -> Code {
    [b"`", f, x].concat()
}

pub fn leaves(code: &[u8]) -> usize {
    code.len().div_ceil(2)
}

pub fn holes(code: &[u8]) -> u8 {
    code.iter().filter(|token| token.is_ascii_lowercase()).count() as u8
}

pub struct Terms {
    /// The terms, indexed by their number of leaves. A term's holes are `a`, `b` and so on from left to
    /// right, and each occurs once.
    pub by_size: Vec<Vec<Code>>,
    /// The smallest term for each beta normal form. In both the key and the term, the holes are renamed in
    /// the order in which they occur in the normal form.
    smallest: HashMap<Vec<u8>, Code>,
}

/// Renames the holes of `form` in the order in which they first occur. Returns the old names in that order.
fn canonical(form: &mut [u8]) -> Vec<u8> {
    let mut old = Vec::new();
    for head in form.iter_mut().skip(2).step_by(3).filter(|head| **head >= HOLE) {
        let name = b'a' + (*head - HOLE);
        old.extend((!old.contains(&name)).then_some(name));
        *head = HOLE + old.iter().position(|&known| known == name).unwrap() as u8;
    }
    old
}

pub fn renamed(code: &[u8], rename: impl Fn(u8) -> u8) -> Code {
    code.iter().map(|&token| if token.is_ascii_lowercase() { rename(token) } else { token }).collect()
}

impl Terms {
    pub fn up_to(most_leaves: usize, most_holes: u8) -> Self {
        let (mut terms, mut normaliser) =
            (Self { by_size: vec![Vec::new()], smallest: HashMap::new() }, Normaliser::default());
        for size in 1..=most_leaves {
            let mut candidates: Vec<Code> = [b"S", b"K", b"a"]
                .into_iter()
                .filter(|leaf| size == 1 && holes(*leaf) <= most_holes)
                .map(Code::from)
                .collect();
            for (left, right) in (1..size).map(|left| (&terms.by_size[left], &terms.by_size[size - left])) {
                for (f, x) in left.iter().flat_map(|f| right.iter().map(move |x| (f, x))) {
                    if holes(f) + holes(x) <= most_holes {
                        candidates.push(app(f, &renamed(x, |hole| hole + holes(f))));
                    }
                }
            }
            // Keep a term that has no normal form, because it may be part of a larger term that has one.
            candidates.retain(|code| {
                normaliser.beta(code, MOST_HEADS, FUEL).is_none_or(|form| terms.admit(code, form))
            });
            terms.by_size.push(candidates);
        }
        terms
    }

    fn admit(&mut self, code: &[u8], mut form: Vec<u8>) -> bool {
        if self.equal_to(&form).is_some() {
            return false;
        }
        let old = canonical(&mut form);
        let is_whole = old.len() == usize::from(holes(code));
        if is_whole {
            self.smallest.insert(
                form,
                renamed(code, |hole| b'a' + old.iter().position(|&name| name == hole).unwrap() as u8),
            );
        }
        is_whole
    }

    /// Returns the smallest term whose beta normal form is `form`, or is `form` eta-reduced. An eta expansion
    /// of `form` is not accepted, because a numeral must stay a numeral.
    pub fn equal_to(&self, form: &[u8]) -> Option<Code> {
        let find = |mut form: Vec<u8>| {
            let old = canonical(&mut form);
            Some(renamed(self.smallest.get(&form)?, |hole| old[usize::from(hole - b'a')]))
        };
        [eta(form), form.to_vec()].into_iter().filter_map(find).min_by_key(Vec::len)
    }
}
