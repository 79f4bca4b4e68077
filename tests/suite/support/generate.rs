//! Generates random terms for the property tests. The seed is fixed, so a failure can be reproduced.

use super::lambda::{Lambda, definition};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use ski_runtime::Combinator::{self, *};

pub const COMBINATORS: [Combinator; 14] =
    [S, K, I, B, C, W, SPrime, BPrime, CPrime, Sn(2), Bn(2), Cn(2), Sn(3), Cn(4)];

pub fn config(cases: u32) -> Config {
    let cases = std::env::var("PROPTEST_CASES").map_or(cases, |cases| cases.parse().unwrap());
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1979),
        failure_persistence: None,
        max_global_rejects: cases,
        ..Config::default()
    }
}

#[derive(Clone, Debug)]
pub enum Tree {
    Letter(char),
    Combinator(Combinator),
    Numeral(usize),
    App(Box<Tree>, Box<Tree>),
    Abs(char, Box<Tree>),
    /// `let name = value in body`. It is recursive: the value may use the name.
    Let(char, Box<Tree>, Box<Tree>),
}

/// There are few letters, so that shadowing and free variables are both common. They include `i` and `n`
/// because the application `(in)` looks like the keyword.
fn letter() -> impl Strategy<Value = char> {
    prop::sample::select(&['a', 'b', 'i', 'n'][..])
}

fn pure(inner: BoxedStrategy<Tree>) -> impl Strategy<Value = Tree> {
    prop_oneof![
        3 => (inner.clone(), inner.clone()).prop_map(|(f, x)| Tree::App(f.into(), x.into())),
        2 => (letter(), inner).prop_map(|(v, body)| Tree::Abs(v, body.into())),
    ]
}

/// Terms of the contest's grammar.
pub fn contest_term() -> impl Strategy<Value = Tree> {
    letter().prop_map(Tree::Letter).prop_recursive(7, 200, 2, pure)
}

/// Terms with definitions, combinators and numerals. About half are closed.
pub fn any_term() -> impl Strategy<Value = Tree> {
    let leaf = prop_oneof![
        14 => letter().prop_map(Tree::Letter),
        1 => prop::sample::select(&COMBINATORS[..]).prop_map(Tree::Combinator),
        1 => (0..6usize).prop_map(Tree::Numeral),
    ];
    let term = leaf.prop_recursive(6, 100, 2, |inner| {
        let definition = (letter(), inner.clone(), inner.clone());
        prop_oneof![7 => pure(inner), 1 => definition.prop_map(|(v, value, body)| Tree::Let(v, value.into(), body.into()))]
    });
    (term, any::<bool>()).prop_map(|(term, close)| {
        "abin".chars().filter(|_| close).fold(term, |body, v| Tree::Abs(v, body.into()))
    })
}

/// Terms like those of real programs, with data constructors, lambdas of many parameters, and recursion that
/// terminates.
pub fn program_term() -> impl Strategy<Value = Tree> {
    use Tree::Letter;
    fn lambda(letters: &str, body: Tree) -> Tree {
        letters.chars().rev().fold(body, |body, v| Tree::Abs(v, body.into()))
    }
    fn call(f: Tree, arguments: impl IntoIterator<Item = Tree>) -> Tree {
        arguments.into_iter().fold(f, |f, x| Tree::App(f.into(), x.into()))
    }
    letter().prop_map(Letter).prop_recursive(5, 60, 2, |inner| {
        let several = |most| prop::collection::vec(inner.clone(), 0..most);
        let constructor = (1..4usize, 0..3usize, several(3)).prop_map(|(arity, tag, fields)| {
            lambda(&"pqr"[..arity], call(Letter(['p', 'q', 'r'][tag % arity]), fields))
        });
        let wide =
            (inner.clone(), inner.clone(), 2..20usize, 0..20usize).prop_map(|(body, x, arity, given)| {
                let letters = &"cadbfghjkmopqrsuvwx"[..arity];
                let uses = letters.chars().step_by(7).map(Letter);
                call(lambda(letters, call(body, uses)), vec![x; given.min(arity)])
            });
        let fold = (inner.clone(), inner.clone(), 0..4usize).prop_map(|(base, step, count)| {
            let again = lambda("m", call(step, [call(Letter('g'), [Letter('m')])]));
            let number =
                (0..count).fold(lambda("zs", Letter('z')), |n, _| lambda("zs", call(Letter('s'), [n])));
            Tree::Let(
                'g',
                lambda("k", call(Letter('k'), [base, again])).into(),
                call(Letter('g'), [number]).into(),
            )
        });
        prop_oneof![8 => pure(inner.clone()), 3 => constructor, 1 => wide, 1 => fold]
    })
}

/// Any applications of S, K and I, with a free variable now and then.
pub fn ski_term() -> impl Strategy<Value = Tree> {
    let leaf = prop_oneof![
        12 => prop::sample::select(&[S, S, K, K, I][..]).prop_map(Tree::Combinator),
        1 => letter().prop_map(Tree::Letter),
    ];
    prop::collection::vec((leaf, any::<prop::sample::Index>()), 1..40).prop_map(|leaves| {
        let (mut terms, joins): (Vec<Tree>, Vec<_>) = leaves.into_iter().unzip();
        for join in &joins[1..] {
            let at = join.index(terms.len() - 1);
            let (f, x) = (terms.remove(at), terms.remove(at));
            terms.insert(at, Tree::App(f.into(), x.into()));
        }
        terms.remove(0)
    })
}

impl Tree {
    /// Writes the term with every parenthesis. A term of only letters, applications and lambdas gets no
    /// spaces, and so is in the contest's grammar.
    pub fn source(&self) -> String {
        match self {
            Self::Letter(letter) => letter.to_string(),
            Self::Combinator(combinator) => format!(" {combinator} "),
            Self::Numeral(n) => format!(" {n} "),
            Self::App(f, x) => format!("({}{})", f.source(), x.source()),
            Self::Abs(v, body) => format!("(\\{v}.{})", body.source()),
            Self::Let(v, value, body) => format!("(let {v} = {} in {})", value.source(), body.source()),
        }
    }

    /// Returns the beta normal form, or `None` if the reference normaliser does not reach it quickly.
    pub fn normal_form(&self) -> Option<Lambda> {
        Lambda::parse(&self.lambda_text()).beta(5_000)
    }

    /// Writes the term as a pure lambda term, with its combinators, numerals and `let`s expanded.
    pub fn lambda_text(&self) -> String {
        match self {
            Self::Letter(letter) => letter.to_string(),
            Self::Combinator(combinator) => format!("({})", definition(*combinator)),
            Self::Numeral(n) => format!(r"(\f x. {}x{})", "f (".repeat(*n), ")".repeat(*n)),
            Self::App(f, x) => format!("({} {})", f.lambda_text(), x.lambda_text()),
            Self::Abs(v, body) => format!(r"(\{v}. {})", body.lambda_text()),
            Self::Let(v, value, body) => {
                let fix = r"(\f. (\x. f (x x)) (\x. f (x x)))";
                format!(r"((\{v}. {}) ({fix} (\{v}. {})))", body.lambda_text(), value.lambda_text())
            }
        }
    }
}
