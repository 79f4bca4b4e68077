//! Warns that a new definition has left some of its callers with the old one.

use ski_core::error::Quoted;
use ski_core::syntax::Outdated;
use std::collections::BTreeSet;

pub const ENTER_AGAIN: &str = "a definition keeps the meanings that it was given; enter it again, or keep definitions in a file and use `:reload`";

/// A longer list of names ends with a count instead.
const MOST_LISTED: usize = 10;

/// Words the warning, or returns `None` if no definition is outdated.
pub fn message(outdated: &[Outdated]) -> Option<String> {
    let users: BTreeSet<&str> = outdated.iter().map(|each| each.user.as_str()).collect();
    let replaced: BTreeSet<&str> = outdated.iter().map(|each| each.replaced.as_str()).collect();
    let verb = if users.len() == 1 { "uses" } else { "use" };
    Some(format!("{} still {verb} the old {}", list(&users)?, list(&replaced)?))
}

fn list(names: &BTreeSet<&str>) -> Option<String> {
    let mut shown: Vec<String> =
        names.iter().take(MOST_LISTED).map(|name| Quoted(name).to_string()).collect();
    if names.len() > MOST_LISTED {
        shown.push(format!("{} more", names.len() - MOST_LISTED));
    }
    let last = shown.pop()?;
    Some(if shown.is_empty() { last } else { format!("{} and {last}", shown.join(", ")) })
}
