//! The lines that speak to the program and are not part of the language.

use crate::language::syntax::is_name_part;

#[derive(Debug, PartialEq, Eq)]
pub enum Command<'a> {
    /// With its topic, which may be empty.
    Help(&'a str),
    Variables,
    Quit,
}

impl<'a> Command<'a> {
    pub const NAMES: [&'static str; 3] = ["help", "quit", "vars"];

    /// Takes the spellings of other calculators too: `?gcd`, `help(gcd)`, `exit()`.
    pub fn parse(line: &'a str) -> Option<Self> {
        let line = line.trim_start();
        let (word, rest) = match line.strip_prefix('?') {
            Some(rest) => ("help", rest),
            None => line.split_at(line.find(|c| !is_name_part(c)).unwrap_or(line.len())),
        };
        let is = |name: &str| word.eq_ignore_ascii_case(name);
        if !Self::NAMES.into_iter().any(is) && !is("exit") {
            return None;
        }
        let rest = rest.split('#').next()?.trim().trim_end_matches(';');
        let rest = rest.trim_matches([' ', '(', ')']);
        // `help gcd(a, b)` asks about gcd, but `help = 1` sets a variable.
        let topic = rest.split('(').next()?.trim_end();
        match topic {
            _ if is("help") => topic.chars().all(is_name_part).then_some(Self::Help(topic)),
            "" if is("vars") => Some(Self::Variables),
            "" => Some(Self::Quit),
            _ => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn commands_are_told_from_statements() {
        for line in ["help gcd", " HELP(gcd);", "?gcd", "help gcd(4, 6) # why"] {
            assert_eq!(Command::parse(line), Some(Command::Help("gcd")), "{line}");
        }
        assert_eq!(Command::parse("?"), Some(Command::Help("")));
        assert_eq!(Command::parse("exit()"), Some(Command::Quit));
        for line in ["help = 1", "helper", "quit + 1", "vars = (1)", "", "é"] {
            assert_eq!(Command::parse(line), None, "{line}");
        }
    }
}
