//! What each kind of value does with the arguments on the stack.

use super::state::{Entered, InnerLoop, Stopped, copy_fields, copy_words, rarely, write};
use crate::reducer::compile::{Code, SHORT_CALL};
use crate::reducer::machine::layout::{FRAME, Next, Object, Slots};
use crate::reducer::machine::registers::Stop;
use crate::reducer::word::{self, ENDLESS, Kind, LINK, VISITED, Variant, Word, payload};
use ski_core::term::Combinator;

impl<'a> InnerLoop<'a, '_> {
    /// Runs until it has to stop.
    #[inline(always)]
    pub fn run(&mut self) {
        while self.turn().is_ok() {}
    }

    /// Enters the current value, and then runs code for as long as each code leads directly to another.
    #[inline(always)]
    fn turn(&mut self) -> Result<(), Stopped> {
        let mut next = self.enter()?;
        while let Some((code, slots)) = next {
            next = self.execute(code, slots)?;
        }
        Ok(())
    }

    /// Applies the current value to the arguments on the stack. The kinds are tested one by one, the most
    /// frequent first, because a jump through a table would be slower.
    #[inline(always)]
    fn enter(&mut self) -> Entered<'a> {
        let (header, object) = self.object(self.at.value);
        let top = self.slots_at(self.at.top)?;
        if let Some(code) = self.codes.get(Kind::Function.payload_or_more(header)) {
            return self.enter_function(code, object, top);
        }
        if let Some(code) = self.codes.get(Kind::Thunk.payload_or_more(header)) {
            return self.enter_thunk(code, object, top);
        }
        if (1..=SHORT_CALL).contains(&Kind::Call.payload_or_more(header)) {
            self.enter_short_call(object, top, payload(header));
            return Ok(None);
        }
        if Kind::Constructor.is(header) {
            return self.enter_constructor(header, object, top);
        }
        if header == LINK {
            self.at.value = object[1].get();
            return Ok(None);
        }
        self.enter_other(header, object, top)
    }

    #[inline(always)]
    fn enter_function(&mut self, mut code: &'a Code, object: &Object, top: Slots<'a>) -> Entered<'a> {
        if self.given() < code.arity {
            match code.stages.get(self.given().wrapping_sub(1) as usize) {
                Some(0) => return self.stop(Stop::Stage(code.index)),
                Some(&stage) => code = &self.codes[stage as usize],
                None => return self.stuck(top, code.arity),
            }
        }
        self.load(code, object, top, 0)?;
        self.spend(code.steps)?;
        Ok(Some((code, top)))
    }

    #[inline(always)]
    fn enter_thunk(&mut self, code: &'a Code, object: &Object, top: Slots<'a>) -> Entered<'a> {
        let (skip, slots) =
            if self.given() > 0 { (FRAME, self.slots_at(self.at.top + FRAME)?) } else { (0, top) };
        self.load(code, object, slots, skip)?;
        self.spend(code.steps)?;
        self.push_update(object, top);
        Ok(Some((code, slots)))
    }

    /// Writes the current value and the words that it captures to `slots`, whose origin is `skip` words above
    /// the top of the stack.
    #[inline(always)]
    pub(super) fn load(
        &mut self,
        code: &Code,
        object: &Object,
        slots: Slots<'_>,
        skip: u32,
    ) -> Result<(), Stopped> {
        slots.over(0)[0].set(self.at.value);
        if !copy_fields(object, &slots.over(0)[1..], code.captured) {
            self.stack_room(rarely(skip) + code.above + FRAME)?;
            let free = &self.stack[(self.at.top + skip + 1) as usize..];
            copy_words(&self.heap[self.at.value as usize + 1..], free, code.captured);
        }
        Ok(())
    }

    /// Enters a `Call` object of up to three arguments, by pushing the arguments and continuing with its
    /// function.
    #[inline(always)]
    fn enter_short_call(&mut self, call: &Object, top: Slots<'_>, count: u32) {
        let function = call[1].get();
        let free = &top.over(0)[if self.given() > 0 { FRAME as usize } else { 0 }..];
        let copy = |count: usize| (0..count).for_each(|index| free[index].set(call[1 + count - index].get()));
        // A `match` here would become a jump through a table, which is slower.
        const { assert!(SHORT_CALL == 3) };
        if count == 1 {
            copy(1);
        } else if count & 1 == 0 {
            copy(2);
        } else {
            copy(3);
        }
        self.push_update(call, top);
        (self.at.top, self.at.value) = (self.at.top + count, function);
    }

    /// Enters a constructor. Most often it is the result of a thunk, and its arguments wait just below the
    /// frame. This therefore updates the thunk and applies the constructor in one go.
    #[inline(always)]
    fn enter_constructor(&mut self, header: Word, object: &Object, mut top: Slots<'a>) -> Entered<'a> {
        if self.given() == 0 {
            let next = self.update(top)?;
            if next != Next::APPLY {
                return self.come_back(next, top);
            }
            top = Slots::at(self.stack, self.at.top).expect("it is further down");
        }
        let (variant, fields) = Variant::of(header);
        if self.given() >= u32::from(variant.arity) {
            self.select(object, top, variant, fields)?;
        } else if rarely(variant).tag > 0 {
            self.narrow(variant, fields)?;
        } else {
            self.hold_argument(top, variant.arity.into())?;
        }
        Ok(None)
    }

    /// `(\v1 ... vn. vi fields) a1 ... an = ai fields`
    #[inline(always)]
    fn select(
        &mut self,
        object: &Object,
        top: Slots<'_>,
        variant: Variant,
        fields: usize,
    ) -> Result<(), Stopped> {
        self.spend(1)?;
        let (constructor, free) = (self.at.value, top.over(variant.arity));
        self.at.value = top.argument(variant.tag).get();
        self.at.top -= u32::from(variant.arity);
        match fields {
            0 => {}
            1 => write(free, [object[1].get()]),
            2 => (0..2).for_each(|index| free[index].set(object[2 - index].get())),
            _ => {
                self.push_words(rarely(constructor) + 1, fields as u32);
                return Ok(());
            }
        }
        self.at.top += fields as u32;
        Ok(())
    }

    /// `(\v1 v2 ... vn. vi fields) a = \v2 ... vn. vi fields`, for `i > 1`.
    #[inline(always)]
    fn narrow(&mut self, variant: Variant, fields: usize) -> Result<(), Stopped> {
        let (mut value, count) = (variant.narrowed().header(fields), fields as u32);
        if count > 0 {
            self.heap_room(count + 1)?;
            value = self.add([value])?;
            copy_words(&self.heap[self.at.value as usize + 1..], &self.heap[self.at.used as usize..], count);
        }
        (self.at.value, self.at.used, self.at.top) = (value, self.at.used + count, self.at.top - 1);
        Ok(())
    }

    #[inline(always)]
    fn enter_other(&mut self, header: Word, object: &Object, top: Slots<'a>) -> Entered<'a> {
        let given = self.given();
        if Kind::Variable.is(header) {
            match self.outside.arities.get(payload(header) as usize) {
                Some(&Some(arity)) if given >= u32::from(arity) => return self.enter_bound(top, arity),
                _ if given == 1 && self.is_counted(header) => {
                    self.outside.counter.count += 1;
                    (self.at.top, self.at.value) = (self.at.top - 1, top.argument(0).get());
                }
                arity => return self.stuck(top, arity.copied().flatten().map_or(ENDLESS, u32::from)),
            }
            return Ok(None);
        }
        // With this order of the kinds, a combinator skips all the tests for numbers in one comparison.
        const { assert!((Kind::Combinator as u8) < Kind::Integer as u8) };
        if header >= Kind::Integer.with(0) {
            if Kind::Operation.is(header) || Kind::Arithmetic.is(header) {
                return self.enter_arithmetic(header, top);
            }
            if Kind::Integer.is(header) && given >= 2 {
                return self.repeat(payload(header).into(), top).map(|()| None);
            }
            if Kind::Integer.is(header) {
                return self.stuck(top, 2);
            }
        }
        // Each common combinator gets a test of its own, so that its arity and its rule are compile-time
        // constants.
        macro_rules! contract_if {
            ($($combinator:ident)*) => {$(
                if header == const { word::simple_atom(Combinator::$combinator) }
                    && given >= Combinator::$combinator.arity() as u32
                {
                    return self.contract(Combinator::$combinator, top).map(|()| None);
                }
            )*};
        }
        contract_if!(S K I B C);
        match Kind::of(rarely(header)) {
            Kind::Large if given >= 2 => {
                self.repeat(word::joined([object[1].get(), object[2].get(), object[3].get()]), top)?;
            }
            Kind::Large => return self.stuck(top, 2),
            Kind::Partial if given >= payload(header & !VISITED) => {
                top.over(0)[0].set(object[2].get());
                (self.at.top, self.at.value) = (self.at.top + 1, object[1].get());
            }
            Kind::Partial => return self.stuck(top, payload(header & !VISITED)),
            Kind::Combinator => match word::combinator(header) {
                combinator if given as usize >= combinator.arity() => self.contract_any(combinator)?,
                combinator => return self.stuck(top, combinator.arity() as u32),
            },
            Kind::Call => {
                self.stack_room(payload(header) + FRAME)?;
                let function = object[1].get();
                self.push_update(object, top);
                self.push_words(self.at.value + 2, payload(header));
                self.at.value = function;
            }
            Kind::Handle if given == 0 => return self.give_back(),
            Kind::Handle => return self.stop(Stop::Sealed),
            _ => return self.stop(Stop::Hole),
        }
        Ok(None)
    }

    /// Handles a value that needs `lacks` arguments and has been given fewer. If there is an argument, the
    /// value takes it and becomes a partial application. Otherwise the value is returned to the innermost
    /// frame.
    #[inline(always)]
    pub(super) fn stuck(&mut self, top: Slots<'_>, lacks: u32) -> Entered<'a> {
        if self.given() > 0 {
            return self.hold_argument(top, lacks).map(|()| None);
        }
        self.give_back()
    }

    #[inline(always)]
    fn hold_argument(&mut self, top: Slots<'_>, lacks: u32) -> Result<(), Stopped> {
        let header = Kind::Partial.with(lacks - u32::from(lacks != ENDLESS));
        self.at.value = self.add([header, self.at.value, top.argument(0).get()])?;
        self.at.top -= 1;
        Ok(())
    }
}
