//! Recognises the prelude's `pred`, `iszero`, `sub`, `leq`, `div` and `mod` by their lambda terms.
//!
//! `eq` is written in terms of `leq`. `succ`, `add`, `mul` and `pow` are left to `shapes`,
//! because as combinators they are too common to be treated specially: Turner's `mul` is just `B`.

use crate::reducer::dag::{Dag, NONE, Vertex};
use crate::reducer::operation::Operation;
use alloc::vec::Vec;
use ski_core::term::Id;

/// Each definition in prefix notation. `@` is an application, `\` a lambda and `Y` a recursive `let`. A
/// variable is the letter for the depth of its binder, so `\m n. n m` is `\\@ba`. `Z` is `iszero`, `S` is
/// `sub` and `D` is `div`.
const PATTERNS: [(Operation, &str); 7] = [
    // pred n f x = n (\g h. h (g f)) (\u. x) (\u. u)
    (Operation::Pred, r"\\\ @@@a \\@e@db \c \d"),
    // iszero n = n (\u. false) true
    (Operation::IsZero, r"\ @@a \\\d \\b"),
    // sub m n = let count k f x = k x (\rest. f (count rest f x)) in count (n (\k. k k I) (m some none))
    (Operation::Sub, r"\\ @ Y\\\@@df\@e@@@cgef @@b \@@cc\d @@a \\\@ec \\c"),
    // leq m n = n (\k. k k I) (m some none) true (\rest. false)
    (Operation::Leq, r"\\ @@@@b \@@cc\d @@a \\\@ec \\c \\c \\\e"),
    // div m n = iszero n 0 (let go = n (\more k. k 0 more) (\k. succ (go k)) in go (m some none))
    (Operation::Div, r"\\ @@@Zb \\d @ Y@@b \\@@e\\gd \\\@e@@@cdef @@a \\\@ec \\c"),
    // mod m n = sub m (mul n (div m n)), where some algorithms shorten `mul` by eta
    (Operation::Mod, r"\\ @@Sa \\@@b@@@Dabcd"),
    (Operation::Mod, r"\\ @@Sa \@b@@@Dabc"),
];

/// The fingerprints of those definitions as combinators: a row for each, and a column for each of the
/// algorithms `plain`, `curry`, `turner` and `kiselyov`. A test in `recover/notes.rs` prints the right values.
const FINGERPRINTS: [[u32; 4]; Operation::DEFINED] = [
    [3932687177, 835476337, 587694525, 40104272],
    [3658489849, 96157629, 3101658508, 3101658508],
    [543102658, 2216276430, 3067235991, 829840925],
    [2643026212, 2417707901, 356181819, 3295533088],
    [3037681471, 1555141786, 4274855077, 1313281439],
    [2689526894, 3066687410, 3069933820, 867751375],
];

/// Whether a term of combinators with this fingerprint is likely to be one of the definitions. Recovery keeps
/// such a term in one piece, so that `recognise` gets to see it. A wrong guess changes no result.
#[inline]
pub(crate) fn is_known_fingerprint(fingerprint: u32) -> bool {
    FINGERPRINTS.as_flattened().contains(&fingerprint)
}

/// Returns the vertex of an operation if `lambda` is its definition, and otherwise `lambda` itself.
pub(crate) fn recognise(dag: &mut Dag, lambda: Id) -> Id {
    if dag.reach(lambda) != NONE {
        return lambda;
    }
    let mut matcher = Matcher { dag, rest: "", scope: Vec::new() };
    let found = PATTERNS.into_iter().find(|&(_, pattern)| {
        matcher.rest = pattern;
        matcher.term(lambda)
    });
    // `step` falls back on the definition as an atom, except for `iszero`, whose body it writes out itself.
    let found = found.filter(|&(operation, _)| operation == Operation::IsZero || dag.is_atom(lambda));
    found.map_or(lambda, |(operation, _)| dag.operation(operation, lambda))
}

/// Compares a term with a pattern. Each level of its recursion uses up a symbol, so it stays shallow.
struct Matcher<'a> {
    dag: &'a Dag,
    rest: &'static str,
    /// The variable of each open binder, outermost first.
    scope: Vec<Id>,
}

impl Matcher<'_> {
    fn symbol(&mut self, symbol: char) -> bool {
        self.rest.trim_start().strip_prefix(symbol).map(|rest| self.rest = rest).is_some()
    }

    fn variable(&mut self, depth: usize) -> bool {
        ('a'..='z').nth(depth).is_some_and(|letter| self.symbol(letter))
    }

    fn binder(&mut self, symbol: char, variable: Id) -> bool {
        self.scope.push(variable);
        self.symbol(symbol)
    }

    fn term(&mut self, term: Id) -> bool {
        let (dag, depth) = (self.dag, self.scope.len());
        if let Some(depth) = self.scope.iter().rposition(|&variable| variable == term) {
            return self.variable(depth);
        }
        let matches = match dag.vertex(term) {
            Vertex::App(f, x) => self.symbol('@') && self.term(f) && self.term(x),
            Vertex::Operation(Operation::IsZero, _) => self.symbol('Z'),
            Vertex::Operation(Operation::Sub, _) => self.symbol('S'),
            Vertex::Operation(Operation::Div, _) => self.symbol('D'),
            Vertex::Lambda(index) | Vertex::Fix(index) => {
                let binder = dag.binder(index);
                binder.self_name.is_none_or(|name| self.binder('Y', name))
                    && dag.list(binder.parameters).iter().all(|&parameter| self.binder('\\', parameter))
                    && self.term(binder.body)
            }
            Vertex::Constructor(shape, fields) => {
                (0..shape.arity).all(|_| self.binder('\\', NONE))
                    && (0..fields.len()).all(|_| self.symbol('@'))
                    && self.variable(depth + usize::from(shape.tag))
                    && dag.list(fields).iter().all(|&field| self.term(field))
            }
            _ => false,
        };
        self.scope.truncate(depth);
        matches
    }
}
