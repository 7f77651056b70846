//! The choice of a method for a form.

use std::collections::BTreeSet;
use std::sync::Arc;

use rug::Integer;

use super::cornacchia::at_a_short_prime;
use super::equation::Equation;
use super::obstruction::congruence_obstruction;
use super::search::Wanted;
use super::substitution::Vector;
use super::{Finding, Form, Solution, definite, indefinite, reducible};
use crate::arith::factor::with_progress_restated;
use crate::control::{Control, Error, Result};

/// One solution of `form` = `n`, for any form, or the reason why there is none. If b is 0, then x
/// and y are not negative. A prime n costs a modular square root; a composite one may be factored.
pub fn solve(n: &Integer, form: &Form, cx: &Control) -> Result<Finding<Solution>> {
    let (n, form) = (n.clone(), form.clone());
    let equation = Arc::new(Equation { form, n });
    if let Some(point) = at_a_short_prime(&equation.form, &equation.n, cx)? {
        return Solution::new(equation, point).map(Finding::Found);
    }
    let found = match points(&equation, Wanted::One, cx)? {
        Finding::Found(mut points) => points.pop_last().expect("a finding is not empty"),
        Finding::Impossible(reason) => return Ok(Finding::Impossible(reason)),
    };
    let point = if equation.form.b.is_zero() {
        found.map(Integer::abs)
    } else if found < [Integer::ZERO, Integer::ZERO] {
        found.map(|value| -value)
    } else {
        found
    };
    cx.note(|| {
        format!(
            "Up to the symmetries of the form, x = {} and y = {}.",
            point[0], point[1]
        )
    });
    Solution::new(equation, point).map(Finding::Found)
}

/// Every integer solution of a definite `form` = `n`, by ascending x and then y. It factors n.
pub fn solve_all(n: &Integer, form: &Form, cx: &Control) -> Result<Finding<Vec<Solution>>> {
    if !form.discriminant().is_negative() {
        return Err(Error::domain(
            "only a definite form is sure to have finitely many solutions: d > 0, or b^2 < 4ac",
        )
        .with_hint("form(...) gives one solution of any form"));
    }
    let (n, form) = (n.clone(), form.clone());
    let equation = Arc::new(Equation { form, n });
    let points = match points(&equation, Wanted::All, cx)? {
        Finding::Found(points) => points,
        Finding::Impossible(reason) => return Ok(Finding::Impossible(reason)),
    };
    let checked = points.into_iter().map(|point| {
        cx.check()?;
        Solution::new(Arc::clone(&equation), point)
    });
    checked.collect::<Result<_>>().map(Finding::Found)
}

fn points(given: &Equation, wanted: Wanted, cx: &Control) -> Result<Finding<BTreeSet<Vector>>> {
    let Equation { form, n } = given;
    if n.is_zero() {
        cx.note(|| "Every form is 0 at (0, 0).".into());
        return Ok(Finding::Found([[Integer::ZERO, Integer::ZERO]].into()));
    }
    let mut content = form.content();
    if content.is_zero() {
        return Ok(Finding::Impossible("the form is always 0".into()));
    }
    cx.check()?;
    let mut discriminant = form.discriminant();
    if !discriminant.is_positive() {
        let is_negative = form.a.is_negative() || form.c.is_negative();
        if n.is_negative() != is_negative {
            let sign = if is_negative { "positive" } else { "negative" };
            return Ok(Finding::Impossible(format!("{form} is never {sign}")));
        }
        if is_negative {
            content = -content;
        }
    }
    let stopped = |error| with_progress_restated(error, n);
    if content == 1 {
        return primitive_points(given, &discriminant, wanted, cx).map_err(stopped);
    }
    let Some(primitive) = given.divided_by(&content) else {
        let content = content.abs();
        return Ok(Finding::Impossible(format!(
            "{content} divides every value of the form, but not {n}"
        )));
    };
    cx.note(|| format!("Divide both sides by {content}: {primitive}."));
    discriminant /= content.square();
    let finding = primitive_points(&primitive, &discriminant, wanted, cx).map_err(stopped)?;
    Ok(primitive.standing_for(given, finding))
}

/// For a primitive form and n ≠ 0, both positive unless the form is indefinite.
fn primitive_points(
    equation: &Equation,
    discriminant: &Integer,
    wanted: Wanted,
    cx: &Control,
) -> Result<Finding<BTreeSet<Vector>>> {
    cx.note(|| {
        let kind = match discriminant.is_negative() {
            true => "negative, so the form is definite",
            false if discriminant.is_perfect_square() => "a square, so the form factors",
            false => "positive, so the form is indefinite",
        };
        let Equation { form, n } = equation;
        format!(
            "Solve {form} = n for n = {n}. The discriminant b^2 - 4ac = {discriminant} is {kind}."
        )
    });
    cx.check()?;
    let one = if discriminant.is_zero() {
        reducible::solve_square(equation, cx)?
    } else if let Some(reason) = congruence_obstruction(equation, discriminant) {
        Finding::Impossible(reason)
    } else if discriminant.is_negative() {
        return definite::solve(equation, discriminant, wanted, cx);
    } else if discriminant.is_perfect_square() {
        reducible::solve_product(equation, discriminant, cx)?
    } else {
        indefinite::solve(equation, discriminant, cx)?
    };
    Ok(one.map(|point| [point].into()))
}
