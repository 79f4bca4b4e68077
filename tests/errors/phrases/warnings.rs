#![deny(deprecated)]

use ski_macro::ski;
use ski_runtime::ConstTerm;

const _: ConstTerm = ski!("λfx.fx");
//~ `fx` is read as one name
//~ 1 | λfx.fx
//~ |  ^^ binds one variable
//~ = help: to bind each letter, write `\f x.`
//~ = help: or name the notation, as with `notation = letters`
const _: ConstTerm = ski!(|a, b| c);
//~ `c` is read as a free variable
//~ = help: a closure here captures nothing from Rust: pass the value as an argument
//~ = help: for a free variable, declare it with `free = [c]`
const _: ConstTerm = ski!(|f, n| { let n = f(n); n });
//~ `n` calls its own definition, and not the `n` outside
//~ = help: a definition can use itself, so give the new definition another name
const _: ConstTerm = ski!(|f| C2(f));
//~ `C2` is read as a bulk combinator, and not as a Rust constant
//~ = help: for the combinator, write the term as a string, as in `ski!("C2")`
//~ = help: a term sees no Rust constant but those before it in the same `ski_consts!`
const _: ConstTerm = ski!(r"\value. v");
//~ `value` is read as one binder for each letter
//~ 1 | \value. v
//~ |  ^^^^^ binds 5 variables
//~ |         - this is not a known name, so the text is read as letters
//~ = help: if `v` is misspelt, correct it
//~ = help: or name the notation, as with `notation = letters`
const _: ConstTerm = ski!(r"\lambda p. p");
//~ `lambda` is read as the name of a parameter
//~ 1 | \lambda p. p
//~ |  ^^^^^^ bound here
//~ = help: LaTeX is not read: a lambda is written `\x. body` or `λx. body`
const _: ConstTerm = ski!("let f 0 = 1 in f");
//~ `0` is read as the name of a parameter
//~ 1 | let f 0 = 1 in f
//~ |       ^ bound here
//~ = help: there are no patterns: test the argument instead, as in `f n = iszero n 1 (f (pred n))`

// Each of these says what it means.
const _: ConstTerm = ski!("λfx.fx", notation = letters);
const _: ConstTerm = ski!(|a, b| c, free = [c]);
const _: ConstTerm = ski!(|f| { let n = f(n); n });
const _: ConstTerm = ski!(r"\f. C2 f");

fn main() {}
