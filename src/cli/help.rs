//! The texts of `help` and `help NAME`.

use std::fmt::Write;

use crate::control::{Error, ErrorCode, Result};
use crate::language::builtins::{self, Builtin, TOPICS};
use crate::language::diagnostic::quoted;
use crate::pictures::text::wrap;

/// For each kind of statement: the words that ask about it, an example, and what it does.
pub const STATEMENTS: [(&[&str], &str, &str); 10] = [
    (
        &[],
        "2^89 - 1",
        "writes an integer as squares; + - * / % ^ ! as usual",
    ),
    (
        &["print"],
        "print 2^89 - 1",
        "prints a value without decomposing it",
    ),
    (
        &["ans", "_"],
        "n = 10!",
        "assigns; ans and _ hold the last number shown",
    ),
    (
        &["for", "in"],
        "for n in 1..9 { n }",
        "repeats, with both ends included",
    ),
    (
        &["if", "else", "and", "or", "not"],
        "if n > 1 { } else { }",
        "chooses, by == != < <= > >= and or not",
    ),
    (
        &["explain"],
        "explain 2026",
        "shows the steps, then the answer",
    ),
    (
        &["plot", "to"],
        "plot lattice(73)",
        "draws here, or with to \"f.svg\" in a file",
    ),
    (
        &["i", "j", "k", "w"],
        "(2 + 3i)*(1 - i)",
        "computes in a ring, with i, j, k, w or root(d)",
    ),
    (
        &["help"],
        "help squares",
        "describes a function, with an example",
    ),
    (
        &["vars", "quit", "exit"],
        "vars, quit",
        "lists the variables; leaves",
    ),
];

/// The column in which the effect of a statement starts, if the screen has room for it.
const EFFECT_COLUMN: usize = 25;

fn indented(text: &mut String, words: &str, indent: usize, width: usize) {
    for line in wrap(words, width.saturating_sub(indent + 1)) {
        let _ = writeln!(text, "{:indent$}{line}", "");
    }
}

fn describe_statement(text: &mut String, example: &str, effect: &str, width: usize) {
    if EFFECT_COLUMN + effect.len() < width {
        let _ = writeln!(text, "{:EFFECT_COLUMN$}{effect}", format!("  {example}"));
    } else {
        let _ = writeln!(text, "  {example}");
        indented(text, effect, 6, width);
    }
}

/// Every statement and function, for a screen of `width` columns.
pub fn overview(width: usize) -> String {
    let mut text = String::from("Statements\n");
    for (_, example, effect) in STATEMENTS {
        describe_statement(&mut text, example, effect, width);
    }
    for (topic, builtins) in TOPICS {
        text += topic;
        let mut column = width;
        for signature in builtins.iter().map(Builtin::signature) {
            column += 2 + signature.len();
            if column >= width {
                text.push('\n');
                column = 2 + signature.len();
            }
            text.extend(["  ", &signature]);
        }
        text.push('\n');
    }
    text
}

/// The entries of one function or keyword.
pub fn about(name: &str, width: usize) -> Result<String> {
    let mut text = String::new();
    for builtin in builtins::named(name) {
        let (input, output) = builtin.example;
        let _ = writeln!(text, "{}", builtin.signature());
        indented(&mut text, builtin.help, 2, width);
        let _ = writeln!(text, "  > {input}\n  {output}");
    }
    for (words, example, effect) in STATEMENTS {
        if words.iter().any(|word| word.eq_ignore_ascii_case(name)) {
            describe_statement(&mut text, example, effect, width);
        }
    }
    if text.is_empty() {
        let hint = builtins::suggestion(name)
            .unwrap_or_else(|| "help alone lists the statements and functions".into());
        let message = format!("there is no help on {}", quoted(name));
        return Err(Error::new(ErrorCode::Name, message).with_hint(hint));
    }
    Ok(text)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_overview_is_whole_at_any_width() {
        for width in [36, 60, 80, 200] {
            let text = overview(width);
            assert!(text.lines().all(|line| line.len() < width), "{text}");
            assert!(builtins::all().all(|builtin| text.contains(&builtin.signature())));
        }
    }
}
