//! Every kernel that this processor can run, against GMP.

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
    for kernel in Kernel::all() {
        let batches = candidates.chunks(kernel.batch_size(0));
        let verdicts = batches.flat_map(|batch| kernel.euler_test(batch, &Control::new()).unwrap());
        assert_eq!(verdicts.collect::<Vec<_>>(), expected, "{}", kernel.name());
    }
}

#[test]
fn every_small_odd_number_gets_its_verdict() {
    let odd: Vec<Integer> = (3..12_000).step_by(2).map(Integer::from).collect();
    assert_verdicts(&odd);
    odd[..60].chunks(3).for_each(assert_verdicts);
}

#[test]
fn primes_of_mixed_sizes_share_a_batch() {
    let mut random = Random::new(1);
    let boundaries = (1..=14).flat_map(|limbs| [51 * limbs, 52 * limbs]);
    for bits in boundaries.flat_map(|bits| [bits - 3, bits - 2, bits + 1]) {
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
    for vectors in Kernel::all().filter_map(|kernel| kernel.0) {
        let vector_bits = vectors.batch_size(0) as u32 * vectors.limb_bits();
        // Software instructions would take a minute over all of them.
        let lengths = (1..300).filter(|len| !vectors.is_emulated() || *len < 12 || len % 41 == 0);
        let sizes = lengths.flat_map(|len| [vector_bits * len - 3, vector_bits * len - 2]);
        for bits in sizes.filter(|&bits| vectors.speeds_one_power(bits)) {
            let exponent = random.bits(if bits < 5000 { 66 } else { 6 });
            let modulus: Integer = match random.below(4) {
                0 => (Integer::from(1) << bits) - 1,
                1 => (Integer::from(1) << (bits - 1)) + 1,
                _ => random.bits(bits) | 1,
            };
            let large = modulus.clone() - 1 - random.below(2) * random.bits(bits - 2);
            for base in [Integer::from(2 + random.below(3)), large] {
                let power = vectors.power(&base, &exponent, &modulus, &Control::new());
                let is_right = power.unwrap() == base.pow_mod(&exponent, &modulus).unwrap();
                assert!(is_right, "{}, {bits} bits", vectors.name());
            }
        }
    }
}

#[test]
fn short_powers_at_every_size() {
    let (mut random, cx) = (Random::new(5), Control::new());
    for bits in short::BITS.start() - 1..=short::BITS.end() + 1 {
        let top = Integer::from(1) << (bits - 1);
        for modulus in [top.clone() * 2u32 - 1u32, top + 1u32, random.bits(bits) | 1] {
            let scales = [0, 1, 2, 3, 1 << random.below(32)].map(|n: u32| Integer::from(n));
            let large = [modulus.clone() - 1u32, random.bits(bits - 1)];
            for base in scales.into_iter().chain(large) {
                let exponent = random.bits(80) | 0xfff;
                let power = Kernel::new(false).power(&base, &exponent, &modulus, &cx);
                assert_eq!(power.unwrap(), base.pow_mod(&exponent, &modulus).unwrap());
            }
        }
    }
}

#[test]
fn the_places_struck_are_those_with_a_divisor() {
    let mut random = Random::new(4);
    let primes: Vec<u32> = [3, 5, 7, 11, 251, 65_521, 65_537, 4_194_301, 1_073_741_789].into();
    for bits in [40, 51, 52, 53, 64, 102, 104, 129, 700] {
        let [a, b, c] = [bits, bits + 3, 9].map(|bits| random.bits(bits));
        let rest = |t: u16| (b.clone() - c.clone() * t) * t;
        // The largest prime is planted at the last place.
        let a = a * primes[8] + (-rest(u16::MAX)).modulo(&primes[8].into());
        let has_divisor = |t| primes.iter().any(|&q| (rest(t) + &a).is_divisible_u(q));
        let places = || (0..=u16::MAX).step_by(17);
        let expected: Vec<u16> = places().filter(|&t| !has_divisor(t)).collect();
        for kernel in Kernel::all() {
            let mut survivors = places().collect();
            let striker = kernel.striker(&[a.clone(), b.clone(), c.clone()]);
            striker.strike(&Divisors::blocks(&primes), &mut survivors);
            assert_eq!(survivors, expected, "{}, {bits} bits", kernel.name());
        }
    }
}
