//! One modular power that can be cancelled.

use rug::Integer;
use rug::ops::RemRounding;

use super::kernel::{Kernel, bit_field};
use crate::control::{Control, Result};

/// The phase under which a power reports its progress.
pub const RAISING: &str = "raising to a power";

/// The table of odd powers of the base stays within this many bits.
const TABLE_BITS: u32 = 1 << 28;

/// `base`^`exponent` in `0..modulus`, for `exponent` ≥ 0 and `modulus` ≥ 1.
pub fn pow_mod(
    base: &Integer,
    exponent: &Integer,
    modulus: &Integer,
    cx: &Control,
) -> Result<Integer> {
    let kernel = Kernel::new(cx.simd());
    if *base >= 0 && base < modulus {
        return kernel.power(base, exponent, modulus, cx);
    }
    kernel.power(&base.rem_euc(modulus).into(), exponent, modulus, cx)
}

/// A way to hold and multiply the residues of one modulus.
pub trait Residues {
    type Residue: Clone;

    fn modulus_bits(&self) -> u32;
    fn residue(&mut self, n: &Integer) -> Self::Residue;
    fn value(&mut self, x: Self::Residue) -> Integer;
    /// The largest `scale` that [`Self::square`] takes.
    fn largest_scale(&self) -> u32;
    /// Sets x to x²·`scale`.
    fn square(&mut self, x: &mut Self::Residue, scale: u32);
    fn multiply(&mut self, x: &mut Self::Residue, y: &Self::Residue);
}

/// `base`^`exponent`, for a reduced base and an exponent above 0. A small base rides along with the
/// squarings; any other costs one product for each window of the exponent.
pub fn windowed_power<R: Residues>(
    ring: &mut R,
    base: &Integer,
    exponent: &Integer,
    cx: &Control,
) -> Result<Integer> {
    let bits = exponent.significant_bits();
    // Large moduli look for a cancellation at every step.
    let pause = ((1 << 16) / ring.modulus_bits().max(1)).max(1);
    let square = |ring: &mut R, x: &mut R::Residue, index: u32, scale| {
        if index.is_multiple_of(pause) {
            cx.advance(RAISING, bits - index, bits)?;
        }
        ring.square(x, scale);
        Result::<()>::Ok(())
    };

    let mut x = ring.residue(base);
    if let Some(scale) = base.to_u32().filter(|&base| base <= ring.largest_scale()) {
        for index in (0..bits - 1).rev() {
            square(
                ring,
                &mut x,
                index,
                if exponent.get_bit(index) { scale } else { 1 },
            )?;
        }
        return Ok(ring.value(x));
    }

    let affordable = (TABLE_BITS / ring.modulus_bits()).max(2).ilog2();
    let width = (bits.ilog2() / 2).clamp(1, affordable.min(7));
    let mut odd_powers = vec![x.clone()];
    ring.square(&mut x, 1);
    for i in 1..1 << (width - 1) {
        cx.check()?;
        let mut next = odd_powers[i - 1].clone();
        ring.multiply(&mut next, &x);
        odd_powers.push(next);
    }
    x = ring.residue(Integer::ONE);
    let mut end = bits;
    while end > 0 {
        // The next window is one zero bit, or else begins and ends with a one.
        let start = if exponent.get_bit(end - 1) {
            exponent
                .find_one(end.saturating_sub(width))
                .expect("the top bit is set")
        } else {
            end - 1
        };
        for index in (start..end).rev() {
            square(ring, &mut x, index, 1)?;
        }
        if exponent.get_bit(start) {
            ring.multiply(
                &mut x,
                &odd_powers[bit_field(exponent, start, end - start) as usize / 2],
            );
        }
        end = start;
    }
    Ok(ring.value(x))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::ErrorCode;
    use crate::testing::Random;

    #[test]
    fn powers_agree_with_gmp() {
        let mut random = Random::new(1);
        // The last two are too long for one call of GMP.
        for (modulus_bits, exponent_bits) in
            [(1, 5), (70, 1), (1000, 200), (60_000, 1000), (60_000, 1001)]
        {
            let (modulus, exponent) = (random.bits(modulus_bits), random.bits(exponent_bits));
            for base in [0.into(), 2.into(), random.signed(modulus_bits + 9)] {
                let power = pow_mod(&base, &exponent, &modulus, &Control::new()).unwrap();
                assert_eq!(power, base.pow_mod(&exponent, &modulus).unwrap());
            }
        }
    }

    #[test]
    fn a_huge_power_stops_when_told() {
        let huge = Random::new(2).bits(1_500_000);
        let cx = Control::new().with_timeout(std::time::Duration::from_millis(1));
        assert_eq!(
            pow_mod(&3.into(), &huge, &huge, &cx).unwrap_err().code(),
            ErrorCode::Timeout
        );
    }
}
