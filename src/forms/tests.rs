//! The solver as a whole, against brute force, theorems and planted solutions.

use std::collections::BTreeMap;

use rug::Integer;
use rug::ops::Pow;

use super::substitution::{Substitution, Vector, squared_length};
use super::{Finding, Form, Solution, solve, solve_all};
use crate::arith::small_primes::primes_below;
use crate::control::{Control, ErrorCode};
use crate::testing::Random;
use crate::tuning::forms::DIRECT_BITS;

fn point(solution: &Solution) -> Vector {
    [solution.x().clone(), solution.y().clone()]
}

fn one(n: impl Into<Integer>, form: &Form) -> Option<Vector> {
    match solve(&n.into(), form, &Control::new()).unwrap() {
        Finding::Found(solution) => Some(point(&solution)),
        Finding::Impossible(_) => None,
    }
}

fn all(n: impl Into<Integer>, form: &Form) -> Vec<Vector> {
    match solve_all(&n.into(), form, &Control::new()).unwrap() {
        Finding::Found(solutions) => solutions.iter().map(point).collect(),
        Finding::Impossible(_) => Vec::new(),
    }
}

/// The points of the square of side 2·`reach`, in ascending order, by the value of the form.
fn values([a, b, c]: [i64; 3], reach: i64, bound: i64) -> BTreeMap<i64, Vec<Vector>> {
    let mut values = BTreeMap::<_, Vec<_>>::new();
    for x in -reach..=reach {
        for y in -reach..=reach {
            let n = a * x * x + b * x * y + c * y * y;
            if n.abs() <= bound {
                values.entry(n).or_default().push([x.into(), y.into()]);
            }
        }
    }
    values
}

#[test]
fn all_small_forms_agree_with_brute_force() {
    let range = || -5..=5;
    for (a, b, c) in
        range().flat_map(|a| range().flat_map(move |b| range().map(move |c| (a, b, c))))
    {
        let (form, discriminant) = (Form::new(a, b, c), b * b - 4 * a * c);
        let mut values = values([a, b, c], 40, 36);
        for n in -36..=36 {
            let expected = values.remove(&n).unwrap_or_default();
            let found = one(n, &form);
            if discriminant < 0 {
                assert_eq!(all(n, &form), expected, "{form} = {n}");
                assert_eq!(found.is_some(), !expected.is_empty(), "{form} = {n}");
            } else if let Some(least) = expected.iter().map(squared_length).min() {
                // A solution outside the square is verified all the same; one inside must be met.
                let found = found.unwrap_or_else(|| panic!("{form} = {n}"));
                assert!(squared_length(&found) <= least, "{form} = {n}");
            }
        }
    }
}

#[test]
fn lists_are_complete_for_larger_class_numbers_and_conductors() {
    let forms = [
        [1, 0, 1],
        [1, -1, 1],
        [1, 0, 27],
        [1, 1, 6],
        [2, 1, 3],
        [3, 2, 5],
        [1, 0, 64],
        [4, 4, 9],
        [1, 1, 61],
        [7, 3, 9],
        [5, 0, 36],
    ];
    for [a, b, c] in forms {
        let (form, mut values) = (Form::new(a, b, c), values([a, b, c], 70, 3000));
        for n in 0..=3000 {
            assert_eq!(
                all(n, &form),
                values.remove(&n).unwrap_or_default(),
                "{form} = {n}"
            );
        }
    }
}

#[test]
fn planted_values_of_disguised_forms_are_found() {
    let mut random = Random::new(5);
    for round in 0..600 {
        let [a, b, c] = [(); 3].map(|()| random.signed(2 + round % 11));
        let mut form = Form::new(a, b, c);
        let n = form.value(&[random.signed(20), random.signed(20)]) << (round % 3 * 40);
        for _ in 0..round % 4 {
            let shear = [random.signed(30), 1.into()];
            form = form.after(&Substitution::from_rows(shear, [(-1).into(), 0.into()]));
        }
        assert!(one(&n, &form).is_some(), "{form} = {n}");
    }
}

#[test]
fn large_primes_obey_the_theorems_of_fermat_and_gauss() {
    let mut random = Random::new(6);
    for round in 0..60 {
        let p = random.prime(70 + 3 * round, 2, 1);
        let has = |form: Form| one(&p, &form).is_some();
        assert_eq!(has(Form::new(1, 0, 1)), p.mod_u(4) == 1);
        assert_eq!(has(Form::new(1, 0, 2)), matches!(p.mod_u(8), 1 | 3));
        assert_eq!(has(Form::new(1, 0, -2)), matches!(p.mod_u(8), 1 | 7));
        assert_eq!(has(Form::new(1, -1, 1)), p.mod_u(3) == 1);
        assert_eq!(has(Form::new(2, 2, 3)), matches!(p.mod_u(20), 3 | 7));
        let two_is_a_cube = Integer::from(2).pow_mod(&(p.clone() / 3), &p).unwrap() == 1;
        assert_eq!(has(Form::new(1, 0, 27)), p.mod_u(3) == 1 && two_is_a_cube);
    }
}

#[test]
fn the_direct_route_for_short_primes_gives_what_the_search_does() {
    let (mut random, mut solved) = (Random::new(7), 0);
    let (least, most) = DIRECT_BITS.into_inner();
    for bits in [least - 1, least, 120, 128, 129, most, most + 1] {
        for (class, d) in [(1, 2), (3, 2), (1, 3), (1, 5), (5, 27), (7, 7)] {
            let (p, form) = (random.prime(bits, 8, class), Form::new(1, 0, d));
            let direct = solve(&p, &form, &Control::new()).unwrap();
            assert_eq!(
                direct,
                solve(&p, &form, &Control::new().recording()).unwrap()
            );
            solved += u32::from(matches!(direct, Finding::Found(_)));
        }
    }
    assert!(solved >= 14);
}

#[test]
fn long_values_are_found_whatever_the_shape_of_their_factors() {
    // One solution is first sought from presumed factors, a list only from the true ones.
    let mut random = Random::new(8);
    let definite = [[1, 1, 12], [2, 1, 6], [3, 1, 4]];
    for [a, b, c] in definite.into_iter().chain([[3, 13, -5]]) {
        let form = Form::new(a, b, c);
        for _ in 0..12 {
            let (p, q) = (random.prime(70, 2, 1), random.prime(20, 2, 1));
            for n in [
                p.clone().square(),
                p.clone().square() * 6,
                p.clone().pow(3),
                p * q,
            ] {
                if form.discriminant() < 0 {
                    assert_eq!(
                        one(&n, &form).is_some(),
                        !all(&n, &form).is_empty(),
                        "{form} = {n}"
                    );
                } else if n.is_perfect_square() {
                    // The three classes of 229 are the squares of each other.
                    let p = n.clone().sqrt();
                    let is_principal = one(&p, &Form::new(1, 15, -1)).is_some();
                    let expected = Integer::from(229).jacobi(&p) == 1 && !is_principal;
                    assert_eq!(one(&n, &form).is_some(), expected, "{n}");
                }
            }
        }
    }
}

#[test]
fn many_prime_factors_do_not_take_exponential_time() {
    // The classes of discriminant −56 are cyclic of order 4. Each of these primes is in the
    // principal class or its square root of 1, so their product is in exactly one of the two.
    let forms = [Form::new(1, 0, 14), Form::new(2, 0, 7)];
    let primes = primes_below(4000)
        .iter()
        .filter(|&&p| matches!(p % 56, 1 | 9 | 15 | 23 | 25 | 39));
    let n: Integer = primes.take(100).map(|&p| Integer::from(p)).product();
    assert_ne!(one(&n, &forms[0]).is_some(), one(&n, &forms[1]).is_some());
    let codes = forms.map(|form| {
        solve_all(&n, &form, &Control::new())
            .err()
            .map(|error| error.code())
    });
    assert!(codes.contains(&None) && codes.contains(&Some(ErrorCode::Limit)));

    // x(x + 5y) needs two factors that agree modulo 5, but here all are 1 or all but one.
    let primes = primes_below(4000).iter().filter(|&&p| p % 5 == 1);
    let n: Integer = primes.take(100).map(|&p| Integer::from(p)).product();
    assert!(one(&n, &Form::new(1, 5, 0)).is_some());
    assert!(one(n * 19, &Form::new(1, 5, 0)).is_none());
}

#[test]
fn what_needs_no_factoring_gets_none() {
    let mut random = Random::new(7);
    let hard = random.prime(500, 8, 1) * random.prime(500, 8, 1);
    assert!(one(&hard, &Form::new(1, 0, -1)).is_some());
    assert!(one(hard.clone() * 2, &Form::new(1, 0, -1)).is_none());
    assert!(one(hard.clone() * 21, &Form::new(1, 0, 1)).is_none());
    assert!(one(hard.clone().square() * 5, &Form::new(1, 0, 1)).is_some());
    let form = Form::new(1, 0, &hard);
    assert_eq!(
        one(hard.clone() * 49 + 144, &form),
        Some([12.into(), 7.into()])
    );
    assert_eq!(all(hard * 4, &form), [[0, -2], [0, 2]]);
    let form = Form::new(1, 0, Integer::from(10).pow(100));
    assert!(one(Integer::from(10).pow(20_000) * 25, &form).is_some());
}

#[test]
fn pell_equations_get_their_least_solutions() {
    assert_eq!(one(-1, &Form::new(1, 0, -61)).unwrap(), [29718, 3805]);
    assert_eq!(one(-1, &Form::new(1, 0, -34)), None);
    // A prime 1 mod 4 has a unit of norm −1; this one's has thousands of digits.
    let form = Form::new(1, 0, -10_000_000_033_i64);
    assert!(one(-1, &form).unwrap()[0].significant_bits() > 10_000);
    assert_eq!(
        one(form.value(&[123_456.into(), 7.into()]), &form).unwrap(),
        [123_456, 7]
    );
    let refusal = solve(&(-1).into(), &form, &Control::new().with_max_digits(100));
    assert_eq!(refusal.unwrap_err().code(), ErrorCode::Limit);
    let refusal = solve(&1.into(), &Form::new(1, 0, -(1_i64 << 51)), &Control::new());
    assert_eq!(refusal.unwrap_err().code(), ErrorCode::Limit);
}

#[test]
fn a_solution_displays_as_a_statement() {
    let text =
        |n: i64, form: Form| match solve(&n.into(), &form, &Control::new().recording()).unwrap() {
            Finding::Found(solution) => solution.to_string(),
            Finding::Impossible(reason) => reason,
        };
    assert_eq!(
        text(8841786901, Form::new(1, -1, 1)),
        "8841786901 = 107011^2 - 107011*69420 + 69420^2"
    );
    assert_eq!(text(32, Form::new(1, 0, 2)), "32 = 0^2 + 2*4^2");
    assert_eq!(
        text(-4, Form::new(-2, -1, -3)),
        "-4 = -2*1^2 - 1*(-1) - 3*(-1)^2"
    );
    assert_eq!(text(7, Form::new(1, 0, 2)), "x^2 + 2*y^2 is never 7 mod 8");
}
