//! The operations on the stack and the heap with which terms are loaded and results are read.

use super::state::Machine;
use crate::reducer::operation::Operation;
use crate::reducer::word::{
    self, ATOM, ENDLESS, FIRST_BINDER, FIRST_FRESH, Kind, LINK, MAX_PAYLOAD, VISITED, Variant, Word, payload,
    resolve,
};
use ski_core::error::Error;

impl Machine {
    #[inline]
    pub fn heap(&self) -> &[Word] {
        &self.memory.heap.words[..self.memory.at.used as usize]
    }

    pub fn height(&self) -> u32 {
        self.memory.at.top
    }

    /// Pushes `word`. Growing the stack may run the collector, which moves objects. So do not use `word`
    /// afterwards, but read it from the stack again.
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

    /// Removes the terms at `places` from the stack, and moves the terms above them down. There must be no
    /// frame above them.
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

    /// Returns the number that `value` stands for, if it is a machine integer or an atom that has been
    /// counted before.
    #[inline]
    pub fn integer(&self, value: Word) -> Option<u64> {
        word::integer(self.heap(), value).or_else(|| self.numerals.known.get(value.into()).map(u64::from))
    }

    /// Pops a numeral that has been counted as `n`, and records the number so that the numeral need not be
    /// counted again. An object is overwritten with a link to the integer.
    pub fn replace_by_integer(&mut self, n: u64) {
        let value = self.pop();
        // `\f. f` counts as 1 but is not equal to 1 by beta reduction, so replacing it could change a normal
        // form.
        let Some(n) = u32::try_from(n).ok().filter(|n| (2..=MAX_PAYLOAD).contains(n)) else { return };
        match self.memory.heap.words.get_mut(value as usize..) {
            Some([header, target, ..]) => (*header, *target) = (LINK, Kind::Integer.with(n)),
            _ => self.numerals.known.insert(value.into(), n),
        }
    }

    /// Adds an object to the heap and returns its address. The caller must have reserved room for it.
    #[inline]
    pub fn add(&mut self, object: &[Word]) -> Word {
        self.memory.heap.words[self.memory.at.used as usize..][..object.len()].copy_from_slice(object);
        self.memory.at.used += object.len() as u32;
        self.memory.at.used - object.len() as u32
    }

    #[inline]
    pub fn push_integer(&mut self, n: u64) -> Result<(), Error> {
        if n <= u64::from(MAX_PAYLOAD) {
            return self.push(Kind::Integer.with(n as u32));
        }
        self.reserve_heap(4)?;
        let large = self.add(&word::large(n));
        self.push(large)
    }

    /// Replaces the top `count` terms by a new object with this `header`. The top term becomes its first
    /// field.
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

    /// Replaces the object on top by its `count` fields, with the first field on top. This is the inverse of
    /// `pack`.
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

    /// Reserves `count` consecutive variables that are not in use, and returns the first. Their numbers are
    /// reused only after millions of other variables.
    pub fn fresh(&mut self, count: usize) -> Word {
        if self.next_fresh as usize + count > FIRST_BINDER as usize {
            self.next_fresh = FIRST_FRESH;
        }
        self.next_fresh += count as u32;
        Kind::Variable.with(self.next_fresh - count as u32)
    }

    /// Returns the variable that read-back uses for a lambda that is inside `depth` other lambdas.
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

    /// Returns how many more arguments `value` needs before it can be reduced. Returns `None` if its head is
    /// a variable, because then no number of arguments is enough.
    #[inline]
    pub fn lacks(&self, value: Word) -> Option<usize> {
        let header = word::header(&self.memory.heap.words, value);
        Some(match Kind::of(header) {
            Kind::Function => self.loaded.compiler.codes[payload(header) as usize].arity as usize,
            Kind::Constructor => usize::from(Variant::of(header).0.arity),
            Kind::Partial => Some(payload(header & !VISITED)).filter(|&lacks| lacks != ENDLESS)? as usize,
            Kind::Combinator => word::combinator(header).arity(),
            Kind::Integer | Kind::Large => 2,
            Kind::Operation => Operation::of(header).arity() as usize,
            Kind::Arithmetic => Operation::of(header).object_arity() as usize,
            // A sealed value passes for a function here, so that the reader applies it and gets the error for
            // misusing it.
            Kind::Handle => 1,
            _ => return None,
        })
    }

    /// Replaces the value on top by its arguments, with the first argument on top. Returns its head and the
    /// number of arguments. For `f a b`, this pushes `b` and then `a`, and returns `(f, 2)`.
    #[inline]
    pub fn open(&mut self) -> Result<(Word, usize), Error> {
        self.open_while(|_| true)
    }

    /// Like `open`, but stops at the first application whose header `accept` rejects, and returns that
    /// application as the head. `accept` may also mark the header.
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
