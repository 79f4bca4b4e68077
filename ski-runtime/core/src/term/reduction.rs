//! The reduction rule of each combinator.

use super::Combinator::{self, *};
use alloc::{format, string::String};

/// Builds the right side of the rule with `app`. There must be exactly `arity` arguments. This is not for `Y` or a
/// numeral, whose rules have a combinator on the right.
pub fn contract(combinator: Combinator, arguments: &[u32], app: &mut dyn FnMut(u32, u32) -> u32) -> u32 {
    let mut apply = |f: u32, xs: &[u32]| xs.iter().fold(f, |f, &x| app(f, x));
    let (prefix, f, g, xs) = match (combinator, arguments) {
        (W, &[f, x]) => return apply(f, &[x, x]),
        (SPrime | BPrime | CPrime, [c, f, g, xs @ ..]) => (Some(*c), *f, *g, xs),
        (_, [f, g, xs @ ..]) if combinator != K => (None, *f, *g, xs),
        _ => return arguments[0],
    };
    let f = if matches!(combinator, B | BPrime | Bn(_)) { f } else { apply(f, xs) };
    let g = if matches!(combinator, C | CPrime | Cn(_)) { g } else { apply(g, xs) };
    match prefix {
        Some(c) => apply(c, &[f, g]),
        None => apply(f, &[g]),
    }
}

/// The rule as text, such as `K x y = x`.
pub fn equation(combinator: Combinator) -> String {
    let rest = match combinator {
        S => "f g x = f x (g x)",
        K => "x y = x",
        I => "x = x",
        B => "f g x = f (g x)",
        C => "f g x = f x g",
        W => "f x = f x x",
        SPrime => "c f g x = c (f x) (g x)",
        BPrime => "c f g x = c f (g x)",
        CPrime => "c f g x = c (f x) g",
        Sn(_) => "f g xs = f xs (g xs)",
        Bn(_) => "f g xs = f (g xs)",
        Cn(_) => "f g xs = f xs g",
        Y => "f = f (Y f)",
        Numeral(0) => "f x = x",
        Numeral(n) => return format!("{n} f x = f ({} f x)", n - 1),
    };
    format!("{combinator} {rest}")
}
