//! The method of Tonelli and Shanks.

use rug::Integer;

use super::{least_non_residue, signed_power};
use crate::arith::power::pow_mod;
use crate::control::{Control, Result, Step};

/// A square root of `a`, for two modular powers and up to s² products, where 2^s divides p − 1.
pub fn root(a: &Integer, p: &Integer, cx: &Control) -> Result<Integer> {
    let s = p.find_one(1).unwrap_or(0);
    let q = Integer::from(p >> s);
    let half_power = signed_power(a, &Integer::from(&q >> 1), p, cx)?;
    let mut r = Integer::from(a * &half_power) % p;
    let mut t = half_power * &r % p;
    cx.note(|| {
        format!(
            "Tonelli and Shanks: p - 1 = 2^{s} * q with q = {q}. Modulo p = {p} and with a = {a}, \
             let r = a^((q + 1)/2) = {r} and t = a^q = {t}. Then r^2 = a*t, and r is a root once t \
             is 1."
        )
    });
    if t == 1 {
        return Ok(r);
    }
    let c = least_non_residue(p);
    let mut z = pow_mod(&c, &q, p, cx)?;
    let mut table = cx.is_recording().then(|| {
        let title = format!(
            "{c} is not a square, so z = {c}^q = {z} has order 2^{s}. Multiply r by the power b of \
             z whose order is twice that of t, and t by b^2, which lowers its order."
        );
        Step::table(title, &["order of t", "b", "new r", "new t"])
    });
    let mut z_order = s;
    while t != 1 {
        let Some(t_order) = order_below(&t, z_order, p, cx)? else {
            break;
        };
        for _ in t_order + 1..z_order {
            cx.check()?;
            z = z.square() % p;
        }
        let square = Integer::from(z.square_ref()) % p;
        r = r * &z % p;
        t = t * &square % p;
        if let Some(table) = &mut table {
            table.push_row(|| {
                vec![
                    format!("2^{t_order}"),
                    z.to_string(),
                    r.to_string(),
                    t.to_string(),
                ]
            });
        }
        (z, z_order) = (square, t_order);
    }
    if let Some(mut table) = table {
        table.mark_last_row();
        cx.record(|| table);
    }
    Ok(r)
}

/// The k < `bound` for which `t` has order 2^k. Only a composite `p` has none.
fn order_below(t: &Integer, bound: u32, p: &Integer, cx: &Control) -> Result<Option<u32>> {
    let mut power = t.clone();
    for k in 0..bound {
        if power == 1 {
            return Ok(Some(k));
        }
        cx.check()?;
        power = power.square() % p;
    }
    Ok(None)
}
