//! Uses everything that `ski-runtime-const` offers, with no `std` and no allocator.

#![no_std]

use core::fmt::{self, Write};
use core::hash::{Hash, Hasher};
use ski_macro::{include_ski, ski};
use ski_runtime::{Combinator, ConstTerm, Term, View};

/// A program for the user of this library to run.
pub const FACTORIAL: ConstTerm = include_ski!("../no-std/factorial.lam", algorithm = turner);

ski_macro::ski_consts! {
    algorithm = turner, format = minimal;
    const TWICE = |f, x| f(f(x));
    const TWICE_G = "TWICE g";
}

const fn count_s(term: Term<'_>) -> usize {
    match term.view() {
        View::App(function, argument) => count_s(function) + count_s(argument),
        View::Combinator(Combinator::S) => 1,
        View::Combinator(_) | View::Var(_) => 0,
    }
}

/// Writes what a constant can say of itself.
pub fn describe(out: &mut dyn Write, mut hasher: &mut dyn Hasher) -> fmt::Result {
    TWICE.hash(&mut hasher);
    let term = Term::from(TWICE_G);
    write!(out, "{TWICE_G:>8}; {}; {}; {}; ", TWICE.as_str(), count_s(term), term.id())?;
    write!(out, "{}; {:<4}; {:?}", TWICE == TWICE_G, Combinator::Bn(12), ski!("K").term().view())
}

#[cfg(feature = "bare")]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
