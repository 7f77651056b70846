//! Lines as they were typed, gathered until they make whole statements, and cleaned for the parser.
//!
//! Cleaning has two passes, each with a map back to its input. The first takes a line at a time:
//! it drops comments, makes signs ASCII and follows the brackets. The second joins digit groups.

mod groups;
mod place;
mod rewrite;
mod signs;

use rewrite::Rewrite;
use signs::{GAP, NARROW_SPACE, Sign};

use super::diagnostic::{Failure, Outcome, Span, Warning};
use super::syntax::{is_keyword, is_name_part, last_word};
use crate::control::{Control, DEFAULT_MAX_DIGITS, Error};

/// How deep brackets and blocks may nest, and also powers and signs.
pub const MAX_NESTING: usize = 256;

/// The most operators, brackets and separators in one source. Parsing takes 250 bytes for each.
const MAX_SIGNS: usize = 1_500_000;

const SPACES: [char; 3] = [' ', GAP, NARROW_SPACE];

/// The length in bytes of the longest source: room for the longest number, written in groups.
pub fn max_length(cx: &Control) -> usize {
    usize::try_from(3 * cx.max_digits().max(DEFAULT_MAX_DIGITS)).unwrap_or(usize::MAX)
}

/// Whether `line` is a number in quotes, as a spreadsheet saves `"1,000,003"` or an empty cell.
fn is_quoted_number(line: &str) -> bool {
    let cell = line.trim().strip_prefix('"');
    cell.and_then(|rest| rest.strip_suffix('"'))
        .is_some_and(|cell| !cell.contains(|c: char| c == '"' || c.is_alphabetic()))
}

/// One line, or as many as it takes to close every bracket and give every operator its operand.
#[derive(Default)]
pub struct Source {
    max_length: usize,
    /// The number of the first line, unless there is none yet.
    first_line: Option<u64>,
    typed: String,
    ascii: Rewrite,
    /// The result of the second pass, which runs only if `needs_joining`.
    joined: Rewrite,
    needs_joining: bool,
    /// The open brackets, with their offsets in `ascii`.
    brackets: Vec<(char, usize)>,
    /// Whether the last token is an operator that lacks its right operand.
    dangling: bool,
    /// Whether the last token ends an operand.
    after_operand: bool,
    signs: usize,
    fault: Option<Failure>,
    warnings: Vec<(Warning, Span)>,
}

impl Source {
    pub fn new(cx: &Control) -> Self {
        Self {
            max_length: max_length(cx),
            ..Self::default()
        }
    }

    /// Makes it empty, and keeps the allocations.
    pub fn clear(&mut self) {
        self.typed.clear();
        self.ascii.clear();
        self.joined.clear();
        self.brackets.clear();
        self.warnings.clear();
        (self.first_line, self.fault, self.signs) = (None, None, 0);
        (self.needs_joining, self.dangling, self.after_operand) = (false, false, false);
    }

    pub fn is_empty(&self) -> bool {
        self.first_line.is_none()
    }

    /// Adds the line with this number. If the result is `true`, the source is ready to run.
    pub fn push_line(&mut self, line: &str, number: u64) -> bool {
        // Within a bracket, a number after an operand can never be right. To stop there keeps one
        // stray bracket from swallowing a whole file of numbers.
        let hopeless = self.after_operand
            && matches!(self.brackets.first(), Some(('(', _)))
            && line.trim_start().starts_with(|c: char| c.is_ascii_digit());
        if !self.is_empty() {
            self.typed.push('\n');
        }
        self.first_line.get_or_insert(number);
        let origin = self.typed.len();
        if origin + line.len() > self.max_length {
            self.typed.extend(line.chars().take(100));
            let limit = Error::limit(format!(
                "a statement may be {} bytes long at most",
                self.max_length
            ));
            self.fault =
                Some(Span::new(0, 0).blame(limit.with_hint("--max-digits raises the limit")));
            return true;
        }
        self.typed.push_str(line);
        let start = self.ascii.text.len();
        let spliced = self.scan(line, origin);
        if self.signs > MAX_SIGNS {
            self.refuse(format!(
                "a statement may have {MAX_SIGNS} operators and brackets at most"
            ));
            return true;
        }
        self.note_last_token(start);
        if hopeless || (!spliced && !self.dangling && self.brackets.is_empty()) {
            self.end();
            return true;
        }
        if spliced {
            (self.after_operand, self.needs_joining) = (false, true);
        } else {
            let in_block = !self.dangling && matches!(self.brackets.last(), Some(('{', _)));
            self.put(if in_block { '\n' } else { GAP }, self.typed.len());
        }
        false
    }

    /// Makes the source ready to run as it is, since no more lines will come.
    pub fn end(&mut self) {
        if let Some(&(bracket, at)) = self.brackets.last() {
            let failure =
                Span::new(at, at + 1).syntax_error(format!("this {bracket} is never closed"));
            self.fault.get_or_insert(failure);
        }
        if self.needs_joining && self.fault.is_none() {
            self.fault = groups::join(&self.ascii.text, &mut self.joined, &mut self.warnings).err();
        }
    }

    /// The cleaned text, which is safe to parse.
    #[inline]
    pub fn text(&self) -> Outcome<&str> {
        match &self.fault {
            Some(fault) => Err(fault.clone()),
            None if self.needs_joining => Ok(&self.joined.text),
            None => Ok(&self.ascii.text),
        }
    }

    pub(super) fn warnings(&self) -> &[(Warning, Span)] {
        &self.warnings
    }

    /// The first pass over `line`, which is at `origin` in the typed text. Tells whether it ends
    /// with a backslash.
    fn scan(&mut self, line: &str, origin: usize) -> bool {
        let bytes = line.as_bytes();
        let is_cell = origin == 0 && is_quoted_number(line);
        let (mut at, mut raised, mut spliced) = (0, false, false);
        while let Some(c) = line[at..].chars().next() {
            let (start, from) = (at, origin + at);
            at += c.len_utf8();
            let sign = if (' '..='~').contains(&c) {
                Sign::Plain(c)
            } else {
                signs::read(c)
            };
            if raised && !matches!(sign, Sign::Raised(_) | Sign::Invisible) {
                raised = false;
                self.put(')', from - 1);
            }
            match sign {
                Sign::Plain(_) if c.is_ascii_alphanumeric() => {
                    at += bytes[at..]
                        .iter()
                        .take_while(|byte| byte.is_ascii_alphanumeric())
                        .count();
                    self.ascii.push(&line[start..at], from);
                }
                Sign::Plain('#')
                    if !self
                        .ascii
                        .text
                        .ends_with(|c: char| c.is_ascii_digit() || c == ')') =>
                {
                    break;
                }
                Sign::Plain('\\') if line[at..].trim().is_empty() => {
                    spliced = true;
                    break;
                }
                Sign::Plain('"') if is_cell => {}
                Sign::Plain('"') => at += self.quotation(&line[at..], from, origin + at),
                Sign::Plain(c) => {
                    self.needs_joining |=
                        matches!(c, ',' | '\'' | ' ') && groups::could_follow(&bytes[at..]);
                    self.put(c, from);
                }
                Sign::Raised(c) => {
                    if !std::mem::replace(&mut raised, true) {
                        self.put('^', from);
                        self.put('(', from);
                    }
                    self.put(c, from);
                }
                Sign::Spelled(ascii) => ascii.chars().for_each(|c| self.put(c, from)),
                Sign::Invisible => {}
            }
        }
        if raised {
            self.put(')', origin + line.len() - 1);
        }
        spliced
    }

    /// Copies a quotation that opened at `opening` and goes on with `rest`, which is at `origin`.
    /// Gives how much of `rest` it took.
    fn quotation(&mut self, rest: &str, opening: usize, origin: usize) -> usize {
        self.put('"', opening);
        let closing = rest
            .char_indices()
            .find(|&(_, c)| matches!(signs::read(c), Sign::Plain('"')));
        let Some((end, quote)) = closing else {
            return 0;
        };
        self.ascii.push(&rest[..end], origin);
        self.put('"', origin + end);
        end + quote.len_utf8()
    }

    #[inline]
    fn put(&mut self, c: char, origin: usize) {
        match c {
            '(' | '{' => {
                if self.brackets.len() == MAX_NESTING {
                    self.refuse(format!(
                        "brackets and blocks nest more than {MAX_NESTING} deep"
                    ));
                }
                self.brackets.push((c, self.ascii.text.len()));
            }
            ')' => drop(self.brackets.pop_if(|(open, _)| *open == '(')),
            '}' => while self.brackets.pop().is_some_and(|(open, _)| open != '{') {},
            GAP | NARROW_SPACE => self.needs_joining = true,
            _ => {}
        }
        self.signs +=
            usize::from(c == '\n' || (c.is_ascii_punctuation() && !matches!(c, ',' | '\'' | '_')))
                + usize::from(c == ',' && !self.brackets.is_empty());
        self.ascii.push(c.encode_utf8(&mut [0; 4]), origin);
    }

    /// Looks at how the line that was cleaned from the offset `start` on ends.
    fn note_last_token(&mut self, start: usize) {
        let line = self.ascii.text[start..].trim_end_matches(SPACES);
        (self.dangling, self.after_operand) = match line.as_bytes() {
            [] => return,
            [.., b'0'..=b'9' | b')' | b'!'] => (false, true),
            [
                ..,
                b'+' | b'-' | b'*' | b'/' | b'%' | b'^' | b'=' | b'<' | b'>',
            ]
            | [.., b'.', b'.'] => (true, false),
            _ => {
                let word = last_word(line);
                let waits = ["and", "or", "not", "else"]
                    .iter()
                    .any(|known| known.eq_ignore_ascii_case(word));
                (waits, line.ends_with(is_name_part) && !is_keyword(word))
            }
        };
    }

    /// Notes that a limit was passed at the end of the text so far.
    #[cold]
    fn refuse(&mut self, message: String) {
        let end = self.ascii.text.len();
        self.fault
            .get_or_insert(Span::new(end, end).blame(Error::limit(message)));
    }
}
