//! Every term up to a size that has no smaller equal.

use ski_core::convert::normal::{HOLE, Normaliser, eta};
use std::collections::HashMap;

pub type Code = Vec<u8>;

/// The most heads of a normal form that is worth telling from others.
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
    /// By leaves. Each hole stands once, in the order of the alphabet.
    pub by_size: Vec<Vec<Code>>,
    /// By beta normal form, with the holes of both named in that form's order.
    smallest: HashMap<Vec<u8>, Code>,
}

/// Names the holes of `form` in their order, and gives the old name for each new one.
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
            // One with no normal form may still be part of one that has.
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

    /// The smallest term with this beta normal form, or with its eta normal form. One that is equal
    /// only by eta expansion would not do: a numeral must stay one.
    pub fn equal_to(&self, form: &[u8]) -> Option<Code> {
        let find = |mut form: Vec<u8>| {
            let old = canonical(&mut form);
            Some(renamed(self.smallest.get(&form)?, |hole| old[usize::from(hole - b'a')]))
        };
        [eta(form), form.to_vec()].into_iter().filter_map(find).min_by_key(Vec::len)
    }
}
