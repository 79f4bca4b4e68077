//! Tests that building, viewing, printing and parsing an `Expression` agree.

use crate::support::generate::{any_term, config};
use crate::support::lambda::{Lambda, definition};
use crate::support::{ALGORITHMS, on_small_stack, programs};
use proptest::prelude::*;
use proptest::sample::select;
use ski_runtime::{
    Algorithm, Combinator, ErrorKind, Eval, Expression, ExpressionBuilder, LambdaTerm, LambdaView,
};
use ski_runtime::{Format, Options, Part, TermBuf};

const NAMES: [&str; 14] = ["x", "x", "s", "xs", "x1", "in", "a.b", "x#1", "", "K", "2", "λ", "--", "größe"];

#[derive(Clone, Debug)]
enum Ast {
    Variable(&'static str),
    /// The index is taken modulo the number of binders.
    Index(usize),
    Numeral(u64),
    K,
    App(Box<Ast>, Box<Ast>),
    Lambda(&'static str, Box<Ast>),
    Definitions(Vec<(&'static str, Ast)>, Box<Ast>),
}

fn ast() -> impl Strategy<Value = Ast> {
    let name = || select(&NAMES[..]);
    let leaf = prop_oneof![
        6 => name().prop_map(Ast::Variable),
        6 => (0..9usize).prop_map(Ast::Index),
        1 => (0..3u64).prop_map(Ast::Numeral),
        1 => Just(Ast::K),
    ];
    leaf.prop_recursive(6, 60, 3, move |inner| {
        let definitions = prop::collection::vec((name(), inner.clone()), 0..5);
        prop_oneof![
            4 => (inner.clone(), inner.clone()).prop_map(|(f, x)| Ast::App(f.into(), x.into())),
            4 => (name(), inner.clone()).prop_map(|(name, body)| Ast::Lambda(name, body.into())),
            1 => (definitions, inner).prop_map(|(definitions, body)| Ast::Definitions(definitions, body.into())),
        ]
    })
}

fn lower(ast: &Ast, depth: usize, build: &mut ExpressionBuilder) -> Part {
    match ast {
        Ast::Variable(name) => build.variable(name),
        Ast::Index(_) if depth == 0 => build.variable("x"),
        Ast::Index(index) => build.index(index % depth),
        Ast::Numeral(n) => build.numeral(*n),
        Ast::K => build.term(&TermBuf::from(Combinator::K)),
        Ast::App(f, x) => {
            let (f, x) = (lower(f, depth, build), lower(x, depth, build));
            build.apply(f, x)
        }
        Ast::Lambda(name, body) => {
            let body = lower(body, depth + 1, build);
            build.lambda(name, body)
        }
        Ast::Definitions(definitions, body) => {
            let depth = depth + definitions.len();
            let values: Vec<_> =
                definitions.iter().map(|(name, value)| (name, lower(value, depth, build))).collect();
            let body = lower(body, depth, build);
            build.definitions(values, body)
        }
    }
}

fn built(ast: &Ast) -> Expression {
    let mut build = ExpressionBuilder::new();
    let root = lower(ast, 0, &mut build);
    build.finish(root).unwrap()
}

/// A name that the reference normaliser can read, for any free variable.
fn plain_name(name: &str) -> String {
    format!("free{:?}", name.as_bytes()).replace(' ', "")
}

/// Writes `ast` for the reference normaliser. `scope` has the name of each binder, and the text of its variable.
fn reference(ast: &Ast, scope: &[(&str, String)]) -> String {
    let (fresh, fix) = (format!("v{}", scope.len()), definition(Combinator::Y));
    match ast {
        Ast::Variable(name) => {
            scope.iter().rfind(|bound| bound.0 == *name).map_or(plain_name(name), |bound| bound.1.clone())
        }
        Ast::Index(_) if scope.is_empty() => plain_name("x"),
        Ast::Index(index) => scope[scope.len() - 1 - index % scope.len()].1.clone(),
        Ast::Numeral(n) => format!("({})", definition(Combinator::Numeral(*n))),
        Ast::K => r"(\a b. a)".into(),
        Ast::App(f, x) => format!("({} {})", reference(f, scope), reference(x, scope)),
        Ast::Lambda(name, body) => {
            format!("(\\{fresh}. {})", reference(body, &[scope, &[(name, fresh.clone())]].concat()))
        }
        Ast::Definitions(definitions, body) => {
            let fields: String = (0..definitions.len()).map(|place| format!("d{place} ")).collect();
            let own = definitions
                .iter()
                .enumerate()
                .map(|(place, (name, _))| (*name, format!("({fresh} (\\{fields}. d{place}))")));
            let scope: Vec<_> = scope.iter().cloned().chain(own).collect();
            let values: String =
                definitions.iter().map(|(_, value)| reference(value, &scope) + " ").collect();
            format!("((\\{fresh}. {}) (({fix}) (\\{fresh} pick. pick {values})))", reference(body, &scope))
        }
    }
}

/// Writes a term without its binders' names. Free variables are numbered in the order of `free`.
fn outline(term: LambdaTerm<'_>, free: &mut Vec<String>) -> String {
    match term.view() {
        LambdaView::Lambda { body, .. } => format!("(lambda {})", outline(body, free)),
        LambdaView::App(f, x) => format!("({} {})", outline(f, free), outline(x, free)),
        LambdaView::Let { value, body, .. } => {
            format!("(let {} {})", outline(value, free), outline(body, free))
        }
        LambdaView::Bound { index, .. } => format!("#{index}"),
        LambdaView::Free(name) => {
            free.extend((!free.iter().any(|known| known == name)).then(|| name.into()));
            format!("free{}", free.iter().position(|known| known == name).unwrap())
        }
        other => format!("{other:?}"),
    }
}

fn normal_form(term: LambdaTerm<'_>) -> Lambda {
    match term.view() {
        LambdaView::Lambda { body, .. } => Lambda::Abs(normal_form(body).into()),
        LambdaView::App(f, x) => Lambda::App(normal_form(f).into(), normal_form(x).into()),
        LambdaView::Bound { index, .. } => Lambda::Bound(index),
        LambdaView::Free(name) => Lambda::Free(plain_name(name)),
        other => panic!("a normal form has {other:?}"),
    }
}

#[track_caller]
fn assert_parses_back(expression: &Expression) {
    let (text, mut free) = (expression.to_string(), Vec::new());
    let expected = outline(expression.root(), &mut free);
    // A free variable that is named like a combinator or a numeral keeps its name only if the term has no such leaf.
    let is_kept = |name: &&String| {
        !expected.contains(&format!("({name})")) && Options::new().free([name]).check().is_ok()
    };
    let new_names =
        ["x", "a", "i"].into_iter().flat_map(|letter| (1..30).map(move |n| format!("{letter}{n}")));
    let parsed = Options::new().free(free.iter().filter(is_kept)).free(new_names).parse(&text).expect(&text);
    assert_eq!(outline(parsed.root(), &mut Vec::new()), expected, "{text}");
    assert_eq!(parsed.to_string(), text);
}

proptest! {
    #![proptest_config(config(1000))]

    #[test]
    fn a_built_term_has_the_meaning_of_its_syntax_tree(ast in ast(), choice in 0..7usize) {
        let expression = built(&ast);
        assert_parses_back(&expression);
        let Some(expected) = Lambda::parse(&reference(&ast, &[])).beta(50_000) else { return Ok(()) };
        prop_assert_eq!(&normal_form(Eval::from(&expression).expression().unwrap().root()), &expected);
        let options = match choice {
            // `smallest` is too slow to run this often.
            ..4 => Options::new().algorithm(ALGORITHMS[choice]),
            4 => Options::new().basis(["B", "C", "K", "W"]),
            _ => Options::new().basis(["S", "K", "I", "B", "C", "Y"]),
        };
        match options.convert_parsed(&expression) {
            Ok(term) => prop_assert_eq!(normal_form(Eval::new(&term).eta().expression().unwrap().root()), expected.eta()),
            Err(error) => prop_assert!(error.to_string().contains("`K` is both a free variable and in the basis")),
        }
    }

    #[test]
    fn a_parsed_term_prints_and_parses_back(term in any_term()) {
        let expression = Options::new().parse(&term.source()).unwrap();
        assert_parses_back(&expression);
        let eval = Eval::from(&expression).max_steps(10_000).max_output(10_000);
        for eval in [eval.clone(), eval.eta()] {
            prop_assert_eq!(eval.expression().map(|normal_form| normal_form.to_string()).ok(), eval.lambda().ok());
        }
    }
}

#[test]
fn linked_definitions_print_and_parse_back() {
    let options = Options::new().with_prelude();
    let mutual = "one n = n two\ntwo n = n three \"hi\"\nthree n = \\s. n one s\nmap two";
    for source in programs().iter().map(|program| program.source.as_str()).chain([mutual]) {
        let expression = options.parse(source).unwrap();
        assert_parses_back(&expression.apply(&expression));
    }
}

#[test]
fn definitions_may_use_each_other_only_through_an_unused_one() {
    for places in [[0, 1], [1, 0]] {
        let inner = Ast::Definitions(vec![("unused", Ast::Variable("first"))], Ast::K.into());
        let both = [("first", Ast::Variable("second")), ("second", inner)];
        let ast =
            Ast::Definitions(places.map(|place| both[place].clone()).into(), Ast::Variable("first").into());
        let term = Options::new().convert_parsed(&built(&ast)).unwrap();
        assert_eq!(Eval::new(&term).boolean(), Ok(true));
    }
}

#[test]
fn a_name_changes_only_where_it_must() {
    let (lambda, app) =
        (|name, body: Ast| Ast::Lambda(name, body.into()), |f: Ast, x: Ast| Ast::App(f.into(), x.into()));
    for (ast, text) in [
        (lambda("x", lambda("x", Ast::Index(0))), r"\x x. x"),
        (lambda("x", lambda("x", Ast::Index(1))), r"\x x1. x"),
        (lambda("xs", app(Ast::Variable("x"), Ast::Variable("xs"))), r"\x1. x x1"),
        (app(lambda("xs", Ast::Index(0)), Ast::Variable("x")), r"(\xs. xs) x"),
        (lambda("in", app(Ast::Variable("in"), Ast::Variable("a.b"))), r"\i2. i2 a1"),
        (lambda("K", app(Ast::K, Ast::Variable("K"))), r"\x1. K x1"),
    ] {
        assert_eq!(built(&ast).to_string(), text);
    }
}

#[test]
fn steps_and_derivations_start_with_the_same_term() {
    let options = Options::new().algorithm(Algorithm::Curry).format(ski_runtime::Format::Minimal);
    for name in ["x", "in", "a.b", "", "x y"] {
        let body = Ast::App(Ast::Index(1).into(), Ast::Index(0).into());
        let expression = built(&Ast::Lambda(
            name,
            Ast::Lambda(name, Ast::App(body.into(), Ast::Index(1).into()).into()).into(),
        ));
        let derivation = options.explain(&expression).unwrap().to_string();
        let first_step =
            Eval::from(&expression).beta(ski_runtime::Order::Normal).next().unwrap().unwrap().to_string();
        for text in [derivation.lines().next().unwrap(), &first_step] {
            assert_eq!(options.convert(text), options.convert_parsed(&expression), "{text}");
        }
    }
    let simplified = Options::new().basis(["S", "K"]);
    let derivation = simplified.explain(&simplified.parse(r"(\y x. y) x").unwrap()).unwrap().to_string();
    assert_eq!(simplified.convert(derivation.lines().next().unwrap()).unwrap().to_string(), "(Kx)");
}

#[test]
fn a_combinator_term_keeps_its_sharing_and_its_leaves() {
    let options = Options::new().basis(["S", "K", "Y", "numerals"]);
    let huge = Options::new().convert(&format!("{}y", r"\x. ".repeat(60))).unwrap();
    for term in [options.convert("Y (K 7) y").unwrap(), huge] {
        let mut build = ExpressionBuilder::new();
        let root = build.term(&term);
        assert_eq!(options.convert_parsed(&build.finish(root).unwrap()), Ok(term));
    }
}

#[test]
fn a_mistake_is_an_error() {
    let (mut build, mut other) = (ExpressionBuilder::new(), ExpressionBuilder::new());
    let (own, foreign) = (build.variable("x"), other.variable("x"));
    let root = build.apply(own, foreign);
    assert_eq!(build.finish(root).unwrap_err().kind(), ErrorKind::Value);
    assert_eq!(ExpressionBuilder::new().finish(foreign).unwrap_err().kind(), ErrorKind::Value);

    let doubled = (0..100).fold(foreign, |part, _| other.apply(part, part));
    assert_eq!(other.finish(doubled).unwrap_err().kind(), ErrorKind::NodeLimit);

    for index in [1, usize::MAX] {
        let mut build = ExpressionBuilder::new();
        let variable = build.index(index);
        let root = build.lambda("x", variable);
        assert_eq!(build.finish(root).unwrap_err().kind(), ErrorKind::Name);
    }
}

#[test]
fn a_deep_term_needs_no_deep_stack() {
    on_small_stack(|| {
        const DEPTH: usize = 100_000;
        let mut build = ExpressionBuilder::new();
        let (outermost, f, x) = (build.index(3 * DEPTH - 1), build.variable("f"), build.variable("x"));
        let root = (0..DEPTH).fold(outermost, |body, _| {
            let body = build.definitions([("x", f), ("y", x)], body);
            build.lambda("", body)
        });
        let expression = build.finish(root).unwrap();
        assert!(expression.to_string().ends_with(" x100000. x1"));
        let term = Options::new().algorithm(Algorithm::Kiselyov).convert_parsed(&expression).unwrap();
        let normal_form = Eval::new(&term).expression().unwrap();
        assert_eq!(normal_form.to_string(), Eval::from(&expression).lambda().unwrap());
    });
}

#[test]
fn a_free_name_that_would_be_printed_as_another_term_is_refused() {
    for format in [Format::Full, Format::Minimal, Format::Shared] {
        let text_with = |name: &str| {
            let mut build = ExpressionBuilder::new();
            let [function, argument] = ["f", name].map(|name| build.variable(name));
            let root = build.apply(function, argument);
            let options = Options::new().format(format);
            let term = options.convert_parsed(&build.finish(root).unwrap()).unwrap();
            options.text(term.term()).map(|text| text.to_string()).map_err(|error| error.kind())
        };
        for name in ["a b", "", "x)", "a\nb", "a;b"] {
            assert_eq!(text_with(name), Err(ErrorKind::Format), "{name:?} in {format}");
        }
        assert!(text_with("std.zero").unwrap().contains("f std.zero"));
    }
}
