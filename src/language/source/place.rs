//! From a span in the cleaned text back to the line and column that were typed.

use super::Source;
use crate::language::diagnostic::{Place, Span};

/// How many characters of a long line are shown on either side of a span, and of a long span.
const WINDOW: usize = 32;

/// A line that is no longer than this is shown whole.
const WHOLE_LINE: usize = 100;

impl Source {
    pub(in crate::language) fn place(&self, span: Span) -> Place {
        let typed = &self.typed;
        let start = self.typed_offset(span.start);
        let line_start = typed[..start].rfind('\n').map_or(0, |end| end + 1);
        let line_end = typed[start..]
            .find('\n')
            .map_or(typed.len(), |end| start + end);
        let end = match span.length() {
            0 => start,
            _ => {
                let last = self.typed_offset(span.end - 1);
                (last + typed[last..].chars().next().map_or(0, char::len_utf8))
                    .clamp(start, line_end)
            }
        };
        let (before, marked, after) = (
            &typed[line_start..start],
            &typed[start..end],
            &typed[end..line_end],
        );
        let excerpt = if line_end - line_start <= WHOLE_LINE {
            [before, marked, after].map(String::from)
        } else {
            let after = if marked.chars().nth(WINDOW).is_some() {
                ""
            } else {
                after
            };
            [tail(before), head(marked), head(after)]
        };
        let first = self.first_line.unwrap_or(1);
        let line_of = |text: &str| first + text.matches('\n').count() as u64;
        Place {
            line: line_of(&typed[..start]),
            column: before.chars().count() + 1,
            excerpt,
            lines: (first, line_of(typed.trim_end())),
        }
    }

    /// Where the character starts that became the byte at `offset`.
    fn typed_offset(&self, offset: usize) -> usize {
        let offset = self.ascii.origin(self.joined.origin(offset));
        self.typed.floor_char_boundary(offset)
    }
}

fn head(text: &str) -> String {
    match text.char_indices().nth(WINDOW) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text.into(),
    }
}

fn tail(text: &str) -> String {
    match text.char_indices().nth_back(WINDOW) {
        Some((start, _)) => format!("...{}", &text[start..]),
        None => text.into(),
    }
}
