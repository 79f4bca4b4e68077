//! Helpers for the reducer's unit tests, which load source text into a graph and print the graph.

use super::dag::{Dag, Vertex};
use super::recover::{self, Notes, Recovery};
use alloc::{format, string::String, vec::Vec};
use ski_core::collections::Names;
use ski_core::term::{Id, table_of};
use ski_core::{convert::Algorithm, options::Options, syntax::lambda_of};

/// Loads `source` into `dag` and returns its root. With an `algorithm`, the source is first converted to
/// combinators, so its lambdas have to be recovered.
pub(super) fn load(dag: &mut Dag, source: &str, algorithm: Option<Algorithm>) -> Id {
    let (mut notes, mut names) = (Notes::default(), Names::default());
    let recovery = Recovery::new(dag, &mut notes, source.len(), usize::MAX, Default::default());
    let root = match algorithm {
        Some(algorithm) => {
            let term = Options::new().algorithm(algorithm).convert(source).unwrap();
            recover::table(recovery, &mut names, table_of(&term))
        }
        None => recover::expression(recovery, &mut names, lambda_of(&Options::new().parse(source).unwrap())),
    };
    root.unwrap()
}

/// Prints the graph that `load` makes of `source`.
///
/// A lambda is printed as `[\a. body]`, a recursive one as `[rec name a. body]`, a constructor as
/// `<tag/arity fields>`, and a free name as `#` and its number.
pub(super) fn loaded(source: &str, algorithm: Option<Algorithm>) -> String {
    let mut dag = Dag::new();
    let root = load(&mut dag, source, algorithm);
    text(&dag, root, &[])
}

fn text(dag: &Dag, term: Id, scope: &[Id]) -> String {
    let name = |level: usize| String::from(char::from(b'a' + level as u8));
    let part = |term| match text(dag, term, scope) {
        call if matches!(dag.vertex(term), Vertex::App(..)) && !scope.contains(&term) => format!("({call})"),
        other => other,
    };
    if let Some(level) = scope.iter().position(|&bound| bound == term) {
        return name(level);
    }
    match dag.vertex(term) {
        Vertex::App(f, x) => format!("{} {}", text(dag, f, scope), part(x)),
        Vertex::Free(number) => format!("#{number}"),
        Vertex::Integer(n) => format!("{n}"),
        Vertex::Constructor(variant, fields) => {
            let fields: String = dag.list(fields).iter().map(|&field| format!(" {}", part(field))).collect();
            format!("<{}/{}{fields}>", variant.tag, variant.arity)
        }
        Vertex::Lambda(index) | Vertex::Fix(index) => {
            let binder = dag.binder(index);
            let inner = [scope, binder.self_name.as_slice(), dag.list(binder.parameters)].concat();
            let names: Vec<String> = (scope.len()..inner.len()).map(name).collect();
            let mark = if binder.self_name.is_some() { "rec " } else { "\\" };
            format!("[{mark}{}. {}]", names.join(" "), text(dag, binder.body, &inner))
        }
        _ => "?".into(),
    }
}
