//! Recognises `123` and `name(123, 4)`, the lines of which long files are made, many times faster
//! than pest does. It gives the grammar's tree or nothing.

use rug::Integer;

use crate::control::Control;
use crate::language::diagnostic::Span;
use crate::language::syntax::{Expression, KEYWORDS, Node, Statement};

pub fn shortcut<'a>(text: &'a str, cx: &Control) -> Option<Statement<'a>> {
    let bytes = text.as_bytes();
    if bytes.len() as u64 > cx.max_digits() {
        return None;
    }
    let letters = bytes
        .iter()
        .take_while(|byte| byte.is_ascii_lowercase())
        .count();
    if letters == 0 {
        return literal(bytes, 0)
            .filter(|n| n.span.end == bytes.len())
            .map(Statement::Ask);
    }
    let name = &text[..letters];
    if bytes.get(letters) != Some(&b'(') || KEYWORDS.contains(&name) {
        return None;
    }
    let mut arguments = Vec::new();
    let mut start = letters + 1;
    loop {
        let argument = literal(bytes, start)?;
        let end = argument.span.end;
        arguments.push(argument);
        start = match &bytes[end..] {
            b")" => break,
            [b',', b' ', ..] => end + 2,
            [b',', ..] => end + 1,
            _ => return None,
        };
    }
    let (node, span) = (Node::Call(name, arguments), Span::new(0, bytes.len()));
    Some(Statement::Ask(Expression { node, span }))
}

/// The run of digits at `start`, if there is one.
#[inline]
fn literal<'a>(bytes: &[u8], start: usize) -> Option<Expression<'a>> {
    const DIGITS_IN_64_BITS: usize = 19;
    let word = |digits: &[u8]| {
        u128::from(
            digits
                .iter()
                .fold(0, |n: u64, digit| 10 * n + u64::from(digit - b'0')),
        )
    };
    let rest = &bytes[start..];
    let digits = &rest[..rest.iter().take_while(|byte| byte.is_ascii_digit()).count()];
    let node = match digits.len() {
        0 => return None,
        1..=DIGITS_IN_64_BITS => Node::Word(word(digits)),
        length if length <= 2 * DIGITS_IN_64_BITS => {
            let (high, low) = digits.split_at(length - DIGITS_IN_64_BITS);
            Node::Word(word(high) * 10u128.pow(DIGITS_IN_64_BITS as u32) + word(low))
        }
        _ => {
            let n = Integer::from(Integer::parse(digits).ok()?);
            n.to_u128().map_or(Node::Big(n), Node::Word)
        }
    };
    Some(Expression {
        node,
        span: Span::new(start, start + digits.len()),
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::language::parser::by_grammar;
    use crate::testing::Random;

    #[test]
    fn gives_the_tree_of_the_grammar() {
        let (mut random, cx) = (Random::new(1), Control::new());
        let mut recognised = 0;
        for _ in 0..20_000 {
            let mut text = String::new();
            for piece in ["squares(", "#", ", ", "#", ")"] {
                let bits = 1 + random.below(140);
                let others = [
                    "", "", "", ",", " ", "0", "print(", "not(", "none(", ")", "e", "_",
                ];
                match random.below(5) {
                    0 => text += others[random.below(12) as usize],
                    _ => text += &piece.replace('#', &random.bits(bits).to_string()),
                }
            }
            for text in [&text, text.trim_matches(|c: char| !c.is_ascii_digit())] {
                if let Some(statement) = shortcut(text, &cx) {
                    assert_eq!(by_grammar(text, &cx).unwrap(), [statement], "{text}");
                    recognised += 1;
                }
            }
        }
        assert!(recognised > 5000);
    }
}
