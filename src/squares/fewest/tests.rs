use rug::ops::Pow;

use super::*;
use crate::testing::Random;

fn count_and_mark(sum: Result<Decomposition>) -> (usize, Option<bool>) {
    let sum = sum.unwrap();
    (sum.roots().len(), sum.is_fewest())
}

/// The least number of non-zero squares for each n up to `end`, by dynamic programming.
fn naive_minima(end: usize) -> Vec<usize> {
    let mut least = vec![0; end + 1];
    for n in 1..=end {
        least[n] = 1 + (1..=n.isqrt()).map(|a| least[n - a * a]).min().unwrap();
    }
    least
}

#[test]
fn every_small_number_gets_its_minimum() {
    let cx = &Control::new();
    for (n, least) in naive_minima(100_000).into_iter().enumerate() {
        let answer = count_and_mark(decompose(&n.into(), cx));
        assert_eq!(answer, (least.max(1), Some(true)), "{n}");
    }
}

#[test]
fn exactly_k_squares_are_found_when_they_exist() {
    let cx = &Control::new();
    for (n, least) in naive_minima(5000).into_iter().enumerate() {
        for k in 1..=6 {
            let length = exactly(&n.into(), k, cx)
                .unwrap()
                .map(|sum| sum.roots().len());
            assert_eq!(length.ok(), (k >= least).then_some(k), "{n}, {k}");
        }
    }
    assert!(exactly(&5.into(), 0, cx).is_err());
}

#[test]
fn hard_words_and_pseudoprimes() {
    let cases = [
        (3277, 2),
        (19_081_961, 2),
        (10_000_998_089, 2),
        (25_326_001, 3),
        (74_411_131, 3),
        (4_294_967_291 * 4_294_967_279, 3),
        (4_294_967_197 * 4_294_967_189, 2),
        (u64::MAX - 58, 2),
        (u64::MAX - 2, 2),
        (u64::MAX, 4),
    ];
    for (n, least) in cases {
        let answer = count_and_mark(decompose(&n.into(), &Control::new()));
        assert_eq!(answer, (least, Some(true)), "{n}");
    }
}

#[test]
fn planted_products_get_the_count_that_their_primes_dictate() {
    let (mut random, cx) = (Random::new(1), &Control::new());
    for _ in 0..300 {
        let (mut n, mut is_sum_of_two) = (Integer::from(1) << random.below(4), true);
        let mut bits = 8;
        for last in [false, false, false, true] {
            bits += 3 + random.below(if last { 200 } else { 6 });
            let (residue, exponent) = (1 + 2 * random.below(2), 1 + random.below(3));
            n *= random.prime(bits, 4, residue).pow(exponent);
            is_sum_of_two &= residue == 1 || exponent == 2;
        }
        let (count, mark) = count_and_mark(fewest(&n, cx));
        assert_eq!((count <= 2, mark), (is_sum_of_two, Some(true)), "{n}");
        assert_eq!(exactly(&n, 2, cx).unwrap().is_ok(), is_sum_of_two, "{n}");
        let bare = decompose(&n, cx).unwrap();
        match bare.minimality() {
            Minimality::Proven(Proof::Witness { divisor, exponent }) => {
                let (rest, times) = n.clone().remove_factor(&divisor);
                assert_eq!((times, times % 2, divisor.mod_u(4)), (exponent, 1, 3));
                assert_eq!(rest.gcd(&divisor), 1);
            }
            Minimality::Proven(_) => assert_eq!(bare.roots().len(), count, "{n}"),
            other => assert_eq!((other, bare.roots().len()), (Minimality::Undecided, 3)),
        }
    }
}

#[test]
fn no_more_is_factored_than_the_question_needs() {
    let (mut random, cx) = (Random::new(2), &Control::new());
    let hard = random.prime(330, 4, 1) * random.prime(330, 4, 1);
    let proven = |n: Integer| count_and_mark(fewest(&n, cx));
    assert_eq!(count_and_mark(decompose(&hard, cx)), (3, None));
    assert_eq!(proven(hard.clone() * 21), (3, Some(true)));
    assert_eq!(proven(hard.clone().square() * 13), (2, Some(true)));
    assert_eq!(proven(hard.clone().square() + 1), (2, Some(true)));
    let witness = random.prime(30, 4, 3) * random.prime(300, 4, 3);
    assert_eq!(proven(hard * witness), (3, Some(true)));
}

#[test]
fn a_prime_gets_two_squares_on_both_sides_of_each_threshold() {
    let (mut random, cx) = (Random::new(3), &Control::new());
    let sizes = [63, 65, 127, 129, 700];
    let primes = sizes.map(|bits| random.prime(bits, 4, 1));
    // A Proth prime, past the size up to which the root of −1 is tried first.
    for p in primes.into_iter().chain([(Integer::from(3) << 2208) + 1]) {
        let sum = decompose(&p, cx).unwrap();
        assert_eq!((sum.roots().len(), sum.is_fewest()), (2, Some(true)));
        assert_eq!(exactly(&p, 2, cx).unwrap().unwrap().roots(), sum.roots());
    }
}

#[test]
fn recording_changes_no_answer() {
    let (mut random, cx) = (Random::new(4), &Control::new());
    let large: Vec<_> = (0..100).map(|i| random.bits(30 + i)).collect();
    for n in (0..1200)
        .chain([3277, 4033])
        .map(Integer::from)
        .chain(large)
    {
        let recording = &cx.recording();
        let [plain, recorded] = [cx, recording].map(|cx| decompose(&n, cx).unwrap().roots());
        assert_eq!(plain, recorded);
        assert!(!recording.take_steps().is_empty());
        let two = |cx| exactly(&n, 2, cx).unwrap().map(|sum| sum.roots());
        assert_eq!(two(cx), two(recording));
    }
}
