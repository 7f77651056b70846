//! The ASCII that a character copied from a page stands for.

/// Stands for the spaces that typesetters put between groups of digits.
pub const NARROW_SPACE: char = '\u{a0}';

/// Stands for all white space across which digits are never joined.
pub const GAP: char = '\t';

pub enum Sign {
    Plain(char),
    Raised(char),
    Spelled(&'static str),
    Invisible,
}

pub fn read(c: char) -> Sign {
    let shifted = |first: char, to: char| {
        char::from_u32(u32::from(c) - u32::from(first) + u32::from(to)).unwrap_or(c)
    };
    match c {
        '\u{2010}'..='\u{2015}' | '−' | '﹣' => Sign::Plain('-'),
        '×' | '·' | '⋅' | '∙' | '∗' | '✕' | '⨯' | '\u{2062}' => Sign::Plain('*'),
        '÷' | '∕' | '⁄' => Sign::Plain('/'),
        '’' | '‘' | 'ʼ' => Sign::Plain('\''),
        '“' | '”' => Sign::Plain('"'),
        'ˆ' => Sign::Plain('^'),
        'ω' => Sign::Plain('w'),
        '！'..='～' => Sign::Plain(shifted('！', '!')),
        '\u{a0}' | '\u{2006}'..='\u{200a}' | '\u{202f}' => Sign::Plain(NARROW_SPACE),
        '\u{2000}'..='\u{2005}' | '\u{205f}' | '\u{3000}' => Sign::Plain(' '),
        '\u{b}' | '\u{c}' | '\u{85}' | '\u{2028}' | '\u{2029}' => Sign::Plain(GAP),
        '≤' => Sign::Spelled("<="),
        '≥' => Sign::Spelled(">="),
        '≠' => Sign::Spelled("!="),
        '⁰' | '⁴'..='⁹' => Sign::Raised(shifted('⁰', '0')),
        '¹' => Sign::Raised('1'),
        '²' => Sign::Raised('2'),
        '³' => Sign::Raised('3'),
        '⁺' => Sign::Raised('+'),
        '⁻' => Sign::Raised('-'),
        'ⁿ' => Sign::Raised('n'),
        // DOS's end of file, the soft hyphen, zero-width and direction marks, the byte-order mark.
        '\u{1a}'
        | '\u{ad}'
        | '\u{200b}'..='\u{200f}'
        | '\u{202a}'..='\u{202e}'
        | '\u{2060}'
        | '\u{2061}'
        | '\u{2066}'..='\u{2069}'
        | '\u{fe00}'..='\u{fe0f}'
        | '\u{feff}' => Sign::Invisible,
        _ => Sign::Plain(c),
    }
}
