//! Compiles one declared code, by deciding which objects it builds and laying them out.
//!
//! The code's *own* vertices are those that its body needs and that are neither in a slot nor atoms.
//! `find_own` lists them, `assign` gives each a `Place`, and `lay_out` writes the words of the objects.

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

/// In a body of up to this many vertices, a thunk builds its own subterms when it runs. A larger body builds
/// all its subterms at once, because compiling each nested thunk would look at the same vertices again.
const SMALL: usize = 64;

/// Where the code that is being compiled gets the value of a vertex.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Place {
    /// The vertex has not been reached, or is an atom.
    #[default]
    Unseen,
    /// The value is in this slot. `used` records whether the code reads it.
    Given { slot: u32, used: bool },
    /// The vertex names the enclosing recursive function, which is this atom.
    Known(Word),
    /// The vertex has the same value as the whole body, which is the first new object.
    Whole,
    /// This code or one of its thunks must build the vertex, but `assign` has not yet found a user of it.
    Own,
    /// The vertex is used only as the function of this application, so it is part of that spine and needs no
    /// object. With `NONE`, it is part of every spine that uses it.
    Spine(Id),
    /// Only this thunk uses the vertex, so the thunk builds it when it runs.
    Within(Id),
    /// The code builds the vertex as an object, at this offset from the first new object.
    Object(u32),
}

/// Working memory, which is kept between compilations so that its allocations are reused.
#[derive(Default)]
pub(super) struct Scratch {
    /// The place of each vertex of the graph. All are `Unseen` between two calls of `block`.
    places: Vec<Place>,
    /// The code's own vertices. Each comes before the vertices that it needs.
    own: Vec<Id>,
    waiting: Vec<(Id, bool)>,
    /// The fields of all the objects, one object after another.
    fields: Vec<Id>,
    /// The number of fields and the header of each object.
    objects: Vec<(usize, Word)>,
}

impl Scratch {
    pub fn bytes(&self) -> usize {
        let walks = reserved(&self.own) + reserved(&self.waiting);
        reserved(&self.places) + walks + reserved(&self.fields) + reserved(&self.objects)
    }
}

impl Compiler {
    /// Compiles the declared code `index`. `whole` is a vertex that is known to equal the code's body, if
    /// there is one.
    pub(super) fn block(&mut self, index: u32, whole: Option<Id>) {
        let spine = self.settle_body(index, whole);
        self.write_code(index, &spine);
        let Scratch { places, own, .. } = &mut self.scratch;
        own.extend([
            whole.unwrap_or(NONE),
            self.codes[index as usize].within.map_or(NONE, |function| function.name),
        ]);
        for id in own.drain(..) {
            places[id as usize] = Place::Unseen;
        }
    }

    /// Inlines the call at the head of the code's body for as long as that pays, and gives each vertex of the final
    /// body a place. Returns that body's function and arguments.
    fn settle_body(&mut self, index: u32, whole: Option<Id>) -> Vec<Id> {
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
        spine
    }

    /// Fills in what the machine needs to run the code: the objects to build, and the call to make.
    fn write_code(&mut self, index: u32, spine: &[Id]) {
        let &Code { body, arity, ref slots, .. } = &self.codes[index as usize];
        let (start, slots) = ((ORIGIN as u32).wrapping_sub(arity), slots.clone());
        let objects = self.lay_out(body, index);
        let mut arguments: Vec<Operand> = spine.iter().rev().map(|&id| self.operand(id)).collect();
        let head = arguments.pop().expect("a spine has a head");
        let callee =
            self.codes.get(Kind::Function.payload_or_more(head.offset)).filter(|_| head.slot == ZERO);
        let callee =
            callee.filter(|callee| callee.arity as usize <= arguments.len()).map(|callee| callee.index);
        let is_value = matches!(self.dag.vertex(body), Vertex::Constructor(..) | Vertex::Lambda(_))
            || matches!(self.dag.vertex(body), Vertex::Closure(binder, _)
                if self.dag.binder(binder).parameters.len() > 0);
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
    }

    fn place(&self, id: Id) -> Place {
        self.scratch.places[id as usize]
    }

    fn set(&mut self, id: Id, place: Place) {
        self.scratch.places[id as usize] = place;
    }

    /// Lists in `Scratch::own` the vertices that `body` needs and that are neither in a slot nor atoms.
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

    /// Decides who builds each own vertex. If only one thunk uses the vertex, that thunk builds it. Otherwise
    /// this code does.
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

    /// Whether `term` gives too few arguments to an arithmetic operation, or gives a bound function too few
    /// arguments that are all atoms or in slots.
    ///
    /// Sharing such a term saves no work. If `sub n 1` and `sub n 2` do not share `sub n`, each is a plain
    /// call, for which the machine has a fast path.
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

    /// Appends the head of `term` and then its arguments to `parts`. An application on the spine counts as
    /// the head, and is not taken apart, if it is built elsewhere or is an object of its own.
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

    /// Returns the words of all the objects that the code `index` builds. If `body` is an object, it comes
    /// first.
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
                    self.add_captures(position, &mut fields);
                    self.thunk(id, &fields[start..], index)
                }),
                _ => {
                    self.dag.needs(id, |part| fields.push(part));
                    self.header(id)
                }
            };
            // A thunk that captures nothing still needs one word, in which its value will be stored.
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

    /// Tries to represent `thunk` without a new code, which is possible for some calls that build none of
    /// their subterms. If so, appends the object's fields to `fields` and returns its header.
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

    /// Appends to `fields` the vertices that a thunk must capture. The thunk is at `position` in
    /// `Scratch::own`.
    fn add_captures(&self, position: usize, fields: &mut Vec<Id>) {
        let (start, thunk) = (fields.len(), self.scratch.own[position]);
        for &id in &self.scratch.own[position..] {
            if id == thunk || self.place(id) == Place::Within(thunk) {
                self.capture_parts(id, fields, start);
            }
        }
    }

    /// Adds to `fields` the vertices that `id` needs from outside its thunk. `fields[start..]` stays sorted
    /// and free of duplicates.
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
