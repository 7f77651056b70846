//! The routes to three and four squares, against naive ones and against each other.

use std::ops::ControlFlow;

use rug::Integer;
use rug::integer::IsPrime;

use super::Decomposition;
use super::classic::classic;
use super::four::four_squares;
use super::special_cases::{SPECIAL_CASES, special_case};
use super::three::{search_three_squares, three_squares};
use super::ways::{Route, Ways};
use crate::control::{Control, Shard};
use crate::testing::Random;
use crate::tuning::search::{CLASSIC_BELOW, THREADED_SEARCH_BITS};

fn is_legendre(n: &Integer) -> bool {
    n.clone().remove_factor(&4.into()).0.mod_u(8) == 7
}

fn assert_adds_up(roots: &[Integer], n: &Integer) {
    assert_eq!(
        roots
            .iter()
            .map(|root| root.clone().square())
            .sum::<Integer>(),
        *n
    );
}

/// Three and four squares of n, after checking them.
fn answers(n: &Integer, cx: &Control) -> (Option<Vec<Integer>>, Vec<Integer>) {
    let three = three_squares(n, cx).unwrap().map(|sum| sum.roots());
    let four = four_squares(n, cx).unwrap().roots();
    assert_eq!(
        three.as_ref().map(Vec::len),
        (!is_legendre(n)).then_some(3),
        "{n}"
    );
    assert_eq!(four.len(), 4);
    three
        .iter()
        .chain([&four])
        .for_each(|roots| assert_adds_up(roots, n));
    (three, four)
}

#[test]
fn every_small_number_gets_its_squares() {
    let cx = Control::new();
    for n in (0..=100_000).map(Integer::from) {
        answers(&n, &cx);
        assert_adds_up(&classic(&n, &cx).unwrap().roots(), &n);
    }
}

#[test]
fn the_search_fails_for_the_table_and_nothing_else() {
    let cx = Control::new();
    let reduced = (2..=100_000u64).filter(|m| m % 4 != 0 && m % 8 != 7 && m.isqrt().pow(2) != *m);
    let fails = |m: &u64| {
        Ways::new(&(*m).into(), Route::Classic, &cx)
            .unwrap()
            .next(&cx)
            .unwrap()
            .is_none()
    };
    let failures: Vec<u64> = reduced.filter(fails).collect();
    assert_eq!(failures, SPECIAL_CASES.map(|case| case.0)[1..]);
    for m in failures {
        assert_eq!(
            special_case(m)
                .unwrap()
                .iter()
                .map(|root| root * root)
                .sum::<u64>(),
            m
        );
    }
}

#[test]
fn answers_do_not_depend_on_words_threads_or_kernel() {
    let mut random = Random::new(1);
    let word_edges = [CLASSIC_BELOW.ilog2(), 48, 64, 108, 116, 128, 256];
    let small = word_edges
        .into_iter()
        .flat_map(|bits| (bits - 2..=bits + 2).flat_map(|bits| [bits; 12]));
    let threaded = 2 * THREADED_SEARCH_BITS;
    let large = [400, 1200, 1280, threaded - 40, threaded, 2 * threaded, 3400];
    for bits in small.chain(large) {
        let n = random.bits(bits) << (random.below(8) / 3);
        let expected = answers(&n, &Control::new().with_threads(1));
        // Recording takes the general route where the others stay in words.
        for cx in [
            Control::new().recording(),
            Control::new().with_simd(false).with_threads(3),
        ] {
            assert_eq!(answers(&n, &cx), expected, "{n}");
        }
    }
}

#[test]
fn numbers_beside_powers_of_two_and_squares() {
    for base in [32, 63, 64, 65, 127, 128, 129, 256, 300].map(|e: u32| Integer::from(1) << e) {
        for offset in -40..40 {
            answers(&(base.clone() + offset), &Control::new());
        }
    }
}

#[test]
fn twice_a_square_has_no_fused_family_and_needs_none() {
    for k in [12_345.into(), Integer::from(Integer::u_pow_u(3, 100))] {
        let n: Integer = k.clone().square() * 2;
        assert_eq!(
            answers(&n, &Control::new()).0.unwrap(),
            [0.into(), k.clone(), k]
        );
        let mut another = None;
        let mut keep = |sum: Decomposition| {
            another = Some(sum.roots());
            Ok(ControlFlow::Break(()))
        };
        search_three_squares(&n, &Control::new(), &mut keep).unwrap();
        assert_adds_up(&another.unwrap(), &n);
    }
}

#[test]
fn classic_takes_the_largest_x_that_leaves_a_prime() {
    let mut random = Random::new(2);
    let planted = [13, 25, 3277].map(|rest| Integer::from(Integer::u_pow_u(10, 60)) + rest);
    let sizes = [20, 40, 63, 64, 65, 66, 128, 129, 300]
        .into_iter()
        .flat_map(|bits| [bits; 16]);
    for m in sizes.map(|bits| random.bits(bits)).chain(planted) {
        if matches!(m.mod_u(8), 0 | 4 | 7) {
            continue;
        }
        let mut x = m.clone().sqrt();
        loop {
            let p = (&m - x.clone().square()) >> u32::from(m.mod_u(8) == 3 && x.is_odd());
            if p.mod_u(4) == 1 && p.is_probably_prime(24) != IsPrime::No {
                break;
            }
            x -= 1;
        }
        assert_eq!(
            classic(&m, &Control::new()).unwrap().roots().last(),
            Some(&x),
            "{m}"
        );
    }
}

#[test]
fn shards_differ_and_one_of_them_has_the_whole_answer() {
    let mut random = Random::new(3);
    for bits in [60, 120, 400] {
        let n: Integer = random.bits(bits) * 8 + 3;
        let in_shard =
            |index, count| answers(&n, &Control::new().with_shard(Shard { index, count })).0;
        let mut shares = [0, 1, 2].map(|index| in_shard(index, 3)).to_vec();
        assert!(shares.contains(&in_shard(0, 1)));
        shares.sort();
        shares.dedup();
        assert_eq!(shares.len(), 3);
        // A share that is empty still ends with an answer.
        assert!(in_shard(u32::MAX - 1, u32::MAX).is_some());
    }
}
