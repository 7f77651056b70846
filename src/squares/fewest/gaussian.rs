//! Products of sums of two squares: (a² + b²)(c² + d²) = (ac − bd)² + (ad + bc)², which is the norm
//! of (a + bi)(c + di).

use rug::Integer;

pub fn times([a, b]: &[Integer; 2], [c, d]: &[Integer; 2]) -> [Integer; 2] {
    [Integer::from(a * c) - b * d, Integer::from(a * d) + b * c]
}

/// The same for a product whose norm is below 2^64.
#[inline]
pub fn word_times([a, b]: [i64; 2], [c, d]: [i64; 2]) -> [i64; 2] {
    [a * c - b * d, a * d + b * c]
}

pub fn power(base: &[Integer; 2], exponent: u32) -> [Integer; 2] {
    match exponent {
        0 => product(&[]),
        1 => base.clone(),
        _ if exponent % 2 == 1 => times(&power(base, exponent - 1), base),
        _ => power(&times(base, base), exponent / 2),
    }
}

/// The product of all, as a balanced tree.
pub fn product(factors: &[[Integer; 2]]) -> [Integer; 2] {
    match factors {
        [] => [1.into(), Integer::ZERO],
        [only] => only.clone(),
        _ => {
            let (left, right) = factors.split_at(factors.len() / 2);
            times(&product(left), &product(right))
        }
    }
}
