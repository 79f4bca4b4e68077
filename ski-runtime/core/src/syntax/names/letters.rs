//! Reads binders and words in the notation `letters`, in which a variable is one letter.

use super::builder::Builder;
use super::findings::{Finding, LetterUse, Reason, SplitWord, Unresolved};
use super::scope::{Binding, Scope, Sense};
use crate::error::Span;
use crate::syntax::text::{first_letter, is_digits, is_suffix, letters};
use alloc::vec::Vec;

/// A longer word is not searched for defined names, because the search takes quadratic time.
const LONGEST_SEARCHED: usize = 80;

/// Opens a lambda for each letter of `word`, which starts at the offset `start`.
pub(super) fn open_binder(builder: &mut Builder<'_>, word: &str, start: usize) {
    let parts = letters(word).unwrap_or_else(|| [word].into());
    builder.findings.cut(&parts, start);
    for part in &parts {
        let is_new = builder.scope.sense(part).is_none() || split_binding(&builder.scope, part).is_some();
        builder.open_lambda(part);
        builder.scope.bindings.last_mut().expect("it was just opened").is_from_split =
            is_new && parts.len() > 1;
    }
}

/// Splits `word` into the letters and defined names that it applies in turn, and records what may be a slip.
pub(super) fn parts<'w>(
    builder: &mut Builder<'_>,
    word: &'w str,
    span: Span,
) -> Result<Vec<&'w str>, Unresolved> {
    let Some(parts) = split(&builder.scope, word) else {
        return Err(Unresolved { reason: Reason::Unknown, span });
    };
    let (scope, findings) = (&builder.scope, &mut builder.findings);
    let is_free = |part: &str| !scope.is_known(part) && !is_digits(part);
    let free = parts.iter().filter(|part| is_free(part)).count();
    let split = SplitWord { span: span.clone(), parts: parts.len(), free };
    for binder in parts.iter().filter_map(|part| split_binding(scope, part)?.binder) {
        findings.letter_uses.push(LetterUse { word: split.clone(), binder: binder as usize });
    }
    if parts.len() > 1 && free > 0 {
        if builder.open_values > 0 {
            let before = parts.iter().take_while(|part| !is_free(part)).count();
            let start = span.start + parts[..before].concat().len();
            return Err(Unresolved { reason: Reason::LeavesFree(start..start + parts[before].len()), span });
        }
        findings.list.push(Finding::FreeLetters { word: split, follows_definition: scope.above > 0 });
    }
    findings.cut(&parts, span.start);
    Ok(parts)
}

/// Cuts `word` into letters. A defined name stays whole, unless its first letter is bound.
fn split<'w>(scope: &Scope<'_>, word: &'w str) -> Option<Vec<&'w str>> {
    if scope.is_known(word) || is_digits(word) {
        return Some([word].into());
    }
    let (mut parts, mut rest) = (Vec::new(), word);
    while !rest.is_empty() {
        let letter = first_letter(rest);
        let is_bound = letter.is_some_and(|letter| matches!(scope.sense(letter), Some(Sense::Local(_))));
        let longest = if is_bound || word.len() > LONGEST_SEARCHED { 0 } else { rest.len() };
        let name = (letter.map_or(0, str::len) + 1..longest + 1).rev().find_map(|len| {
            let (name, after) = rest.split_at_checked(len)?;
            (!after.starts_with(is_suffix) && scope.sense(name).is_some()).then_some(name)
        });
        let part = name.or(letter)?;
        parts.push(part);
        rest = &rest[part.len()..];
    }
    Some(parts)
}

/// Returns the binding of `letter`, if the letter has a meaning only because a binder was split.
fn split_binding<'s>(scope: &'s Scope<'_>, letter: &str) -> Option<&'s Binding> {
    let Sense::Local(level) = scope.sense(letter)? else { return None };
    Some(&scope.bindings[level as usize]).filter(|binding| binding.is_from_split)
}
