//! Orders definitions so that each comes after those it uses, by Tarjan's algorithm.

use crate::collections::Map;
use crate::syntax::names::{DefinitionId, Reference};
use alloc::{vec, vec::Vec};

/// A definition gets this number once it has been put in a group.
const DONE: u32 = u32::MAX;

/// A definition whose uses are being followed.
struct Visit<'a> {
    /// `number` is the definition's index among the open ones, and `lowest` is the lowest index that it
    /// reaches.
    number: u32,
    lowest: u32,
    rest: &'a [Reference],
}

/// Returns the definitions that `roots` reach, in groups that use each other. Definitions that are not
/// reached have no effect on the order, so they cannot change a result.
pub(crate) fn groups<'a>(
    roots: &'a [Reference],
    uses: &dyn Fn(DefinitionId) -> &'a [Reference],
) -> Vec<Vec<DefinitionId>> {
    let (mut groups, mut open, mut numbers) = (Vec::new(), Vec::new(), Map::default());
    let mut path = vec![Visit { number: DONE, lowest: DONE, rest: roots }];
    while let Some(visit) = path.last_mut() {
        if let [Reference { target, .. }, rest @ ..] = visit.rest {
            visit.rest = rest;
            if let Some(met) = numbers.get(target.key()) {
                visit.lowest = visit.lowest.min(met);
            } else {
                let number = open.len() as u32;
                numbers.insert(target.key(), number);
                open.push(*target);
                path.push(Visit { number, lowest: number, rest: uses(*target) });
            }
            continue;
        }
        let Visit { number, lowest, .. } = *visit;
        path.pop();
        let Some(outer) = path.last_mut() else { break };
        if lowest < number {
            outer.lowest = outer.lowest.min(lowest);
        } else {
            let group = open.split_off(number as usize);
            group.iter().for_each(|member| numbers.insert(member.key(), DONE));
            groups.push(group);
        }
    }
    groups
}
