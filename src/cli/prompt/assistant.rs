//! Completion, hints and colours for the line that is being typed.

use std::borrow::Cow;
use std::cell::Cell;

use rustyline::completion::{Completer, Pair};
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::{Hint, Hinter};
use rustyline::validate::Validator;
use rustyline::{Context, Helper};

use crate::cli::command::Command;
use crate::cli::render::{Role, Style};
use crate::language::builtins;
use crate::language::syntax::{KEYWORDS, is_keyword, is_name_part, last_word};

/// A line of more bytes than this gets no hints or colours, which cost a redraw for each key.
pub const LONG_LINE: usize = 300;

pub struct Assistant {
    style: Style,
    pub variables: Vec<String>,
    /// Whether the line is being drawn for the last time, as it will stay on the screen.
    is_final: Cell<bool>,
}

impl Assistant {
    pub fn new(style: Style) -> Self {
        Self {
            style,
            variables: Vec::new(),
            is_final: Cell::new(false),
        }
    }
}

impl Helper for Assistant {}

impl Validator for Assistant {}

impl Completer for Assistant {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        at: usize,
        _: &Context<'_>,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        let word = last_word(&line[..at]).trim_start_matches(|c: char| c.is_ascii_digit());
        let start = at - word.len();
        if word.is_empty() && line[..at].ends_with(is_name_part) {
            return Ok((at, Vec::new()));
        }
        let bracket = if Command::parse(line).is_some() || line[at..].starts_with('(') {
            ""
        } else {
            "("
        };
        let commands = Command::NAMES.into_iter().filter(|_| start == 0);
        let mut names: Vec<_> = builtins::all()
            .map(|builtin| (builtin.name, bracket))
            .chain(KEYWORDS.map(|keyword| (keyword, " ")))
            .chain(commands.chain(["ans"]).map(|name| (name, "")))
            .filter(|(name, _)| name.starts_with(&word.to_ascii_lowercase()))
            .chain(
                self.variables
                    .iter()
                    .filter(|name| name.starts_with(word))
                    .map(|name| (name.as_str(), "")),
            )
            .collect();
        names.sort_unstable();
        names.dedup();
        let pair = |(name, end): (&str, &str)| Pair {
            display: name.into(),
            replacement: format!("{name}{end}"),
        };
        Ok((start, names.into_iter().map(pair).collect()))
    }
}

/// The arguments that a call still needs. They are only shown, never inserted.
pub struct Arguments(String);

impl Hint for Arguments {
    fn display(&self) -> &str {
        &self.0
    }

    fn completion(&self) -> Option<&str> {
        None
    }
}

impl Hinter for Assistant {
    type Hint = Arguments;

    fn hint(&self, line: &str, at: usize, _: &Context<'_>) -> Option<Arguments> {
        if at < line.len() || at > LONG_LINE || line.contains('#') {
            return None;
        }
        // Without colour, a hint must look like a comment and not like what was typed.
        let hint = if self.style.color {
            missing_arguments(line)?
        } else {
            format!("  # {}", signatures(line)?)
        };
        Some(Arguments(hint))
    }
}

/// The function whose call is open at the end of `line`, and how many arguments are finished.
fn open_call(line: &str) -> Option<(&str, usize)> {
    let (mut depth, mut commas) = (0, 0);
    for (at, byte) in line.bytes().enumerate().rev() {
        match byte {
            b')' => depth += 1,
            b'(' if depth > 0 => depth -= 1,
            b'(' => {
                return Some((
                    last_word(&line[..at]).trim_start_matches(|c: char| c.is_ascii_digit()),
                    commas,
                ));
            }
            b',' if depth == 0 => commas += 1,
            _ => {}
        }
    }
    None
}

fn signatures(line: &str) -> Option<String> {
    let (name, finished) = open_call(line)?;
    let fitting = builtins::named(name).filter(|builtin| builtin.parameters.len() > finished);
    fitting
        .map(builtins::Builtin::signature)
        .reduce(|all, next| format!("{all} or {next}"))
}

/// The rest of each signature that still fits, as in `k)  or  k, count)`.
fn missing_arguments(line: &str) -> Option<String> {
    let (name, finished) = open_call(line)?;
    let begun = !line.trim_end().ends_with(['(', ',']);
    let mut rests: Vec<_> = builtins::named(name)
        .filter_map(|builtin| builtin.parameters.get(finished..)?.split_first())
        .map(|(current, later)| {
            let current = if begun { "" } else { current };
            later
                .iter()
                .fold(current.to_string(), |rest, name| format!("{rest}, {name}"))
                + ")"
        })
        .collect();
    rests.sort_by_key(String::len);
    (!rests.is_empty()).then(|| rests.join("  or  "))
}

impl Highlighter for Assistant {
    fn highlight<'l>(&self, line: &'l str, cursor: usize) -> Cow<'l, str> {
        if line.len() > LONG_LINE {
            return line.into();
        }
        let partner = if self.is_final.get() {
            None
        } else {
            matching_bracket(line, cursor)
        };
        let (mut painted, mut at) = (String::new(), 0);
        while let Some(c) = line[at..].chars().next() {
            let rest = &line[at..];
            let run =
                |part: fn(char) -> bool| &rest[..rest.find(|c| !part(c)).unwrap_or(rest.len())];
            let token = match c {
                '#' => run(|c| c != '\n'),
                '0'..='9' => run(|c| c.is_ascii_digit()),
                _ if is_name_part(c) => run(is_name_part),
                _ => &rest[..c.len_utf8()],
            };
            let role = match c {
                '#' => Some(Role::Remark),
                _ if partner == Some(at) => Some(Role::Warning),
                _ if is_keyword(token) => Some(Role::Keyword),
                _ if rest[token.len()..].starts_with('(')
                    && builtins::named(token).next().is_some() =>
                {
                    Some(Role::Function)
                }
                _ => None,
            };
            painted += &role.map_or(token.into(), |role| self.style.paint(token, role));
            at += token.len();
        }
        painted.into()
    }

    fn highlight_prompt<'b, 's: 'b, 'p: 'b>(&'s self, prompt: &'p str, _: bool) -> Cow<'b, str> {
        self.style.paint(prompt, Role::Strong)
    }

    fn highlight_hint<'h>(&self, hint: &'h str) -> Cow<'h, str> {
        self.style.paint(hint, Role::Remark)
    }

    fn highlight_char(&self, line: &str, _: usize, kind: CmdKind) -> bool {
        self.is_final.set(kind == CmdKind::ForcedRefresh);
        line.len() <= LONG_LINE && !self.is_final.get()
    }
}

/// The partner of the bracket under the cursor, or else of the one before it.
fn matching_bracket(line: &str, cursor: usize) -> Option<usize> {
    let (mut open, mut pairs) = (Vec::new(), Vec::new());
    for (at, byte) in line.bytes().enumerate() {
        match byte {
            b'(' | b'{' => open.push(at),
            b')' | b'}' => pairs.extend(
                open.pop()
                    .into_iter()
                    .flat_map(|start| [(start, at), (at, start)]),
            ),
            _ => {}
        }
    }
    let partner = |at| pairs.iter().find(|pair| pair.0 == at).map(|pair| pair.1);
    partner(cursor).or_else(|| partner(cursor.checked_sub(1)?))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn hints_follow_the_innermost_open_call() {
        assert_eq!(missing_arguments("powmod(").unwrap(), "a, e, m)");
        assert_eq!(missing_arguments("powmod(gcd(4, 6), 2").unwrap(), ", m)");
        assert_eq!(missing_arguments("powmod(2, 3gcd(4, ").unwrap(), "b)");
        assert_eq!(signatures("1 + gcd(4").unwrap(), "gcd(a, b)");
        assert_eq!(
            missing_arguments("gcd(1, 2, ").or(missing_arguments("gcd(1, 2)")),
            None
        );
    }

    #[test]
    fn brackets_find_their_partners() {
        let partners = [0, 1, 4, 6, 7].map(|cursor| matching_bracket("((1)+2)", cursor));
        assert_eq!(partners, [Some(6), Some(3), Some(1), Some(0), Some(0)]);
        assert_eq!(matching_bracket("1)", 2), None);
    }
}
