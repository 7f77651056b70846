use std::time::Duration;

use rug::integer::IsPrime;
use rug::ops::Pow;

use super::word::factor_word;
use super::*;
use crate::control::ErrorCode;
use crate::testing::Random;
use crate::tuning::factoring::ROUNDS;

fn number(text: &str) -> Integer {
    text.parse().unwrap()
}

/// Multiplies the primes together, and expects them back.
fn recover(mut planted: Powers) {
    planted.sort();
    let n = product(&planted);
    assert_eq!(factor(&n, &Control::new()).unwrap(), planted);
}

fn check_word(n: u64) {
    let factors = factor_word(n);
    let product: u64 = factors.iter().map(|&(p, times)| p.pow(times)).product();
    assert_eq!(product, n);
    assert!(factors.is_sorted_by(|a, b| a.0 < b.0), "{n}");
    for &(p, _) in factors.iter() {
        assert_ne!(Integer::from(p).is_probably_prime(1), IsPrime::No, "{n}");
    }
}

#[test]
fn small_words_and_the_largest() {
    (1..20_000)
        .chain(u64::MAX - 500..=u64::MAX)
        .for_each(check_word);
    check_word(614_889_782_588_491_410);
}

#[test]
fn words_whose_factors_are_just_past_trial_division() {
    let primes = (1000..1200).filter(|&p| machine_prime::is_prime(p));
    for p in primes.clone() {
        for q in primes.clone() {
            let products = [p * q, p * p * q, p.pow(3) * q.pow(2), p.pow(5) * q];
            products.into_iter().for_each(check_word);
        }
    }
}

#[test]
fn words_with_two_factors_of_every_size() {
    let mut random = Random::new(1);
    for low in 10..=31 {
        for high in (low..=62 - low).flat_map(|high| [high; 3]) {
            let [p, q] = [low, high].map(|bits| random.prime(bits, 2, 1).to_u64_wrapping());
            check_word(p * q);
        }
    }
}

#[test]
fn known_factorizations() {
    let cases = [
        (Integer::from(1), ""),
        (360.into(), "2^3 * 3^2 * 5"),
        (74_411_131.into(), "6521 * 11411"),
        (
            (Integer::from(1) << 128) + 1,
            "59649589127497217 * 5704689200685129054721",
        ),
        (
            (Integer::from(1) << 256) + 1,
            "1238926361552897 * 93461639715357977769163558199606896584051237541638188580280321",
        ),
        (
            number("100000000000000000039").pow(3),
            "100000000000000000039^3",
        ),
        (
            Integer::from(10).pow(50) + 1,
            "101 * 3541 * 27961 * 60101 * 7019801 * 14103673319201 * 1680588011350901",
        ),
    ];
    for (n, expected) in cases {
        assert_eq!(written(&factor(&n, &Control::new()).unwrap()), expected);
    }
}

#[test]
fn planted_products() {
    let mut random = Random::new(2);
    let shapes: [&[(u32, u32)]; 9] = [
        &[(33, 1), (33, 1)],
        &[(45, 2), (45, 1)],
        &[(40, 1), (41, 1), (42, 1)],
        &[(14, 1), (15, 1), (16, 1), (17, 1), (18, 1), (19, 1)],
        &[(70, 6)],
        &[(35, 35), (36, 21)],
        &[(50, 15), (52, 15), (5, 7)],
        &[(20, 3), (30, 1), (40, 1), (1100, 1)],
        &[(67, 1009)],
    ];
    for shape in shapes {
        let prime = |&(bits, times): &(u32, u32)| (random.prime(bits, 2, 1), times);
        recover(shape.iter().map(prime).collect());
    }
}

#[test]
fn a_factorial_has_legendres_exponents() {
    let n = 20_000u32;
    let exponent = |p: u32| (1..=n.ilog(p)).map(|i| n / p.pow(i)).sum();
    let primes = crate::arith::small_primes::primes_below(n);
    let expected: Powers = primes.iter().map(|&p| (p.into(), exponent(p))).collect();
    let factors = factor(&Integer::factorial(n).into(), &Control::new());
    assert_eq!(factors.unwrap(), expected);
}

#[test]
fn each_method_finds_a_planted_factor() {
    let (mut random, cx) = (Random::new(3), &Control::new());
    let (p, q) = (random.prime(24, 2, 1), random.prime(300, 2, 1));
    let n = Integer::from(&p * &q);
    assert_eq!(rho::divisor(&n, 1, cx).unwrap().unwrap(), p);
    assert_eq!(
        curves::divisor(&n, ROUNDS[0].1, 1, cx).unwrap().unwrap().0,
        p
    );
    let (p, q) = (random.prime(50, 2, 1), random.prime(60, 2, 1));
    assert_eq!(large_sieve::divisor(&(q * &p), cx).unwrap().unwrap(), p);
}

#[test]
fn the_small_sieve_splits_numbers_of_every_size() {
    let (mut random, cx) = (Random::new(5), &Control::new());
    let sizes = (66..100).flat_map(|bits| [bits; 8]).chain(100..130);
    for bits in sizes.chain([140, 150, 161, 170, 180]) {
        let low = 18 + random.below(bits / 2 - 17);
        let (p, q) = (random.prime(low, 2, 1), random.prime(bits - low, 2, 1));
        let divisor = small_sieve::divisor(&Integer::from(&p * &q), cx).unwrap();
        assert!(divisor == Some(p) || divisor == Some(q), "{bits} bits");
    }
}

#[test]
fn the_small_sieve_finds_the_same_divisor_on_any_number_of_threads() {
    let mut random = Random::new(6);
    for _ in 0..3 {
        let n: Integer = [36; 4]
            .map(|bits| random.prime(bits, 2, 1))
            .iter()
            .product();
        let [one, three] = [1, 3].map(|threads| {
            small_sieve::divisor(&n, &Control::new().with_threads(threads)).unwrap()
        });
        assert!(one.is_some() && one == three, "{n}");
    }
}

#[test]
fn a_stopped_factoring_tells_what_it_found() {
    let mut random = Random::new(4);
    // One goes on to each sieve, and one stays with the curves.
    for (bits, phase) in [(80, "sieve"), (112, "sieve"), (300, "curves")] {
        let hard = random.prime(bits, 2, 1) * random.prime(bits, 2, 1);
        let flag = std::sync::Arc::new(std::sync::atomic::AtomicBool::new(false));
        let cx = Control::new().with_cancel_flag(flag.clone());
        let cx = cx.with_progress(move |progress| {
            if progress.phase.ends_with(phase) {
                flag.store(true, std::sync::atomic::Ordering::Relaxed);
            }
        });
        let error = factor(&(hard.clone() * 360), &cx).unwrap_err();
        assert_eq!(error.code(), ErrorCode::Interrupted);
        let partial = error.partial_factors().unwrap();
        assert_eq!(written(&partial.primes), "2^3 * 3^2 * 5");
        assert_eq!(partial.unfactored, hard);
    }
    let expired = Control::new().with_timeout(Duration::ZERO);
    let error = factor(&Integer::from(3).pow(99), &expired).unwrap_err();
    assert_eq!(error.code(), ErrorCode::Timeout);
}
