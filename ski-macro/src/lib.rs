//! Lambda calculus to combinators at compile time.
//!
//! [`ski!`] and [`include_ski!`] expand to a `ConstTerm`, which holds a constant tree and its text.
//! [`ski_consts!`] defines several constants that use each other. A crate that calls these macros also depends
//! on `ski-runtime-const`, or on `ski-runtime` if it wants to run the terms.
//!
//! [`ski_str!`] expands to just the text, and needs no other crate. The feature `derive` adds
//! `#[derive(Encode, Decode)]`, for passing your own types to a term.

mod consts;
#[cfg(feature = "derive")]
mod derive;
mod expand;
mod input;
mod report;

use proc_macro::TokenStream;

/// Converts a lambda term to a `ConstTerm` at compile time. Write the term as a string or as a closure.
///
/// ```
/// use ski_macro::ski;
/// use ski_runtime::{ConstTerm, Eval};
///
/// const FIRST: ConstTerm = ski!(r"\x y. x");
/// assert_eq!(FIRST.as_str(), "((S(KK))((SK)K))");
///
/// const TWICE: ConstTerm = ski!(|f, x| f(f(x)), algorithm = turner, format = minimal);
/// assert_eq!(TWICE.as_str(), "S B I");
/// assert_eq!(Eval::new(TWICE).apply(5).number(), Ok(25));
/// ```
///
/// # The closure form
///
/// | Rust syntax | meaning |
/// | --- | --- |
/// | `\|a, b\| body` | the lambda term `\a b. body` |
/// | `f(a, b)` or `f(a)(b)` | the application `f a b` |
/// | an integer | a Church numeral |
/// | a string | a list of characters |
/// | `{ let name = value; body }` | a definition, which may be recursive |
///
/// # Options
///
/// Options follow the term, as in `ski!("K", algorithm = turner)`.
///
/// | option | value | default |
/// | --- | --- | --- |
/// | `algorithm` | `plain`, `curry`, `turner`, `kiselyov` or `smallest` | `plain`, unless there is a `basis` |
/// | `basis` | what your machine has, as in `[S, K, "S'", Y, numerals, "U x f = f x", "more.lam"]` | the algorithm's |
/// | `eta` | whether to use the eta rule, `true` or `false` | `true` |
/// | `format` | `full`, `minimal`, `unlambda`, `bcl`, `dot`, `shared` or `lazyk` | `full` |
/// | `free` | names to leave as free variables, as in `[succ, zero]` | none |
/// | `with` | files of definitions, as in `[prelude, "lists.lam"]` | none |
/// | `notation` | `auto`, `names`, `letters`, `lazyk`, `bcl`, `blc` or `blc8` | `auto` |
/// | `crate` | the path of a renamed or re-exported runtime | `::ski_runtime` |
///
/// # Warnings and limits
///
/// If a term probably does not mean what you intended, the compiler warns that `SKI_WARNING` is deprecated.
/// This is the only way for a macro to warn on stable Rust. The note of the warning shows how to write either
/// meaning.
///
/// The text of the result may be up to 128 MiB long, and the conversion may build up to two million nodes.
///
/// # Hygiene
///
/// Names in a closure are compared by spelling, even if they come from different `macro_rules!` macros.
#[proc_macro]
pub fn ski(input: TokenStream) -> TokenStream {
    expand::with(expand::inline, expand::constant, input.into()).into()
}

/// Converts a lambda term to a bare string literal. It takes the same input and options as [`ski!`].
///
/// Use it where Rust needs a literal: in `concat!`, in `#[doc = ...]` or as a pattern. It needs no runtime crate.
///
/// ```
/// use ski_macro::ski_str;
///
/// const LINE: &str = concat!("I = ", ski_str!(r"\x. x"));
/// assert_eq!(LINE, "I = ((SK)K)");
/// assert!(matches!("S B I", ski_str!(|f, x| f(f(x)), algorithm = turner, format = minimal)));
/// ```
///
/// A literal cannot carry a warning, and cannot make Cargo watch a file. So a term that `ski!` would warn about
/// is an error here. A file in `with` is an error too, although the built-in `with = [prelude]` works. If you
/// need either, and can do without a literal, write `ski!(...).as_str()`.
#[proc_macro]
pub fn ski_str(input: TokenStream) -> TokenStream {
    expand::with(expand::inline, expand::string, input.into()).into()
}

/// Converts the lambda term in a file to a `ConstTerm` at compile time. It takes the same options as
/// [`ski!`].
///
/// ```
/// use ski_macro::include_ski;
/// use ski_runtime::{ConstTerm, Eval};
///
/// const SUM: ConstTerm = include_ski!("examples/sum.lam", algorithm = smallest);
/// assert_eq!(Eval::new(SUM).apply(100).number(), Ok(5050));
/// ```
///
/// The path is relative to the folder of the calling crate's `Cargo.toml`. It may use `concat!` and `env!` of
/// literals, as in `concat!(env!("OUT_DIR"), "/made.lam")`, and so may a path in the option `with`. The crate
/// is rebuilt when the file or such a variable changes.
///
/// The file may be UTF-8, or UTF-16 with a byte-order mark. If its name ends in `.lazy`, `.bcl`, `.blc`,
/// `.blc8` or `.Blc`, that ending selects the notation.
#[proc_macro]
pub fn include_ski(input: TokenStream) -> TokenStream {
    expand::with(expand::include, expand::constant, input.into()).into()
}

/// Defines several `ConstTerm` constants, each of which may use the ones before it.
///
/// Any options of [`ski!`] come first, and apply to all the constants. A constant may have attributes and a
/// visibility.
///
/// ```
/// use ski_runtime::Program;
///
/// ski_macro::ski_consts! {
///     algorithm = turner, with = [prelude];
///
///     /// Twice a number.
///     pub const DOUBLE = |n| add(n, n);
///     const DOUBLE_ALL = r"map DOUBLE";
/// }
///
/// assert_eq!(Program::new(DOUBLE_ALL).call((vec![1, 2, 3],)), Ok(vec![2, 4, 6]));
/// ```
///
/// A `macro_rules!` macro may pass constants in as `$i:item`. Rust then requires each to state its type, as
/// in `const ID: ConstTerm = |x| x;`.
///
/// The macro runs before `#[cfg]` is decided. Suppose that you define `A` for Unix, then `A` for Windows, and
/// then `B`, which uses `A`. `B` gets the last `A`, so the build fails on Unix. Define `B` twice instead: once
/// after each `A`, with the same `cfg` as that `A`.
#[proc_macro]
pub fn ski_consts(input: TokenStream) -> TokenStream {
    consts::expand(input.into()).into()
}

/// Derives `ski_runtime::Encode`, so that your type can be passed to a term. It needs the feature `derive`.
///
/// An enum of n variants becomes a function of n arguments, which passes the fields to one of them.
/// Variants and fields count in the order in which they are written. A struct is an enum of one variant.
///
/// ```
/// use ski_macro::{Decode, Encode, ski};
/// use ski_runtime::Program;
///
/// #[derive(Debug, PartialEq, Encode, Decode)]
/// enum Shape<T> {
///     Dot,
///     Rectangle { width: T, height: T },
/// }
///
/// let mut turn = Program::new(ski!(|shape, dot, rectangle| shape(dot, |w, h| rectangle(h, w))));
/// let turned = turn.call((Shape::Rectangle { width: 0.5, height: 4.0 },));
/// assert_eq!(turned, Ok(Shape::Rectangle { width: 4.0, height: 0.5 }));
/// ```
///
/// If the runtime crate is renamed or re-exported, give its path with `#[ski(crate = path)]` on the type.
///
/// In a `#[repr(packed)]` struct, a field that may be unaligned must be `Copy`.
///
/// # Bounds
///
/// For a generic type, the derive guesses the bounds from the way each field's type is written.
///
/// | a type parameter that is used | must have |
/// | --- | --- |
/// | only in a `PhantomData` | nothing |
/// | in an `Opaque` | `Clone + Send + Sync + 'static` |
/// | as the key of a map, or the item of a set | the derived trait; for `Decode`, also `Ord` or `Eq + Hash` |
/// | as a hasher | for `Decode`, `BuildHasher + Default` |
/// | as the `T` of `Cow<'a, T>` | `Encode`; for `Decode`, an owned form that has `Decode` |
/// | in a packed struct, and not behind a pointer | the derived trait; for `Encode`, the field must be `Copy` |
/// | anywhere else | the derived trait |
///
/// The guess can be wrong, because a macro cannot see through a type alias or into another type. In that case,
/// write the bounds in `#[ski(bound = "...")]`, or separately for each trait:
///
/// ```
/// use ski_macro::{Decode, Encode};
/// use ski_runtime::{Decode, Encode};
///
/// type Index<K> = std::collections::BTreeSet<K>;
///
/// #[derive(Encode, Decode)]
/// #[ski(bound(encode = "K: Encode", decode = "K: Decode + Ord"))]
/// struct Catalogue<K>(Index<K>);
/// ```
///
/// On the type, the attribute replaces all guessed bounds. On a variant or a field, it replaces only the bounds
/// guessed from that variant or field. `bound = ""` means that no bound is needed.
#[cfg(feature = "derive")]
#[proc_macro_derive(Encode, attributes(ski))]
pub fn derive_encode(input: TokenStream) -> TokenStream {
    derive::expand(derive::encode, input.into()).into()
}

/// Derives `ski_runtime::Decode`, so that your type can be read from a term. It needs the feature `derive`.
///
/// An enum of n variants is read from a function of n arguments, which passes the fields to one of them. A
/// struct is read as an enum of one variant. If decoding fails, the error names the type and the field.
///
/// ```
/// use ski_macro::{Decode, ski};
/// use ski_runtime::Program;
///
/// #[derive(Debug, PartialEq, Decode)]
/// enum Reply {
///     Refused,
///     Granted { days: u8 },
/// }
///
/// let mut decide = Program::new(ski!(|refused, granted| granted(30)));
/// assert_eq!(decide.call(()), Ok(Reply::Granted { days: 30 }));
/// ```
///
/// The attributes `#[ski(crate = path)]` and `#[ski(bound = "...")]` are described under [`derive@Encode`].
#[cfg(feature = "derive")]
#[proc_macro_derive(Decode, attributes(ski))]
pub fn derive_decode(input: TokenStream) -> TokenStream {
    derive::expand(derive::decode, input.into()).into()
}
