//! The heap and its garbage collector.
//!
//! The collector uses Cheney's algorithm. It copies the live objects to a second space, and then the two
//! spaces swap roles. The copied objects serve as its queue, so it needs no stack.

use crate::reducer::word::{ATOM, HOLE, Kind, LINK, Variant, Word, payload};
use alloc::{vec, vec::Vec};

/// A heap starts with `FIRST_WORDS`, so that a short run touches little memory. It doubles at each collection
/// up to `CACHED_WORDS`, which still fits in the processor's cache. Beyond that, it grows only if the live
/// data needs more room.
const FIRST_WORDS: usize = 1 << 9;
const CACHED_WORDS: usize = 1 << 17;

/// Each word of the heap takes this many bytes, because it exists in both spaces.
const BYTES_PER_WORD: u64 = 2 * size_of::<Word>() as u64;

const MOVED: Word = Kind::Moved.with(0);

#[derive(Default)]
pub(super) struct Heap {
    pub words: Vec<Word>,
    /// The second space, to which the next collection copies.
    spare: Vec<Word>,
}

impl Heap {
    pub fn bytes(&self) -> u64 {
        self.words.len() as u64 * BYTES_PER_WORD
    }

    pub fn is_large(&self) -> bool {
        self.words.len() > CACHED_WORDS
    }

    /// Chooses the heap's next size in words. The heap must hold `live` words, and each collection also reads
    /// `roots` words of stack. Returns `None` if no workable size fits in `room` bytes.
    pub fn next_size(&self, live: usize, roots: usize, room: u64) -> Option<usize> {
        let (work, size) = (live + roots / 4, self.words.len());
        let most = (room / BYTES_PER_WORD).min(u64::from(ATOM)) as usize;
        // A heap of eight times the live data makes collections cheap. A large heap gets only about three
        // times the live data, to save memory.
        let roomy = work.saturating_mul(8).min(work.saturating_mul(3) + 16 * CACHED_WORDS);
        let wanted = if size == 0 {
            live
        } else if roomy > size {
            roomy.max(size + size / 2)
        } else {
            size
        };
        // Give up unless a sixteenth more than the live data fits. A fuller heap would spend its time
        // collecting.
        (live + live / 16 < most).then(|| wanted.max((2 * size).clamp(FIRST_WORDS, CACHED_WORDS)).min(most))
    }

    pub fn resize(&mut self, words: usize) {
        if words == self.words.len() {
            return;
        }
        free(core::mem::take(&mut self.spare));
        self.words.reserve_exact(words.saturating_sub(self.words.len()));
        self.words.resize(words, 0);
        self.words.shrink_to_fit();
    }

    /// Keeps only the objects that the roots reach, and replaces each link by its target. `move_roots` must
    /// pass every root to the collector. Returns how many words are in use afterwards.
    pub fn collect(&mut self, sizes: &[u32], move_roots: &mut dyn FnMut(&mut Collector<'_>)) -> usize {
        if self.spare.is_empty() {
            self.spare = vec![0; self.words.len()];
        }
        let mut collector = Collector { from: &mut self.words, to: &mut self.spare, used: 0, sizes };
        move_roots(&mut collector);
        // A header looks like an atom and is left unchanged, so the scan need not know where objects start.
        let mut scanned = 0;
        while scanned < collector.used {
            collector.to[scanned] = collector.moved(collector.to[scanned]);
            scanned += 1;
        }
        core::mem::swap(&mut self.words, &mut self.spare);
        scanned
    }

    /// Checks a heap that has just been collected, and describes the first fault that it finds.
    ///
    /// The first `used` words must be whole objects, none of which is a link. Each address among the `live`
    /// words must point to the start of an object.
    pub fn first_fault(&self, used: usize, sizes: &[u32], live: &[&[Word]]) -> Option<&'static str> {
        // `starts` has only a bit for each word, so that the check adds little to the memory of a debug
        // build.
        let (mut starts, mut object) = (vec![0u64; used.div_ceil(64)], 0);
        while object < used {
            let header = self.words[object];
            starts[object / 64] |= 1 << (object % 64);
            object += match Kind::of(header) {
                _ if header < ATOM => return Some("a header is a pointer"),
                Kind::Thunk
                | Kind::Call
                | Kind::Function
                | Kind::Constructor
                | Kind::Partial
                | Kind::Large
                | Kind::Arithmetic => 1 + fields(header, sizes),
                Kind::Hole => 2,
                _ => return Some("an object is a link or an atom"),
            };
        }
        if object > used {
            return Some("the last object is cut");
        }
        let is_start =
            |word: Word| starts.get(word as usize / 64).is_some_and(|bits| bits >> (word % 64) & 1 == 1);
        let is_sound = |&word: &Word| word >= ATOM || is_start(word);
        (!live.iter().all(|words| words.iter().all(is_sound))).then_some("a pointer is to no object")
    }
}

/// Frees a space, and shrinks it first if it is large.
///
/// When glibc frees a large block, it takes later blocks of that size from its own heap instead of the
/// system, and the gaps between those blocks stay resident. A run that resizes its heap often could then hold
/// twice its limit.
fn free(mut space: Vec<Word>) {
    if space.len() > CACHED_WORDS {
        space.truncate(1);
        space.shrink_to_fit();
    }
}

/// Returns how many words follow `header` in its object, which must not be a link. `sizes` is
/// `Compiler::sizes`. A hole gives zero, because its spare word holds nothing.
#[inline(always)]
pub(super) fn fields(header: Word, sizes: &[u32]) -> usize {
    match Kind::of(header) {
        Kind::Thunk | Kind::Function => sizes[payload(header) as usize].max(1) as usize,
        Kind::Constructor => Variant::of(header).1,
        Kind::Call => payload(header) as usize + 1,
        Kind::Partial => 2,
        Kind::Large => 3,
        Kind::Arithmetic => 4,
        _ => 0,
    }
}

pub(super) struct Collector<'a> {
    from: &'a mut [Word],
    to: &'a mut [Word],
    used: usize,
    sizes: &'a [u32],
}

impl Collector<'_> {
    pub fn move_all(&mut self, roots: &mut [Word]) {
        for root in roots {
            *root = self.moved(*root);
        }
    }

    /// Returns the new address of the object that `start` leads to, and copies the object if that has not
    /// been done yet. An atom is returned unchanged.
    #[inline(always)]
    fn moved(&mut self, start: Word) -> Word {
        let mut object = start as usize;
        let new = loop {
            match self.from.get(object) {
                None => break object as Word,
                Some(&MOVED) => break self.from[object + 1],
                Some(&LINK) => object = self.from[object + 1] as usize,
                Some(&header) => break self.copy(object, header),
            }
        };
        // Many objects may point into one chain of links. Give each link the new address, so that the chain
        // is walked only once.
        let mut link = start as usize;
        while link != object {
            self.from[link] = MOVED;
            link = core::mem::replace(&mut self.from[link + 1], new) as usize;
        }
        new
    }

    #[inline(always)]
    fn copy(&mut self, object: usize, header: Word) -> Word {
        let new = self.used;
        if header == HOLE {
            self.to[new..new + 2].copy_from_slice(&[HOLE, ATOM]);
            self.used += 2;
        } else {
            let len = 1 + fields(header, self.sizes);
            // Most objects are short, and a copy of a fixed length needs no call of `memcpy`.
            match (self.from[object..].first_chunk::<4>(), self.to[new..].first_chunk_mut::<4>()) {
                (Some(from), Some(to)) if len <= 4 => *to = *from,
                _ => self.to[new..new + len].copy_from_slice(&self.from[object..object + len]),
            }
            self.used += len;
        }
        self.from[object..object + 2].copy_from_slice(&[MOVED, new as Word]);
        new as Word
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const CALL: Word = Kind::Call.with(1);
    const SEVEN: Word = Kind::Integer.with(7);

    /// Collects a heap that consists of `words`. Returns the words that survive, and the updated `roots`.
    fn collected<const N: usize>(words: &[Word], mut roots: [Word; N]) -> (Vec<Word>, [Word; N]) {
        let mut heap = Heap { words: words.into(), spare: Vec::new() };
        let used = heap.collect(&[3], &mut |collector| collector.move_all(&mut roots));
        assert_eq!(heap.first_fault(used, &[3], &[&roots, &heap.words[..used]]), None);
        (heap.words[..used].into(), roots)
    }

    #[test]
    fn garbage_and_links_go_and_sharing_stays() {
        let words = [CALL, SEVEN, SEVEN, LINK, 5, LINK, 7, CALL, SEVEN, ATOM, CALL, 3, 7];
        assert_eq!(collected(&words, [10, 5]), (vec![CALL, 3, 3, CALL, SEVEN, ATOM], [0, 3]));
        assert_eq!(collected(&[LINK, SEVEN], [0]), (vec![], [SEVEN]));
    }

    #[test]
    fn a_cycle_is_copied_once_and_a_hole_keeps_nothing() {
        let thunk = Kind::Thunk.with(0);
        let words = [CALL, SEVEN, SEVEN, HOLE, 0, 0, thunk, 6, 3, SEVEN];
        assert_eq!(collected(&words, [6]), (vec![thunk, 0, 4, SEVEN, HOLE, ATOM], [0]));
    }

    #[test]
    fn a_broken_heap_is_found_out() {
        for words in [&[CALL, 1, SEVEN][..], &[CALL, 3, SEVEN], &[LINK, SEVEN], &[CALL, SEVEN], &[0, SEVEN]] {
            let heap = Heap { words: words.into(), spare: Vec::new() };
            assert!(heap.first_fault(words.len(), &[], &[words]).is_some(), "{words:?}");
        }
    }
}
