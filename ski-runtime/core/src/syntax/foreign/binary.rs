//! Reads binary combinatory logic, and John Tromp's binary lambda calculus.
//!
//! ```text
//! BCL   00 is K         01 is S                  1 M N applies
//! BLC   00 M abstracts  01 M N applies           n ones and a zero are the nth binder's variable
//! ```

use super::{Rest, found, space};
use crate::error::{Compose, Error, ErrorKind, Remedy, too_many_nodes};
use crate::lambda::{Expr, ExprId, LETTERS, Lambda};
use crate::notation::Notation;
use crate::syntax::grammar::mistakes::expected_at;
use crate::term::{Combinator, Level};
use alloc::{format, string::String, vec::Vec};

/// Packed bits hold several expressions in a byte, so the source limit alone would allow far too many.
const MOST_PACKED_EXPRS: usize = crate::syntax::MAX_SOURCE;

pub(super) struct Bits<'a> {
    source: &'a [u8],
    /// Packed bits come eight to a byte, high bit first. Otherwise each bit is the character `0` or `1`.
    is_packed: bool,
    /// The position, which counts bits if the source is packed and bytes otherwise.
    at: usize,
}

impl<'a> Bits<'a> {
    pub fn new(source: &'a [u8], is_packed: bool) -> Self {
        Self { source, is_packed, at: 0 }
    }

    fn skip_space(&mut self) {
        while let Some(len) = space(&self.source[self.at..]) {
            self.at += len;
        }
    }

    fn next(&mut self) -> Result<bool, Error> {
        if self.is_packed {
            let byte = self
                .source
                .get(self.at / 8)
                .ok_or_else(|| self.error("the bytes end inside the term", ""))?;
            self.at += 1;
            return Ok(byte << ((self.at - 1) % 8) & 0x80 != 0);
        }
        self.skip_space();
        let Some(&bit @ (b'0' | b'1')) = self.source.get(self.at) else {
            return Err(self.no_bit());
        };
        self.at += 1;
        Ok(bit == b'1')
    }

    fn no_bit(&self) -> Error {
        let is_binary = |c: char| c == char::REPLACEMENT_CHARACTER || c.is_control() && !c.is_whitespace();
        if String::from_utf8_lossy(self.source).contains(is_binary) {
            return Error::new(ErrorKind::Syntax, "expected the characters `0` and `1`, found binary data")
                .help("BLC with eight bits to a byte has the ending `.blc8` or `.Blc`")
                .remedy(Remedy::Notation(Notation::Blc8));
        }
        expected_at("another bit of the term", found(self.source, self.at), self.at)
    }

    /// Makes an error that points to the bit that was read last.
    fn error(&self, message: &str, label: &str) -> Error {
        if self.is_packed {
            Error::new(ErrorKind::Syntax, format!("{message}, at bit {}", self.at))
        } else {
            Error::new(ErrorKind::Syntax, message).label(self.at - 1..self.at, label)
        }
    }

    pub fn rest(mut self) -> Rest {
        if self.is_packed {
            return Rest { bytes: self.source[self.at.div_ceil(8)..].to_vec(), start: None };
        }
        self.skip_space();
        let bytes =
            self.source[self.at..].iter().copied().filter(|byte| !byte.is_ascii_whitespace()).collect();
        Rest { bytes, start: Some(self.at) }
    }
}

#[derive(Clone, Copy)]
enum Awaited {
    Function,
    Argument(ExprId),
    Body,
}

pub(super) fn combinators(bits: &mut Bits<'_>, lambda: &mut Lambda) -> Result<ExprId, Error> {
    let mut open = Vec::new();
    loop {
        if bits.next()? {
            open.push(Awaited::Function);
            continue;
        }
        let leaf = lambda.combinator(if bits.next()? { Combinator::S } else { Combinator::K });
        if let Some(root) = close(leaf, &mut open, lambda, |_, body| body) {
            return Ok(root);
        }
    }
}

pub(super) fn lambdas(bits: &mut Bits<'_>, lambda: &mut Lambda) -> Result<ExprId, Error> {
    let (mut open, mut variables) = (Vec::new(), Vec::new());
    while lambda.exprs.len() + open.len() <= MOST_PACKED_EXPRS {
        if !bits.next()? {
            if bits.next()? {
                open.push(Awaited::Function);
            } else {
                open.push(Awaited::Body);
                let level = variables.len() as Level;
                let name = if level < LETTERS { level } else { lambda.names.number(&format!("v{level}")) };
                variables.push(lambda.push(Expr::Bound(level, name)));
            }
            continue;
        }
        let mut index = 1;
        while bits.next()? {
            index += 1;
        }
        let level = variables.len().checked_sub(index).ok_or_else(|| {
            let message = format!("the variable {index} has only {} binders around it", variables.len());
            bits.error(&message, "it ends here").help("a BLC term is closed")
        })?;
        let root = close(variables[level], &mut open, lambda, |lambda, body| {
            let variable = variables.pop().map(|variable| lambda.expr(variable));
            let Some(Expr::Bound(level, name)) = variable else { unreachable!("a lambda is open") };
            lambda.push(Expr::Lambda { level, name, body })
        });
        if let Some(root) = root {
            return Ok(root);
        }
    }
    Err(too_many_nodes(MOST_PACKED_EXPRS))
}

/// Closes every open construct that `term` completes. Returns the whole term if nothing is left open.
fn close(
    mut term: ExprId,
    open: &mut Vec<Awaited>,
    lambda: &mut Lambda,
    mut bind: impl FnMut(&mut Lambda, ExprId) -> ExprId,
) -> Option<ExprId> {
    loop {
        term = match open.pop() {
            None => return Some(term),
            Some(Awaited::Function) => {
                open.push(Awaited::Argument(term));
                return None;
            }
            Some(Awaited::Argument(function)) => lambda.app(function, term),
            Some(Awaited::Body) => bind(lambda, term),
        };
    }
}
