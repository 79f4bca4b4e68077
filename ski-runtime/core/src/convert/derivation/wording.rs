//! The equation that a derivation prints for each rule.

use crate::term::{Combinator, Combinator::*};

/// Which rule has been applied to `(\v.M)`.
#[derive(Clone, Copy)]
pub(super) enum Rule {
    /// `M` is `v`.
    Identity,
    /// `v` does not occur in `M`. If `M` is a single combinator, this holds that combinator.
    Constant(Option<Combinator>),
    /// `M` is `P v`, and `v` does not occur in `P`.
    Eta,
    /// This combinator passes `v` on to the parts of `M`.
    Distribution(Combinator),
}

#[derive(Clone, Copy)]
pub(in crate::convert) struct Wording {
    pub(super) equation: fn(Rule) -> &'static str,
    /// The width of the left column, which holds the equations.
    pub(super) margin: usize,
}

const APPLICATION: &str = r"(\v.(MN)) => ((S(\v.M))(\v.N))";
const PRIMED_APPLICATION: &str = r"(\v.((PM)N)) => (((S' P)(\v.M))(\v.N))";

pub(in crate::convert) const PLAIN: Wording = Wording { equation: plain, margin: APPLICATION.len() + 2 };
pub(in crate::convert) const CURRY: Wording = Wording { equation: compact, margin: APPLICATION.len() + 2 };
pub(in crate::convert) const TURNER: Wording =
    Wording { equation: compact, margin: PRIMED_APPLICATION.len() + 2 };

fn plain(rule: Rule) -> &'static str {
    match rule {
        Rule::Identity => r"(\v.v) => ((SK)K)",
        Rule::Constant(Some(K)) => r"(\v.K) => (KK)",
        Rule::Constant(Some(S)) => r"(\v.S) => (KS)",
        Rule::Constant(_) => r"(\v.w) => (Kw)",
        Rule::Eta | Rule::Distribution(_) => APPLICATION,
    }
}

/// The equations of Curry's and Turner's rules. `v` does not occur in `P` or `Q`.
fn compact(rule: Rule) -> &'static str {
    match rule {
        Rule::Identity => r"(\v.v) => I",
        Rule::Constant(_) => r"(\v.P) => (KP)",
        Rule::Eta => r"(\v.(Pv)) => P",
        Rule::Distribution(B) => r"(\v.(PN)) => ((BP)(\v.N))",
        Rule::Distribution(C) => r"(\v.(MQ)) => ((C(\v.M))Q)",
        Rule::Distribution(BPrime) => r"(\v.((PQ)N)) => (((B' P)Q)(\v.N))",
        Rule::Distribution(CPrime) => r"(\v.((PM)Q)) => (((C' P)(\v.M))Q)",
        Rule::Distribution(SPrime) => PRIMED_APPLICATION,
        Rule::Distribution(_) => APPLICATION,
    }
}
