//! Mathematical text for the eye: raised exponents, shortened numbers, wrapped lines.

use std::fmt::Write;

/// `text` with each `^` and the digits after it as superscripts.
pub fn superscripts(text: &str) -> String {
    const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    let mut pieces = text.split('^');
    let mut raised = String::from(pieces.next().unwrap_or_default());
    for piece in pieces {
        let rest = piece.trim_start_matches(|c: char| c.is_ascii_digit());
        let digits = &piece[..piece.len() - rest.len()];
        // Half of a shortened exponent must not be raised.
        if digits.is_empty() || rest.starts_with("..") {
            raised.push('^');
            raised.push_str(piece);
        } else {
            raised.extend(
                digits
                    .bytes()
                    .map(|digit| RAISED[usize::from(digit - b'0')]),
            );
            raised.push_str(rest);
        }
    }
    raised
}

/// `text` with each number of more than `longest` digits cut to `kept` digits at either end and
/// its length, as in `1234...6789[300 digits]`. A number that would not get shorter is left.
pub fn shorten_numbers(text: &str, longest: usize, kept: usize) -> String {
    let mut short = String::new();
    let mut rest = text;
    while let Some(start) = rest.find(|c: char| c.is_ascii_digit()) {
        short.push_str(&rest[..start]);
        let length = rest[start..].bytes().take_while(u8::is_ascii_digit).count();
        let digits;
        (digits, rest) = rest[start..].split_at(length);
        if length > longest.max(2 * kept + "...[00 digits]".len()) {
            let (head, tail) = (&digits[..kept], &digits[length - kept..]);
            let _ = write!(short, "{head}...{tail}[{length} digits]");
        } else {
            short.push_str(digits);
        }
    }
    short + rest
}

/// `text` in lines of at most `width` characters, broken at spaces, and inside a formula only if
/// that is too long for a line. A longer word stays whole.
pub fn wrap(text: &str, width: usize) -> Vec<String> {
    let length = |text: &str| text.trim_end().chars().count();
    let is_operator =
        |word: &str| ["=", "+", "-", "*", "<", ">", "mod", "(mod"].contains(&word.trim_end());
    let mut words: Vec<String> = Vec::new();
    for word in text.split_inclusive(' ') {
        match words.last_mut() {
            // The space in "[300 digits]" is inside a number.
            Some(number) if word.starts_with("digits]") => number.push_str(word),
            _ => words.push(word.into()),
        }
    }
    let mut lines: Vec<String> = Vec::new();
    for formula in words.chunk_by(|a, b| is_operator(a) || is_operator(b)) {
        let whole = [formula.concat()];
        for piece in if length(&whole[0]) <= width {
            &whole
        } else {
            formula
        } {
            match lines.last_mut() {
                Some(line) if line.chars().count() + length(piece) <= width => line.push_str(piece),
                _ => lines.push(piece.clone()),
            }
        }
    }
    lines.iter().map(|line| line.trim_end().into()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_plain_exponents_are_raised() {
        assert_eq!(superscripts("5 = 1^2 + 2^10"), "5 = 1² + 2¹⁰");
        assert_eq!(superscripts("c^((p-1)/4) 4^a ^"), "c^((p-1)/4) 4^a ^");
        assert_eq!(superscripts("2^12...89[40 digits]"), "2^12...89[40 digits]");
    }

    #[test]
    fn long_numbers_keep_their_ends_and_say_their_length() {
        let n = "1234567890".repeat(3);
        assert_eq!(
            shorten_numbers(&format!("-{n}^2 + 17"), 29, 3),
            "-123...890[30 digits]^2 + 17"
        );
        assert_eq!(shorten_numbers(&n, 30, 3), n);
        assert_eq!(shorten_numbers(&n, 5, 10), n);
    }

    #[test]
    fn lines_break_between_words_but_not_inside_a_number() {
        assert_eq!(wrap("aa bb cc dddddd", 5), ["aa bb", "cc", "dddddd"]);
        assert_eq!(
            wrap("n = 1...2[30 digits] so", 14),
            ["n =", "1...2[30 digits]", "so"]
        );
        assert_eq!(wrap("and so c = 5.", 12), ["and so", "c = 5."]);
        assert!(wrap("", 5).is_empty());
    }
}
