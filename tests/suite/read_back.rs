//! Tests that any printed term can be parsed again, and then has the same meaning.

use crate::support::cli::ski;
use crate::support::generate::{any_term, config};
use crate::support::lambda::Lambda;
use proptest::prelude::*;
use proptest::sample::select;
use ski_runtime::{Eval, Expression, Format, Notation, Options, Order, TermBuf};

const LIBRARY: &str = "first = let keep one two = one in keep\nspin r x = x (turn r)\nturn r = spin r";

/// Generates terms with awkward binders. A binder may capture a variable, hide a letter, look like a
/// combinator or a numeral, or contain a letter that is also free.
fn named_term() -> impl Strategy<Value = String> {
    const BINDERS: [&str; 12] = ["x", "y", "x'", "x1", "r", "rest", "xy", "K", "S", "2", "_r", "first"];
    let leaf = select(&["x", "y", "r", "e", "K", "S", "S'", "2", "first", "spin"][..]).prop_map(String::from);
    let term = leaf.prop_recursive(5, 40, 2, |inner| {
        prop_oneof![
            (inner.clone(), inner.clone()).prop_map(|(f, x)| format!("({f} {x})")),
            (select(&BINDERS[..]), inner.clone()).prop_map(|(v, body)| format!(r"(\{v}. {v} {body})")),
            (select(&BINDERS[..]), inner.clone(), inner.clone())
                .prop_map(|(v, x, y)| format!("(let {v} = {x} in {y} {v})")),
            (select(&BINDERS[..]), inner.clone(), inner)
                .prop_map(|(v, w, x)| format!(r"((\h {v}. h {v} {w}) {x})")),
        ]
    });
    term.prop_filter("it is refused", |source| options().notation(Notation::Names).parse(source).is_ok())
}

fn options() -> Options {
    Options::new().with("library", LIBRARY).lenient()
}

fn beta_lines(expression: &Expression, order: Order) -> Vec<String> {
    let steps = Eval::from(expression).max_steps(12).max_output(20_000).beta(order);
    steps.map_while(Result::ok).map(|step| step.to_string()).collect()
}

proptest! {
    #![proptest_config(ProptestConfig { max_local_rejects: 1 << 20, ..config(400) })]

    #[test]
    fn each_beta_line_goes_on_as_the_term_that_it_shows(source in named_term()) {
        for order in [Order::Normal, Order::Applicative] {
            let lines = beta_lines(&options().parse(&source)?, order);
            for pair in lines.windows(2) {
                let read = options().parse(&pair[0])?;
                let again = beta_lines(&read, order);
                // A recursive `let` is printed in place of its value, but parses as a redex that gives the
                // value. The steps then differ, so compare normal forms.
                if pair[0].contains("let ") {
                    let [shown, first] = [&read, &options().parse(&lines[0])?].map(|term| Eval::from(term).max_steps(2000).max_output(9999).lambda().ok());
                    prop_assert_eq!(shown.as_deref().map(Lambda::parse), first.as_deref().map(Lambda::parse));
                    continue;
                }
                prop_assert_eq!(&again[0], &pair[0]);
                // A renamed binder keeps its new name, so the next lines may differ in names. Compare them as
                // terms.
                if let Some(next) = again.get(1) {
                    prop_assert_eq!(options().convert(next)?, options().convert(&pair[1])?, "{:?}", pair);
                }
            }
        }
    }

    #[test]
    fn each_line_of_a_trace_is_its_term(term in any_term()) {
        let expression = Options::new().parse(&term.source())?;
        for format in [Format::Full, Format::Minimal, Format::Shared] {
            for step in Eval::from(&expression).max_steps(5).trace(format).map_while(Result::ok) {
                let line = step.to_string();
                let text = line.rsplit("  ").next().unwrap();
                prop_assert_eq!(text.parse::<TermBuf>()?, step.term().into());
                // Skip the format `shared`, whose definitions may be parsed as bindings instead of being
                // substituted.
                if format != Format::Shared {
                    let first = Eval::from(&options().parse(text)?).trace(format).next().unwrap()?;
                    prop_assert_eq!(first.term(), step.term(), "{}", line);
                }
            }
        }
    }

    #[test]
    fn a_normal_form_is_its_own(source in named_term()) {
        let expression = options().parse(&source)?;
        let normal_form = Eval::from(&expression).max_steps(1000).max_output(10_000).lambda();
        let normal_form = normal_form.map_err(|_| TestCaseError::reject("no normal form"))?;
        let read = options().parse(&normal_form)?;
        prop_assert_eq!(Lambda::parse(&Eval::from(&read).lambda()?), Lambda::parse(&normal_form));
        prop_assert_eq!(read.warnings(), []);
    }
}

#[test]
fn a_binder_of_one_letter_hides_no_free_one() {
    for source in [r"\y'. y y'", r"\y1. y y1", r"\y_2''. y y_2''", r"\y₁.y(y₁)"] {
        assert_eq!(ski(&["eval", source]).clean(), "\\a. y a\n", "{source}");
    }
}

#[test]
fn beta_steps_rename_what_would_not_read_back() {
    let lines = |source| beta_lines(&Options::new().parse(source).unwrap(), Order::Normal);
    assert_eq!(lines(r"(\f rest. f rest) r")[1], r"\r'. r r'");
    assert_eq!(lines("let a = K in a x"), [r"(\a. a x) K", "K x", r"(\x y. x) x", r"\y. x"]);
    assert_eq!(
        lines("a = K\nb = a\na = S\nf a b")[3..5],
        [r"f (\f g x. f x (g x)) a'", r"f (\f g x. f x (g x)) K"]
    );
}
