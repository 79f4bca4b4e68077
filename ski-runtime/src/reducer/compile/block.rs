//! Lays out the objects that one piece of code builds.

use super::Compiler;
use super::code::{
    CASE_SLOTS, CHUNK, Code, CodeKind, MAX_ARGUMENTS, MAX_SLOTS, MOST_BOUND_ARGUMENTS, NEW, ORIGIN, Operand,
    Recursive, SHORT_CALL, ZERO,
};
use crate::reducer::dag::{NONE, Vertex};
use crate::reducer::word::{ATOM, Kind, Word, payload};
use alloc::vec::Vec;
use ski_core::collections::reserved;
use ski_core::term::Id;

/// In a body of up to this many vertices, a thunk builds its own parts when it runs. A larger body
/// builds all at once, since each thunk within thunks would look at the same vertices again.
const SMALL: usize = 64;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Place {
    #[default]
    Unseen,
    /// In this slot, and whether the code uses it.
    Given { slot: u32, used: bool },
    /// A function that is this atom.
    Known(Word),
    /// The same value as the whole body.
    Whole,
    /// Built by this code or one of its thunks, with no user found yet.
    Own,
    /// Used only as the function of this application, and so part of its spine. With `NONE`, of any.
    Spine(Id),
    /// Left for this thunk to build.
    Within(Id),
    /// An object of this code, at this offset.
    Object(u32),
}

#[derive(Default)]
pub(super) struct Scratch {
    /// By vertex. All are `Unseen` between blocks.
    places: Vec<Place>,
    /// The vertices that the block builds, parents first.
    own: Vec<Id>,
    waiting: Vec<(Id, bool)>,
    /// What each object holds, one after another, and then where each starts and its header.
    fields: Vec<Id>,
    objects: Vec<(usize, Id)>,
}

impl Scratch {
    pub fn bytes(&self) -> usize {
        let walks = reserved(&self.own) + reserved(&self.waiting);
        reserved(&self.places) + walks + reserved(&self.fields) + reserved(&self.objects)
    }
}

impl Compiler {
    /// Fills in the code `index`. The vertex `whole` is known to equal its body.
    pub(super) fn block(&mut self, index: u32, whole: Option<Id>) {
        let &Code { mut body, arity, within, ref slots, .. } = &self.codes[index as usize];
        let (start, slots) = ((ORIGIN as u32).wrapping_sub(arity), slots.clone());
        let mut spine = Vec::new();
        loop {
            self.scratch.places.resize(self.dag.len(), Place::Unseen);
            if let Some(id) = whole {
                self.set(id, Place::Whole);
            }
            if let Some(Recursive { name, atom }) = within {
                self.set(name, Place::Known(atom));
            }
            for (&id, slot) in slots.iter().zip(0..).filter(|&(&id, _)| id != NONE) {
                self.set(id, Place::Given { slot: start.wrapping_add(slot), used: false });
            }
            self.find_own(body);
            self.assign(body);
            self.spine(body, &mut spine);
            if matches!(self.place(spine[0]), Place::Given { .. }) || self.scratch.own.len() > SMALL {
                break;
            }
            let Some(unfolded) = self.unfold(index, spine[0], &spine[1..]) else { break };
            body = unfolded;
            spine.clear();
            for id in self.scratch.own.drain(..) {
                self.scratch.places[id as usize] = Place::Unseen;
            }
        }
        self.codes[index as usize].body = body;
        let objects = self.lay_out(body, index);
        let mut arguments: Vec<Operand> = spine.iter().rev().map(|&id| self.operand(id)).collect();
        let head = arguments.pop().expect("a spine has a head");
        let callee =
            self.codes.get(Kind::Function.payload_or_more(head.offset)).filter(|_| head.slot == ZERO);
        let callee =
            callee.filter(|callee| callee.arity as usize <= arguments.len()).map(|callee| callee.index);
        let is_value = matches!(self.dag.vertex(body), Vertex::Constructor(..) | Vertex::Lambda(_))
            || matches!(self.dag.vertex(body), Vertex::Closure(binder, _) if self.dag.binder(binder).parameters.len() > 0);
        let Scratch { places, own, .. } = &mut self.scratch;
        let code = &mut self.codes[index as usize];
        for (slot, id) in slots.iter().enumerate() {
            let place = core::mem::take(&mut places[*id as usize]);
            if slot < CASE_SLOTS && !matches!(place, Place::Given { used: true, .. }) {
                code.dead |= 1 << slot;
            }
        }
        let is_variable = ![ZERO, NEW, ORIGIN as u32].contains(&head.slot);
        code.kind = if slots.len() > MAX_SLOTS || arguments.len() > MAX_ARGUMENTS {
            CodeKind::Wide
        } else if is_variable && !arguments.is_empty() && own.len() <= SMALL && slots.len() <= CASE_SLOTS {
            CodeKind::Case
        } else {
            CodeKind::Call
        };
        (code.start, code.end) = (start as u8, (ORIGIN as u32 + code.above) as u8);
        (code.words, code.growth) = (objects.len() as u32, arguments.len() as i32 - code.arity as i32);
        let chunk =
            |words: &[Operand]| core::array::from_fn(|index| words.get(index).copied().unwrap_or_default());
        code.objects = objects.chunks(CHUNK).map(chunk).collect();
        (code.is_compiled, code.is_value, code.callee) =
            (true, is_value && [ZERO, NEW].contains(&head.slot), callee.unwrap_or(u32::MAX));
        code.first_arguments = chunk(&arguments);
        (code.arguments, code.head) = (arguments.into(), head);
        self.list_bytes += size_of_val(&*code.objects) + size_of_val(&*code.arguments);
        own.extend([whole.unwrap_or(NONE), within.map_or(NONE, |function| function.name)]);
        for id in own.drain(..) {
            places[id as usize] = Place::Unseen;
        }
    }

    fn place(&self, id: Id) -> Place {
        self.scratch.places[id as usize]
    }

    fn set(&mut self, id: Id, place: Place) {
        self.scratch.places[id as usize] = place;
    }

    /// Lists what `body` needs that is neither given nor an atom.
    fn find_own(&mut self, body: Id) {
        let Scratch { places, own, waiting, .. } = &mut self.scratch;
        waiting.push((body, false));
        while let Some((id, is_finished)) = waiting.pop() {
            match &mut places[id as usize] {
                _ if is_finished => own.push(id),
                Place::Given { used, .. } => *used = true,
                place @ Place::Unseen if !self.dag.is_atom(id) => {
                    *place = Place::Own;
                    waiting.push((id, true));
                    self.dag.needs(id, |part| waiting.push((part, false)));
                }
                _ => {}
            }
        }
        own.reverse();
    }

    /// Decides who builds each vertex: the one thunk that uses it, or else this code.
    fn assign(&mut self, body: Id) {
        let is_small = self.scratch.own.len() <= SMALL;
        for position in 0..self.scratch.own.len() {
            let id = self.scratch.own[position];
            let node = self.dag.vertex(id);
            let is_unshared = matches!(node, Vertex::App(f, _) if self.is_unsaturated(f));
            let places = &mut self.scratch.places;
            let place = match (places[id as usize], node) {
                (Place::Own, Vertex::App(..)) if id == body => Place::Spine(NONE),
                (Place::Spine(_), Vertex::App(..)) | (Place::Within(_), _) => places[id as usize],
                _ => Place::Object(0),
            };
            places[id as usize] = place;
            let (function, other) = match (place, node) {
                (Place::Within(_), _) => (place, place),
                (Place::Object(_), Vertex::App(..)) if is_small => (Place::Within(id), Place::Within(id)),
                (_, Vertex::App(..)) => (Place::Spine(id), Place::Object(0)),
                _ => (Place::Object(0), Place::Object(0)),
            };
            let mut claims = [if is_unshared { Place::Spine(NONE) } else { function }].into_iter();
            self.dag.needs(id, |part| {
                let claim = claims.next().unwrap_or(other);
                match places[part as usize] {
                    Place::Own => places[part as usize] = claim,
                    earlier @ (Place::Spine(_) | Place::Within(_)) if earlier != claim => {
                        places[part as usize] = Place::Object(0);
                    }
                    _ => {}
                }
            });
        }
    }

    /// Whether `term` gives too few arguments to an operation, or to a Rust function with all of them at hand.
    /// Sharing such a term saves no work, and without it `sub n 1` beside `sub n 2` is a plain call.
    fn is_unsaturated(&self, mut term: Id) -> bool {
        let is_given = |id: Id| matches!(self.place(id), Place::Given { .. });
        if let Vertex::App(f, _) = self.dag.vertex(term) {
            if let Vertex::Operation(operation, _) = self.dag.vertex(f) {
                return operation.arity() > 1 && !is_given(term);
            }
        }
        for count in 0..MOST_BOUND_ARGUMENTS as u8 {
            match self.dag.vertex(term) {
                Vertex::App(f, x) if !is_given(term) && (is_given(x) || self.dag.is_atom(x)) => term = f,
                Vertex::Free(name) => return self.arities.get(name as usize) > Some(&Some(count)),
                _ => break,
            }
        }
        false
    }

    /// Adds the head of `term` and its arguments to `parts`. An application is taken apart unless
    /// it is built elsewhere, or is an object that `term` only uses.
    fn spine(&self, term: Id, parts: &mut Vec<Id>) {
        let (start, mut head) = (parts.len(), term);
        while let Vertex::App(f, x) = self.dag.vertex(head) {
            match self.place(head) {
                Place::Spine(_) => {}
                Place::Object(_) if head == term => {}
                _ => break,
            }
            parts.push(x);
            head = f;
        }
        parts.push(head);
        parts[start..].reverse();
    }

    /// The words of every object. If the body is one, it comes first.
    fn lay_out(&mut self, body: Id, index: u32) -> Vec<Operand> {
        debug_assert!(self.scratch.own.first().is_none_or(|&first| first == body));
        let (mut fields, mut objects) =
            (core::mem::take(&mut self.scratch.fields), core::mem::take(&mut self.scratch.objects));
        for position in 0..self.scratch.own.len() {
            let (id, start) = (self.scratch.own[position], fields.len());
            let Place::Object(_) = self.place(id) else { continue };
            let header = match self.dag.vertex(id) {
                Vertex::App(..) if self.scratch.own.len() > SMALL => {
                    self.spine(id, &mut fields);
                    Kind::Call.with((fields.len() - start - 1) as u32)
                }
                Vertex::App(..) => self.flat_call(id, &mut fields).unwrap_or_else(|| {
                    self.frontier(position, &mut fields);
                    self.thunk(id, &fields[start..], index)
                }),
                _ => {
                    self.dag.needs(id, |part| fields.push(part));
                    self.header(id)
                }
            };
            // A thunk needs a word for its value.
            if fields.len() == start {
                fields.push(NONE);
            }
            self.set(id, Place::Object((start + objects.len()) as u32));
            objects.push((fields.len() - start, header));
        }
        let mut words = Vec::with_capacity(fields.len() + objects.len());
        let mut rest = fields.drain(..);
        for (count, header) in objects.drain(..) {
            words.push(Operand { slot: ZERO, offset: header });
            words.extend(rest.by_ref().take(count).map(|field| self.operand(field)));
        }
        drop(rest);
        (self.scratch.fields, self.scratch.objects) = (fields, objects);
        words
    }

    /// If `thunk` is a call that builds none of its parts, it may need no code of its own. Then adds what it
    /// holds to `fields`, and gives its header.
    fn flat_call(&mut self, thunk: Id, fields: &mut Vec<Id>) -> Option<Word> {
        let (mut arguments, mut head) = (Vec::new(), thunk);
        let is_inside = |id: Id| matches!(self.place(id), Place::Within(_) | Place::Spine(_));
        while let (Vertex::App(f, x), true) = (self.dag.vertex(head), head == thunk || is_inside(head)) {
            arguments.insert(0, x);
            head = f;
        }
        if is_inside(head) || arguments.iter().any(|&id| is_inside(id)) {
            return None;
        }
        let atom = match self.place(head) {
            Place::Known(atom) => atom,
            Place::Unseen => self.header(head),
            _ => ATOM,
        };
        let header = if Kind::Function.is(atom)
            && self.codes[payload(atom) as usize].arity as usize == arguments.len()
        {
            self.call_thunk(payload(atom))
        } else if arguments.len() <= SHORT_CALL {
            fields.push(head);
            Kind::Call.with(arguments.len() as u32)
        } else {
            return None;
        };
        fields.extend(arguments);
        Some(header)
    }

    /// Adds to `fields` what the thunk at `position` among the own vertices must capture.
    fn frontier(&self, position: usize, fields: &mut Vec<Id>) {
        let (start, thunk) = (fields.len(), self.scratch.own[position]);
        for &id in &self.scratch.own[position..] {
            if id == thunk || self.place(id) == Place::Within(thunk) {
                self.capture_parts(id, fields, start);
            }
        }
    }

    /// Adds what `id` needs from outside its thunk to the `fields`, which are in order from `start` on.
    fn capture_parts(&self, id: Id, fields: &mut Vec<Id>, start: usize) {
        self.dag.needs(id, |part| match self.place(part) {
            Place::Unseen | Place::Known(_) | Place::Within(_) => {}
            Place::Spine(_) => self.capture_parts(part, fields, start),
            _ => {
                if let Err(place) = fields[start..].binary_search(&part) {
                    fields.insert(start + place, part);
                }
            }
        });
    }

    fn operand(&mut self, id: Id) -> Operand {
        let (slot, offset) = match self.place(id) {
            Place::Given { slot, .. } => (slot, 0),
            Place::Known(atom) => (ZERO, atom),
            Place::Whole => (NEW, 0),
            Place::Object(offset) => (NEW, offset),
            _ if id == NONE => (ZERO, ATOM),
            _ => (ZERO, self.header(id)),
        };
        Operand { slot, offset }
    }
}
