//! Errors and warnings, and where in the text they belong.

use crate::control::{Error, ErrorCode};

/// A range of bytes in the cleaned text of a statement.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    pub fn length(self) -> usize {
        self.end - self.start
    }

    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Self) -> Self {
        Self::new(self.start, last.end)
    }

    pub fn blame(self, error: Error) -> Failure {
        Failure { error, span: self }
    }

    pub fn syntax_error(self, message: impl Into<String>) -> Failure {
        self.blame(Error::new(ErrorCode::Syntax, message))
    }
}

/// An error, and the text that caused it.
#[derive(Clone, Debug)]
pub struct Failure {
    pub error: Error,
    pub span: Span,
}

impl Failure {
    pub fn with_hint(self, hint: impl Into<String>) -> Self {
        self.span.blame(self.error.with_hint(hint))
    }
}

pub type Outcome<T> = Result<T, Failure>;

/// A span as the user sees it, in the text as it was typed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    pub line: u64,
    /// In characters, from 1.
    pub column: usize,
    /// The line before the span, the span, and the line after it. Each is cut short if it is long.
    pub excerpt: [String; 3],
    /// The first and last line of the statement.
    pub lines: (u64, u64),
}

/// Input that has a meaning, but perhaps not the intended one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Warning {
    NegatedRemainder,
    DoubleFactorial,
    RoundedExponent,
    JoinedAcrossSpaces,
    CommasSeparateArguments,
}

impl Warning {
    pub fn message(self) -> &'static str {
        match self {
            Self::NegatedRemainder => "a leading minus covers the whole term: -a % m is -(a % m)",
            Self::DoubleFactorial => "n!! is (n!)!, not the double factorial",
            Self::RoundedExponent => "/ rounds to an integer, so this power is not a root",
            Self::JoinedAcrossSpaces => "these groups of digits are read as one number",
            Self::CommasSeparateArguments => {
                "these commas separate arguments, not groups of digits"
            }
        }
    }

    pub fn hint(self) -> &'static str {
        match self {
            Self::NegatedRemainder => "write (-a) % m for a remainder that is never negative",
            Self::DoubleFactorial => "write (n!)! if that is what you mean",
            Self::RoundedExponent => "sqrt(n) is the square root, rounded down",
            Self::JoinedAcrossSpaces => "separate numbers need a line each, or a ; between them",
            Self::CommasSeparateArguments => {
                "write 1_234_567 for one number, or put a space after each comma"
            }
        }
    }

    /// Whether this is about a rule of the language, which needs saying only once.
    pub fn is_once_a_run(self) -> bool {
        matches!(
            self,
            Self::NegatedRemainder | Self::DoubleFactorial | Self::RoundedExponent
        )
    }
}

/// The candidate that `name` is most likely a slip for.
pub fn closest<'a>(name: &str, candidates: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    const LONGEST_COMPARED: usize = 64;
    if name.len() > LONGEST_COMPARED {
        return None;
    }
    let plain = |name: &str| name.to_ascii_lowercase().replace('_', "");
    let name = plain(name);
    candidates
        .filter(|candidate| candidate.len() <= LONGEST_COMPARED)
        .map(|candidate| (strsim::osa_distance(&name, &plain(candidate)), candidate))
        .filter(|&(distance, _)| distance <= name.len() / 3)
        .min()
        .map(|(_, candidate)| candidate)
}

/// `text` in quotes for a message, cut short if it is long.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(24) {
        Some((end, _)) => format!("'{}...'", &text[..end]),
        None => format!("'{text}'"),
    }
}
