//! The obvious good solution: a tree in a bump arena, recursion, and one buffered writer.

use bumpalo::Bump;
use std::io::{self, BufRead, BufWriter, Write};

enum Tree<'a> {
    Leaf(u8),
    App(&'a Tree<'a>, &'a Tree<'a>),
}

use Tree::{App, Leaf};

static S: Tree<'_> = Leaf(b'S');
static K: Tree<'_> = Leaf(b'K');
static SKK: Tree<'_> = App(&App(&S, &K), &K);

fn abstracted<'a>(arena: &'a Bump, variable: u8, tree: &'a Tree<'a>) -> &'a Tree<'a> {
    match *tree {
        Leaf(letter) if letter == variable => &SKK,
        Leaf(_) => arena.alloc(App(&K, tree)),
        App(m, n) => {
            let (m, n) = (abstracted(arena, variable, m), abstracted(arena, variable, n));
            arena.alloc(App(arena.alloc(App(&S, m)), n))
        }
    }
}

fn convert<'a>(arena: &'a Bump, text: &[u8], at: &mut usize) -> &'a Tree<'a> {
    let tree = match text[*at..] {
        [b'(', b'\\', variable, ..] => {
            *at += 4;
            abstracted(arena, variable, convert(arena, text, at))
        }
        [b'(', ..] => {
            *at += 1;
            arena.alloc(App(convert(arena, text, at), convert(arena, text, at)))
        }
        _ => arena.alloc(Leaf(text[*at])),
    };
    *at += 1;
    tree
}

fn print(tree: &Tree<'_>, out: &mut impl Write) -> io::Result<()> {
    match *tree {
        Leaf(letter) => out.write_all(&[letter]),
        App(m, n) => {
            out.write_all(b"(")?;
            print(m, out)?;
            print(n, out)?;
            out.write_all(b")")
        }
    }
}

pub fn judge() -> io::Result<()> {
    let mut input = io::stdin().lock();
    let mut out = BufWriter::with_capacity(64 << 10, io::stdout().lock());
    let (mut arena, mut lines) = (Bump::new(), Vec::new());
    loop {
        let name = input.read_until(b'\n', &mut lines)?;
        if input.read_until(b'\n', &mut lines)? == 0 {
            return out.flush();
        }
        out.write_all(&lines)?;
        print(convert(&arena, &lines[name..], &mut 0), &mut out)?;
        out.write_all(b"\n")?;
        arena.reset();
        lines.clear();
    }
}
