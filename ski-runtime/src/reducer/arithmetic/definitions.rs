//! Recognises the prelude's `pred`, `iszero`, `sub`, `leq`, `div` and `mod` by their lambda terms, while a term is
//! loaded.
//!
//! `eq` needs no pattern, because it calls `leq`. `shapes` recognises `succ`, `add`, `mul` and `pow` later, once
//! their number is needed. Their combinators are too common to replace while loading: Turner's `mul` is just `B`.

use crate::reducer::dag::{Dag, NONE, Vertex};
use crate::reducer::operation::Operation;
use ski_core::term::Id;

/// Each definition in prefix notation. `@` is an application, `\` is a lambda, and `Y` binds the name of a recursive
/// `let`. A variable is named by the depth of its binder: `a` for the outermost, `b` for the next, and so on. So
/// `\m n. n m` is `\\@ba`. `Z` is `iszero`, `S` is `sub` and `D` is `div`. Spaces are ignored.
///
/// These restate the prelude, so that loading a term never has to parse it. If a pattern and the prelude disagree,
/// the test `the_table_of_cases_holds_in_every_form` fails, because its large numbers then reach the step limit.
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
    // mod m n = sub m (mul n (div m n)). In the first pattern, `mul a b` is `\f x. a (b f) x`. In the second, it is
    // `\f. a (b f)`, because some algorithms take that eta step.
    (Operation::Mod, r"\\ @@Sa \\@@b@@@Dabcd"),
    (Operation::Mod, r"\\ @@Sa \@b@@@Dabc"),
];

/// A fingerprint is a hash of a term of combinators. These are the fingerprints of the definitions above, with a
/// row for each definition and a column for each of the algorithms `plain`, `curry`, `turner` and `kiselyov`. If
/// they are out of date, a test in `recover/notes.rs` fails and prints the new values.
const FINGERPRINTS: [[u32; 4]; Operation::DEFINED] = [
    [3932687177, 835476337, 587694525, 40104272],
    [3658489849, 96157629, 3101658508, 3101658508],
    [543102658, 2216276430, 3067235991, 829840925],
    [2643026212, 2417707901, 356181819, 3295533088],
    [3037681471, 1555141786, 4274855077, 1313281439],
    [2689526894, 3066687410, 3069933820, 867751375],
];

/// Whether a term of combinators with this fingerprint is probably one of the definitions. If so, `recover/` turns
/// it back into a lambda separately from the term around it, so that `recognise` can match it. A hash collision
/// changes no result.
#[inline]
pub(crate) fn is_known_fingerprint(fingerprint: u32) -> bool {
    FINGERPRINTS.as_flattened().contains(&fingerprint)
}

/// The least and the most symbols that a pattern has.
const SHORTEST_PATTERN: usize = 11;
const LONGEST_PATTERN: usize = 48;

/// Returns the vertex of an operation if `lambda` is its definition, and otherwise `lambda` itself.
pub(crate) fn recognise(dag: &mut Dag, lambda: Id) -> Id {
    if dag.reach(lambda) != NONE {
        return lambda;
    }
    let mut writer = Writer { dag, symbols: [0; LONGEST_PATTERN], len: 0, scope: [NONE; LONGEST_PATTERN] };
    if writer.term(lambda, 0).is_none() || writer.len < SHORTEST_PATTERN {
        return lambda;
    }
    let written = writer.symbols[..writer.len].iter().copied();
    let found = PATTERNS
        .into_iter()
        .find(|(_, pattern)| pattern.bytes().filter(|&symbol| symbol != b' ').eq(written.clone()));
    // If counting fails, `step` calls the original lambda. It can do that only if the lambda is an atom, which
    // captures nothing. `iszero` is the exception, because `Objects::call` builds its body directly.
    let found = found.filter(|&(operation, _)| operation == Operation::IsZero || dag.is_atom(lambda));
    found.map_or(lambda, |(operation, _)| dag.operation(operation, lambda))
}

/// Writes a term in the notation of `PATTERNS`. Each method returns `None` once no pattern can match. Every
/// recursive call writes a symbol, so the depth of the recursion is at most `LONGEST_PATTERN`.
struct Writer<'a> {
    dag: &'a Dag,
    symbols: [u8; LONGEST_PATTERN],
    len: usize,
    /// The variable of each open binder, outermost first.
    scope: [Id; LONGEST_PATTERN],
}

impl Writer<'_> {
    fn symbol(&mut self, symbol: u8) -> Option<()> {
        *self.symbols.get_mut(self.len)? = symbol;
        self.len += 1;
        Some(())
    }

    fn variable(&mut self, depth: usize) -> Option<()> {
        self.symbol(b'a' + depth as u8)
    }

    /// Opens a binder at `depth`, and returns the depth inside it.
    fn binder(&mut self, symbol: u8, variable: Id, depth: usize) -> Option<usize> {
        self.symbol(symbol)?;
        self.scope[depth] = variable;
        Some(depth + 1)
    }

    fn term(&mut self, term: Id, depth: usize) -> Option<()> {
        let dag = self.dag;
        if let Some(depth) = self.scope[..depth].iter().rposition(|&variable| variable == term) {
            return self.variable(depth);
        }
        match dag.vertex(term) {
            Vertex::App(f, x) => {
                self.symbol(b'@')?;
                self.term(f, depth)?;
                self.term(x, depth)
            }
            Vertex::Operation(Operation::IsZero, _) => self.symbol(b'Z'),
            Vertex::Operation(Operation::Sub, _) => self.symbol(b'S'),
            Vertex::Operation(Operation::Div, _) => self.symbol(b'D'),
            Vertex::Lambda(index) | Vertex::Fix(index) => {
                let (binder, mut inner) = (dag.binder(index), depth);
                if let Some(name) = binder.self_name {
                    inner = self.binder(b'Y', name, inner)?;
                }
                for &parameter in dag.list(binder.parameters) {
                    inner = self.binder(b'\\', parameter, inner)?;
                }
                self.term(binder.body, inner)
            }
            Vertex::Constructor(variant, fields) => {
                let inner = (0..variant.arity).try_fold(depth, |inner, _| self.binder(b'\\', NONE, inner))?;
                (0..fields.len()).try_for_each(|_| self.symbol(b'@'))?;
                self.variable(depth + usize::from(variant.tag))?;
                dag.list(fields).iter().try_for_each(|&field| self.term(field, inner))
            }
            _ => None,
        }
    }
}
