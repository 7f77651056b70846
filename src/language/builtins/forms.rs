//! Binary quadratic forms and square roots modulo a prime.

use rug::Integer;

use super::{Builtin, Call, Handler};
use crate::arith::modular_roots::{cipolla, sqrt_mod};
use crate::control::{Control, ErrorCode, Result};
use crate::forms::{self, Finding, Form, Solution};
use crate::language::answer::{Answer, Sink};

pub const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "form",
        parameters: &["n", "d"],
        help: "x, y >= 0 with x^2 + d*y^2 = n, for d of either sign",
        example: ("form(-1, -61)", "-1 = 29718^2 - 61*3805^2"),
        handler: Handler::Query(|call| solve(call, &given_form(call)?)),
    },
    Builtin {
        name: "form",
        parameters: &["n", "a", "b", "c"],
        help: "integers x, y with a*x^2 + b*x*y + c*y^2 = n",
        example: ("form(13, 2, 1, 3)", "13 = 2*2^2 + 2*1 + 3*1^2"),
        handler: Handler::Query(|call| solve(call, &given_form(call)?)),
    },
    Builtin {
        name: "allforms",
        parameters: &["n", "d"],
        help: "every x, y >= 0 with x^2 + d*y^2 = n, by ascending x, for d > 0",
        example: ("allforms(28, 3)", "28 = 4^2 + 3*2^2"),
        handler: Handler::List(|call, sink| {
            call.at_least(1, 1)?;
            list(call, sink, |point| {
                !point.x().is_negative() && !point.y().is_negative()
            })
        }),
    },
    Builtin {
        name: "allforms",
        parameters: &["n", "a", "b", "c"],
        help: "every integer solution, ascending, for a form with b^2 < 4*a*c",
        example: ("allforms(18, 2, 1, 3)", "18 = 2*(-3)^2 + (-3)*1 + 3*1^2"),
        handler: Handler::List(|call, sink| list(call, sink, |_| true)),
    },
    Builtin {
        name: "eisenstein",
        parameters: &["n"],
        help: "x, y with x^2 - x*y + y^2 = n, the norm of x + y*w",
        example: ("eisenstein(19)", "19 = 5^2 - 5*3 + 3^2"),
        handler: Handler::Query(|call| solve(call, &Form::new(1, -1, 1))),
    },
    Builtin {
        name: "sqrtmod",
        parameters: &["a", "p"],
        help: "the smaller square root of a modulo the prime p",
        example: ("sqrtmod(-1, 157)", "28"),
        handler: Handler::Question(|call| modular_root(call, sqrt_mod)),
    },
    Builtin {
        name: "cipolla",
        parameters: &["a", "p"],
        help: "the same root as sqrtmod, by Cipolla's method",
        example: ("cipolla(10, 13)", "6"),
        handler: Handler::Question(|call| modular_root(call, cipolla)),
    },
];

/// The form of a call with the arguments (n, d) or (n, a, b, c).
pub fn given_form(call: &Call<'_>) -> Result<Form> {
    Ok(match call.values().len() {
        2 => Form::new(1, 0, call.integer(1)?),
        _ => Form::new(call.integer(1)?, call.integer(2)?, call.integer(3)?),
    })
}

fn solve(call: &Call<'_>, form: &Form) -> Result<Answer> {
    let n = call.integer(0)?;
    Ok(match forms::solve(n, form, call.cx)? {
        Finding::Found(solution) => Answer::Form(solution),
        Finding::Impossible(reason) => Answer::none(n, reason),
    })
}

fn list(call: &Call<'_>, sink: &mut Sink<'_>, is_listed: fn(&Solution) -> bool) -> Result<()> {
    let n = call.integer(0)?;
    match forms::solve_all(n, &given_form(call)?, call.cx)? {
        Finding::Found(solutions) => {
            solutions
                .into_iter()
                .filter(is_listed)
                .try_for_each(|solution| {
                    call.cx.check()?;
                    sink(Answer::Form(solution))
                })
        }
        Finding::Impossible(reason) => sink(Answer::none(n, reason)),
    }
}

fn modular_root(
    call: &Call<'_>,
    method: fn(&Integer, &Integer, &Control) -> Result<Option<Integer>>,
) -> Result<Answer> {
    let (a, p) = (call.integer(0)?, call.integer(1)?);
    match method(a, p, call.cx) {
        Ok(Some(root)) => Ok(Answer::value(root)),
        Ok(None) => Ok(Answer::none(a, format!("{a} is not a square modulo {p}"))),
        Err(error) if error.code() == ErrorCode::Domain => Err(call.at(1, error)),
        Err(error) => Err(error),
    }
}
