//! The factor base: the odd primes modulo which kn is a square.

use rug::Integer;

use crate::arith::small_primes::primes_below;
use crate::arith::word_sqrt::word_sqrt_mod;

/// How many primes are tested at once against a position. The size of a base is a multiple of it.
const LANES: usize = 16;

pub struct Base {
    /// The number, times a multiplier that favours small primes.
    pub kn: Integer,
    pub primes: Vec<u16>,
    /// A square root of kn modulo each prime.
    pub roots: Vec<u16>,
    /// ⌊2^16/p⌋.
    reciprocals: Vec<u16>,
}

impl Base {
    /// The columns of the matrix are these two, and then the primes.
    pub const SIGN: u16 = 0;
    pub const TWO: u16 = 1;

    pub fn column(index: usize) -> u16 {
        index as u16 + 2
    }

    /// The prime of a column other than the sign.
    pub fn prime_of(&self, column: u16) -> u16 {
        column
            .checked_sub(2)
            .map_or(2, |index| self.primes[usize::from(index)])
    }

    /// A base of about `size` primes below 2^16, or a prime that divides `n`.
    pub fn new(n: &Integer, size: usize) -> Result<Self, u32> {
        let k = multiplier(n);
        let (mut primes, mut roots) = (Vec::new(), Vec::new());
        for &p in &primes_below((32 * size as u32).min(1 << 16))[1..] {
            let residue = n.mod_u(p);
            if residue == 0 {
                return Err(p);
            }
            if let Some(root) = word_sqrt_mod((residue * k).into(), p.into()) {
                primes.push(p as u16);
                roots.push(root as u16);
            }
            if primes.len() == size {
                break;
            }
        }
        primes.truncate(primes.len() / LANES * LANES);
        Ok(Self {
            kn: Integer::from(n * k),
            reciprocals: primes.iter().map(|&p| u16::MAX / p).collect(),
            primes,
            roots,
        })
    }

    /// Visits the index of each prime modulo which `position` is one of the two `roots`.
    #[inline]
    pub fn visit_divisors(
        &self,
        position: u16,
        roots: &[Vec<u16>; 2],
        visit: &mut impl FnMut(usize),
    ) {
        let [primes, reciprocals, ones, others] =
            [&self.primes, &self.reciprocals, &roots[0], &roots[1]]
                .map(|all| all.as_chunks::<LANES>().0);
        for run in 0..primes.len() {
            let hits = hits(
                position,
                &primes[run],
                &reciprocals[run],
                [&ones[run], &others[run]],
            );
            if hits != [0; LANES] {
                let lanes = (0..LANES).filter(|&lane| hits[lane] != 0);
                lanes.for_each(|lane| visit(LANES * run + lane));
            }
        }
    }
}

/// Free of branches and of division, so that the compiler can use vector instructions.
#[inline]
fn hits(
    position: u16,
    primes: &[u16; LANES],
    reciprocals: &[u16; LANES],
    roots: [&[u16; LANES]; 2],
) -> [u16; LANES] {
    let mut hits = [0; LANES];
    for lane in 0..LANES {
        // The quotient is right, or short by one.
        let quotient = ((u32::from(position) * u32::from(reciprocals[lane])) >> 16) as u16;
        let rest = position - quotient * primes[lane];
        let rest = rest.min(rest.wrapping_sub(primes[lane]));
        hits[lane] = u16::from((rest == roots[0][lane]) | (rest == roots[1][lane]));
    }
    hits
}

/// The k for which small primes contribute most to the values of y² − kn (Knuth and Schroeppel).
fn multiplier(n: &Integer) -> u32 {
    const CHOICES: [u32; 24] = [
        1, 3, 5, 7, 11, 13, 15, 17, 19, 21, 23, 29, 31, 33, 35, 37, 39, 41, 43, 47, 51, 53, 55, 57,
    ];
    // Whole numbers, so that the choice does not hang on the last bit of a logarithm.
    let log = |x: u32| i64::from(u128::from(x).pow(16).ilog2()) << 12;
    let mut scores = CHOICES.map(|k| {
        let twos = match k * n.mod_u(8) % 8 {
            1 => 4,
            5 => 2,
            _ => 1,
        };
        (twos * log(2) - log(k)) / 2
    });
    for &p in &primes_below(256)[1..] {
        let mut is_square = [false; 256];
        (1..=p / 2).for_each(|x| is_square[(x * x % p) as usize] = true);
        let (residue, weight) = (n.mod_u(p), log(p));
        for (score, k) in scores.iter_mut().zip(CHOICES) {
            if k % p == 0 {
                *score += weight / i64::from(p);
            } else if is_square[(k * residue % p) as usize] {
                *score += 2 * weight / i64::from(p - 1);
            }
        }
    }
    scores.into_iter().zip(CHOICES).max().map_or(1, |(_, k)| k)
}
