//! Generates the tables of the algorithm `smallest`. Run it with `cargo run --release --example tables`.
//!
//! | table | holds |
//! | --- | --- |
//! | `numerals` | short terms for 0 to 256, from which larger numerals are built |
//! | `rules` | patterns with up to three holes that equal a shorter term; applied after each abstraction |
//! | `closed` | the shortest term for each of 62,219 normal forms; applied to the closed parts of a result |
//!
//! `closed` covers each normal form with up to 60 uses of variables that 9 combinators can express. It also
//! covers each one with up to 12 binders and uses of variables that 12 combinators can express.
//!
//! The generator lists the terms of `S`, `K` and holes from the smallest up, and keeps the first term for each normal
//! form. A hole stands for any subterm. Terms are written in the prefix code that
//! `src/convert/smallest/code.rs` describes. No example program is used, so the tables are not tuned to the
//! benchmarks.

extern crate alloc;

mod closed;
mod enumerate;
mod numerals;
mod rules;

fn main() -> std::io::Result<()> {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("src/convert/smallest/tables");
    let (closed, open) = std::thread::scope(|scope| {
        let open = scope.spawn(|| enumerate::Terms::up_to(10, 3));
        (enumerate::Terms::up_to(12, 0), open.join().unwrap())
    });
    std::thread::scope(|scope| {
        let rules = scope.spawn(|| std::fs::write(folder.join("rules.txt"), rules::table(&closed, &open)));
        std::fs::write(folder.join("closed.bin"), closed::table(&closed))?;
        std::fs::write(folder.join("numerals.txt"), numerals::table(&closed, &open))?;
        rules.join().unwrap()
    })
}
