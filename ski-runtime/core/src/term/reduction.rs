//! The reduction rule of each combinator.

use super::Combinator::{self, *};
use alloc::{format, string::String};

/// Methods with which our own crates reduce a combinator. They are in a trait so that they are not public API.
#[doc(hidden)]
pub trait Reduction {
    /// Builds the right-hand side of the rule with `app`. There must be exactly `arity` arguments. This is
    /// not for `Y` or a numeral, whose rules have a combinator on the right.
    fn contract(self, arguments: &[u32], app: &mut dyn FnMut(u32, u32) -> u32) -> u32;
    /// The rule as text, such as `K x y = x`.
    fn equation(self) -> String;
}

#[doc(hidden)]
impl Reduction for Combinator {
    fn contract(self, arguments: &[u32], app: &mut dyn FnMut(u32, u32) -> u32) -> u32 {
        let mut apply = |f: u32, xs: &[u32]| xs.iter().fold(f, |f, &x| app(f, x));
        let (prefix, f, g, xs) = match (self, arguments) {
            (W, &[f, x]) => return apply(f, &[x, x]),
            (SPrime | BPrime | CPrime, [c, f, g, xs @ ..]) => (Some(*c), *f, *g, xs),
            (_, [f, g, xs @ ..]) if self != K => (None, *f, *g, xs),
            _ => return arguments[0],
        };
        let f = if matches!(self, B | BPrime | Bn(_)) { f } else { apply(f, xs) };
        let g = if matches!(self, C | CPrime | Cn(_)) { g } else { apply(g, xs) };
        match prefix {
            Some(c) => apply(c, &[f, g]),
            None => apply(f, &[g]),
        }
    }

    fn equation(self) -> String {
        let rest = match self {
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
        format!("{self} {rest}")
    }
}
