//! Every way to write a number as squares, and how many ways there are.

use std::ops::ControlFlow;

use rug::Integer;

use super::squares::{MAX_SQUARES, negative};
use super::{Builtin, Call, Handler};
use crate::control::Result;
use crate::language::answer::{Answer, Sink};
use crate::squares::lists::{
    MOST_COUNTED_SQUARES, MOST_WAYS, Visit, all_squares, count_squares, prime_table,
    several_squares,
};

pub const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "squares",
        parameters: &["n", "k", "count"],
        help: "count different ways with exactly k squares, or all if there are fewer",
        example: ("squares(12, 4, 2)", "12 = 1^2 + 1^2 + 1^2 + 3^2"),
        handler: Handler::List(several),
    },
    Builtin {
        name: "allsquares",
        parameters: &["n", "k"],
        help: "every way with exactly k squares, zeros allowed, in lexicographic order",
        example: ("allsquares(1105, 2)", "1105 = 9^2 + 32^2"),
        handler: Handler::List(|call, sink| all(call, &Integer::ZERO, sink)),
    },
    Builtin {
        name: "allsquares",
        parameters: &["n", "k", "least"],
        help: "the same with no root below least: 1 leaves out zeros",
        example: ("allsquares(100, 4, 1)", "100 = 1^2 + 3^2 + 3^2 + 9^2"),
        handler: Handler::List(|call, sink| all(call, call.at_least(2, 0)?, sink)),
    },
    Builtin {
        name: "countsquares",
        parameters: &["n", "k"],
        help: "the number of ways with k squares, counting order and signs, for k up to 8",
        example: ("countsquares(12, 4)", "96"),
        handler: Handler::Question(count),
    },
    Builtin {
        name: "primetable",
        parameters: &["lo", "hi"],
        help: "2 and each prime that is 1 mod 4, from lo to hi, as two squares",
        example: ("primetable(1, 41)", "29 = 2^2 + 5^2"),
        handler: Handler::List(table),
    },
];

/// Passes on what `list` visits, and tells whether there was anything.
fn stream<T>(sink: &mut Sink<'_>, list: impl FnOnce(&mut Visit<'_>) -> Result<T>) -> Result<bool> {
    let mut is_any = false;
    list(&mut |way| {
        is_any = true;
        sink(Answer::Squares(way)).map(ControlFlow::Continue)
    })?;
    Ok(is_any)
}

/// Passes on the ways that `list` finds for the call's n and k, or says that there are none.
fn ways<T>(
    call: &Call<'_>,
    least: &Integer,
    sink: &mut Sink<'_>,
    list: impl FnOnce(&Integer, usize, &mut Visit<'_>) -> Result<T>,
) -> Result<()> {
    let (n, k) = (call.integer(0)?, call.bounded(1, 1..=MAX_SQUARES)?);
    if n.is_negative() {
        return sink(negative(n));
    }
    // Every root is at least `least`, so k of them can be far longer than n.
    if *least > 0 && Integer::from(least.square_ref()) * k <= *n {
        call.cx.check_size(
            "one way",
            k as f64 * f64::from(least.significant_bits() - 1),
        )?;
    }
    if stream(sink, |visit| list(n, k as usize, visit))? {
        return Ok(());
    }
    let reason = match k {
        _ if *least > 0 => format!("it has no way with {k} roots of at least {least}"),
        1 => "it is not a square".into(),
        2 => "a prime that is 3 mod 4 divides it an odd number of times".into(),
        _ => "it has the form 4^a(8m+7), which needs four squares".into(),
    };
    sink(Answer::none(n, reason))
}

fn several(call: &Call<'_>, sink: &mut Sink<'_>) -> Result<()> {
    let count = call.bounded(2, 1..=MOST_WAYS)?;
    ways(call, &Integer::ZERO, sink, |n, k, visit| {
        several_squares(n, k, count, call.cx, visit)
    })
}

fn all(call: &Call<'_>, least: &Integer, sink: &mut Sink<'_>) -> Result<()> {
    ways(call, least, sink, |n, k, visit| {
        all_squares(n, k, least, call.cx, visit)
    })
}

fn count(call: &Call<'_>) -> Result<Answer> {
    let k = call.bounded(1, 1..=MOST_COUNTED_SQUARES.into())?;
    count_squares(call.integer(0)?, k as u32, call.cx).map(Answer::value)
}

fn table(call: &Call<'_>, sink: &mut Sink<'_>) -> Result<()> {
    let (low, high) = (call.integer(0)?, call.integer(1)?);
    if stream(sink, |visit| prime_table(low, high, call.cx, visit))? {
        return Ok(());
    }
    let reason = match low > high {
        true => format!("the range from {low} to {high} is empty"),
        false => format!("no prime from {low} to {high} is a sum of two squares"),
    };
    sink(Answer::none(low, reason))
}
