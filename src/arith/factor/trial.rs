//! Division by small primes, a band of them at a time.

use std::sync::OnceLock;

use rug::Integer;

use super::word::factor_word;
use super::{Powers, product};
use crate::arith::small_primes::{TABLE_END, primes_below};
use crate::control::{Control, Progress, Result};

/// The bands that every number is divided by before anything else is tried.
pub const FIRST_BANDS: usize = 2;

/// Bands grow fourfold until they are this wide. A wider one could not be interrupted in time.
const WIDEST: u32 = 1 << 19;
const GROWING: [u32; 6] = [3, 1 << 8, 1 << 12, 1 << 14, 1 << 16, 1 << 18];
const BANDS: usize = GROWING.len() - 1 + (TABLE_END / WIDEST) as usize;

/// A band holds the odd primes from its start up to the start of the next.
pub fn band_start(band: usize) -> u32 {
    match GROWING.get(band) {
        Some(&start) => start,
        None => (band + 1 - GROWING.len()) as u32 * WIDEST,
    }
}

/// Whether there is such a band, and it ends by `bound`.
pub fn band_is_within(band: usize, bound: u64) -> bool {
    band < BANDS && u64::from(band_start(band + 1)) <= bound
}

fn primes_of(band: usize) -> &'static [u32] {
    let primes = primes_below(band_start(band + 1));
    &primes[primes.partition_point(|&p| p < band_start(band))..]
}

fn product_of(primes: &[u32]) -> Integer {
    let run = |run: &[u32]| (run.iter().product(), 1);
    product(&primes.chunks(32).map(run).collect::<Powers>())
}

/// Takes the primes of a band out of `n`, and gives them in ascending order.
///
/// It costs a gcd with the product of the band, and a division for each different exponent.
pub fn divide_out(n: &mut Integer, band: usize, cx: &Control) -> Result<Powers> {
    static PRODUCTS: [OnceLock<Integer>; BANDS] = [const { OnceLock::new() }; BANDS];
    if band >= GROWING.len() {
        cx.report(Progress {
            phase: "dividing by small primes",
            unit: "bands",
            done: band as u64,
            expected: None,
            by_chance: false,
        });
    }
    let whole_band = PRODUCTS[band].get_or_init(|| product_of(primes_of(band)));
    let mut present = Integer::from(n.gcd_ref(whole_band));
    let mut found = Powers::new();
    let mut exponent = 0;
    while present != 1 {
        cx.check()?;
        exponent += n.remove_factor_mut(&present);
        let remaining = Integer::from(n.gcd_ref(&present));
        let exhausted = present.div_exact(&remaining);
        list_primes(exhausted, primes_of(band), &mut |p| {
            found.push((p.into(), exponent));
        });
        present = remaining;
    }
    found.sort_unstable();
    Ok(found)
}

/// Visits the factors of `n`, which is a product of different ones among `primes`.
fn list_primes(n: Integer, primes: &[u32], visit: &mut impl FnMut(u64)) {
    if let Some(word) = n.to_u64() {
        factor_word(word).iter().for_each(|&(p, _)| visit(p));
    } else if primes.len().min(n.significant_digits::<u64>()) <= 64 {
        let divisors = primes.iter().filter(|&&p| n.is_divisible_u(p));
        divisors.for_each(|&p| visit(p.into()));
    } else {
        let (low, high) = primes.split_at(primes.len() / 2);
        let low_part = product_of(low).gcd(&n);
        list_primes(n.div_exact(&low_part), high, visit);
        list_primes(low_part, low, visit);
    }
}
