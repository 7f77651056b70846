//! Joins digits that are written in groups, and turns every kind of space into a plain one.

use super::rewrite::Rewrite;
use super::signs::{GAP, NARROW_SPACE};
use crate::language::diagnostic::{Outcome, Span, Warning};
use crate::language::syntax::{is_keyword, is_name_part, last_word};

/// The lengths of the blocks in which tables print a long number.
const BLOCK_LENGTHS: [usize; 3] = [5, 6, 10];

/// Whether a second group of digits could start at `rest`.
#[inline]
pub fn could_follow(rest: &[u8]) -> bool {
    rest.iter()
        .take(3)
        .all(|byte| !byte.is_ascii() || byte.is_ascii_digit())
        && rest.len() >= 3
}

/// Writes `text` to `joined`. The spans of the warnings and of a failure are in `joined`.
pub fn join(text: &str, joined: &mut Rewrite, warnings: &mut Vec<(Warning, Span)>) -> Outcome<()> {
    // For each open bracket, whether it is that of a call.
    let mut brackets = Vec::new();
    // No number starts before this offset, since those groups have been found not to make one.
    let mut examined = 0;
    let mut at = 0;
    while let Some(c) = text[at..].chars().next() {
        let rest = &text[at..];
        let length = match c {
            '"' => rest[1..]
                .find(['"', '\n'])
                .map_or(rest.len(), |end| end + 2),
            _ if is_name_part(c) => rest.len() - rest.trim_start_matches(is_name_part).len(),
            _ => c.len_utf8(),
        };
        match c {
            '(' => {
                let word = last_word(joined.text.trim_end_matches(' '));
                brackets
                    .push(word.starts_with(|c: char| c.is_ascii_alphabetic()) && !is_keyword(word));
            }
            ')' => drop(brackets.pop()),
            '0'..='9' if at >= examined => {
                let groups = Groups::at(text, at);
                let start = joined.text.len();
                let mut warn = |warning, end| {
                    if warnings.iter().all(|(earlier, _)| *earlier != warning) {
                        warnings.push((warning, Span::new(start, end)));
                    }
                };
                if groups.separator == ',' && brackets.last() == Some(&true) {
                    let number = groups.leading_threes();
                    if number.len() > 1 {
                        let end = number[number.len() - 1].end;
                        if number[1..]
                            .iter()
                            .any(|group| text[group.start..].starts_with('0'))
                        {
                            joined.push(&text[at..end], at);
                            return Err(Span::new(start, joined.text.len())
                                .syntax_error("in a call, commas separate arguments, so they cannot group digits")
                                .with_hint("write the number as 1000003 or 1_000_003, or in brackets of its own"));
                        }
                        if number.len() > 2
                            || text[end..].starts_with(", ")
                            || text[..at].ends_with(", ")
                        {
                            warn(Warning::CommasSeparateArguments, start + end - at);
                        }
                        examined = end;
                    }
                } else if groups.are_one_number() {
                    for group in &groups.spans {
                        joined.push(&text[group.start..group.end], group.start);
                    }
                    if text[at..groups.end()].contains(' ') {
                        warn(Warning::JoinedAcrossSpaces, joined.text.len());
                    }
                    at = groups.end();
                    continue;
                } else {
                    examined = groups.end();
                }
            }
            _ => {}
        }
        joined.push(
            if matches!(c, GAP | NARROW_SPACE) {
                " "
            } else {
                &rest[..length]
            },
            at,
        );
        at += length;
    }
    Ok(())
}

/// Runs of digits with one and the same kind of separator between them.
struct Groups<'a> {
    text: &'a str,
    spans: Vec<Span>,
    separator: char,
}

impl<'a> Groups<'a> {
    fn at(text: &'a str, start: usize) -> Self {
        let digits = |start: usize| {
            Span::new(
                start,
                start + text[start..].bytes().take_while(u8::is_ascii_digit).count(),
            )
        };
        let kind = |c| if c == NARROW_SPACE { ' ' } else { c };
        let spans = vec![digits(start)];
        let separator = text[spans[0].end..].chars().next().map_or(GAP, kind);
        let mut groups = Self {
            text,
            spans,
            separator,
        };
        while let Some(c) = text[groups.end()..].chars().next()
            && kind(c) == separator
            && matches!(separator, ',' | '\'' | ' ')
        {
            let group = digits(groups.end() + c.len_utf8());
            if group.length() == 0 {
                break;
            }
            groups.spans.push(group);
            // One group of another length settles that commas do not make a number of these.
            if separator == ',' && group.length() != 3 {
                break;
            }
        }
        groups
    }

    fn end(&self) -> usize {
        self.spans[self.spans.len() - 1].end
    }

    /// As many of the first groups as could be a number written in threes.
    fn leading_threes(&self) -> &[Span] {
        let first = self.spans[0];
        if first.length() > 3 || self.text[first.start..].starts_with('0') {
            return &[];
        }
        &self.spans[..=self.spans[1..]
            .iter()
            .take_while(|group| group.length() == 3)
            .count()]
    }

    fn are_one_number(&self) -> bool {
        match &self.spans[..] {
            [_] => false,
            all if self.leading_threes().len() == all.len() => true,
            [first, middle @ .., last] if self.separator == ' ' && !middle.is_empty() => {
                let length = first.length().max(last.length());
                BLOCK_LENGTHS.contains(&length)
                    && middle.iter().all(|block| block.length() == length)
            }
            _ => false,
        }
    }
}
