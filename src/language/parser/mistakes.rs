//! Says in the user's terms why the grammar refused a text.

use pest::error::{Error, ErrorVariant, InputLocation};

use super::Rule;
use crate::control;
use crate::language::builtins;
use crate::language::diagnostic::{Failure, Span, closest, quoted};
use crate::language::syntax::{KEYWORDS, is_keyword, is_name_part, last_word};

pub fn explain(text: &str, error: &Error<Rule>) -> Failure {
    let (InputLocation::Pos(at) | InputLocation::Span((at, _))) = error.location;
    let expected = match &error.variant {
        ErrorVariant::ParsingError { positives, .. } => positives.as_slice(),
        // The grammar raises none of these; pest does when it finds the thread's stack short.
        ErrorVariant::CustomError { .. } => {
            let limit = control::Error::limit("this nests too deep for the stack of the thread");
            return Span::new(at, at).blame(limit);
        }
    };
    let rest = text[at..].trim_start_matches(' ');
    let length = match rest.chars().next() {
        None | Some('\n') => 0,
        Some(c) if is_name_part(c) => rest.len() - rest.trim_start_matches(is_name_part).len(),
        Some(c) => c.len_utf8(),
    };
    let before = text[..at].trim_end_matches(' ');
    let start = if length == 0 {
        before.len()
    } else {
        text.len() - rest.len()
    };
    let mistake = Mistake {
        before,
        found: &rest[..length],
        rest,
        expected,
    };
    let (message, hint) = mistake
        .known()
        .unwrap_or_else(|| (mistake.general(), mistake.example()));
    let failure = Span::new(start, start + length).syntax_error(message);
    match hint {
        Some(hint) => failure.with_hint(hint),
        None => failure,
    }
}

struct Mistake<'a> {
    before: &'a str,
    /// The word or sign at which parsing stopped; empty at the end of a line.
    found: &'a str,
    /// The text from `found` on.
    rest: &'a str,
    expected: &'a [Rule],
}

impl Mistake<'_> {
    fn expects(&self, rule: Rule) -> bool {
        self.expected.contains(&rule)
    }

    /// The first word of the statement in hand, in lower case.
    fn first_word(&self) -> String {
        let statement = self.before.rsplit([';', '\n', '{']).next();
        let statement = statement.unwrap_or_default().trim_start();
        let word = statement.split(|c| !is_name_part(c)).next();
        word.unwrap_or_default().to_ascii_lowercase()
    }

    /// How a statement of this kind is written.
    fn example(&self) -> Option<String> {
        let ends_with_keyword = is_keyword(last_word(self.before));
        let example = match self.first_word().as_str() {
            "for" => "for n in 1..10 { print n }",
            "if" => "if n > 1 { print n } else { print 0 }",
            "explain" if ends_with_keyword => "explain 2026",
            "plot" if ends_with_keyword => "plot allsquares(325, 2)",
            "print" if ends_with_keyword => "print 2^10",
            _ => return None,
        };
        Some(format!("as in {example}"))
    }

    /// The message and hint for a slip that people often make.
    fn known(&self) -> Option<(String, Option<String>)> {
        let is_digit = |c: char| c.is_ascii_digit();
        let after_number = last_word(self.before).starts_with(is_digit);
        let after_operand = self.expects(Rule::multiply);
        let between_digits = after_number
            && self
                .rest
                .get(1..)
                .is_some_and(|next| next.starts_with(is_digit));
        let is = |word: &str| self.found.eq_ignore_ascii_case(word);
        let after_digits = self.rest.trim_start_matches(|c| c == '.' || is_digit(c));
        let (message, hint) = match self.found {
            _ if self.first_word() == "while" => (
                "there is no while",
                "a loop is written for n in 1..10 { print n }",
            ),
            _ if self.first_word() == "foursq" => (
                "foursq is already running",
                "type what comes after its name, as in 2026",
            ),
            _ if matches!(self.first_word().as_str(), "let" | "var" | "const") && after_operand => {
                ("a variable needs no declaration", "write n = 7")
            }
            ":" if self.rest.starts_with(":=") => ("there is no operator :=", "write n = 7"),
            "=" if self.before.ends_with(['+', '-', '*', '/', '%', '^']) => {
                ("an operator cannot be joined to =", "write n = n + 1")
            }
            "<" | ">" if self.before.ends_with(self.found) => {
                ("there are no shifts", "multiply or divide by a power of 2")
            }
            ">" if self.before.is_empty() => (
                "a line cannot start with >",
                "in a transcript > is the prompt; leave it out",
            ),
            "√" => (
                "a square root is written as a function",
                "sqrt(n) rounds down; root(d) is exact, in a ring",
            ),
            "\"" if !self.expects(Rule::path) => (
                "there are no strings",
                "quotes only enclose a file name, as in plot 2026 to \"squares.svg\"",
            ),
            "" if self.before.ends_with('%') => (
                "% needs a number after it",
                "a % m is a remainder; there are no percentages",
            ),
            "." if self.rest.starts_with("..") && self.first_word() != "for" => (
                "a range can only stand in a for",
                "write for n in 1..10 { n }; a function takes two arguments, as in primetable(1, 10)",
            ),
            "." if between_digits && after_digits.starts_with("E+") => (
                "values are integers, and a spreadsheet may have rounded this one",
                "save the column as text, so that it keeps every digit",
            ),
            "," if self.first_word() == "print"
                && !between_digits
                && !self.expects(Rule::close) =>
            {
                ("print takes one value", "write print a; print b")
            }
            "." if between_digits && self.expects(Rule::dots) => return None,
            "." if between_digits => (
                "a point is ambiguous here: values are integers, so it is no decimal point",
                "write 1000 or 1_000 for a thousand, and 15e5 for 1.5e6",
            ),
            "," if between_digits => (
                "a comma is ambiguous here: it does not separate groups of three digits",
                "write one number as 1234 or 1,234, and two as 12; 34 (there are no decimals)",
            ),
            "'" if between_digits => (
                "an apostrophe must separate groups of three digits",
                "write the number as 1234 or 1'234",
            ),
            "," if after_operand && !self.expects(Rule::close) => (
                "a comma can only separate the arguments of a function",
                "separate statements with ; or put each on its own line",
            ),
            "#" => (
                "# directly after a number is neither a primorial nor a comment",
                "pp(n) is the product of the first n primes; a comment needs a space before #",
            ),
            "=" if after_operand => (
                "'=' cannot stand here",
                "a comparison is written ==, <= or >=",
            ),
            "!" if !after_operand => ("! must follow a number", "negation is written not"),
            "<" | ">" if after_operand => {
                ("comparisons cannot be chained", "write a < b and b < c")
            }
            "&" | "|" => (
                "there are no operators & and |",
                "write and, or; abs(n) is the absolute value",
            ),
            "[" | "]" => ("square brackets are not used", "group with ( and )"),
            "/" if self.before.ends_with('/') => (
                "there is no operator //",
                "/ divides integers, and # starts a comment",
            ),
            ")" if after_operand && !self.expects(Rule::close) => {
                ("this ) closes nothing", "remove it, or add a ( before it")
            }
            _ if self.expects(Rule::path) => (
                "expected a file name in double quotes",
                "as in plot 2026 to \"squares.svg\"",
            ),
            _ if is("else") => (
                "else must follow the } of an if",
                "write } else { on one line",
            ),
            _ if is("mod") && after_operand => {
                ("there is no operator mod", "a remainder is written a % m")
            }
            _ if is("x") && after_number => {
                ("x does not multiply", "multiplication is written with *")
            }
            found
                if after_number
                    && found.starts_with(is_digit)
                    && !self.expects(Rule::open_block) =>
            {
                (
                    "two numbers with nothing between them",
                    "write 1 + 2 for a sum, 12 for one number, or 1; 2 for two",
                )
            }
            _ => return self.misused_word(),
        };
        Some((message.into(), Some(hint.into())))
    }

    fn misused_word(&self) -> Option<(String, Option<String>)> {
        let word = last_word(self.before);
        let after = self.rest[self.found.len()..].trim_start();
        for (word, next) in [(word, self.rest), (self.found, after)] {
            if is_keyword(word) && next.starts_with('=') {
                return Some((
                    format!("'{word}' is a keyword, so it cannot name a variable"),
                    None,
                ));
            }
        }
        let starts_operand = self.found.starts_with(|c| is_name_part(c) || c == '(');
        let in_header = self.expects(Rule::open_block) || self.expects(Rule::dots);
        if !self.expects(Rule::multiply) || !starts_operand || is_keyword(self.found) || in_header {
            return None;
        }
        let hint = match (
            builtins::named(word).next(),
            closest(word, KEYWORDS.into_iter()),
        ) {
            (Some(builtin), _) => format!("a function needs brackets: {}", builtin.signature()),
            (_, Some(keyword)) => format!("did you mean '{keyword}'?"),
            _ => "write * to multiply, or ; between statements".into(),
        };
        Some((
            format!("expected an operator before {}", quoted(self.found)),
            Some(hint),
        ))
    }

    fn general(&self) -> String {
        let wanted = [
            (Rule::in_word, "'in'"),
            (Rule::dots, "'..' and the end of the range"),
            (Rule::open_block, "'{'"),
            (Rule::number, "a number, a name or '('"),
            (Rule::expression, "a number, a name or '('"),
            (Rule::close, "')'"),
            (Rule::close_block, "'}'"),
            (Rule::name, "the name of a variable"),
        ];
        let wanted = wanted.iter().find(|(rule, _)| self.expects(*rule));
        let found = match self.found.chars().next() {
            None => "the end of the line".into(),
            Some(c) if c.is_ascii_graphic() => quoted(self.found),
            Some(c) if c.is_alphanumeric() => format!("'{c}' (U+{:04X})", u32::from(c)),
            Some(c) => format!("the character U+{:04X}", u32::from(c)),
        };
        match wanted {
            Some((_, wanted)) => format!("expected {wanted}, found {found}"),
            None => format!("did not expect {found} here"),
        }
    }
}
