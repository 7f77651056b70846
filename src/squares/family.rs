//! Which x to try, so that m − x² is a small known factor times a candidate prime.

use rug::Integer;

use crate::arith::primality::is_word_prime;
use crate::arith::sieve::Candidates;
use crate::arith::sqrt_minus_one::is_nonzero_square;
use crate::control::{Control, Result};

use super::prime::word_prime_as_two_squares;

/// The x ≡ `residue` modulo `stride`, downward from √m, with the candidates p = (m − x²)/s.
/// Here m is no square, no multiple of 4 and not 7 mod 8.
#[derive(Clone, Copy, Debug)]
pub struct Family {
    pub stride: u32,
    pub residue: u32,
    /// The `[a, b]` with s = a² + b².
    pub factor_roots: [u32; 2],
}

impl Family {
    const fn new(stride: u32, residue: u32, factor_roots: [u32; 2]) -> Self {
        Self {
            stride,
            residue,
            factor_roots,
        }
    }

    /// Every x for which m − x², halved if m ≡ 3 mod 8, is 1 mod 4.
    pub fn classic(m_mod_4: u32) -> Self {
        match m_mod_4 {
            1 => Self::new(2, 0, [1, 0]),
            2 => Self::new(2, 1, [1, 0]),
            _ => Self::new(2, 1, [1, 1]),
        }
    }

    /// Some x for which every candidate is 5 mod 8. Then 2 is a non-residue, and the one power
    /// 2^((p−1)/4) both tests p and gives the root of −1. m must not be twice a square, which
    /// is a square modulo no prime that is 5 mod 8.
    #[inline]
    pub fn fused(m_mod: impl Fn(u32) -> u32, cx: &Control) -> Result<Self> {
        Ok(match m_mod(16) {
            1 | 9 => Self::new(4, 2, [1, 0]),
            5 | 13 => Self::new(4, 0, [1, 0]),
            6 | 14 => Self::new(2, 1, [1, 0]),
            3 => Self::new(8, 3, [1, 1]),
            11 => Self::new(8, 1, [1, 1]),
            10 => Self::new(4, 0, [1, 1]),
            _ => Self::with_odd_factor(m_mod, cx)?,
        })
    }

    /// For m ≡ 2 mod 16 and odd x, m − x² is 1 mod 8. Dividing it by a prime s ≡ 5 mod 8 mends that,
    /// and half of those will serve: the ones of which m is a square.
    fn with_odd_factor(m_mod: impl Fn(u32) -> u32, cx: &Control) -> Result<Self> {
        let mut s = 5;
        loop {
            cx.check()?;
            if is_word_prime(s.into()) {
                let m = m_mod(s);
                let is_root = |&x: &u32| u64::from(x).pow(2) % u64::from(s) == u64::from(m);
                if is_nonzero_square(m, s)
                    && let Some(x) = (1..s).step_by(2).find(is_root)
                    && let Some(roots) = word_prime_as_two_squares(s.into())
                {
                    return Ok(Self::new(2 * s, x, roots.map(|root| root as u32)));
                }
            }
            s += 8;
        }
    }

    /// The s in m − x² = s·p.
    pub fn factor(self) -> u32 {
        self.factor_roots.iter().map(|root| root * root).sum()
    }

    /// How far the first x lies below ⌊√m⌋, given that modulo the stride.
    pub fn first_offset(self, root_mod_stride: u32) -> u32 {
        (root_mod_stride + self.stride - self.residue) % self.stride
    }

    /// The first x, and the candidates as a polynomial in the number of strides taken from it.
    /// For m ≥ 2^64.
    pub fn candidates(self, m: &Integer) -> (Integer, Candidates) {
        let mut x = Integer::from(m.sqrt_ref());
        x -= self.first_offset(x.mod_u(self.stride));
        let stride = u64::from(self.stride);
        let coefficients = [
            m - Integer::from(x.square_ref()),
            Integer::from(&x * (2 * stride)),
            stride.pow(2).into(),
        ];
        let candidates = Candidates {
            coefficients: coefficients.map(|n| n.div_exact_u(self.factor())),
            count: x.to_u64().map_or(u64::MAX, |x| x / stride + 1),
        };
        (x, candidates)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::Random;

    #[test]
    fn fused_candidates_are_5_mod_8_with_no_fixed_divisor() {
        let mut random = Random::new(1);
        let many_small_factors = Integer::from(Integer::primorial(300)).square() * 17 / 2;
        let numbers = (0..600)
            .map(|_| random.bits(100))
            .chain([many_small_factors]);
        for m in numbers.filter(|m| !matches!(m.mod_u(8), 0 | 4 | 7)) {
            let family = Family::fused(|q| m.mod_u(q), &Control::new()).unwrap();
            let (first_x, candidates) = family.candidates(&m);
            let mut common = Integer::ZERO;
            for t in 0..9 {
                let (p, x) = (
                    candidates.value(t),
                    first_x.clone() - t * u64::from(family.stride),
                );
                assert_eq!(p.mod_u(8), 5, "{m}");
                common.gcd_mut(&p);
                assert_eq!(p * family.factor() + x.square(), m);
            }
            assert_eq!(common, 1, "{m}");
        }
    }
}
