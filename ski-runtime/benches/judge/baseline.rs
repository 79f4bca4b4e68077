//! The baseline for the judge: the solution that a good contestant would write. It builds a tree in one
//! array, recurses over it, and prints through one buffer. It is as fast as the same program in C.

use std::fs::File;
use std::io::{self, Read, Write};

/// An id below this is a leaf, and is the ASCII code of that leaf's letter.
const LEAVES: u32 = 128;
const S: u32 = b'S' as u32;
const K: u32 = b'K' as u32;

const BUFFER: usize = 1 << 16;

struct Judge {
    nodes: Vec<[u32; 2]>,
    buffer: Box<[u8; BUFFER]>,
    filled: usize,
    out: File,
}

impl Judge {
    fn app(&mut self, f: u32, x: u32) -> u32 {
        self.nodes.push([f, x]);
        self.nodes.len() as u32 - 1
    }

    fn abstracted(&mut self, variable: u32, tree: u32) -> u32 {
        let (f, x) = match tree {
            _ if tree == variable => (K, K),
            ..LEAVES => return self.app(K, tree),
            _ => {
                let [m, n] = self.nodes[tree as usize];
                (self.abstracted(variable, m), self.abstracted(variable, n))
            }
        };
        let first = self.app(S, f);
        self.app(first, x)
    }

    fn convert(&mut self, text: &[u8], at: &mut usize) -> u32 {
        let tree = match text[*at..] {
            [b'(', b'\\', variable, ..] => {
                *at += 4;
                let body = self.convert(text, at);
                self.abstracted(variable.into(), body)
            }
            [b'(', ..] => {
                *at += 1;
                let (f, x) = (self.convert(text, at), self.convert(text, at));
                self.app(f, x)
            }
            _ => text[*at].into(),
        };
        *at += 1;
        tree
    }

    #[cold]
    fn flush(&mut self) {
        self.out.write_all(&self.buffer[..std::mem::take(&mut self.filled)]).unwrap();
    }

    #[inline(always)]
    fn put(&mut self, byte: u8) {
        if self.filled == BUFFER {
            self.flush();
        }
        self.buffer[self.filled % BUFFER] = byte;
        self.filled += 1;
    }

    /// Inlined, so that printing a leaf needs no function call.
    #[inline(always)]
    fn print(&mut self, tree: u32) {
        if tree < LEAVES { self.put(tree as u8) } else { self.print_application(tree) }
    }

    fn print_application(&mut self, tree: u32) {
        let [f, x] = self.nodes[tree as usize];
        self.put(b'(');
        self.print(f);
        self.print(x);
        self.put(b')');
    }
}

pub fn judge() -> io::Result<()> {
    let mut input = Vec::new();
    io::stdin().read_to_end(&mut input)?;
    // Standard output's own buffer would search every result for a newline.
    let out = File::from(std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned()?);
    let mut judge =
        Judge { nodes: vec![[0; 2]; LEAVES as usize], buffer: Box::new([0; BUFFER]), filled: 0, out };
    let (mut ends, mut start) = (memchr::memchr_iter(b'\n', &input), 0);
    while let (Some(name), Some(expression)) = (ends.next(), ends.next()) {
        input[start..=expression].iter().for_each(|&byte| judge.put(byte));
        let tree = judge.convert(&input, &mut (name + 1));
        judge.print(tree);
        judge.put(b'\n');
        judge.nodes.truncate(LEAVES as usize);
        start = expression + 1;
    }
    judge.flush();
    Ok(())
}
