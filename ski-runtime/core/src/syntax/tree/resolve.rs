//! Turns the parts that a builder has recorded into a lambda term.
//!
//! A `let` of the lambda term may use only itself and those around it. So a first walk finds out which definitions
//! of a group use which, and a second walk puts them in that order. It joins those that use each other.

use super::parts::{Group, Recorded};
use crate::error::{Compose, Error, ErrorKind};
use crate::lambda::{Expr, ExprId, Lambda, NameId, Vocabulary, pairs_around};
use crate::syntax::files::order;
use crate::syntax::names::{DefinitionId, Reference};
use crate::term::Level;
use alloc::{format, vec, vec::Vec};

/// The definitions of a group by their places, in sets that use each other. Each set comes after those that it uses.
type Order = Vec<Vec<DefinitionId>>;

/// A task on the stack that replaces recursion. The tasks build terms on `Resolver::done`.
#[derive(Clone, Copy)]
enum Task {
    Visit(usize),
    Apply,
    CloseLambda,
    /// Starts the set with this index in the innermost group. After the last set, starts the group's body.
    OpenSet(usize),
    /// Starts the value of the definition at this place, at this level.
    OpenValue(usize, Level),
    CloseSet(usize),
    CloseGroup,
}

/// A lambda or a definition around the part that is being visited.
#[derive(Clone, Copy)]
struct Binder {
    name: NameId,
    meaning: ExprId,
    /// The binder of the same name that this one hides.
    hidden: Option<usize>,
    /// For a definition, the index of its group in `Resolver::open`.
    group: Option<usize>,
    is_used: bool,
}

struct OpenGroup {
    index: usize,
    first_binder: usize,
    /// The level of the group, and that of its current set.
    levels: (Level, Level),
    /// The place of the definition that is being visited. The body has the place after the last.
    current: usize,
    /// For each place, the definitions of this group that it uses.
    uses: Vec<Vec<Reference>>,
    lets: Vec<ExprId>,
}

struct Resolver<'a> {
    parts: &'a [(Recorded, usize)],
    groups: &'a [Group],
    /// The order to follow for each group, and the order that this walk has found.
    orders: &'a [Order],
    found: Vec<Order>,
    lambda: Lambda,
    level: Level,
    binders: Vec<Binder>,
    /// The nearest binder of each name.
    nearest: Vec<Option<usize>>,
    open: Vec<OpenGroup>,
    tasks: Vec<Task>,
    done: Vec<ExprId>,
}

pub(super) fn resolve(
    parts: &[(Recorded, usize)],
    groups: &[Group],
    names: Vocabulary,
    root: usize,
) -> Result<Lambda, Error> {
    let walk = |orders: &[Order], names: Vocabulary| {
        let mut resolver = Resolver {
            parts,
            groups,
            orders,
            found: vec![Vec::new(); groups.len()],
            nearest: vec![None; names.count() as usize],
            lambda: Lambda { names, may_hide_variables: true, ..Lambda::new() },
            level: 0,
            binders: Vec::new(),
            open: Vec::new(),
            tasks: vec![Task::Visit(root)],
            done: Vec::new(),
        };
        while let Some(task) = resolver.tasks.pop() {
            resolver.perform(task)?;
        }
        Ok::<_, Error>((Lambda { root: resolver.pop(), ..resolver.lambda }, resolver.found))
    };
    let each_alone = |group: &Group| (0..group.definitions.len()).map(|place| vec![id(place)]).collect();
    let (first, orders) = walk(&groups.iter().map(each_alone).collect::<Vec<Order>>(), names)?;
    if groups.is_empty() { Ok(first) } else { Ok(walk(&orders, first.names)?.0) }
}

fn id(place: usize) -> DefinitionId {
    DefinitionId { file: 0, place: place as u32 }
}

impl Resolver<'_> {
    fn perform(&mut self, task: Task) -> Result<(), Error> {
        match task {
            Task::Visit(part) => self.visit(self.parts[part].0)?,
            Task::Apply => {
                let (argument, function) = (self.pop(), self.pop());
                self.push(Expr::App(function, argument));
            }
            Task::CloseLambda => {
                let (name, body) = (self.leave(), self.pop());
                self.level -= 1;
                self.push(Expr::Lambda { level: self.level, name, body });
            }
            Task::OpenSet(set) => self.open_set(set),
            Task::OpenValue(place, level) => (self.innermost().current, self.level) = (place, level),
            Task::CloseSet(set) => self.close_set(set),
            Task::CloseGroup => self.close_group(),
        }
        Ok(())
    }

    fn visit(&mut self, part: Recorded) -> Result<(), Error> {
        match part {
            Recorded::Variable(name) => match self.nearest[name as usize] {
                Some(binder) => self.use_binder(binder),
                None => self.push(Expr::Free(name)),
            },
            Recorded::Index(index) if index < self.binders.len() => {
                self.use_binder(self.binders.len() - 1 - index)
            }
            Recorded::Index(index) => {
                let error = Error::new(ErrorKind::Name, format!("the de Bruijn index {index} has no binder"));
                return Err(error.help("the nearest binder has the index 0"));
            }
            Recorded::Leaf(leaf) => self.push(leaf),
            Recorded::App(f, x) => self.tasks.extend([Task::Apply, Task::Visit(x), Task::Visit(f)]),
            Recorded::Lambda(name, body) => {
                let variable = self.lambda.push(Expr::Bound(self.level, name));
                self.enter(name, variable, None, true);
                self.level += 1;
                self.tasks.extend([Task::CloseLambda, Task::Visit(body)]);
            }
            Recorded::Group(index) => {
                let (Group { definitions, is_named, .. }, first_binder) =
                    (&self.groups[index], self.binders.len());
                for &(name, _) in definitions {
                    self.enter(name, ExprId::default(), Some(self.open.len()), *is_named);
                }
                let (levels, uses) = ((self.level, self.level), vec![Vec::new(); definitions.len() + 1]);
                self.open.push(OpenGroup { index, first_binder, levels, current: 0, uses, lets: Vec::new() });
                self.tasks.push(Task::OpenSet(0));
            }
        }
        Ok(())
    }

    fn use_binder(&mut self, binder: usize) {
        let Binder { meaning, group, .. } = self.binders[binder];
        self.binders[binder].is_used = true;
        if let Some(group) = group.map(|group| &mut self.open[group]) {
            group.uses[group.current]
                .push(Reference { stand_in: meaning, target: id(binder - group.first_binder) });
        }
        self.done.push(meaning);
    }

    fn open_set(&mut self, set: usize) {
        let (level, &mut OpenGroup { index, first_binder, .. }) = (self.level, self.innermost());
        let Group { definitions, body, .. } = &self.groups[index];
        let Some(members) = self.orders[index].get(set) else {
            return self.tasks.extend([
                Task::CloseGroup,
                Task::Visit(*body),
                Task::OpenValue(definitions.len(), level),
            ]);
        };
        self.innermost().levels.1 = level;
        let itself = self.lambda.push(Expr::Recur(level, definitions[members[0].place as usize].0));
        let meanings = self.lambda.selections(itself, members.len());
        self.tasks.push(Task::CloseSet(set));
        for (leaf, member) in members.iter().enumerate().rev() {
            let (place, level) = (member.place as usize, level + 1 + pairs_around(leaf, members.len()));
            let binder = &mut self.binders[first_binder + place];
            (binder.meaning, binder.is_used) = (meanings[leaf], false);
            self.tasks.extend([Task::Visit(definitions[place].1), Task::OpenValue(place, level)]);
        }
    }

    fn close_set(&mut self, set: usize) {
        let &mut OpenGroup { index, first_binder, levels: (_, level), .. } = self.innermost();
        let members = &self.orders[index][set];
        let binder = |member: &DefinitionId| first_binder + member.place as usize;
        let Binder { name, is_used, .. } = self.binders[binder(&members[0])];
        let values = self.done.split_off(self.done.len() - members.len());
        let mut whole = self.lambda.pairs(&values, level + 1);
        if is_used || members.len() > 1 {
            whole = self.lambda.push(Expr::Recursive { level, name, body: whole });
        }
        self.level = level;
        let whole = self.define(name, whole);
        for (member, mut meaning) in members.iter().zip(self.lambda.selections(whole, members.len())) {
            if members.len() > 1 {
                meaning = self.define(self.binders[binder(member)].name, meaning);
            }
            self.binders[binder(member)].meaning = meaning;
        }
        self.tasks.push(Task::OpenSet(set + 1));
    }

    fn define(&mut self, name: NameId, value: ExprId) -> ExprId {
        let definition = self.lambda.push(Expr::Definition { level: self.level, name, value });
        self.innermost().lets.push(definition);
        self.level += 1;
        definition
    }

    fn close_group(&mut self) {
        let OpenGroup { index, first_binder, levels, current, uses, lets } =
            self.open.pop().expect("one is open");
        self.found[index] = order::groups(&uses[current], &|id| &uses[id.place as usize]);
        for &definition in lets.iter().rev() {
            let body = self.pop();
            self.push(Expr::Let { definition, body });
        }
        while self.binders.len() > first_binder {
            self.leave();
        }
        self.level = levels.0;
    }

    fn enter(&mut self, name: NameId, meaning: ExprId, group: Option<usize>, is_named: bool) {
        let hidden = self.nearest[name as usize];
        if is_named {
            self.nearest[name as usize] = Some(self.binders.len());
        }
        self.binders.push(Binder { name, meaning, hidden, group, is_used: false });
    }

    fn leave(&mut self) -> NameId {
        let Binder { name, hidden, .. } = self.binders.pop().expect("a binder is open");
        self.nearest[name as usize] = hidden;
        name
    }

    fn innermost(&mut self) -> &mut OpenGroup {
        self.open.last_mut().expect("a group is open")
    }

    fn push(&mut self, expr: Expr) {
        self.done.push(self.lambda.push(expr));
    }

    fn pop(&mut self) -> ExprId {
        self.done.pop().expect("a task comes after its parts")
    }
}
