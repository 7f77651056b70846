//! Cornacchia's algorithm, for the principal definite form.

use rug::{Complete, Integer};

use super::Form;
use super::roots::Root;
use super::substitution::Vector;
use crate::arith::euclid::first_remainder_within;
use crate::arith::modular_roots::sqrt_if_prime;
use crate::control::{Control, Result, Step};
use crate::tuning::forms::DIRECT_BITS;

const SMALL_ODD_PRIMES: u32 = 3 * 5 * 7 * 11 * 13 * 17 * 19 * 23 * 29;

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

/// The solution of x² + dy² = n with d > 1, if n is a short prime that has one. That is the usual
/// question, and the general search would take longer to set up than to answer it. The solution is
/// unique up to signs, so it is the one that the search would give.
pub fn at_a_short_prime(form: &Form, n: &Integer, cx: &Control) -> Result<Option<Vector>> {
    let Form { a, b, c: d } = form;
    let is_short = n.is_positive() && DIRECT_BITS.contains(&n.significant_bits());
    if cx.is_recording() || !(is_short && *a == 1 && b.is_zero() && *d > 1) {
        return Ok(None);
    }
    if n.is_even() || n.gcd_u_ref(SMALL_ODD_PRIMES).complete() != 1 {
        return Ok(None);
    }
    match sqrt_if_prime(&d.as_neg(), n, cx)? {
        Some(root) if root > 1 => diagonal_point(d, n, n, &root, "x", cx),
        _ => Ok(None),
    }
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
