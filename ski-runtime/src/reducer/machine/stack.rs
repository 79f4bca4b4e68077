//! What whoever loads a term or reads a result does with the stack and the heap.

use super::state::Machine;
use crate::reducer::operation::Operation;
use crate::reducer::word::{
    self, ATOM, ENDLESS, FIRST_BINDER, FIRST_FRESH, Kind, LINK, MAX_PAYLOAD, Shape, VISITED, Word, payload,
    resolve,
};
use ski_core::error::Error;
use ski_core::term::Reduction;

impl Machine {
    #[inline]
    pub fn heap(&self) -> &[Word] {
        &self.memory.heap.words[..self.memory.at.used as usize]
    }

    pub fn height(&self) -> u32 {
        self.memory.at.top
    }

    /// A collection may move `word`, so use it only through the stack afterwards.
    #[inline]
    pub fn push(&mut self, word: Word) -> Result<(), Error> {
        let Some(free) = self.memory.stack.get_mut(self.memory.at.top as usize) else {
            return self.grow_and_push(word);
        };
        *free = word;
        self.memory.at.top += 1;
        Ok(())
    }

    #[cold]
    fn grow_and_push(&mut self, word: Word) -> Result<(), Error> {
        self.memory.at.value = word;
        self.reserve_stack(1)?;
        let word = core::mem::replace(&mut self.memory.at.value, ATOM);
        self.push(word)
    }

    #[inline]
    pub fn pop(&mut self) -> Word {
        let word = self.peek();
        self.memory.at.top -= 1;
        word
    }

    #[inline]
    pub fn peek(&self) -> Word {
        resolve(&self.memory.heap.words, self.memory.stack[self.memory.at.top as usize - 1])
    }

    pub fn at(&self, place: u32) -> Word {
        resolve(&self.memory.heap.words, self.memory.stack[place as usize])
    }

    pub fn pop_into(&mut self, place: u32) {
        self.memory.stack[place as usize] = self.pop();
    }

    /// Takes terms out of the stack, above which there is no frame.
    pub fn remove(&mut self, places: core::ops::Range<u32>) {
        self.memory
            .stack
            .copy_within(places.end as usize..self.memory.at.top as usize, places.start as usize);
        self.memory.at.top -= places.end - places.start;
    }

    /// Pops the term on top if it is a reduced integer that fits an atom.
    #[inline(always)]
    pub fn pop_small_integer(&mut self) -> Option<u32> {
        let word = Some(self.peek()).filter(|&word| Kind::Integer.is(word))?;
        self.memory.at.top -= 1;
        Some(payload(word))
    }

    /// The value of a numeral that need not be counted.
    #[inline]
    pub fn integer(&self, value: Word) -> Option<u64> {
        word::integer(self.heap(), value).or_else(|| self.numerals.known.get(value.into()).map(u64::from))
    }

    /// Pops a value that has been counted as `n`, and makes it that integer wherever it is used.
    pub fn replace_by_integer(&mut self, n: u64) {
        let value = self.pop();
        // `\f. f` counts as one, and is not equal to it by beta.
        let Some(n) = u32::try_from(n).ok().filter(|n| (2..=MAX_PAYLOAD).contains(n)) else { return };
        match self.memory.heap.words.get_mut(value as usize..) {
            Some([header, target, ..]) => (*header, *target) = (LINK, Kind::Integer.with(n)),
            _ => self.numerals.known.insert(value.into(), n),
        }
    }

    /// Adds an object, for which the caller has reserved room.
    #[inline]
    pub fn add(&mut self, object: &[Word]) -> Word {
        self.memory.heap.words[self.memory.at.used as usize..][..object.len()].copy_from_slice(object);
        self.memory.at.used += object.len() as u32;
        self.memory.at.used - object.len() as u32
    }

    /// Pushes an integer.
    #[inline]
    pub fn push_integer(&mut self, n: u64) -> Result<(), Error> {
        if n <= u64::from(MAX_PAYLOAD) {
            return self.push(Kind::Integer.with(n as u32));
        }
        self.reserve_heap(4)?;
        let large = self.add(&word::large(n));
        self.push(large)
    }

    /// Replaces the top `count` terms by an object that holds them, the top one first.
    #[inline]
    pub fn pack(&mut self, header: Word, count: usize) -> Result<(), Error> {
        self.reserve_heap(1 + count)?;
        let object = self.add(&[header]);
        for _ in 0..count {
            let field = self.pop();
            self.add(&[field]);
        }
        self.push(object)
    }

    /// Replaces the term on top, and the `count` arguments below it, by their call.
    #[inline]
    pub fn pack_call(&mut self, count: usize) -> Result<(), Error> {
        if count == 0 { Ok(()) } else { self.pack(Kind::Call.with(count as u32), count + 1) }
    }

    /// The reverse of `pack`, for a constructor.
    #[inline]
    pub fn unpack(&mut self, count: usize) -> Result<(), Error> {
        self.reserve_stack(count)?;
        let object = self.pop() as usize;
        for index in (1..=count).rev() {
            self.memory.stack[self.memory.at.top as usize] = self.memory.heap.words[object + index];
            self.memory.at.top += 1;
        }
        Ok(())
    }

    /// The first of `count` variables that are not in use. They come round again after millions.
    pub fn fresh(&mut self, count: usize) -> Word {
        if self.next_fresh as usize + count > FIRST_BINDER as usize {
            self.next_fresh = FIRST_FRESH;
        }
        self.next_fresh += count as u32;
        Kind::Variable.with(self.next_fresh - count as u32)
    }

    /// The variable of read-back's binder at `depth`.
    #[inline]
    pub fn binder(&self, depth: usize) -> Result<Word, Error> {
        let number =
            u32::try_from(FIRST_BINDER as usize + depth).ok().filter(|&number| number <= MAX_PAYLOAD);
        number.map(|number| Kind::Variable.with(number)).ok_or_else(|| self.meter.limits.too_much_memory())
    }

    /// The name of `value`, if it is a free variable.
    pub fn name_of(&self, value: Word) -> Option<&str> {
        (Kind::Variable.is(value) && payload(value) < self.loaded.names.count())
            .then(|| self.loaded.names.get(payload(value)))
    }

    /// How many more arguments a value needs, or `None` if it is a variable's application.
    #[inline]
    pub fn lacks(&self, value: Word) -> Option<usize> {
        let header = word::header(&self.memory.heap.words, value);
        Some(match Kind::of(header) {
            Kind::Function => self.loaded.compiler.codes[payload(header) as usize].arity as usize,
            Kind::Constructor => usize::from(Shape::of(header).0.arity),
            Kind::Partial => Some(payload(header & !VISITED)).filter(|&lacks| lacks != ENDLESS)? as usize,
            Kind::Combinator => word::combinator(header).arity(),
            Kind::Integer | Kind::Large => 2,
            Kind::Operation => Operation::of(header).arity() as usize,
            Kind::Arithmetic => Operation::of(header).object_arity() as usize,
            // To apply it gives the error.
            Kind::Handle => 1,
            _ => return None,
        })
    }

    /// Replaces the value on top by its arguments, leftmost on top. Gives its head and their count.
    #[inline]
    pub fn open(&mut self) -> Result<(Word, usize), Error> {
        self.open_while(|_| true)
    }

    /// The same, but only as far as the applications whose header `accept` lets pass.
    #[inline]
    pub fn open_while(&mut self, accept: impl Fn(&mut Word) -> bool) -> Result<(Word, usize), Error> {
        let mut count = 0;
        loop {
            let value = self.pop();
            let Some([header, f, x, ..]) = self.memory.heap.words.get_mut(value as usize..) else {
                return Ok((value, count));
            };
            if Kind::of(*header) != Kind::Partial || !accept(header) {
                return Ok((value, count));
            }
            let f = *f;
            self.memory.stack[self.memory.at.top as usize] = *x;
            self.memory.at.top += 1;
            self.push(f)?;
            count += 1;
        }
    }
}
