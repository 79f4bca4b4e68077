//! Recognises the closures that are sums and products of numerals.
//!
//! Inlining merges nested calls, so `add (mul a b) c` becomes the single closure `\f x. a (b f) (c f x)`. The
//! body of such a closure follows the grammar below. An operand `P` is any term without `f` and `x`, and
//! `#F` is the number of times that `F` applies `f`.
//!
//! ```text
//! F = f        #F = 1                 T = x        #T = 0
//!   | P F      #F = P * #F              | F T      #T = #F + #T
//!   | \x. T    #F = #T
//! ```
//!
//! For the closure above, the grammar gives `a * b + c`. Each `*` and `+` becomes an arithmetic object. These
//! objects are beta-equal to the closure, even if `a`, `b` or `c` is no numeral. A *template* lists the objects to
//! build, and is made once for each function.
//!
//! The prelude's `length` is recognised too. Its body has the form `L x (\h t. f (P t f x))`, where `L` is the list
//! and `P` is the recursive call. Once `L` has been reduced, the closure is replaced by zero or by `succ (P t)`.

use super::objects::{self, ONE, Objects, SHORT_ONE, ZERO};
use crate::reducer::compile::Compiler;
use crate::reducer::dag::{Binder, LONGEST_SPINE, Vertex};
use crate::reducer::inline::LARGEST_LAMBDA;
use crate::reducer::operation::Operation;
use crate::reducer::word::{ATOM, Kind, TRUE, Variant, Word};
use alloc::{boxed::Box, vec, vec::Vec};
use ski_core::collections::reserved;
use ski_core::term::Id;

const NIL: Word = TRUE;
const CONS: Word = Variant { arity: 2, tag: 1 }.header(2);

/// Where a word of a new object comes from.
#[derive(Clone, Copy)]
enum Source {
    Constant(Word),
    /// The closure itself, which a recursive function calls.
    Itself,
    /// What the closure has captured at this index.
    Captured(u32),
    /// An argument that the closure has already been given. The index 0 is the latest.
    Argument(u32),
    /// The address of the new object that starts at this index of `Template::words`.
    New(u32),
    /// The tail of `l`, if the closure is `length l`.
    Tail,
}

impl From<Word> for Source {
    fn from(word: Word) -> Self {
        Self::Constant(word)
    }
}

/// A recipe for the arithmetic objects that can replace a closure.
pub(super) struct Template {
    words: Box<[Source]>,
    root: Source,
    /// If the closure is `length l`, this is where to find `l`.
    list: Option<Source>,
}

/// The outcome of `Template::build`.
pub(super) enum Built {
    /// The closure can be replaced by this integer or object.
    Equal(Word),
    /// The closure is a length, and this list has to be reduced first.
    Needs(Word),
    /// The closure is the length of something that is not a list.
    Nothing,
}

impl Template {
    pub fn len(&self) -> u32 {
        self.words.len() as u32
    }

    pub fn is_length(&self) -> bool {
        self.list.is_some()
    }

    /// Builds the objects for `value`, which is `closure` itself or a partial application of it.
    #[inline(always)]
    pub fn build(&self, heap: &mut Objects<'_>, value: Word, closure: Word) -> Built {
        let start = heap.used;
        let read = |heap: &Objects<'_>, source, tail| match source {
            Source::Constant(word) => word,
            Source::Itself => closure,
            Source::Captured(index) => heap.get(closure + 1 + index),
            Source::Argument(back) => {
                heap.get((0..back).fold(value, |partial, _| heap.look_up(heap.get(partial + 1)).0) + 2)
            }
            Source::New(offset) => start + offset,
            Source::Tail => tail,
        };
        let tail = match self.list.map(|list| heap.look_up(read(heap, list, ATOM))) {
            None => ATOM,
            Some((_, NIL)) => return Built::Equal(ZERO),
            Some((list, CONS)) => heap.get(list + 2),
            Some((list, header)) if Kind::is_unreduced(header) => return Built::Needs(list),
            Some(_) => return Built::Nothing,
        };
        for &source in &self.words {
            heap.add([read(heap, source, tail)]);
        }
        Built::Equal(read(heap, self.root, tail))
    }
}

/// The two templates of a function. The first is for a value that still waits for one argument, `f`, as `mul m n`
/// does. The second is for a value that waits for `f` and `x`, as `add m n` does.
type Templates = [Option<Template>; 2];

/// The templates of each function that has been looked at, by the index of its code.
#[derive(Default)]
pub(crate) struct Shapes {
    by_code: Vec<Option<Box<Templates>>>,
    template_bytes: usize,
}

impl Shapes {
    pub fn bytes(&self) -> usize {
        reserved(&self.by_code) + self.template_bytes
    }

    /// Returns `None` until `add` has looked at this code.
    #[inline]
    pub(super) fn get(&self, code: u32) -> Option<&Templates> {
        self.by_code.get(code as usize)?.as_deref()
    }

    /// Makes and stores the templates of the function that has this `code`.
    pub fn add(&mut self, compiler: &mut Compiler, code: u32) {
        let (binder, arity) =
            (compiler.dag.binder(compiler.codes[code as usize].binder), compiler.codes[code as usize].arity);
        // If a function returns a constructor, as `\h t. cons h t` returns `\n c. c h t`, its code takes `n` and
        // `c` as extra parameters. They would be mistaken for `f` and `x`, so such a function gets no template.
        let is_plain = arity as usize == binder.parameters.len();
        let templates =
            [1, 2].map(|lacking| if is_plain { template(compiler, binder, lacking) } else { None });
        let words: usize = templates.iter().flatten().map(|template| size_of_val(&*template.words)).sum();
        self.template_bytes += size_of::<Templates>() + words;
        self.by_code.resize_with(self.by_code.len().max(code as usize + 1), || None);
        self.by_code[code as usize] = Some(Box::new(templates));
    }
}

/// Returns the template for the lambda `binder`, if its body fits the grammar. `lacking` is 1 if its last parameter
/// is to be `f`, and 2 if its last two are to be `f` and `x`.
fn template(compiler: &mut Compiler, binder: Binder, lacking: usize) -> Option<Template> {
    let parameters = compiler.dag.list(binder.parameters).to_vec();
    let (given, own) = parameters.split_at(parameters.len().checked_sub(lacking)?);
    let (words, operands) = (Vec::new(), Vec::new());
    let mut reader = Reader { compiler, binder, given, f: own[0], words, operands, room: LARGEST_LAMBDA };
    if let Some((list, root)) = own.get(1).and_then(|&x| reader.length(x, binder.body)) {
        return Some(Template { words: reader.words.into(), root, list: Some(list) });
    }
    let root = match *own {
        [_, x] => reader.lambda(x, binder.body)?,
        _ => match reader.function(binder.body)? {
            // Replacing `\f. P f` by `P` would be an eta step, which can change the normal form. So keep it as the
            // product of `P` and one.
            operand if reader.is_operand_of_f(binder.body) => {
                reader.object(Operation::Mul, operand, SHORT_ONE.into())
            }
            root => root,
        },
    };
    Some(Template { words: reader.words.into(), root, list: None })
}

/// Matches a function's body against the grammar at the top of this file, and collects the words of its template. A
/// method returns `None` if its term does not fit the grammar, or if the body is too large.
struct Reader<'a> {
    compiler: &'a mut Compiler,
    binder: Binder,
    /// The parameters before `f`, which already have their arguments.
    given: &'a [Id],
    f: Id,
    words: Vec<Source>,
    /// The calls that are already in `words`. In `let a = g n in add a a`, both uses must share one call of `g`.
    operands: Vec<(Id, Source)>,
    /// How many more times `visit` may be called. This bounds the recursion and the size of the template.
    room: u32,
}

impl Reader<'_> {
    fn add(&mut self, words: &[Source]) -> Source {
        self.words.extend(words);
        Source::New((self.words.len() - words.len()) as u32)
    }

    fn object(&mut self, operation: Operation, left: Source, right: Source) -> Source {
        self.add(&objects::object(operation, left, right))
    }

    fn visit(&mut self, term: Id) -> Option<Vertex> {
        self.room = self.room.checked_sub(1)?;
        Some(self.compiler.dag.vertex(term))
    }

    /// Whether `term` is `P f`.
    fn is_operand_of_f(&self, term: Id) -> bool {
        matches!(self.compiler.dag.vertex(term), Vertex::App(_, argument) if argument == self.f)
    }

    /// Whether `term` is `I`, `P I`, `P (P I)` or the like. Inlining turns `0 f` into `I`, so such a term is a
    /// product with zero.
    fn ends_in_identity(&self, mut term: Id) -> bool {
        loop {
            match self.compiler.dag.vertex(term) {
                Vertex::App(_, argument) => term = argument,
                Vertex::Constructor(shape, fields) => return shape.header(fields.len()) == SHORT_ONE,
                _ => return false,
            }
        }
    }

    /// Reads an `F` of the grammar, and returns its `#F`.
    fn function(&mut self, term: Id) -> Option<Source> {
        match self.visit(term)? {
            _ if term == self.f => Some(SHORT_ONE.into()),
            Vertex::App(operand, _) if self.is_operand_of_f(term) => self.operand(operand),
            Vertex::App(..) if self.ends_in_identity(term) => {
                let operand = self.operand(term)?;
                Some(self.object(Operation::Ignore, operand, ZERO.into()))
            }
            Vertex::App(operand, rest) => {
                let (left, right) = (self.operand(operand)?, self.function(rest)?);
                Some(self.object(Operation::Mul, left, right))
            }
            Vertex::Constructor(..) if self.ends_in_identity(term) => Some(ZERO.into()),
            _ => {
                let lambda = self.compiler.dag.function(term)?;
                let &[x] = self.compiler.dag.list(lambda.parameters) else { return None };
                self.lambda(x, lambda.body)
            }
        }
    }

    /// Reads the body of `length`, which is `L x (\h t. f (P t f x))`. Returns `L`, and the object `add 1 (P t)`
    /// for the case that `L` is not empty.
    fn length(&mut self, x: Id, body: Id) -> Option<(Source, Source)> {
        let dag = &self.compiler.dag;
        let halves =
            |term| if let Vertex::App(left, right) = dag.vertex(term) { Some((left, right)) } else { None };
        let function_of =
            |term, argument| halves(term).filter(|halves| halves.1 == argument).map(|halves| halves.0);
        let (for_nil, for_cons) = halves(body)?;
        let (list, for_cons) = (function_of(for_nil, x)?, dag.function(for_cons)?);
        let &[_, tail] = dag.list(for_cons.parameters) else { return None };
        let (_, rest) = halves(for_cons.body).filter(|halves| halves.0 == self.f)?;
        let of_tail = function_of(function_of(function_of(rest, x)?, self.f)?, tail)?;
        // `Template::build` looks at the list before it builds anything. So the list must exist already, and cannot
        // be a call such as `tail l`.
        let list = self.operand(list).filter(|list| !matches!(list, Source::New(_)))?;
        let call = [Kind::Call.with(1).into(), self.operand(of_tail)?, Source::Tail];
        let rest = self.add(&call);
        Some((list, self.object(Operation::Add, ONE.into(), rest)))
    }

    /// Reads `\x. T`.
    fn lambda(&mut self, x: Id, body: Id) -> Option<Source> {
        let (first, rest) = self.summands(x, body)?;
        Some(self.object(Operation::Add, first, rest.unwrap_or(ZERO.into())))
    }

    /// Reads a `T`. Returns its first summand, and the sum of the others if there are any. A run of `f`s is one
    /// summand, so `f (f (a f x))` gives 2 and `a`.
    fn summands(&mut self, x: Id, mut term: Id) -> Option<(Source, Option<Source>)> {
        let mut ones = 0;
        let first = loop {
            match self.compiler.dag.vertex(term) {
                Vertex::App(function, rest) if function == self.f => (ones, term) = (ones + 1, rest),
                _ if ones > 0 || term == x => break Kind::Integer.with(ones).into(),
                Vertex::App(function, rest) => {
                    term = rest;
                    break self.function(function)?;
                }
                _ => return None,
            }
        };
        if term == x {
            return Some((first, None));
        }
        let rest = match self.summands(x, term)? {
            (second, Some(others)) => self.object(Operation::Add, second, others),
            (second, None) => second,
        };
        Some((first, Some(rest)))
    }

    /// Reads a `P` of the grammar, and returns where its value can be found when the objects are built. The term
    /// must be the closure itself, a captured value, an argument, an atom, or a call that is made of these.
    /// The argument of such a call may also be a lambda that `base` accepts.
    fn operand(&mut self, term: Id) -> Option<Source> {
        let vertex = self.visit(term)?;
        if self.binder.self_name == Some(term) && !self.given.is_empty() {
            return Some(Source::Itself);
        }
        if let Some(index) = self.compiler.dag.list(self.binder.parts).iter().position(|&part| part == term) {
            return Some(Source::Captured(index as u32));
        }
        if let Some(back) = self.given.iter().rev().position(|&parameter| parameter == term) {
            return Some(Source::Argument(back as u32));
        }
        if let Some(&(_, source)) = self.operands.iter().find(|built| built.0 == term) {
            return Some(source);
        }
        let Vertex::App(f, x) = vertex else {
            return self.compiler.dag.is_atom(term).then(|| self.compiler.header(term).into());
        };
        let call =
            [Kind::Call.with(1).into(), self.operand(f)?, self.operand(x).or_else(|| self.base(f, x))?];
        let source = self.add(&call);
        self.operands.push((term, source));
        Some(source)
    }

    /// Reads a lambda that is passed to a variable or a numeral, as the base of a power is. For example, inlining
    /// turns `pow (succ a) n` into `n (\f x. f (a f x))`. The enclosing closure holds `a` but not this lambda, so the
    /// template has to build it.
    ///
    /// Other lambdas are refused. Accepting them would give templates to many more long sums, which costs memory.
    fn base(&mut self, function: Id, argument: Id) -> Option<Source> {
        let dag = &self.compiler.dag;
        let (head, _) = dag.spine(function, LONGEST_SPINE)?;
        let may_be_exponent = matches!(dag.vertex(head), Vertex::Variable | Vertex::Integer(_));
        let lambda = dag.function(argument).filter(|_| may_be_exponent && !dag.is_atom(argument))?;
        let parts = dag.list(lambda.parts).to_vec();
        let mut words = vec![self.compiler.header(argument).into()];
        for part in parts {
            words.push(self.operand(part)?);
        }
        Some(self.add(&words))
    }
}
