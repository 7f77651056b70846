use std::collections::HashSet;
use std::ops::ControlFlow::{Break, Continue};

use rug::Integer;
use rug::ops::Pow;

use super::*;
use crate::arith::small_primes::primes_below;
use crate::control::{Control, ErrorCode};
use crate::tuning::segments::SEGMENT;

type Rows = Vec<Vec<Integer>>;

fn rows<T>(list: impl FnOnce(&mut Visit<'_>) -> Result<T>) -> Rows {
    let mut rows = Vec::new();
    let outcome = list(&mut |way| {
        rows.push(way.roots());
        Ok(Continue(()))
    });
    outcome.map(|_| rows).unwrap()
}

fn all(n: &Integer, k: usize, least: u32) -> Rows {
    rows(|visit| all_squares(n, k, &least.into(), &Control::new(), visit))
}

fn several(n: &Integer, k: usize, count: u64) -> Rows {
    rows(|visit| several_squares(n, k, count, &Control::new(), visit))
}

fn count(n: &Integer, k: u32) -> Integer {
    count_squares(n, k, &Control::new()).unwrap()
}

fn power(base: u32, exponent: u32) -> Integer {
    Integer::from(base).pow(exponent)
}

fn brute_force(n: u32, k: usize, least: u32) -> Rows {
    if k == 0 {
        return vec![Vec::new(); usize::from(n == 0)];
    }
    let starting_with = |a: u32| {
        let tails = brute_force(n - a * a, k - 1, a).into_iter();
        tails.map(move |tail| [vec![a.into()], tail].concat())
    };
    (least..=n.isqrt()).flat_map(starting_with).collect()
}

/// How many ordered, signed solutions the rows stand for.
fn arrangements(rows: &Rows) -> Integer {
    let factorial = |n: usize| Integer::from(Integer::factorial(n as u32));
    let of_row = |row: &Vec<Integer>| {
        let repeats: Integer = row
            .chunk_by(|a, b| a == b)
            .map(|run| factorial(run.len()))
            .product();
        (factorial(row.len()) / repeats) << row.iter().filter(|root| **root != 0).count()
    };
    rows.iter().map(of_row).sum()
}

#[test]
fn lists_agree_with_brute_force() {
    for (k, end) in [(1, 200), (2, 3000), (3, 600), (4, 300), (5, 130), (9, 60)] {
        for n in 0..end {
            for least in [0, 1, 3] {
                let expected = brute_force(n, k, least);
                assert_eq!(all(&n.into(), k, least), expected, "{n}, {k}, {least}");
            }
            let mut some = several(&n.into(), k, 1000);
            some.sort();
            assert_eq!(some, brute_force(n, k, 0), "{n}, {k}");
        }
    }
}

#[test]
fn counts_are_the_coefficients_of_powers_of_theta() {
    let mut series = vec![0u64; 2100];
    series[0] = 1;
    for k in 1..=MOST_COUNTED_SQUARES {
        for n in (0..series.len()).rev() {
            series[n] += (1..=n.isqrt()).map(|x| 2 * series[n - x * x]).sum::<u64>();
            assert_eq!(count(&n.into(), k), series[n], "{n}, {k}");
        }
    }
}

#[test]
fn counts_agree_with_long_lists() {
    let cases = [
        (power(5, 40) * 13, 2),
        (
            power(5, 3) * power(13, 2) * 17 * 29 * 37 * power(3, 40) * 2,
            2,
        ),
        (power(10, 30), 2),
        (power(10, 8) + 1, 3),
        (power(4, 40) * 1_000_001, 3),
        (power(15, 6) * 11, 3),
        (power(4, 40) * 2, 4),
        (power(4, 50) * 1001, 4),
        (power(2, 10) * 9, 5),
    ];
    for (n, k) in cases {
        let rows = all(&n, k as usize, 0);
        assert!(rows.is_sorted_by(|a, b| a < b));
        assert_eq!(arrangements(&rows), count(&n, k), "{n}, {k}");
    }
}

#[test]
fn three_squares_are_counted_across_segments() {
    // r₃ = 12·h(−4n), and h(−4·(10^12 + 1)) is from PARI/GP.
    assert_eq!(count(&(power(10, 12) + 1), 3), 12 * 938880);
}

#[test]
fn several_ways_come_at_any_size() {
    let numbers = [
        power(10, 100) + 3,
        power(10, 60),
        power(3, 50),
        power(7, 200) * 4,
        power(2, 64) + 1,
        power(2, 201) * 5,
        power(10, 40) * power(4, 30) * 3,
    ];
    for (n, k) in numbers.iter().flat_map(|n| [3, 4, 5, 9].map(|k| (n, k))) {
        let rows = several(n, k, 30);
        let is_scarce = k < 5 && n.significant_bits() - n.find_one(0).unwrap() < 8;
        let expected = if is_scarce { all(n, k, 0).len() } else { 30 };
        assert!(rows.iter().all(|row| row.len() == k));
        assert_eq!(rows.len(), expected, "{n}, {k}");
        assert_eq!(rows.iter().collect::<HashSet<_>>().len(), expected);
    }
    assert!(several(&(power(10, 100) + 7), 3, 5).is_empty());
}

#[test]
fn a_list_streams_and_k_may_be_huge() {
    for (n, k) in [
        (power(10, 18) + 9, 3),
        (power(10, 30) + 57, 7),
        (50.into(), 100_000),
    ] {
        let mut seen = 0;
        let flow = all_squares(&n, k, &Integer::ZERO, &Control::new(), &mut |_| {
            seen += 1;
            Ok(if seen < 5 { Continue(()) } else { Break(()) })
        });
        assert_eq!((flow.unwrap(), seen), (Break(()), 5));
    }
}

#[test]
fn what_is_too_large_is_refused() {
    let cx = &Control::new();
    let many: Integer = primes_below(400).iter().filter(|&&p| p % 4 == 1).product();
    for n in [many, power(5, 100_000)] {
        let error = all_squares(&n, 2, &Integer::ZERO, cx, &mut |_| Ok(Continue(())));
        assert_eq!(error.unwrap_err().code(), ErrorCode::Limit);
        assert_eq!(several(&n, 2, 3).len(), 3);
    }
    for n in [power(10, 15) + 37, power(10, 200) + 1] {
        assert_eq!(
            count_squares(&n, 5, cx).unwrap_err().code(),
            ErrorCode::Limit
        );
    }
}

#[test]
fn the_table_holds_exactly_the_primes() {
    let small = (-2..30).flat_map(|low| (-2..30).map(move |width| (Integer::from(low), width)));
    let far = [
        (Integer::ZERO, 4 * SEGMENT as i32 + 50_000),
        (power(10, 9), 100_000),
        (power(10, 9), 500),
        (power(10, 13), 30_000),
        (power(10, 18), 3000),
        (power(2, 64) - 3000, 2999),
        (power(2, 64) - 3000, 6000),
        (power(10, 100), 5000),
    ];
    for (low, width) in small.chain(far) {
        let high = low.clone() + width;
        let table = rows(|visit| prime_table(&low, &high, &Control::new(), visit));
        let listed = table
            .into_iter()
            .map(|row| row.into_iter().map(Integer::square).sum());
        let first = (low.clone() - 1u32).next_prime();
        let primes = std::iter::successors(Some(first), |p| Some(p.clone().next_prime()));
        let expected = primes
            .take_while(|p| *p <= high)
            .filter(|p| p.mod_u(4) != 3);
        assert_eq!(
            listed.collect::<Vec<Integer>>(),
            expected.collect::<Vec<_>>(),
            "{low}"
        );
    }
}
