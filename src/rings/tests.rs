//! The rings against their laws, brute force and planted factors.

use std::ops::ControlFlow;

use rug::Integer;
use rug::ops::Pow;

use super::ring::NORM_EUCLIDEAN;
use super::{Element, Ring, hurwitz, integer_gcd, ring_primes};
use crate::control::{Control, ErrorCode, Result};
use crate::testing::Random;

fn quadratic(d: i32) -> Ring {
    Ring::Quadratic(d.into())
}

fn euclidean_rings() -> impl Iterator<Item = Ring> {
    NORM_EUCLIDEAN
        .into_iter()
        .map(quadratic)
        .chain([Ring::Hurwitz, Ring::Integers])
}

fn imaginary_rings() -> impl Iterator<Item = Ring> {
    NORM_EUCLIDEAN.into_iter().filter(|d| *d < 0).map(quadratic)
}

fn nonzero(ring: &Ring, bits: u32, random: &mut Random) -> Element {
    let parity = u32::from(ring.has_halves()) * random.below(2);
    let z = Element::from_doubled(ring, [(); 4].map(|()| random.signed(bits) * 2 + parity));
    if z.is_zero() {
        nonzero(ring, bits, random)
    } else {
        z
    }
}

/// The elements of a quadratic ring whose doubled coordinates are at most `reach` in size.
fn square_of(ring: &Ring, reach: i32) -> Vec<Element> {
    let pairs = (-reach..=reach).flat_map(|x| (-reach..=reach).map(move |y| [x, y]));
    pairs
        .map(|pair| Element::from_doubled(ring, pair))
        .filter(Element::is_integral)
        .collect()
}

fn code<T: std::fmt::Debug>(outcome: Result<T>) -> ErrorCode {
    outcome.unwrap_err().code()
}

fn assert_divides_with_smaller_remainder(a: &Element, b: &Element, cx: &Control) {
    let (q, r) = a.div_rem(b, cx).unwrap_or_else(|_| panic!("{a} by {b}"));
    assert!(q.is_integral() && q.times(b).add(&r).unwrap() == *a);
    assert!(r.norm().abs() < b.norm().abs(), "{a} by {b}");
}

#[test]
fn products_are_associative_and_keep_norms() {
    let (mut random, cx) = (Random::new(1), Control::new());
    for ring in euclidean_rings().chain([-5, -163, 10].map(quadratic)) {
        for _ in 0..20 {
            let [a, b, c] = [(); 3].map(|()| nonzero(&ring, 70, &mut random));
            assert_eq!(a.times(&b).times(&c), a.times(&b.times(&c)));
            assert_eq!(a.times(&b).norm(), a.norm() * b.norm());
            assert_eq!(a.times(&a.conj()).to_integer(), Some(a.norm()));
            assert_eq!(a.times(&b).div(&b, &cx).unwrap(), a);
            assert_eq!(a.pow(&3.into(), &cx).unwrap(), a.times(&a).times(&a));
        }
    }
    assert_eq!(Element::i().mul(&Element::j(), &cx).unwrap(), Element::k());
    assert_eq!(
        Element::j().mul(&Element::i(), &cx).unwrap(),
        Element::k().neg()
    );
}

#[test]
fn every_small_division_leaves_a_smaller_remainder() {
    let cx = Control::new();
    for ring in NORM_EUCLIDEAN.map(quadratic) {
        let elements = square_of(&ring, 8);
        for b in elements.iter().filter(|b| !b.is_zero()) {
            for a in &elements {
                assert_divides_with_smaller_remainder(a, b, &cx);
            }
        }
    }
}

/// The hardest quotients have small denominators, such as 20√19/57.
#[test]
fn every_fraction_with_a_small_denominator_has_a_quotient() {
    let cx = Control::new();
    for (ring, n) in [19, 57, 73]
        .map(quadratic)
        .iter()
        .flat_map(|ring| (1..=57).map(move |n| (ring, n)))
    {
        let b = Element::integer(ring, n);
        for a in square_of(ring, n).iter().filter(|a| a.doubled[0] >= 0) {
            assert_divides_with_smaller_remainder(a, &b, &cx);
        }
    }
}

#[test]
fn seeded_divisions_leave_smaller_remainders() {
    let (mut random, cx) = (Random::new(2), Control::new());
    for ring in euclidean_rings() {
        for _ in 0..2000 {
            let [a, b] = [(); 2].map(|()| nonzero(&ring, 1 + random.below(600), &mut random));
            assert_divides_with_smaller_remainder(&a, &b, &cx);
        }
    }
}

#[test]
fn a_divisor_far_larger_than_its_norm_is_no_trouble() {
    let (mut random, cx) = (Random::new(3), Control::new());
    let ring = quadratic(19);
    for exponent in (0..300).step_by(7) {
        let unit = Element::from_doubled(&ring, [340, 78])
            .power(exponent, &cx)
            .unwrap();
        let [a, b] = [2000, 400].map(|bits| nonzero(&ring, bits, &mut random));
        assert_divides_with_smaller_remainder(&a, &b.times(&unit), &cx);
        assert_eq!(
            b.times(&unit).normalized(&cx).unwrap(),
            b.normalized(&cx).unwrap()
        );
    }
}

#[test]
fn a_planted_gcd_comes_back_as_one_associate() {
    let (mut random, cx) = (Random::new(4), Control::new());
    for ring in euclidean_rings() {
        for bits in [1, 2, 2, 3, 3, 5, 30, 400] {
            let [a, b, common] = [(); 3].map(|()| nonzero(&ring, bits, &mut random));
            let expected = a.gcd(&b, &cx).unwrap().times(&common);
            assert!(a.norm().gcd(&b.norm()) != 1 || expected == common);
            let (a, b) = (a.times(&common), b.times(&common));
            let gcd = a.gcd(&b, &cx).unwrap();
            assert!(a.div(&gcd, &cx).is_ok() && b.div(&gcd, &cx).is_ok());
            assert_eq!(gcd, expected.normalized(&cx).unwrap(), "{a}, {b}");
            assert_eq!(gcd, b.neg().gcd(&a, &cx.recording()).unwrap());
        }
    }
    let gcd = integer_gcd(&(-1071).into(), &462.into(), &cx.recording());
    assert_eq!(gcd.unwrap(), 21);
}

#[test]
fn factors_are_standard_primes_that_multiply_back() {
    let (mut random, cx) = (Random::new(5), Control::new());
    for ring in imaginary_rings() {
        let mut elements = square_of(&ring, 30);
        elements.extend((0..20).map(|_| nonzero(&ring, 28, &mut random)));
        elements.push(
            Element::from_doubled(&ring, [60, 90])
                .power(777, &cx)
                .unwrap(),
        );
        for z in elements.iter().filter(|z| !z.is_zero()) {
            let factors = z.factor(&cx).unwrap();
            let mut product = factors.unit.clone();
            for (prime, exponent) in &factors.primes {
                assert!(prime.is_prime(&cx).unwrap() && prime.normalized(&cx).unwrap() == *prime);
                product = product.times(&prime.power((*exponent).into(), &cx).unwrap());
            }
            assert!(product == *z && factors.unit.norm() == 1);
        }
    }
}

#[test]
fn the_listed_primes_are_the_irreducible_elements() {
    let cx = Control::new();
    let list = |ring: &Ring, bound: u32| {
        let mut primes = Vec::new();
        ring_primes(ring, &bound.into(), &cx, &mut |prime| {
            primes.push(prime);
            Ok(ControlFlow::Continue(()))
        })
        .unwrap();
        assert!(primes.is_sorted_by_key(Element::norm));
        primes
    };
    for ring in imaginary_rings() {
        let mut elements = square_of(&ring, 24);
        elements.retain(|z| z.norm() > 1 && z.norm() <= 121);
        let primes = list(&ring, 121);
        let listed: Vec<_> = primes.iter().flat_map(Element::associates).collect();
        for z in &elements {
            let divides = |f: &Element| f.norm() < z.norm() && z.exact_quotient(f).is_some();
            let is_irreducible = !elements.iter().any(divides);
            assert_eq!(z.is_prime(&cx).unwrap(), is_irreducible, "{z}");
            assert_eq!(
                listed.iter().filter(|p| *p == z).count(),
                usize::from(is_irreducible)
            );
        }
        assert!(primes.iter().all(|p| p.normalized(&cx).unwrap() == *p));
    }
    let above = |&p: &u32| match p % 4 {
        1 => 2,
        _ => usize::from(p < 447),
    };
    let expected: usize = crate::arith::small_primes::primes_below(200_000)
        .iter()
        .map(above)
        .sum();
    assert_eq!(list(&quadratic(-1), 200_000).len(), expected);
}

#[test]
fn quaternions_give_four_squares() {
    let (mut random, cx) = (Random::new(6), Control::new());
    let hard = random.prime(200, 2, 1) * random.prime(200, 2, 1);
    let large = [hard, Integer::from(3).pow(200), Integer::from(7) << 1001];
    for n in (0..1500).map(Integer::from).chain(large) {
        let roots = hurwitz(&n, &cx).unwrap().roots();
        assert_eq!(roots.len(), 4);
        assert_eq!(roots.into_iter().map(Integer::square).sum::<Integer>(), n);
    }
}

#[test]
fn elements_display_as_they_are_typed() {
    let cases = [
        (quadratic(-1), [4, -2, 0, 0], "2 - i"),
        (quadratic(-1), [0, -4, 0, 0], "-2i"),
        (quadratic(-3), [0, 2, 0, 0], "1 + 2w"),
        (quadratic(5), [-1, 1, 0, 0], "(-1 + root(5))/2"),
        (quadratic(-2), [6, 4, 0, 0], "3 + 2*root(-2)"),
        (Ring::Hurwitz, [1, 3, -1, 1], "(1 + 3i - j + k)/2"),
        (Ring::Hurwitz, [0; 4], "0"),
    ];
    for (ring, doubled, text) in cases {
        assert_eq!(Element::from_doubled(&ring, doubled).to_string(), text);
    }
}

#[test]
fn what_is_undefined_or_too_large_is_refused() {
    let cx = Control::new().with_max_digits(100);
    let root = |d: i32| Element::root(&d.into(), &cx);
    let (i, two) = (Element::i(), Element::from(Integer::from(2)));
    for d in [0, 1, 4, -4, 12] {
        assert_eq!(code(root(d)), ErrorCode::Domain);
    }
    assert_eq!(code(i.add(&Element::w())), ErrorCode::Domain);
    assert_eq!(code(i.div(&two, &cx)), ErrorCode::Domain);
    assert_eq!(
        code(i.div_rem(&Integer::ZERO.into(), &cx)),
        ErrorCode::Domain
    );
    assert_eq!(code(root(-5).unwrap().gcd(&two, &cx)), ErrorCode::Domain);
    assert_eq!(code(root(2).unwrap().factor(&cx)), ErrorCode::Domain);

    let huge = Integer::from(10).pow(400) + 1u32;
    assert_eq!(i.pow(&huge, &cx).unwrap(), i);
    let golden = Element::from_doubled(&quadratic(5), [1, -1]);
    assert_eq!(code(golden.pow(&huge, &cx)), ErrorCode::Limit);
    assert_eq!(code(golden.pow(&480.into(), &cx)), ErrorCode::Limit);
    let large = golden.pow(&470.into(), &cx).unwrap();
    assert_eq!(large.checked_norm(&cx).unwrap(), 1);
    assert_eq!(code(large.mul(&large, &cx)), ErrorCode::Limit);
    let late = cx.with_timeout(std::time::Duration::ZERO);
    assert_eq!(code(large.gcd(&two, &late)), ErrorCode::Timeout);
}
