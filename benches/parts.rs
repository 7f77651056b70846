//! The speed of the parts, on one thread. Run it with `scripts/bench [NAME]`.

use std::fmt;
use std::hint::black_box;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};

use divan::Bencher;
use foursq::internals::*;
use rug::Integer;
use rug::rand::RandState;

/// About the most bits that 2, 4, 5, 10, 17, 33, … limbs hold in the lanes.
const POWER_BITS: [u32; 12] = [
    99, 201, 252, 507, 864, 1680, 2496, 3363, 4995, 8310, 16_317, 34_983,
];

fn main() {
    divan::main();
}

fn one_thread() -> Control {
    Control::new().with_threads(1)
}

/// The same odd numbers of exactly `bits` bits on every run.
fn odd_numbers(bits: u32, count: usize) -> Vec<Integer> {
    let mut random = RandState::new();
    let top = Integer::from(1) << (bits - 1);
    (0..count)
        .map(|_| Integer::from(Integer::random_bits(bits, &mut random)) | &top | 1)
        .collect()
}

/// A kernel, and the bits of its moduli.
#[derive(Clone, Copy)]
struct Case(Kernel, u32);

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.0.name(), self.1)
    }
}

/// Every kernel that this processor can run, at each size.
fn cases(sizes: &'static [u32]) -> impl Iterator<Item = Case> {
    Kernel::all().flat_map(|kernel| sizes.iter().map(move |&bits| Case(kernel, bits)))
}

/// A power in each lane.
#[divan::bench(args = cases(&POWER_BITS), max_time = 0.1)]
fn lanes(bencher: Bencher, Case(kernel, bits): Case) {
    let size = kernel.batch_size(bits);
    let (candidates, cx) = (odd_numbers(bits, size), one_thread());
    bencher
        .counter(size)
        .bench_local(|| kernel.euler_test(&candidates, &cx));
}

/// A million products of limbs in each lane, and nothing else. A step of a power in the lanes has
/// (3n² + n)/2 of them for n limbs, until Karatsuba's method sets in.
#[divan::bench(args = cases(&[0]).filter(|case| case.0.batch_size(0) > 1), max_time = 0.1)]
fn lanes_limit(bencher: Bencher, Case(kernel, _): Case) {
    bencher.bench_local(|| kernel.bare_products(1_000_000));
}

fn one_power(bencher: Bencher, bits: u32, power: impl Fn(&Integer, &Integer, &Integer) -> Integer) {
    let p = odd_numbers(bits, 1).remove(0);
    let (two, exponent) = (Integer::from(2), Integer::from(&p >> 2));
    bencher
        .counter(1usize)
        .bench_local(|| power(&two, &exponent, &p));
}

/// One power: in words if it is short, else with its limbs spread over the vectors.
#[divan::bench(args = cases(&POWER_BITS), max_time = 0.1)]
fn single(bencher: Bencher, Case(kernel, bits): Case) {
    let cx = one_thread();
    one_power(bencher, bits, |base, exponent, p| {
        kernel.power(base, exponent, p, &cx).unwrap()
    });
}

/// One power by `mpz_powm`.
#[divan::bench(args = POWER_BITS, max_time = 0.1)]
fn gmp(bencher: Bencher, bits: u32) {
    one_power(bencher, bits, |base, exponent, p| {
        base.pow_mod_ref(exponent, p).unwrap().into()
    });
}

/// About 100 squarings of powers that are too long to finish.
#[divan::bench(args = cases(&[100_000, 166_000, 300_000, 830_000, 1_660_000]), sample_count = 1, sample_size = 1)]
fn huge(bencher: Bencher, Case(kernel, bits): Case) {
    let candidates = odd_numbers(bits, kernel.batch_size(0));
    let stopping_early = || {
        let (stop, first) = (Arc::new(AtomicBool::new(false)), OnceLock::new());
        let cx = one_thread().with_cancel_flag(Arc::clone(&stop));
        cx.with_progress(move |progress| {
            // The squarings before bit 22 are of numbers smaller than the modulus.
            if progress.done >= *first.get_or_init(|| progress.done.max(22)) + 100 {
                stop.store(true, Ordering::Relaxed);
            }
        })
    };
    bencher
        .counter(candidates.len())
        .with_inputs(stopping_early)
        .bench_local_refs(|cx| kernel.euler_test(&candidates, cx));
}

/// One window, to the depth that a search would use.
#[divan::bench(consts = [true, false], args = [175, 510, 1670, 5000], max_time = 0.1)]
fn sieve<const SIMD: bool>(bencher: Bencher, bits: u32) {
    let [a, b] = odd_numbers(bits, 2).try_into().unwrap();
    let candidates = Candidates {
        coefficients: [a, b << 1, 16.into()],
        count: u64::MAX,
    };
    let cx = one_thread().with_simd(SIMD);
    let sieve = || candidates.sieve(0, window(bits), sieve_bits(bits), &cx);
    sieve().unwrap();
    bencher.bench_local(sieve);
}

#[divan::bench(args = [175, 510, 1670, 5000, 35_000], max_time = 0.1)]
fn half_euclid(bencher: Bencher, bits: u32) {
    let [p, x] = odd_numbers(bits, 2).try_into().unwrap();
    let (x, bound, cx) = (x >> 1, p.clone().sqrt(), one_thread());
    bencher.bench_local(|| first_remainder_within(&p, &x, &bound, &cx));
}

/// Whole searches for three squares, by the bits of n.
#[divan::bench(args = [60, 120, 332, 997, 3322], max_time = 0.3)]
fn search_three(bencher: Bencher, bits: u32) {
    let mut numbers = odd_numbers(bits, 40_000 / bits as usize);
    numbers.retain(|n| n.mod_u(8) != 7);
    search(bencher, &numbers, |n, cx| {
        drop(black_box(three_squares(n, cx)))
    });
}

#[divan::bench(args = [60, 120, 332, 997, 3322], max_time = 0.3)]
fn search_four(bencher: Bencher, bits: u32) {
    let numbers: Vec<Integer> = odd_numbers(bits, 80_000 / bits as usize)
        .into_iter()
        .map(|n| n | 7)
        .collect();
    search(bencher, &numbers, |n, cx| {
        drop(black_box(four_squares(n, cx)))
    });
}

fn search(bencher: Bencher, numbers: &[Integer], decompose: fn(&Integer, &Control)) {
    let cx = one_thread();
    bencher
        .counter(numbers.len())
        .bench_local(|| numbers.iter().for_each(|n| decompose(n, &cx)));
}
