//! Answers as text. In a pipe each is one line of ASCII that reads back as input.

use std::fmt::{Display, Write};
use std::time::Duration;

use super::{Role, Style, duration, push_natural};
use crate::language::answer::Factors;
use crate::language::{Answer, Value};
use crate::pictures::text::{shorten_numbers, superscripts};
use crate::squares::{Decomposition, Minimality, Natural};

/// A terminal is told the length of a number that has more digits than this.
const COUNTABLE_DIGITS: usize = 20;

/// A terminal is told the time of an answer that took longer than this.
const NOTICEABLE: Duration = Duration::from_millis(100);

#[inline]
pub fn render(answer: &Answer, style: Style, out: &mut String) {
    let start = out.len();
    match answer {
        Answer::Squares(sum) => squares(sum, out),
        Answer::Value(value) => drop(write!(out, "{value}")),
        Answer::Form(solution) => drop(write!(out, "{solution}")),
        Answer::Factors(factors) => product(factors, out),
        _ => out.push_str("none"),
    }
    if style.terminal || style.color {
        let line = out.split_off(start);
        return decorate(answer, &line, style, out);
    }
    if let Some(comment) = comment(answer) {
        out.extend(["  # ", comment]);
    }
    out.push('\n');
}

#[inline]
fn squares(sum: &Decomposition, out: &mut String) {
    push_natural(out, sum.total());
    out.push_str(" = ");
    for root in sum.terms() {
        push_natural(out, root);
        out.push_str("^2 + ");
    }
    out.truncate(out.len() - " + ".len());
}

fn product(factors: &Factors, out: &mut String) {
    let is_needed = factors.unit.to_string() != "1" || factors.primes.is_empty();
    let unit = is_needed.then(|| (factors.unit.as_factor(), 1));
    let primes = factors
        .primes
        .iter()
        .map(|(p, exponent)| (p.as_factor(), *exponent));
    let _ = write!(
        out,
        "{} = {}",
        factors.n,
        product_of(unit.into_iter().chain(primes))
    );
}

/// `2^3 * 5`, and so on.
pub fn product_of(powers: impl Iterator<Item = (impl Display, u32)>) -> String {
    let powers = powers.map(|(base, exponent)| match exponent {
        1 => base.to_string(),
        _ => format!("{base}^{exponent}"),
    });
    powers.collect::<Vec<_>>().join(" * ")
}

/// What must be said even in a pipe.
#[inline]
fn comment(answer: &Answer) -> Option<&str> {
    match answer {
        Answer::None { reason, .. } => Some(reason),
        // Nothing below 2^64 is undecided, and to ask costs as much as to print.
        Answer::Squares(sum) if matches!(sum.total(), Natural::Word(n) if n >> 64 == 0) => None,
        Answer::Squares(sum) if sum.minimality() == Minimality::Undecided => {
            Some("two squares not ruled out")
        }
        _ => None,
    }
}

/// Appends `line` with superscripts, colour and a remark, as far as `style` has them.
fn decorate(answer: &Answer, line: &str, style: Style, out: &mut String) {
    let raised = |text: &str| {
        if style.unicode {
            superscripts(text)
        } else {
            text.into()
        }
    };
    let (left, right) = line.split_at(line.find(" = ").map_or(0, |at| at + " = ".len()));
    out.extend([left, &style.paint(&raised(right), Role::Result)]);
    let remarks = if style.terminal {
        remarks(answer, line, style)
    } else {
        comment(answer).into_iter().map(String::from).collect()
    };
    if !remarks.is_empty() {
        let below = style.terminal && matches!(answer, Answer::Squares(_)) && !style.in_list;
        let remark = raised(&format!("# {}", remarks.join("; ")));
        out.extend([
            if below { "\n  " } else { "  " },
            &style.paint(&remark, Role::Remark),
        ]);
    }
    out.push('\n');
}

fn remarks(answer: &Answer, line: &str, style: Style) -> Vec<String> {
    let about = match answer {
        Answer::None { reason, .. } => Some(reason.clone()),
        _ if style.in_list => return Vec::new(),
        Answer::Squares(sum) => why_so_many(sum),
        Answer::Value(Value::Ring(z)) => Some(format!("in {}", z.ring())),
        Answer::Factors(factors) => match &factors.n {
            Value::Ring(z) => Some(format!("in {}", z.ring())),
            Value::Integer(_) => None,
        },
        _ => None,
    };
    let number = line
        .split(" = ")
        .next()
        .unwrap_or_default()
        .trim_start_matches('-');
    let is_long =
        number.len() > COUNTABLE_DIGITS && number.bytes().all(|byte| byte.is_ascii_digit());
    let length = is_long.then(|| format!("{} digits", number.len()));
    let time = (style.elapsed >= NOTICEABLE).then(|| duration(style.elapsed));
    [
        about.map(|about| shorten_numbers(&about, 40, 10)),
        length,
        time,
    ]
    .into_iter()
    .flatten()
    .collect()
}

fn why_so_many(sum: &Decomposition) -> Option<String> {
    match sum.minimality() {
        Minimality::Proven(proof) => {
            Some(format!("{} needed: {proof}", sum.nonzero_count().max(1)))
        }
        Minimality::Undecided => {
            Some("two squares not ruled out: fewest(ans) settles it, by factoring".into())
        }
        Minimality::FewerExist => Some("fewer will do".into()),
        Minimality::Unexamined => None,
    }
}
