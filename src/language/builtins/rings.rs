//! Quadratic integers and Hurwitz quaternions.

use std::ops::ControlFlow;

use super::squares::negative;
use super::{Builtin, Call, Handler};
use crate::control::Result;
use crate::language::answer::{Answer, Sink};
use crate::language::ring_operators::value_of;
use crate::language::value::Value;
use crate::rings::{self, Element};

pub const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "root",
        parameters: &["d"],
        help: "the square root of a squarefree d, among the integers of its quadratic field",
        example: ("((1 + root(5))/2)^10", "(123 + 55*root(5))/2"),
        handler: Handler::Expression(root),
    },
    Builtin {
        name: "norm",
        parameters: &["z"],
        help: "z times its conjugate, as an integer",
        example: ("norm(3 + 5w)", "19"),
        handler: Handler::Question(|call| {
            element(call, 0).checked_norm(call.cx).map(Answer::value)
        }),
    },
    Builtin {
        name: "conj",
        parameters: &["z"],
        help: "the conjugate",
        example: ("conj(2 + 3i)", "2 - 3i"),
        handler: Handler::Question(|call| Ok(Answer::Value(value_of(element(call, 0).conj())))),
    },
    Builtin {
        name: "quo",
        parameters: &["a", "b"],
        help: "the quotient q of a Euclidean division, with a = q*b + a % b",
        example: ("quo(27 + 23i, 8 + i)", "4 + 2i"),
        handler: Handler::Question(quotient),
    },
    Builtin {
        name: "ringprimes",
        parameters: &["z", "bound"],
        help: "the primes of z's ring whose norm is at most bound, one associate of each",
        example: ("ringprimes(w, 7)", "3 + 2w"),
        handler: Handler::List(ring_primes),
    },
    Builtin {
        name: "hurwitz",
        parameters: &["n"],
        help: "four squares, found by a gcd of Hurwitz quaternions",
        example: ("hurwitz(7)", "7 = 1^2 + 1^2 + 1^2 + 2^2"),
        handler: Handler::Query(hurwitz),
    },
];

fn element(call: &Call<'_>, index: usize) -> Element {
    call.values()[index].clone().into()
}

fn root(call: &Call<'_>) -> Result<Value> {
    Element::root(call.integer(0)?, call.cx).map(Value::from)
}

fn quotient(call: &Call<'_>) -> Result<Answer> {
    let (quotient, _) = element(call, 0).div_rem(&element(call, 1), call.cx)?;
    Ok(Answer::Value(value_of(quotient)))
}

fn ring_primes(call: &Call<'_>, sink: &mut Sink<'_>) -> Result<()> {
    let (z, bound) = (element(call, 0), call.integer(1)?);
    let mut is_empty = true;
    rings::ring_primes(z.ring(), bound, call.cx, &mut |prime| {
        is_empty = false;
        sink(Answer::value(prime)).map(ControlFlow::Continue)
    })?;
    if is_empty {
        sink(Answer::none(
            bound,
            format!("no prime of {} has a norm of {bound} or less", z.ring()),
        ))?;
    }
    Ok(())
}

fn hurwitz(call: &Call<'_>) -> Result<Answer> {
    match call.integer(0)? {
        n if n.is_negative() => Ok(negative(n)),
        n => rings::hurwitz(n, call.cx).map(Answer::Squares),
    }
}
