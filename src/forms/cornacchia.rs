//! Cornacchia's algorithm, for the principal definite form.

use rug::Integer;

use super::Form;
use super::roots::Root;
use super::substitution::Vector;
use crate::arith::euclid::first_remainder_within;
use crate::control::{Control, Result, Step};

/// The point, up to the form's symmetries, that belongs to `root` and at which x² + cy² or
/// x² + xy + cy² is `root.m`. It costs half of Euclid's algorithm.
pub fn cornacchia(
    form: &Form,
    discriminant: &Integer,
    root: &Root,
    cx: &Control,
) -> Result<Option<Vector>> {
    let m = &root.m;
    if *m == 1 {
        cx.note(|| "The form is 1 at (1, 0).".into());
        return Ok(Some([1.into(), 0.into()]));
    }
    if form.b.is_zero() {
        return diagonal_point(&form.c, m, m, &root.t, "x", cx);
    }
    let (d, target) = (discriminant.as_neg(), Integer::from(m << 2));
    cx.note(|| {
        format!(
            "With u = 2x + y, the equation {form} = {m} becomes u^2 + {}*y^2 = {target}.",
            *d
        )
    });
    let modulus = Integer::from(m << 1);
    let point = diagonal_point(&d, &target, &modulus, &root.b(discriminant), "u", cx)?;
    Ok(point.map(|[u, y]| {
        let x = (u - &y) >> 1;
        cx.note(|| format!("Then x = (u - y)/2 = {x}."));
        [x, y]
    }))
}

/// The solution of x² + dy² = `target` with x ≡ ±`root`·y modulo `modulus`. It is a shortest vector
/// of that lattice, and so is met by Euclid's algorithm.
fn diagonal_point(
    d: &Integer,
    target: &Integer,
    modulus: &Integer,
    root: &Integer,
    name: &str,
    cx: &Control,
) -> Result<Option<Vector>> {
    let bound = Integer::from(target.sqrt_ref());
    let x = if cx.is_recording() {
        let title = format!(
            "Cornacchia's algorithm: {root}^2 = -{d} mod {target}. Run Euclid's algorithm from \
             that root. The only possible {name} is the first remainder that is at most {bound}, \
             the integer square root of the modulus."
        );
        recorded_remainder(title, [modulus, root].map(Integer::clone), &bound, cx)?
    } else {
        first_remainder_within(modulus, root, &bound, cx)?
    };
    let mut rest = Integer::from(target - x.square_ref());
    let is_multiple = rest.is_divisible(d);
    if is_multiple {
        rest.div_exact_mut(d);
    }
    let y = (is_multiple && rest.is_perfect_square()).then(|| rest.sqrt());
    cx.note(|| match &y {
        Some(y) => {
            format!("With {name} = {x}, ({target} - {x}^2)/{d} is a square, {y}^2, so y = {y}.")
        }
        None => {
            format!("With {name} = {x}, ({target} - {x}^2)/{d} is not the square of an integer.")
        }
    });
    Ok(y.map(|y| [x, y]))
}

/// `first_remainder_within` one division at a time, since Lehmer's method skips the remainders.
fn recorded_remainder(
    title: String,
    [mut a, mut b]: Vector,
    bound: &Integer,
    cx: &Control,
) -> Result<Integer> {
    let mut table = Step::table(title, &["r"]);
    table.push_row(|| vec![a.to_string()]);
    loop {
        cx.check()?;
        table.push_row(|| vec![b.to_string()]);
        if b <= *bound {
            table.mark_last_row();
            cx.record(|| table);
            return Ok(b);
        }
        a %= &b;
        std::mem::swap(&mut a, &mut b);
    }
}
