//! Errors and warnings for a person: where, what, the line with a caret, and a hint.

use std::fmt::Write;
use std::io::{self, ErrorKind};

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::text::product_of;
use super::{Role, Style};
use crate::control::{Error, ErrorCode};
use crate::language::diagnostic::Place;

/// The name of an input, unless it is the prompt, and the place in it, if one is to blame.
pub type Origin<'a> = (Option<&'a str>, Option<&'a Place>);

pub fn error(error: &Error, origin: Origin<'_>, style: Style) -> String {
    let mut text = report(
        ("error", Role::Error),
        &message(error, origin.1),
        error.hint(),
        origin,
        style,
    );
    if let Some(partial) = error.partial_factors() {
        if !partial.primes.is_empty() {
            let _ = writeln!(
                text,
                "  factors found: {}",
                product_of(partial.primes.iter().cloned())
            );
        }
        let _ = writeln!(text, "  not factored: {}", partial.unfactored);
    }
    text
}

pub fn warning(message: &str, hint: Option<&str>, origin: Origin<'_>, style: Style) -> String {
    report(("warning", Role::Warning), message, hint, origin, style)
}

/// The message of `error`. That of a syntax error names the lines, if the statement took several.
pub fn message(error: &Error, place: Option<&Place>) -> String {
    match place.map(|place| place.lines) {
        Some((first, last)) if first < last && error.code() == ErrorCode::Syntax => {
            format!("{error} (lines {first} to {last} were read as one statement)")
        }
        _ => error.to_string(),
    }
}

/// What the system said, without its error number.
pub fn cause(error: &io::Error) -> String {
    match error.kind() {
        ErrorKind::NotFound => "no such file or directory".into(),
        _ => error
            .to_string()
            .split(" (os error")
            .next()
            .unwrap_or_default()
            .to_lowercase(),
    }
}

fn report(
    (label, role): (&str, Role),
    message: &str,
    hint: Option<&str>,
    (source, place): Origin<'_>,
    style: Style,
) -> String {
    let position = match (source.map(visible), place) {
        (Some(source), Some(place)) => format!("{source}:{}:{}: ", place.line, place.column),
        (Some(source), None) => format!("{source}: "),
        (None, _) => String::new(),
    };
    let (position, label) = (
        style.paint(&position, Role::Strong),
        style.paint(label, role),
    );
    let mut text = format!("{position}{label}: {}\n", visible(message));
    if let Some(place) = place {
        let [before, marked, after] = place.excerpt.each_ref().map(|part| visible(part));
        let (indent, carets) = (
            " ".repeat(before.width()),
            "^".repeat(marked.width().max(1)),
        );
        let _ = writeln!(
            text,
            "  {before}{marked}{after}\n  {indent}{}",
            style.paint(&carets, role)
        );
    }
    if let Some(hint) = hint {
        let _ = writeln!(
            text,
            "  {}: {}",
            style.paint("hint", Role::Strong),
            visible(hint)
        );
    }
    text
}

/// `text` with every character that could steer a terminal, or that has no width, spelled out.
fn visible(text: &str) -> String {
    let mut shown = String::new();
    for c in text.chars() {
        match c {
            _ if c.is_whitespace() && c != '\u{3000}' => shown.push(' '),
            _ if c.width().unwrap_or(0) == 0 => drop(write!(shown, "<U+{:04X}>", u32::from(c))),
            _ => shown.push(c),
        }
    }
    shown
}
