//! Pastes: taking a long one quickly, and noticing one number on several lines.

use std::sync::{Arc, Mutex};

use rustyline::{
    Cmd, ConditionalEventHandler, Event, EventContext, KeyCode, KeyEvent, Modifiers, RepeatCount,
};

use super::assistant::LONG_LINE;
use super::terminal::has_input;
use crate::arith::workers::lock;

/// Holds back the keys at the end of a long line for as long as more are waiting, then inserts
/// them together. Where a terminal does not mark a paste, rustyline would redraw the whole line
/// for each row of it, in quadratic time.
#[derive(Clone, Default)]
pub struct Burst(Arc<Mutex<String>>);

impl Burst {
    /// The keys that were still held when the line was accepted.
    pub fn take(&self) -> String {
        std::mem::take(&mut lock(&self.0))
    }
}

impl ConditionalEventHandler for Burst {
    fn handle(
        &self,
        event: &Event,
        _: RepeatCount,
        _: bool,
        context: &EventContext,
    ) -> Option<Cmd> {
        /// A terminal refills its small buffer within this many milliseconds.
        const REFILL: u16 = 20;
        let mut held = lock(&self.0);
        let key = match *event.get(0)? {
            KeyEvent(KeyCode::Char(c), Modifiers::NONE) => Some(c),
            KeyEvent(KeyCode::Enter, _) | KeyEvent(KeyCode::Char('J' | 'C'), Modifiers::CTRL) => {
                return None;
            }
            KeyEvent(KeyCode::Tab, _) if !held.is_empty() => Some('\t'),
            _ => None,
        };
        if held.is_empty() {
            let at_end_of_long_line =
                context.pos() > LONG_LINE && context.pos() == context.line().len();
            held.push(key.filter(|_| at_end_of_long_line && has_input(0))?);
            return Some(Cmd::Noop);
        }
        held.extend(key);
        Some(if key.is_some() && has_input(REFILL) {
            Cmd::Noop
        } else {
            Cmd::Insert(1, std::mem::take(&mut held))
        })
    }
}

/// Watches the lines of one paste for digits that were wrapped at a fixed width.
#[derive(Default)]
pub struct WrappedNumber {
    /// The length of the previous line, if that was long and all digits.
    width: Option<usize>,
    revealed: bool,
}

impl WrappedNumber {
    /// Whether these further lines are the first to make it look so.
    pub fn is_revealed_by(&mut self, lines: &str) -> bool {
        const NARROWEST: usize = 20;
        /// From here on, lines of equal length are as likely to be one number as a list.
        const PAGE_WIDE: usize = 50;
        let before = self.revealed;
        for line in lines.lines().map(str::trim) {
            let length = Some(line.len())
                .filter(|&n| n > 0 && line.bytes().all(|byte| byte.is_ascii_digit()));
            if let (Some(width), Some(length)) = (self.width, length) {
                self.revealed |= length + 1 < width
                    || (length <= width && (width >= PAGE_WIDE || line.starts_with('0')));
            }
            self.width = length.filter(|&length| length >= NARROWEST);
        }
        self.revealed && !before
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wrapped_number_is_told_from_a_list() {
        let looks_wrapped = |lengths: &[usize]| {
            let lines: Vec<_> = lengths.iter().map(|&length| "7".repeat(length)).collect();
            WrappedNumber::default().is_revealed_by(&lines.join("\n"))
        };
        assert!(looks_wrapped(&[40, 40, 13]) && looks_wrapped(&[70, 70]));
        assert!(
            !looks_wrapped(&[5, 5, 3])
                && !looks_wrapped(&[30, 30, 29])
                && !looks_wrapped(&[60, 90])
        );
    }
}
