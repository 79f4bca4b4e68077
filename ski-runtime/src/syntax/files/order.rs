//! Orders definitions so that each comes after those it uses, by Tarjan's algorithm.

use super::library::DefinitionId;
use alloc::{collections::BTreeMap, vec::Vec};

/// The number of a definition that is in a group already.
const DONE: usize = usize::MAX;

/// The definitions that `roots` reach, in groups that use each other. The order depends on nothing
/// that they do not reach.
pub(super) fn groups<I: Iterator<Item = DefinitionId>>(
    roots: I,
    uses: impl Fn(DefinitionId) -> I,
) -> Vec<Vec<DefinitionId>> {
    let (mut groups, mut open) = (Vec::new(), Vec::new());
    // The place in `open` of each definition that has been met.
    let mut numbers: BTreeMap<DefinitionId, usize> = BTreeMap::new();
    // Each with its number, the lowest number that it reaches, and its uses yet to follow.
    let mut path = Vec::from([(DONE, DONE, roots)]);
    while let Some((number, lowest, rest)) = path.last_mut() {
        match rest.next().map(|next| (next, numbers.get(&next))) {
            Some((_, Some(&met))) => *lowest = met.min(*lowest),
            Some((next, None)) => {
                numbers.insert(next, open.len());
                path.push((open.len(), open.len(), uses(next)));
                open.push(next);
            }
            None => {
                let (number, lowest) = (*number, *lowest);
                path.pop();
                let Some((_, outer, _)) = path.last_mut() else { break };
                if lowest < number {
                    *outer = lowest.min(*outer);
                } else {
                    numbers.extend(open[number..].iter().map(|&member| (member, DONE)));
                    groups.push(open.split_off(number));
                }
            }
        }
    }
    groups
}
