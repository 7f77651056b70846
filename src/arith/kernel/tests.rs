//! The kernel of this processor against GMP. Without the vector instructions, that is the portable one.

use rug::Integer;

use super::*;
use crate::testing::Random;

fn verdict_by_gmp(p: &Integer) -> Verdict {
    let power = |shift: u32| Integer::from(2).pow_mod(&(p.clone() >> shift), p).unwrap();
    match (power(1), p.mod_u(4)) {
        (x, 1) if x == p.clone() - 1 => Verdict::Root(power(2).min(p - power(2))),
        (x, _) if x == 1 || x == p.clone() - 1 => Verdict::Passes,
        _ => Verdict::Composite,
    }
}

fn assert_verdicts(candidates: &[Integer]) {
    let expected: Vec<Verdict> = candidates.iter().map(verdict_by_gmp).collect();
    for simd in [true, false] {
        let verdicts = Kernel::new(simd).euler_test(candidates, &Control::new());
        assert_eq!(verdicts.unwrap(), expected, "{candidates:?}");
    }
}

#[test]
fn every_small_odd_number_gets_its_verdict() {
    let odd: Vec<Integer> = (3..12_000).step_by(2).map(Integer::from).collect();
    odd.chunks(LANES)
        .chain(odd[..60].chunks(3))
        .for_each(assert_verdicts);
}

#[test]
fn primes_of_mixed_sizes_share_a_batch() {
    let mut random = Random::new(1);
    for bits in (1..=14).flat_map(|limbs| {
        [
            52 * limbs - 4,
            52 * limbs - 3,
            52 * limbs - 2,
            52 * limbs + 1,
        ]
    }) {
        let mut batch: Vec<Integer> = [1, 3, 5, 7]
            .map(|class| random.prime(bits, 8, class))
            .into();
        batch.extend([
            5.into(),
            random.prime(bits / 2, 8, 5),
            random.bits(bits) | 1,
        ]);
        batch.push((Integer::from(1) << bits) - 1);
        assert_verdicts(&batch);
    }
}

/// 2^k + 1 and 2^k − 1 with k prime pass the test, so a whole power is checked at sizes where
/// finding primes would be slow.
#[test]
fn whole_powers_at_karatsuba_sizes() {
    let power_of_two = |e: u32| Integer::from(1) << e;
    let aurifeuillian = (power_of_two(5501) - power_of_two(2751) + 1u32) / 5u32;
    let batch = [
        power_of_two(4423) - 1,
        power_of_two(4096) + 1,
        aurifeuillian,
        Random::new(2).bits(5000) | 1,
    ];
    assert_verdicts(&batch);
}

#[test]
fn single_powers_on_both_sides_of_every_vector_boundary() {
    let mut random = Random::new(3);
    for bits in (2..=126).flat_map(|vectors| [416 * vectors - 3, 416 * vectors - 2]) {
        let all_ones: Integer = (Integer::from(1) << bits) - 1;
        let exponent = random.bits(66);
        let modulus: Integer = if random.below(3) == 0 {
            all_ones
        } else {
            random.bits(bits) | 1
        };
        let small = Integer::from(2 + random.below(3));
        for base in [
            small,
            modulus.clone() - 1 - random.below(2) * random.bits(bits - 2),
        ] {
            let power = Kernel::new(true).power(&base, &exponent, &modulus, &Control::new());
            assert!(
                power.unwrap() == base.pow_mod(&exponent, &modulus).unwrap(),
                "{bits} bits"
            );
        }
    }
}
