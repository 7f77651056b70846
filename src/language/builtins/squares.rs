//! One way to write a number as a sum of squares.

use rug::Integer;

use super::{Builtin, Call, Handler};
use crate::control::{Control, Result};
use crate::language::answer::Answer;
use crate::squares::{Decomposition, classic, fewest};

/// The most squares that one answer may have. Nearly all of so many are zeros.
pub const MAX_SQUARES: u64 = 1_000_000;

pub const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "squares",
        parameters: &["n"],
        help: "the fewest squares that a bounded effort finds; the same as n alone",
        example: ("squares(2026)", "2026 = 1^2 + 45^2"),
        handler: Handler::Query(|call| decompose(call.integer(0)?, call.cx)),
    },
    Builtin {
        name: "squares",
        parameters: &["n", "k"],
        help: "one way with exactly k squares, zeros allowed, by the fastest route",
        example: ("squares(1, 4)", "1 = 0^2 + 0^2 + 0^2 + 1^2"),
        handler: Handler::Query(exactly),
    },
    Builtin {
        name: "fewest",
        parameters: &["n"],
        help: "the fewest squares, proven, whatever factoring that takes",
        example: ("fewest(9634)", "9634 = 15^2 + 97^2"),
        handler: Handler::Query(|call| by(fewest::fewest, call.integer(0)?, call.cx)),
    },
    Builtin {
        name: "classic",
        parameters: &["n"],
        help: "what the algorithm of Rabin and Shallit gives, which may not be the fewest",
        example: ("classic(65)", "65 = 2^2 + 5^2 + 6^2"),
        handler: Handler::Query(|call| by(classic::classic, call.integer(0)?, call.cx)),
    },
];

/// The answer to a number that stands alone.
pub fn decompose(n: &Integer, cx: &Control) -> Result<Answer> {
    by(fewest::decompose, n, cx)
}

fn by(
    method: fn(&Integer, &Control) -> Result<Decomposition>,
    n: &Integer,
    cx: &Control,
) -> Result<Answer> {
    if n.is_negative() {
        return Ok(negative(n));
    }
    method(n, cx).map(Answer::Squares)
}

/// The answer for a negative n, however many squares are asked for.
pub fn negative(n: &Integer) -> Answer {
    Answer::none(n, format!("{n} is negative, and a sum of squares never is"))
}

fn exactly(call: &Call<'_>) -> Result<Answer> {
    let (n, k) = (call.integer(0)?, call.bounded(1, 1..=MAX_SQUARES)? as usize);
    if n.is_negative() {
        return Ok(negative(n));
    }
    Ok(match fewest::exactly(n, k, call.cx)? {
        Ok(sum) => Answer::Squares(sum),
        Err(obstacle) => Answer::none(n, format!("{n}: {obstacle}")),
    })
}
