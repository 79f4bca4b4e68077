//! Generates the tables of the algorithm `smallest`. Run it with `cargo run --release --example tables`.
//!
//! It lists the terms of `S`, `K` and holes from the smallest up, and keeps the first term for each normal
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
