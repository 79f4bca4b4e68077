//! Reads a text that has only definitions, each on its own. A user's basis is such a text.

use super::file::Purpose;
use super::reader::Reader;
use crate::error::{Compose, Error, ErrorKind, Origin};
use crate::lambda::{Expr, ExprId, Lambda};
use crate::notation::Notation;
use crate::syntax::text::is_blank;
use crate::term::Combinator;
use alloc::sync::Arc;

/// Gets the name of a definition, and its value in a `Lambda`.
type Visit<'a> = dyn FnMut(&str, &Lambda, ExprId) -> Result<(), Error> + 'a;

/// Calls `visit` for each definition of `text`. Any error points into `text`, and calls it `origin`.
///
/// The definitions are not linked to each other. So a use of `Y` is that combinator, and a use of any other
/// definition is left as the parser's placeholder, which is no valid part of an equation.
pub(crate) fn each_equation(origin: &str, text: &str, visit: &mut Visit<'_>) -> Result<(), Error> {
    let mut read = || {
        let mut reader = Reader::new();
        reader.notation = Notation::Names;
        let mut file = reader.source(text, Purpose::Source)?;
        if let Some((span, _)) = file.terms.first() {
            let error = Error::new(ErrorKind::Basis, "expected an equation, such as `P x y f = f x y`");
            return Err(error.label(span.clone(), "this is a term"));
        }
        for reference in &file.references {
            if file.definitions[reference.target.place as usize].name == "Y" {
                file.lambda.exprs[reference.stand_in.index()] = Expr::Combinator(Combinator::Y);
            }
        }
        file.definitions.into_iter().try_for_each(|definition| {
            let visited = visit(&definition.name, &file.lambda, definition.unit?.root);
            visited.map_err(|error| error.label(definition.span, ""))
        })
    };
    if is_blank(text) {
        return Ok(());
    }
    read().map_err(|error| {
        error.unremedied().in_library(&Arc::new(Origin { name: origin.into(), text: text.into() }))
    })
}
