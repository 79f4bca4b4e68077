//! Words the syntax errors, with hints at what the writer most likely meant.

use crate::error::{Compose, Error, ErrorKind, Quoted, Remedy};
use crate::notation::Notation;
use crate::syntax::text::{Token, TokenKind, Tokens, is_blank, is_line_break};
use alloc::{format, string::String, vec::Vec};

const NUL_HINT: &str = "this may be UTF-16 with no byte-order mark, or UTF-32: save the file as UTF-8";
pub(crate) const DE_BRUIJN: &str = r"de Bruijn indices are not read: name each binder, as in `\x y. x`";

const COMPOSITION: &str = r"there is no operator for composition: write `\x. f (g x)`, or `B f g`";

pub(crate) fn expected(what: &str, token: Token<'_>) -> Error {
    match token.kind {
        TokenKind::Stray => stray(token),
        _ => expected_at(what, token.text, token.start),
    }
}

/// Reports the text `found` at the offset `start`. At the end of the source, `found` is empty.
pub(crate) fn expected_at(what: &str, found: &str, start: usize) -> Error {
    let shown =
        if found.is_empty() { String::from("the end of the input") } else { format!("{}", Quoted(found)) };
    Error::new(ErrorKind::Syntax, format!("expected {what}, found {shown}"))
        .label(start..start + found.len(), format!("expected {what}"))
}

pub(crate) fn unclosed(error: Error, at: u32) -> Error {
    error.label(at as usize..at as usize + 1, "this parenthesis is never closed")
}

pub(crate) fn unfinished_let(what: &str, token: Token<'_>, at: u32) -> Error {
    expected(what, token).label(at as usize..at as usize + "let".len(), "this `let` has no `in` yet")
}

pub(crate) fn left_over(token: Token<'_>) -> Error {
    expected("the end of the input", token).help(match token.kind {
        TokenKind::Close => "this parenthesis closes nothing: remove it, or add `(` before it",
        _ => "`;` and `in` only end a definition, as in `let name = value in body`",
    })
}

/// Reports a lambda that has `token` where its binder should be. The tokens `ahead` may show de Bruijn
/// indices.
pub(crate) fn no_binder(token: Token<'_>, mut ahead: Tokens<'_>) -> Error {
    let mut first = ahead.next();
    while matches!(first.kind, TokenKind::Lambda | TokenKind::Dot | TokenKind::Open) {
        first = ahead.next();
    }
    expected("a name to bind", token).help(if first.text.starts_with(|c: char| c.is_ascii_digit()) {
        DE_BRUIJN
    } else {
        r"a lambda is written `\x. body`"
    })
}

pub(crate) fn misplaced_equals(token: Token<'_>) -> Error {
    expected("a term", token).help(
        "a definition starts in the first column, or follows `let` or the `;` that ends the one before it",
    )
}

/// Other languages and books put these texts before and after the binders of a lambda.
const OTHER_LAMBDAS: [(&str, &str); 10] = [
    ("lambda ", ":"),
    ("lambda (", ")"),
    ("lambda(", ")"),
    ("[", "]"),
    ("|", "|"),
    ("fn ", "=>"),
    ("fun ", "=>"),
    ("", ") =>"),
    ("", ")=>"),
    ("", "=>"),
];

/// If `error` is in the head of another language's lambda, returns it with a hint that shows our spelling.
pub(crate) fn other_lambda(error: &Error, source: &str) -> Option<Error> {
    let is_in_binders = |c: char| c.is_alphanumeric() && c != 'λ' || " _',".contains(c);
    // Reading may have stopped as late as the `>` of `(a) => a`, so the head may start before the error.
    let at = error.span()?.start;
    let row = source[..at]
        .trim_end_matches('=')
        .trim_end_matches(' ')
        .trim_end_matches(')')
        .trim_end_matches(is_in_binders)
        .len();
    let binders = [row, at].into_iter().find_map(|start| {
        OTHER_LAMBDAS.iter().find_map(|&(open, close)| {
            let inside = source[start..].trim_start().strip_prefix(open)?;
            let rest = inside.trim_start_matches(is_in_binders);
            let binders = &inside[..inside.len() - rest.len()];
            let body = rest.strip_prefix(close)?;
            // A line that is only `[name]` is more likely a heading in another kind of file.
            let has_body = !is_blank(if open == "[" { body.split(is_line_break).next()? } else { body });
            // In `f [x] y` and `[f x] y`, the brackets were more likely meant as parentheses.
            let is_group =
                open == "[" && (start > row || binders.split(',').any(|name| name.trim().contains(' ')));
            (has_body && !is_group).then_some(binders)
        })
    })?;
    let names: Vec<&str> = binders.split([' ', ',']).filter(|name| !name.is_empty()).collect();
    let ours = format!("\\{}. body", if names.is_empty() { "x".into() } else { names.join(" ") });
    Some(
        error
            .clone()
            .unadvised()
            .help(format!("this looks like a lambda of another notation: write {}", Quoted(&ours))),
    )
}

/// Reports a `dot` that has no lambda before it. The words in front of the dot begin at the offset `start`.
pub(crate) fn misplaced_dot(source: &str, start: usize, dot: Token<'_>) -> Error {
    let (error, words) = (expected("a term", dot), source[start..dot.start].trim_end());
    if looks_like_path(source.trim()) {
        return error.help("this looks like the name of a file, and not like a term").remedy(Remedy::File);
    }
    let rest = source[dot.span().end..].trim_start_matches([' ', '\t']);
    if dot.text == "." && !source[..start].trim().is_empty() && rest.chars().next().is_none_or(is_line_break)
    {
        return error.help("remove this `.`: a term or a definition ends with its line, or with `;`");
    }
    let keyword = words
        .split_once(char::is_whitespace)
        .filter(|(first, _)| ["lambda", "lam", "fun", "fn", "function", "L"].contains(first));
    let lookalike = words.strip_prefix(['Λ', 'ƛ', 'L', '^', '/', '%', '@', '&', '|']);
    let binders = keyword.map(|(_, binders)| binders).or(lookalike).unwrap_or(words).trim_start();
    // Haskell puts spaces around the dot that composes, and ends its binders with an arrow.
    let before = &source[..dot.start];
    let is_spaced = before.ends_with(' ') && source[dot.span().end..].starts_with(' ');
    let may_compose = dot.text == "." && binders == words && (is_spaced || before.contains("->"));
    let error = if may_compose { error.help(COMPOSITION) } else { error };
    if may_compose && !words.is_empty() && before.contains("->") {
        return error;
    }
    let written = format!(
        "\\{}{}",
        if binders.is_empty() { "x" } else { binders },
        if dot.text == "." { "." } else { " ->" }
    );
    let error = error.help(format!("a lambda starts with `\\` or `λ`, as in {}", Quoted(&written)));
    // A shell takes an unquoted backslash away.
    if binders == words && dot.text == "." && !source.contains(['\\', 'λ']) {
        error.remedy(Remedy::Quote)
    } else {
        error
    }
}

/// Tells a file name such as `prog.lam` from a lambda such as `xy.yx` that has lost its backslash.
fn looks_like_path(text: &str) -> bool {
    let Some((name, ending)) = text.rsplit_once('.') else { return false };
    let is_one_word = !text.contains(|c: char| c.is_whitespace() || matches!(c, '\\' | 'λ' | '(' | ')'));
    is_one_word
        && name.len() > 1
        && (2..=5).contains(&ending.len())
        && ending.bytes().all(|byte| byte.is_ascii_alphanumeric())
        && !ending.chars().all(|c| name.contains(c))
}

pub(crate) fn stray(token: Token<'_>) -> Error {
    if let "/*" | "{-" = token.text {
        let end = if token.text == "/*" { "*/" } else { "-}" };
        return Error::new(ErrorKind::Syntax, "this comment is never closed")
            .label(token.span(), format!("no `{end}` follows"));
    }
    if token.text == "\"" {
        return Error::new(ErrorKind::Syntax, "this string is never closed")
            .label(token.span(), "no `\"` follows");
    }
    let error = Error::new(ErrorKind::Syntax, format!("stray character {}", Quoted(token.text)))
        .label(token.span(), r"expected a name, `\`, `.` or a parenthesis");
    let help = match token.text {
        "`" => {
            return error
                .help("a backtick applies in Lazy K and Unlambda")
                .remedy(Remedy::Foreign(Notation::Lazyk));
        }
        "\u{fffd}" => {
            "the bytes here are not UTF-8: save the file as UTF-8, or as UTF-16 with a byte-order mark"
        }
        "\0" => NUL_HINT,
        "\x1b" => "this is a terminal's colour code: save the text without colours",
        "[" | "]" | "{" | "}" => "only round parentheses group terms",
        "," => "arguments and binders are separated by spaces",
        "–" | "—" => "a comment starts with `--`",
        "∘" => COMPOSITION,
        "¥" => r"a lambda starts with `\` or `λ`",
        "→" | "↦" | ":" => "binders end with `.` or `->`",
        "≡" | "≔" | "≝" => "a definition is written with `=` or `:=`",
        "“" | "”" => "a string is written between straight quotes, `\"`",
        "’" => "a prime is written `'`",
        _ => return error,
    };
    error.help(help)
}

/// Adds a hint about the binary notations, if `word` has only zeros and ones.
pub(crate) fn offer_bits(error: Error, word: &str) -> Error {
    if !word.bytes().all(|byte| matches!(byte, b'0' | b'1')) {
        return error;
    }
    let likeliest = if word.starts_with('0') { Notation::Blc } else { Notation::Bcl };
    error
        .help("bits are read by the notations `blc`, `bcl` and, as Jot, `lazyk`")
        .remedy(Remedy::Foreign(likeliest))
}

/// Returns a better error for a refused text that has so many NULs that it is probably UTF-16.
pub(crate) fn encoding(source: &str) -> Option<Error> {
    let start = source.find('\0').filter(|_| 8 * source.matches('\0').count() >= source.chars().count())?;
    Some(stray(Token { kind: TokenKind::Stray, text: "\0", start }))
}
