//! A small lambda normaliser, which the tests use as a reference. It shares no code with the crates under
//! test.

use ski_runtime::{Combinator, Term, View};

/// A lambda term with de Bruijn indices, so that equality ignores the names of binders.
#[derive(Clone, Debug, PartialEq)]
pub enum Lambda {
    Free(String),
    Bound(usize),
    App(Box<Lambda>, Box<Lambda>),
    Abs(Box<Lambda>),
}

use Lambda::*;

fn app(f: Lambda, x: Lambda) -> Lambda {
    App(f.into(), x.into())
}

impl Lambda {
    /// Parses text such as `\a b. a (b c)`. Names must be separated by spaces.
    pub fn parse(text: &str) -> Self {
        let spaced = text.replace('\\', " \\ ").replace('.', " . ").replace('(', " ( ").replace(')', " ) ");
        read(&mut spaced.split_whitespace().rev().collect(), &[])
    }

    pub fn of_term(term: Term<'_>) -> Self {
        match term.view() {
            View::App(f, x) => app(Self::of_term(f), Self::of_term(x)),
            View::Var(name) => Free(name.into()),
            View::Combinator(combinator) => Self::parse(&definition(combinator)),
        }
    }

    /// Replaces each bound variable by the result of `replace`, which gets the variable's index and the
    /// number of binders around it. Each node costs one unit of `fuel`, and the result is `None` if that runs
    /// out.
    fn map(
        &self,
        depth: usize,
        fuel: &mut usize,
        replace: &dyn Fn(usize, usize, &mut usize) -> Option<Self>,
    ) -> Option<Self> {
        *fuel = fuel.checked_sub(1)?;
        Some(match self {
            Free(_) => self.clone(),
            Bound(index) => replace(*index, depth, fuel)?,
            App(f, x) => app(f.map(depth, fuel, replace)?, x.map(depth, fuel, replace)?),
            Abs(body) => Abs(body.map(depth + 1, fuel, replace)?.into()),
        })
    }

    fn substitute(&self, value: &Self, fuel: &mut usize) -> Option<Self> {
        self.map(0, fuel, &|index, depth, fuel| match index.cmp(&depth) {
            std::cmp::Ordering::Less => Some(Bound(index)),
            std::cmp::Ordering::Greater => Some(Bound(index - 1)),
            std::cmp::Ordering::Equal => {
                value.map(0, fuel, &|i, inner, _| Some(Bound(if i < inner { i } else { i + depth })))
            }
        })
    }

    fn reduce(self, fuel: &mut usize) -> Option<Self> {
        let (mut head, mut arguments) = (self, Vec::new());
        loop {
            head = match head {
                App(f, x) => {
                    arguments.push(*x);
                    *f
                }
                Abs(body) => match arguments.pop() {
                    Some(x) => body.substitute(&x, fuel)?,
                    None => return Some(Abs(body.reduce(fuel)?.into())),
                },
                variable => {
                    return arguments
                        .into_iter()
                        .rev()
                        .try_fold(variable, |f, x| Some(app(f, x.reduce(fuel)?)));
                }
            }
        }
    }

    /// Reduces to the beta normal form in normal order. Returns `None` if that copies more than `fuel` nodes.
    pub fn beta(self, mut fuel: usize) -> Option<Self> {
        self.reduce(&mut fuel)
    }

    /// Reduces by call by name, or by call by value. These are Peter Sestoft's `cbn` and `cbv`.
    pub fn weak(self, by_value: bool, fuel: &mut usize) -> Option<Self> {
        let App(f, x) = self else { return Some(self) };
        let (f, x) = (f.weak(by_value, fuel)?, if by_value { x.weak(true, fuel)? } else { *x });
        match f {
            Abs(body) => body.substitute(&x, fuel)?.weak(by_value, fuel),
            stuck => Some(app(stuck, x)),
        }
    }

    /// Returns the eta normal form. The term must already be in beta normal form.
    pub fn eta(self) -> Self {
        match self {
            App(f, x) => app(f.eta(), x.eta()),
            Abs(body) => match body.eta() {
                App(f, x) if *x == Bound(0) && !f.uses(0) => {
                    f.substitute(&x, &mut usize::MAX.clone()).unwrap()
                }
                body => Abs(body.into()),
            },
            variable => variable,
        }
    }

    fn uses(&self, index: usize) -> bool {
        match self {
            App(f, x) => f.uses(index) || x.uses(index),
            Abs(body) => body.uses(index + 1),
            variable => *variable == Bound(index),
        }
    }
}

fn read<'a>(tokens: &mut Vec<&'a str>, scope: &[&'a str]) -> Lambda {
    let mut parts = Vec::new();
    while let Some(token) = tokens.pop().filter(|&token| token != ")") {
        parts.push(match token {
            "(" => read(tokens, scope),
            "\\" => {
                let binders: Vec<_> =
                    std::iter::from_fn(|| tokens.pop().filter(|&token| token != ".")).collect();
                let body = read(tokens, &[scope, &binders].concat());
                tokens.push(")");
                binders.iter().fold(body, |body, _| Abs(body.into()))
            }
            name => {
                scope.iter().rev().position(|&bound| bound == name).map_or_else(|| Free(name.into()), Bound)
            }
        });
    }
    parts.into_iter().reduce(app).unwrap()
}

/// A combinator as lambda text.
pub fn definition(combinator: Combinator) -> String {
    let bulk = |n: u32, body: &str| {
        let xs: Vec<String> = (0..n).map(|index| format!("x{index}")).collect();
        format!(r"\f g xs. {body}").replace("xs", &xs.join(" "))
    };
    match combinator {
        Combinator::S => r"\f g x. f x (g x)".into(),
        Combinator::K => r"\x y. x".into(),
        Combinator::I => r"\x. x".into(),
        Combinator::B => r"\f g x. f (g x)".into(),
        Combinator::C => r"\f g x. f x g".into(),
        Combinator::W => r"\f x. f x x".into(),
        Combinator::SPrime => r"\c f g x. c (f x) (g x)".into(),
        Combinator::BPrime => r"\c f g x. c f (g x)".into(),
        Combinator::CPrime => r"\c f g x. c (f x) g".into(),
        Combinator::Sn(n) => bulk(n, "f xs (g xs)"),
        Combinator::Bn(n) => bulk(n, "f (g xs)"),
        Combinator::Cn(n) => bulk(n, "f xs g"),
        Combinator::Y => r"\f. (\x. f (x x)) (\x. f (x x))".into(),
        Combinator::Numeral(n) => format!(r"\f x. {}x{}", "f (".repeat(n as usize), ")".repeat(n as usize)),
        other => panic!("no definition for {other}"),
    }
}
