//! Cipolla's method.

use rug::Integer;
use rug::ops::RemRounding;

use crate::control::{Control, Progress, Result, Step};

/// A square root of `a`, for one power in the field of p² elements, whatever p − 1 is.
pub fn root(a: &Integer, p: &Integer, cx: &Control) -> Result<Integer> {
    let (t, d) = non_square_difference(a, p, cx)?;
    let exponent = Integer::from(p >> 1) + 1u32;
    let mut table = cx.is_recording().then(|| {
        let title = format!(
            "Adjoin s with s^2 = {d}. Then s^p = -s, so (t + s)^(p + 1) = (t - s)(t + s) = a, and \
             (t + s)^((p + 1)/2) is a root of a. Square and multiply, with ({t} + s)^e = x + y*s:"
        );
        Step::table(title, &["e", "x", "y"])
    });
    let (mut x, mut y) = (Integer::from(1), Integer::new());
    let length = exponent.significant_bits();
    for bit in (0..length).rev() {
        cx.check()?;
        cx.report(Progress {
            phase: "finding a square root",
            unit: "bits",
            done: (length - bit).into(),
            expected: Some(length.into()),
            by_chance: false,
        });
        let cross = Integer::from(&x * &y) << 1;
        x = y.square() * &d + x.square();
        y = cross;
        if exponent.get_bit(bit) {
            let shifted = Integer::from(&y * &d) + &x * &t;
            y = y * &t + x;
            x = shifted;
        }
        x = x.rem_euc(p);
        y = y.rem_euc(p);
        if let Some(table) = &mut table {
            let e = Integer::from(&exponent >> bit);
            table.push_row(|| [&e, &x, &y].map(Integer::to_string).to_vec());
        }
    }
    if let Some(mut table) = table {
        table.mark_last_row();
        cx.record(|| table);
    }
    Ok(x)
}

/// The least t ≥ 0 for which t² − a is a non-residue, and that difference as a residue of least
/// size, which makes products with it cheap when `a` is small.
fn non_square_difference(a: &Integer, p: &Integer, cx: &Control) -> Result<(Integer, Integer)> {
    let mut table = cx.is_recording().then(|| {
        let title =
            format!("Find a t for which t^2 - a is not a square modulo p = {p}, with a = {a}:");
        Step::table(title, &["t", "t^2 - a", "Legendre symbol"])
    });
    let mut t = Integer::new();
    loop {
        cx.check()?;
        let (_, d) = (Integer::from(t.square_ref()) - a).div_rem_round(p.clone());
        let symbol = d.jacobi(p);
        if let Some(table) = &mut table {
            table.push_row(|| vec![t.to_string(), d.to_string(), symbol.to_string()]);
        }
        // A symbol of 0 for a d that is not 0 betrays a composite p, which may have no such t.
        if symbol == -1 || (symbol == 0 && !d.is_zero()) {
            if let Some(mut table) = table {
                table.mark_last_row();
                cx.record(|| table);
            }
            return Ok((t, d));
        }
        t += 1;
    }
}
