//! One way to write a number as a sum of squares.

use rug::Integer;

use super::{Builtin, Call, Handler};
use crate::control::{Control, Result};
use crate::language::answer::Answer;
use crate::squares::{Decomposition, classic};

/// The most squares that one answer may have. Nearly all of so many are zeros.
const MAX_SQUARES: u64 = 1_000_000;

pub const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "squares",
        parameters: &["n"],
        help: "the fewest squares that a bounded effort finds; the same as n alone",
        example: ("squares(2026)", "2026 = 1^2 + 45^2"),
        handler: Handler::Query(|call| decompose(call.integer(0)?, call.cx)),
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
    by(classic::classic, n, cx)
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
