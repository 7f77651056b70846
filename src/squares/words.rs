//! The search for three squares in machine words, for numbers below 2^128.

use super::family::Family;
use super::prime::{word_prime_as_two_squares, word_two_squares_from_root};
use super::special_cases::special_case;
use crate::arith::primality::is_word_prime;
use crate::arith::search::Found;
use crate::arith::word::{Word, roots_from_two};
use crate::control::{Control, Result, Shard};
use crate::tuning::search::{CLASSIC_BELOW, WORD_LANES};

/// The odd primes whose product fits a word.
const SIEVING_PRIMES: [u64; 15] = [3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53];

/// The largest prime by which word-size candidates are sieved.
pub const SIEVE_END: u64 = SIEVING_PRIMES[SIEVING_PRIMES.len() - 1];

/// A shard takes runs of this many candidates.
const SHARD_RUN: u64 = 16;

/// A family's candidates for one m.
pub struct WordSearch {
    m: u128,
    family: Family,
    first_x: u64,
    count: u64,
}

impl WordSearch {
    #[inline]
    pub fn new(m: u128, family: Family) -> Self {
        let (root, stride) = (m.root(), u64::from(family.stride));
        let first_x = root.checked_sub(family.first_offset((root % stride) as u32).into());
        Self {
            m,
            family,
            first_x: first_x.unwrap_or(0),
            count: first_x.map_or(0, |x| x / stride + 1),
        }
    }

    pub fn x(&self, t: u64) -> u64 {
        self.first_x - t * u64::from(self.family.stride)
    }

    #[inline]
    pub fn candidate(&self, t: u64) -> u128 {
        let rest = self.m - u128::from(self.x(t)).pow(2);
        match self.family.factor() {
            1 => rest,
            2 => rest / 2,
            s => rest / u128::from(s),
        }
    }

    /// The first t from `from` on whose candidate is prime, for m below 2^64.
    pub fn first_prime(&self, from: u64) -> Option<u64> {
        (from..self.count).find(|&t| is_word_prime(self.candidate(t) as u64))
    }

    /// The first t from `from` on, in the shard's share, for which a power of 2 is a root of −1
    /// modulo the candidate; and that root, the one below half.
    #[inline]
    pub fn first_root(&self, from: u64, shard: Shard) -> Option<Found<u128>> {
        let mut t = from;
        let mut powers_before = 0;
        while t < self.count {
            // Lanes past the end hold 9, which has no root.
            let (mut indices, mut moduli) = ([0; WORD_LANES], [9; WORD_LANES]);
            let mut filled = 0;
            while filled < WORD_LANES {
                t = next_in_share(t, shard);
                if t >= self.count {
                    moduli[filled] = 9;
                    break;
                }
                let p = self.candidate(t);
                (indices[filled], moduli[filled]) = (t, p);
                filled += usize::from(!has_small_factor(p));
                t += 1;
            }
            let roots = if moduli.iter().all(|p| p >> 60 == 0) {
                roots_from_two(moduli.map(|p| p as u64)).map(|root| root.map(u128::from))
            } else {
                roots_from_two(moduli)
            };
            if let Some((lane, root)) = roots
                .iter()
                .enumerate()
                .find_map(|(lane, root)| Some((lane, (*root)?)))
            {
                return Some(Found {
                    index: indices[lane],
                    powers_before: powers_before + lane as u64,
                    value: root.min(moduli[lane] - root),
                });
            }
            powers_before += WORD_LANES as u64;
        }
        None
    }

    /// The roots of m, from those of the candidate at t.
    fn roots(&self, t: u64, [y, z]: [u64; 2]) -> [u64; 3] {
        let [a, b] = self.family.factor_roots.map(u64::from);
        [self.x(t), a * y + b * z, (a * z).abs_diff(b * y)]
    }
}

#[inline]
fn next_in_share(t: u64, shard: Shard) -> u64 {
    if shard.count == 1 {
        return t;
    }
    let (run, count) = (t / SHARD_RUN, u64::from(shard.count));
    let runs_ahead = (u64::from(shard.index) + count - run % count) % count;
    t.max((run + runs_ahead) * SHARD_RUN)
}

#[inline]
fn has_small_factor(p: u128) -> bool {
    let product = || SIEVING_PRIMES.iter().product::<u64>();
    let p = u64::try_from(p).unwrap_or_else(|_| (p % u128::from(product())) as u64);
    SIEVING_PRIMES
        .iter()
        .fold(false, |found, &q| found | p.is_multiple_of(q))
}

/// n as 4^v·m with m no multiple of 4: `(v, m)`. For 0, both are 0.
pub fn strip_fours(n: u128) -> (u32, u128) {
    let v = n.trailing_zeros() % u128::BITS / 2;
    (v, n >> (2 * v))
}

/// The roots that the general route to three squares gives, without its allocations. `None` if n has
/// no three, or if the search runs out.
pub fn three_roots(n: u128, cx: &Control) -> Result<Option<[u64; 3]>> {
    let (v, m) = strip_fours(n);
    let root = m.root();
    let roots = if m % 8 == 7 {
        None
    } else if u128::from(root).pow(2) == m {
        Some([0, 0, root])
    } else if m % 16 == 2 && 2 * u128::from((m / 2).root()).pow(2) == m {
        Some([0, (m / 2).root(), (m / 2).root()])
    } else if m < u128::from(CLASSIC_BELOW) {
        special_case(m as u64).or_else(|| {
            let search = WordSearch::new(m, Family::classic(m as u32 % 4));
            let t = search.first_prime(0)?;
            Some(search.roots(t, word_prime_as_two_squares(search.candidate(t) as u64)?))
        })
    } else {
        let search = WordSearch::new(m, Family::fused(|q| (m % u128::from(q)) as u32, cx)?);
        search.first_root(0, cx.shard()).map(|found| {
            let p = search.candidate(found.index);
            let pair = match u64::try_from(p) {
                Ok(p) => word_two_squares_from_root(p, found.value as u64),
                Err(_) => word_two_squares_from_root(p, found.value),
            };
            search.roots(found.index, pair)
        })
    };
    Ok(roots.map(|roots| roots.map(|root| root << v)))
}

/// The same for four squares.
pub fn four_roots(n: u128, cx: &Control) -> Result<Option<[u64; 4]>> {
    let (v, m) = strip_fours(n);
    let rest = |w: u64| m - u128::from(w).pow(2);
    let mut w = m.root();
    while strip_fours(rest(w)).1 % 8 == 7 {
        w -= 1;
    }
    Ok(three_roots(rest(w), cx)?.map(|[x, y, z]| [w, x, y, z].map(|root| root << v)))
}
