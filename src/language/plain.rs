//! `123` and `name(123, 4)`, the lines of which long files are made.
//!
//! The engine answers such a line in less time than the cleaner and the grammar take over it. So
//! it is read in one pass, into the allocations of the line before. It means what the grammar
//! says: any line about which there could be doubt, or a warning, is left to the grammar.

use rug::{Assign, Integer};

use super::builtins::{self, Arguments, Builtin, Call, Handler};
use super::diagnostic::Span;
use super::value::Value;
use crate::control::Control;
use crate::tuning::lines::PLAIN_LINE_BYTES;

const DIGITS_IN_A_WORD: usize = 19;

const POWERS_OF_TEN: [u64; DIGITS_IN_A_WORD + 1] = {
    let (mut powers, mut exponent) = ([1; DIGITS_IN_A_WORD + 1], 1);
    while exponent < powers.len() {
        powers[exponent] = 10 * powers[exponent - 1];
        exponent += 1;
    }
    powers
};

/// Reads one line after another.
#[derive(Default)]
pub struct PlainReader {
    /// The function of the last line, which is likely to be that of the next.
    builtin: Option<&'static Builtin>,
    arguments: Arguments,
}

/// A call whose arguments are all literals. A number alone is `squares(n)`.
pub struct PlainLine<'a> {
    pub(super) text: &'a str,
    pub(super) number: u64,
    span: Span,
    builtin: &'static Builtin,
    arguments: &'a Arguments,
}

impl PlainLine<'_> {
    pub fn is_list(&self) -> bool {
        matches!(self.builtin.handler, Handler::List(_))
    }

    #[inline]
    pub(super) fn call<'c>(&'c self, cx: &'c Control) -> Call<'c> {
        let arguments = std::borrow::Cow::Borrowed(self.arguments);
        Call::new(self.builtin, arguments, self.span, cx)
    }
}

impl PlainReader {
    /// `text`, the line with this `number`, if it is plain.
    #[inline]
    pub fn read<'a>(
        &'a mut self,
        text: &'a str,
        number: u64,
        cx: &Control,
    ) -> Option<PlainLine<'a>> {
        let bytes = text.as_bytes();
        if bytes.len() as u64 > cx.max_digits().min(PLAIN_LINE_BYTES) {
            return None;
        }
        self.arguments.spans.clear();
        let letters = bytes.iter().position(|byte| !byte.is_ascii_lowercase())?;
        let (name, end) = match letters {
            0 => ("squares", self.literal(bytes, 0)?),
            _ if bytes[letters] == b'(' => (&text[..letters], self.list(bytes, letters + 1)?),
            _ => return None,
        };
        if bytes[end..].iter().any(|&byte| byte != b' ') {
            return None;
        }
        let count = self.arguments.spans.len();
        self.arguments.values.truncate(count);
        self.builtin = (self.builtin)
            .filter(|last| last.name == name && last.parameters.len() == count)
            .or_else(|| builtins::entry(name, count));
        Some(PlainLine {
            text,
            number,
            span: Span::new(0, end),
            builtin: self.builtin?,
            arguments: &self.arguments,
        })
    }

    /// Reads the literals from `start` on, and gives the offset after their closing bracket.
    #[inline]
    fn list(&mut self, bytes: &[u8], mut start: usize) -> Option<usize> {
        loop {
            let end = self.literal(bytes, start)?;
            // After a bare comma, three digits may be meant as a group of a longer number.
            if end - start == 3 && bytes[start - 1] == b',' {
                return None;
            }
            start = match bytes[end..] {
                [b')', ..] => return Some(end + 1),
                [b',', b' ', ..] => end + 2,
                [b',', ..] => end + 1,
                _ => return None,
            };
        }
    }

    /// Takes the digits at `start` as the next argument, and gives the offset after them.
    #[inline]
    fn literal(&mut self, bytes: &[u8], start: usize) -> Option<usize> {
        let Arguments { values, spans } = &mut self.arguments;
        if values.len() == spans.len() {
            values.push(Integer::new().into());
        }
        let Value::Integer(n) = &mut values[spans.len()] else {
            return None;
        };
        let end = start + read_decimal(&bytes[start..], n);
        spans.push(Span::new(start, end));
        (end > start).then_some(end)
    }
}

/// Sets `n` to the digits with which `bytes` start, and counts them. Quadratic in their number.
#[inline]
fn read_decimal(bytes: &[u8], n: &mut Integer) -> usize {
    let (high, mut end) = read_word(bytes);
    if end < DIGITS_IN_A_WORD {
        n.assign(high);
        return end;
    }
    let (low, mut length) = read_word(&bytes[end..]);
    n.assign(u128::from(high) * u128::from(POWERS_OF_TEN[length]) + u128::from(low));
    end += length;
    while length == DIGITS_IN_A_WORD {
        let word;
        (word, length) = read_word(&bytes[end..]);
        *n *= POWERS_OF_TEN[length];
        *n += word;
        end += length;
    }
    end
}

/// The value and the number of the first digits, as many as fit a word.
#[inline]
fn read_word(bytes: &[u8]) -> (u64, usize) {
    let (mut word, mut length) = (0, 0);
    while length + 8 <= DIGITS_IN_A_WORD
        && let Some(eight) = bytes[length..].first_chunk().and_then(eight_digits)
    {
        (word, length) = (word * POWERS_OF_TEN[8] + eight, length + 8);
    }
    while length < DIGITS_IN_A_WORD
        && let Some(digit @ b'0'..=b'9') = bytes.get(length)
    {
        (word, length) = (word * 10 + u64::from(digit - b'0'), length + 1);
    }
    (word, length)
}

/// Their value, if all eight are digits. Neighbours are joined in pairs, then fours, then all.
#[inline]
fn eight_digits(bytes: &[u8; 8]) -> Option<u64> {
    const EACH_BYTE: u64 = u64::MAX / 0xff;
    let ones = u64::from_le_bytes(*bytes) ^ (0x30 * EACH_BYTE);
    // Adding 0x76 sets the top bit of a byte that is over 9.
    if (ones | ones.wrapping_add(0x76 * EACH_BYTE)) & (0x80 * EACH_BYTE) != 0 {
        return None;
    }
    let twos = (ones * 10 + (ones >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (twos * 100 + (twos >> 16)) & 0x0000_ffff_0000_ffff;
    Some((fours & 0xffff) * 10_000 + (fours >> 32))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::language::parser::parse;
    use crate::language::source::Source;
    use crate::language::syntax::{Node, Statement};
    use crate::testing::Random;

    #[test]
    fn only_digits_are_read_as_digits() {
        for (at, byte) in (0..45).flat_map(|at| (0..=u8::MAX).map(move |byte| (at, byte))) {
            let mut bytes = b"9876543210".repeat(5);
            bytes[at] = byte;
            let length = if byte.is_ascii_digit() { 50 } else { at };
            let mut n = Integer::from(7);
            assert_eq!(read_decimal(&bytes, &mut n), length);
            assert_eq!(
                n,
                Integer::parse(&bytes[..length]).map_or(Integer::ZERO, Integer::from)
            );
        }
    }

    fn assert_the_grammar_agrees(line: &PlainLine<'_>, cx: &Control) {
        let (text, mut source) = (line.text, Source::new(cx));
        assert!(source.push_line(text, 1) && source.warnings().is_empty());
        assert_eq!(source.text().unwrap(), text);
        let [Statement::Ask(whole)] = &parse(text, cx).unwrap()[..] else {
            panic!("{text}");
        };
        let (name, literals) = match &whole.node {
            Node::Call(name, arguments) => (*name, &arguments[..]),
            _ => ("squares", std::slice::from_ref(whole)),
        };
        assert_eq!((line.builtin.name, line.span), (name, whole.span));
        let Arguments { values, spans } = line.arguments;
        assert_eq!(
            [line.builtin.parameters.len(), values.len(), spans.len()],
            [literals.len(); 3]
        );
        for (literal, (value, &span)) in literals.iter().zip(values.iter().zip(spans)) {
            let n = match &literal.node {
                Node::Word(n) => n.to_string(),
                Node::Big(n) => n.to_string(),
                _ => panic!("{text}"),
            };
            assert_eq!((value.to_string(), span), (n, literal.span), "{text}");
        }
    }

    #[test]
    fn a_plain_line_means_what_the_grammar_says() {
        let others: Vec<_> = "||,|,#|,234|,007| |0|print(|gcd(|none(|)|e|_|#"
            .split('|')
            .collect();
        let (mut random, cx) = (Random::new(1), Control::new());
        let (mut reader, mut recognised) = (PlainReader::default(), 0);
        for _ in 0..20_000 {
            let mut text = String::new();
            for mut piece in ["squares(", "#", ", #", "", ")"] {
                if random.below(5) == 0 {
                    piece = others[random.below(others.len() as u32) as usize];
                }
                let most = [12, 140, 400][random.below(3) as usize];
                let bits = 1 + random.below(most);
                text += &piece.replace('#', &random.bits(bits).to_string());
            }
            let first_number = text.split(['(', ',']).nth(1).unwrap_or_default();
            for text in [&text, first_number] {
                if let Some(line) = reader.read(text, 1, &cx) {
                    assert_the_grammar_agrees(&line, &cx);
                    recognised += 1;
                }
            }
        }
        assert!(recognised > 10_000);
    }
}
