//! Three squares by plain backtracking: the last resort, should a search run out of candidates.

use rug::Integer;

use crate::control::{Control, Error, Result};

/// Three roots for an m that is not 4^a(8m + 7). Tries about √m pairs for each largest root.
pub fn backtrack(m: &Integer, cx: &Control) -> Result<[Integer; 3]> {
    let mut x = Integer::from(m.sqrt_ref());
    while x >= 0 {
        let rest = m - Integer::from(x.square_ref());
        let mut y = Integer::from(rest.sqrt_ref());
        while Integer::from(y.square_ref()) * 2 >= rest && y >= 0 {
            cx.check()?;
            let last = &rest - Integer::from(y.square_ref());
            if last.is_perfect_square() {
                return Ok([x, y, last.sqrt()]);
            }
            y -= 1;
        }
        x -= 1;
    }
    Err(Error::unverified("Legendre's test for three squares"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn succeeds_exactly_where_legendre_says() {
        for m in 1..3000u32 {
            let reduced = m >> (m.trailing_zeros() & !1);
            let sum = backtrack(&m.into(), &Control::new())
                .map(|roots| roots.into_iter().map(Integer::square).sum::<Integer>());
            assert_eq!(sum.ok(), (reduced % 8 != 7).then(|| m.into()));
        }
    }
}
