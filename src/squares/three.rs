//! Three squares.

use std::ops::ControlFlow;

use rug::Integer;

use super::prime::prime_as_two_squares;
use super::{Decomposition, Natural, Proof};
use crate::control::{Control, Result};

/// n ≥ 0 as exactly three squares, zeros allowed; `None` if n = 4^a(8m + 7).
pub fn three_squares(n: &Integer, cx: &Control) -> Result<Option<Decomposition>> {
    let mut found = None;
    search_three_squares(n, cx, &mut |way| {
        found = Some(way);
        Ok(ControlFlow::Break(()))
    })?;
    if found.is_some()
        || matches!(
            Proof::from_low_bits(Natural::Big(n)),
            Some(Proof::Legendre { .. })
        )
    {
        return Ok(found);
    }
    let v = n.find_one(0).unwrap_or(0) / 2;
    let m = Integer::from(n >> (2 * v));
    let mut x = m.clone().sqrt();
    loop {
        let rest = &m - x.clone().square();
        for y in 0..=rest.clone().sqrt().to_u64_wrapping() {
            let z = Integer::from(&rest - y * y);
            if z.is_perfect_square() {
                return Decomposition::new(
                    n.clone(),
                    vec![x << v, Integer::from(y) << v, z.sqrt() << v],
                )
                .map(Some);
            }
        }
        x -= 1;
    }
}

/// Gives `visit` each way to write n ≥ 0 as three squares that the search meets, without factoring,
/// until it breaks or the candidates run out. These are not all the ways, and one may come twice.
pub fn search_three_squares(
    n: &Integer,
    cx: &Control,
    visit: &mut dyn FnMut(Decomposition) -> Result<ControlFlow<()>>,
) -> Result<()> {
    let v = n.find_one(0).unwrap_or(0) / 2;
    let m = Integer::from(n >> (2 * v));
    let mut x = m.clone().sqrt();
    while x >= 0 && m.mod_u(8) != 7 {
        cx.check()?;
        let halved = m.mod_u(8) == 3 && x.is_odd();
        let p = (&m - x.clone().square()) >> u32::from(halved);
        if p > 1
            && p.mod_u(4) == 1
            && let Some([y, z]) = prime_as_two_squares(&p, cx)?
        {
            let [y, z] = if halved {
                [y.clone() + &z, z - y]
            } else {
                [y, z]
            };
            if visit(Decomposition::new(
                n.clone(),
                vec![x.clone() << v, y << v, z << v],
            )?)?
            .is_break()
            {
                break;
            }
        }
        x -= 1;
    }
    Ok(())
}
