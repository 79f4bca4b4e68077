//! Tests what the macros expand to, where they can be used, and what input they refuse.

#![deny(clippy::pedantic)]

use crate::support::cli::run;
use crate::support::root;
use ski_macro::{include_ski, ski, ski_consts, ski_str};
use ski_runtime::{Algorithm, Combinator, ConstTerm, Eval, Format, Options, Term, View, convert};
use std::process::Command;

const FIRST: ConstTerm = ski!(r"(\x.(\y.x))");
const TEXT: &str = FIRST.as_str();
static OPEN: ConstTerm = ski!(r"\x. größe", free = [größe]);

const fn count_k(term: Term<'_>) -> usize {
    match term.view() {
        View::App(f, x) => count_k(f) + count_k(x),
        View::Combinator(Combinator::K) => 1,
        View::Combinator(_) | View::Var(_) => 0,
    }
}

const _: () = assert!(count_k(FIRST.term()) == 4);
const _: () = assert!(matches!(ski!("x").term().view(), View::Var(name) if name.len() == 1));

#[track_caller]
fn agrees(constant: ConstTerm, options: &Options, source: &str) {
    let term = options.convert(source).unwrap();
    assert_eq!(constant.term(), term.term());
    assert_eq!(constant.as_str(), options.text(term.term()).unwrap().to_string());
}

#[test]
fn constants_work_in_const_static_and_expressions() {
    let promoted: &'static ConstTerm = &ski!(r"\x y. x");
    assert_eq!((TEXT, *promoted, promoted.to_string()), ("((S(KK))((SK)K))", FIRST, TEXT.into()));
    assert_eq!(OPEN.as_str(), "(K größe)");
}

#[test]
fn text_agrees_with_convert() {
    macro_rules! table {
        ($($source:literal),*) => {$(agrees(ski!($source), &Options::new(), $source);)*};
    }
    table!(
        "x",
        r"(\x.x)",
        r"((\x.x)y)",
        r"(\x.(\x.x))",
        r"(\i.(\n.(in)))",
        r"(\x.(\y.(xy)))",
        "λf x. f (f x)"
    );
    table!(
        "\\x.x",
        "\\x.\n\tx",
        "let a = K;\n b = a a in b",
        r#"S K 3 -- "quoted""#,
        r"\a b c d e f. a (f e)"
    );
}

#[test]
#[expect(deprecated, reason = "some of the closures have free letters")]
fn closures_agree_with_text() {
    macro_rules! table {
        ($($closure:expr => $source:literal,)*) => {$(agrees(ski!($closure), &Options::new(), $source);)*};
    }
    table! {
        |f, x| f(f(x)) => r"\f x. f (f x)",
        |f| |a, b,| f(a, b,)(b) => r"\f a b. f a b b",
        (|x| x)(y) => r"(\x. x) y",
        |f| f(|x| x, |_, y| y) => r"\f. f (\x. x) (\x y. y)",
        |x| |x| x => r"\a b. b",
        |r#in, xy| r#in(xy) => r"\a b. a b",
        S(K, B2, 1_000, 0x10) => "S K B2 1000 16",
        { 3 } => "3",
        { let id = |x| x; let both = id(id); both(z) } => r"let id = \x. x; both = id id in both z",
        |n| { let go = |m| m(n, go); go }(n) => r"\n. (let go = \m. m n go in go) n",
    }
    assert_eq!(ski!(|f, x| f(f(x)), algorithm = turner, format = minimal,).as_str(), "S B I");
}

#[test]
fn options_agree_with_the_builder() {
    let options = Options::new().free(["succ", "x'"]).algorithm(Algorithm::Kiselyov).format(Format::Dot);
    let constant = ski!(r"\n. succ n x'", format = dot, free = [succ, "x'"], algorithm = kiselyov);
    agrees(constant, &options, r"\n. succ n x'");
    assert_eq!(ski!(r"\n. succ n", algorithm = curry, free = [succ]).as_str(), "succ");
    assert_eq!(ski!(|x| x, format = unlambda, free = []).as_str(), "``skk");
}

#[test]
fn definitions_come_from_files_and_the_prelude() {
    const SQUARES: ConstTerm =
        ski!(|n| if(iszero(n), 1, square(n)), with = [prelude, "data/square.lam"], algorithm = turner);
    assert_eq!(Eval::new(SQUARES).apply(12).number(), Ok(144));
    assert_eq!(ski!("λxyz.xz(yz)", algorithm = curry).as_str(), "S");
    assert_eq!(ski!("λfx.fx", notation = letters), ski!(r"\f x. f x"));
    let indented = ski!(
        r"
        main = twice
            twice
        twice f x = f (f x)
        "
    );
    assert_eq!(Eval::new(indented).number(), Ok(4));
}

#[test]
fn constants_see_the_earlier_ones() {
    mod inner {
        ski_macro::ski_consts! {
            algorithm = curry, format = minimal;
            const TWICE = |f, x| f(f(x));
            /// This constant is visible outside its module.
            pub(super) const FOUR = r"main = TWICE TWICE";
            #[cfg(any())]
            pub const ABSENT = "K";
            pub const ALIAS: ::ski_runtime::ConstTerm = FOUR;
        }
    }
    macro_rules! define {
        ($visibility:vis $name:ident $term:expr) => {
            ski_consts! { $visibility const $name = $term; }
        };
    }
    define!(PRIVATE | x, _y | x);
    ski_consts! {}
    agrees(
        inner::FOUR,
        &Options::new().algorithm(Algorithm::Curry).format(Format::Minimal),
        r"let t = \f x. f (f x) in t t",
    );
    assert_eq!((inner::ALIAS, PRIVATE), (inner::FOUR, FIRST));
}

#[test]
fn constants_may_be_associated_and_use_a_file() {
    struct Inherent;
    impl Inherent {
        ski_consts! { with = [prelude, "data/square.lam"]; const NINE = "square 3"; const MORE = "square NINE"; }
    }
    trait Rule {
        const RULE: ConstTerm;
    }
    impl Rule for Inherent {
        ski_consts! { with = [concat!(env!("CARGO_MANIFEST_DIR"), "/t.lam")]; const RULE = "square 2"; }
    }
    let numbers = [Inherent::NINE, Inherent::MORE, Inherent::RULE].map(|term| Eval::new(term).number());
    assert_eq!(numbers, [Ok(9), Ok(81), Ok(4)]);
}

#[test]
#[forbid(dead_code)]
fn a_constant_under_a_cfg_is_used_where_it_exists() {
    ski_consts! {
        const ONLY_USED_BELOW = "x";
        #[cfg(test)]
        const CHOICE = "K ONLY_USED_BELOW";
        #[cfg(test)]
        const USE = "CHOICE";
        #[cfg(not(test))]
        const CHOICE = "S";
        #[cfg(not(test))]
        const USE = "CHOICE";
    }
    assert_eq!((USE.as_str(), CHOICE), ("(Kx)", USE));
}

#[test]
fn fragments_pass_through_macro_rules() {
    macro_rules! pieces {
        ($x:pat_param, $f:expr, $n:literal, $algorithm:ident, $runtime:path, $name:expr) => {
            ski!(|$x| $f($n, $name), algorithm = $algorithm, crate = $runtime, free = [$name])
        };
    }
    let options = Options::new().algorithm(Algorithm::Curry).free(["zero"]);
    agrees(pieces!(v, |a| a(v), 2, curry, ::ski_runtime, zero), &options, r"\v. (\a. a v) 2 zero");
    assert_eq!(ski_no_std::reexported!(|x, y| x), FIRST);
}

#[test]
fn options_pass_through_macro_rules() {
    macro_rules! as_written {
        ($($option:tt)*) => { ski!(r"\x. square (zero x)", $($option)*) };
    }
    macro_rules! as_meta {
        ($($option:meta),*) => { ski!(r"\x. square (zero x)", $($option),*) };
    }
    macro_rules! as_expr {
        ($($option:expr),*) => { ski!(r"\x. square (zero x)", $($option),*) };
    }
    macro_rules! as_values {
        ($($key:ident = $value:expr),*) => { as_expr!($($key = $value),*) };
    }
    macro_rules! constants {
        ($($option:meta),*) => {{ ski_consts! { $($option),*; const TERM = r"\x. square (zero x)"; } TERM }};
    }
    macro_rules! each {
        ($($form:ident)*) => {
            [$($form!(algorithm = turner, free = [zero], with = [prelude, "data/square.lam"], crate = ::ski_runtime)),*]
        };
    }
    assert_eq!(each!(as_meta as_expr as_values constants), [each!(as_written)[0]; 4]);
}

/// rustc puts an invisible group around a forwarded expression, but rust-analyzer puts parentheses.
#[test]
fn a_path_or_an_option_may_stand_in_parentheses() {
    assert_eq!(include_ski!((concat!((concat!("data", "/")), "utf16.lam"))), FIRST);
    let square =
        ski!("square 7", (algorithm = (turner)), with = ([prelude, (concat!("data/square", ".lam"))]));
    assert_eq!(square, ski!("square 7", algorithm = turner, with = [prelude, "data/square.lam"]));
}

#[test]
fn constants_pass_through_macro_rules_as_items() {
    macro_rules! plain {
        ($($item:item)*) => { ski_macro::ski_consts! { $($item)* } };
    }
    macro_rules! turner {
        ($($item:item)*) => { ski_macro::ski_consts! { algorithm = turner; $($item)* const LAST = "TWICE"; } };
    }
    macro_rules! forwarded {
        ($visibility:vis $name:ident = $function:expr) => {
            plain! { $visibility const $name: ConstTerm = $function(S); }
        };
    }
    plain! { const ONE: ConstTerm = "K"; }
    turner! {
        /// A doc comment reaches the macro as an attribute, which it must accept.
        pub(crate) const TWICE: ConstTerm = |f, x| f(f(x));
        #[cfg(any())]
        const ABSENT: ConstTerm = "K";
        const FOUR: ConstTerm = "TWICE TWICE";
    }
    forwarded!(APPLIED = |x| x);
    assert_eq!((ONE.as_str(), LAST, Eval::new(FOUR).number()), ("K", TWICE, Ok(4)));
    assert_eq!(APPLIED, ski!(r"(\x. x) S"));
}

#[test]
fn our_names_may_be_shadowed() {
    #[expect(dead_code, unused_macros, non_camel_case_types)]
    mod shadowed {
        mod ski_runtime {}
        mod core {}
        struct ConstTerm;
        struct u8;
        struct str;
        macro_rules! include_bytes {
            () => {};
        }
        pub const TERMS: [::ski_runtime::ConstTerm; 3] = [
            ::ski_macro::ski!(r"\m n f. m (n f)"),
            ::ski_macro::ski!(|m, n, f| m(n(f))),
            ::ski_macro::include_ski!("../ski-macro/examples/sum.lam"),
        ];
    }
    let [text, closure, sum] = shadowed::TERMS;
    assert_eq!((text, Eval::new(sum).apply(3).number()), (closure, Ok(6)));
}

#[test]
fn an_included_program_runs_and_has_the_same_bytes_as_at_run_time() {
    const GCD: ConstTerm = include_ski!("../ski-runtime/examples/programs/gcd.lam", algorithm = smallest);
    assert_eq!(Eval::new(GCD).apply(84).apply(36).number(), Ok(12));
    agrees(
        GCD,
        &Options::new().algorithm(Algorithm::Smallest),
        include_str!("../../ski-runtime/examples/programs/gcd.lam"),
    );
    assert_eq!(include_ski!("data/utf16.lam").term(), convert(r"\x y. x").unwrap().term());
}

#[test]
fn ski_str_is_a_literal() {
    #[doc = ski_str!("K")]
    const LINE: &str =
        concat!(ski_str!(r"\x y. x"), " ", ski_str!(|x| x, format = unlambda, crate = ::unused));
    assert_eq!(LINE, format!("{FIRST} ``skk"));
    assert!(matches!(ski!("not", with = [prelude]).as_str(), ski_str!("not", with = [prelude])));
    assert_eq!(
        ski_str!("a größe", free = [größe], format = dot),
        ski!("a größe", free = [größe], format = dot).as_str()
    );
}

#[test]
fn a_path_may_use_concat_and_env() {
    macro_rules! from_data {
        ($folder:expr, $name:literal) => {
            include_ski!(concat!($folder, "/data/", $name, ".lam"))
        };
    }
    assert_eq!(from_data!(env!("CARGO_MANIFEST_DIR"), "utf16"), FIRST);
    assert_eq!(
        include_ski!(::std::concat!("data", '/', concat!("utf", 0x10,), ".lam"), format = minimal),
        FIRST
    );
    let square = ski!(
        "square 7",
        with = [prelude, core::concat!(env!("CARGO_MANIFEST_DIR", "no Cargo"), "/data/square.lam")]
    );
    assert_eq!(Eval::new(square).number(), Ok(49));
}

#[test]
fn the_constants_need_no_std() {
    assert_eq!(
        (ski_no_std::FIRST, ski_no_std::ALSO_FIRST, ski_no_std::factorial(5)),
        (FIRST, FIRST, Some(120))
    );
    assert_eq!(ski_no_std::halves([8, 3]), Some([4, 1]));
    let mut cargo = Command::new(env!("CARGO"));
    let check =
        run(cargo.args(["check", "--package", "ski-no-std", "--features", "bare"]).current_dir(root()), b"");
    assert_eq!(check.status, 0, "{}", check.stderr);
}

#[test]
fn a_constant_needs_no_allocator_and_its_user_can_run_it() {
    let mut text = String::new();
    ski_no_alloc::describe(&mut text, &mut std::hash::DefaultHasher::new()).unwrap();
    assert_eq!(text, " S B I g; S B I; 1; 6; false; B12 ; Combinator(K)");
    assert_eq!(Eval::new(ski_no_alloc::FACTORIAL).apply(5).number(), Ok(120));

    // rustc refuses to make a static library that needs an allocator and has none.
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["rustc", "--package", "ski-no-alloc", "--features", "bare", "--crate-type", "staticlib"]);
    let build = run(cargo.args(["--", "-C", "panic=abort"]).current_dir(root()), b"");
    assert_eq!(build.status, 0, "{}", build.stderr);
}
