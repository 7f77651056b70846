//! Answers and diagnostics as text, JSON or TSV.

pub mod diagnostic;
pub mod json;
mod picture;
mod steps;
mod style;
mod text;
mod tsv;

use std::time::Duration;

pub use style::{Format, Role, Style, screen};

use crate::control::Result;
use crate::language::Answer;
use crate::squares::Natural;

/// Appends `answer` as whole lines. Only a picture that goes to a file can fail.
#[inline]
pub fn answer(answer: &Answer, style: Style, out: &mut String) -> Result<()> {
    match (answer, style.format) {
        (Answer::Picture { scene, path }, _) => {
            return picture::render(scene, path.as_deref(), style, out);
        }
        (Answer::Steps(step), _) => steps::render(step, style, out),
        (_, Format::Text) => text::render(answer, style, out),
        (_, Format::Json) => json::render(answer, out),
        (_, Format::Tsv) => tsv::render(answer, out),
    }
    Ok(())
}

/// Appends `n` in decimal, without allocating if it is a word.
#[inline]
fn push_natural(out: &mut String, n: Natural<'_>) {
    let word = match n {
        Natural::Word(n) => n,
        Natural::Big(n) => match n.to_u128() {
            Some(n) => n,
            None => return out.push_str(&n.to_string_radix(10)),
        },
    };
    match u64::try_from(word) {
        Ok(n) => out.push_str(itoa::Buffer::new().format(n)),
        Err(_) => out.push_str(itoa::Buffer::new().format(word)),
    }
}

/// A length of time, to about two figures.
pub fn duration(time: Duration) -> String {
    match time.as_secs_f64() {
        seconds @ ..9.95 => format!("{seconds:.1} s"),
        seconds @ ..120.0 => format!("{seconds:.0} s"),
        seconds @ ..7200.0 => format!("{:.0} min", seconds / 60.0),
        seconds @ ..172_800.0 => format!("{:.0} h", seconds / 3600.0),
        seconds => format!("{:.0} days", seconds / 86_400.0),
    }
}
