//! Tests the leaves `Y` and `Numeral` wherever a term can go, and the visit of a term node by node.

use ski_macro::ski;
use ski_runtime::Combinator::{self, K, Numeral, Y};
use ski_runtime::{Algorithm, ErrorKind, Eval, Format, Options, Order, Program, Term, TermBuf, View};

fn call(head: Combinator, arguments: &[TermBuf]) -> TermBuf {
    arguments.iter().fold(head.into(), |function: TermBuf, argument| function.apply(argument))
}

fn variable(name: &str) -> TermBuf {
    TermBuf::variable(name).unwrap()
}

fn text(term: &TermBuf, format: Format) -> Result<String, ErrorKind> {
    Options::new().format(format).text(term.term()).map(|text| text.to_string()).map_err(|error| error.kind())
}

#[test]
fn a_numeral_of_any_size_is_one_leaf() {
    for n in [0, 1, 2, 1 << 27, u32::MAX.into(), 1 << 32, 1 << 63, u64::MAX] {
        let term = call(K, &[Numeral(n).into(), Numeral(n ^ 1).into()]);
        assert_eq!(text(&term, Format::Full), Ok(format!("((K {n}){})", n ^ 1)));
        assert_eq!(term.term().node(1).unwrap().view(), View::Combinator(Numeral(n)));
        assert_eq!(Eval::new(&term).number(), Ok(n));
        assert_eq!(Program::new(&term).call(()), Ok(n));
        assert_eq!(Eval::new(&term).equals(&Eval::new(&Numeral(n).into())), Ok(true));
        assert_eq!(n.to_string().parse(), Ok(Numeral(n)));
    }
}

#[test]
fn y_ties_a_recursion() {
    let options = Options::new().with_prelude().algorithm(Algorithm::Turner);
    let step = options.convert(r"\fact n. iszero n 1 (mul n (fact (pred n)))").unwrap();
    let factorial = call(Y, &[step]);
    assert_eq!(Eval::new(&factorial).apply(20).number(), Ok(2_432_902_008_176_640_000));
    assert_eq!(Program::new(&factorial).call((5,)), Ok(120));
    assert_eq!(Eval::new(&Y.into()).equals(&Eval::new(&options.convert("Y").unwrap())), Ok(true));

    let constant = call(Y, &[call(K, &[variable("a")])]);
    assert_eq!(Eval::new(&constant).term(), Ok(variable("a")));
    assert_eq!(Eval::new(&constant).beta(Order::Normal).last().unwrap().unwrap().to_string(), "a");
}

#[test]
fn a_trace_has_rules_for_y_and_numerals() {
    let term = call(Y, &[call(K, &[call(Numeral(1), &[variable("f"), variable("x")])])]);
    let steps = Eval::new(&term).trace(Format::Minimal).map(|step| step.unwrap().to_string());
    let rules: Vec<String> = steps.skip(1).map(|line| line.split("  ").next().unwrap().into()).collect();
    assert_eq!(rules, ["Y f = f (Y f)", "K x y = x", "1 f x = f (0 f x)", "0 f x = x"]);
}

#[test]
fn a_format_refuses_what_it_cannot_hold() {
    let term = call(Y, &[Numeral(7).into()]);
    assert_eq!([Format::Minimal, Format::Shared].map(|format| text(&term, format).unwrap()), ["Y 7"; 2]);
    assert!(text(&term, Format::Dot).unwrap().contains("label=\"7\""));
    for format in [Format::Unlambda, Format::Bcl, Format::Lazyk] {
        assert_eq!(text(&term, format), Err(ErrorKind::Format));
    }
    for format in [Format::Full, Format::Minimal, Format::Shared] {
        assert_eq!(text(&term.apply(&variable("Y")), format), Err(ErrorKind::Format));
        assert_eq!(text(&term.apply(&variable("7")), format), Err(ErrorKind::Format));
    }
    assert_eq!(format!("{:?}", term.apply(&variable("Y"))), r#"Term(Y 7 "Y")"#);
}

const fn depth(term: Term<'_>) -> usize {
    let (mut depths, mut id) = ([0; 2000], 0);
    while let Some(node) = term.node(id) {
        if let View::App(f, x) = node.view() {
            depths[id] = 1 + if depths[f.id()] > depths[x.id()] { depths[f.id()] } else { depths[x.id()] };
        }
        id += 1;
    }
    depths[term.id()]
}

#[test]
fn a_loop_visits_a_deep_constant_at_compile_time() {
    const DEPTH: usize = depth(ski!("S200", algorithm = curry).term());
    const { assert!(DEPTH > 200) };
    let whole = ski!("f x y").term();
    let leaf = whole.node(0).unwrap();
    assert_eq!((leaf.view(), leaf.node(4), leaf.node(5)), (View::Var("f"), Some(whole), None));
    assert_eq!(whole.node(usize::MAX), None);
}
