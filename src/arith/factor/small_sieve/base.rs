//! The factor base: the odd primes modulo which kn is a square.

use std::sync::OnceLock;

use rug::Integer;

use crate::arith::small_primes::primes_below;
use crate::arith::word::Word;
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
    /// log₂ p, rounded; 0 for a prime of the multiplier, which has one root only.
    pub logs: Vec<u8>,
    /// 1 modulo each prime, in Montgomery's form: times 2^16.
    pub ones: Vec<u16>,
    /// 1/p modulo 2^16.
    word_inverses: Vec<u16>,
    /// For the few primes that serve as factors of `a`, their inverses modulo all the others.
    inverses: Vec<OnceLock<Vec<u16>>>,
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
        let log = |(&p, &root): (&u16, &u16)| {
            u32::from(p).pow(2).ilog2().div_ceil(2) as u8 * u8::from(root != 0)
        };
        Ok(Self {
            logs: primes.iter().zip(&roots).map(log).collect(),
            ones: primes.iter().map(|&p| p.wrapping_neg() % p).collect(),
            word_inverses: primes
                .iter()
                .map(|&p| u64::from(p).odd_inverse() as u16)
                .collect(),
            kn: Integer::from(n * k),
            reciprocals: primes.iter().map(|&p| u16::MAX / p).collect(),
            inverses: vec![OnceLock::new(); primes.len()],
            primes,
            roots,
        })
    }

    /// The inverse of the prime with this index modulo each of the others, in Montgomery's form.
    pub fn inverses_of(&self, index: usize) -> &[u16] {
        let q = u32::from(self.primes[index]);
        let modulo = |&p: &u16| {
            let p = u32::from(p);
            ((inverse(q % p, p) << 16) % p) as u16
        };
        self.inverses[index].get_or_init(|| self.primes.iter().map(modulo).collect())
    }

    /// Adds two residues modulo each prime. Like the next two, it compiles to vector instructions.
    pub fn add(&self, residues: &mut [u16], others: &[u16]) {
        for ((x, &y), &p) in residues.iter_mut().zip(others).zip(&self.primes) {
            *x = difference(*x, p - y, p);
        }
    }

    pub fn subtract(&self, residues: &mut [u16], others: &[u16]) {
        for ((x, &y), &p) in residues.iter_mut().zip(others).zip(&self.primes) {
            *x = difference(*x, y, p);
        }
    }

    /// The `others` are in Montgomery's form. The `residues` are not, and need not be reduced.
    pub fn multiply(&self, residues: &mut [u16], others: &[u16]) {
        let moduli = self.primes.iter().zip(&self.word_inverses);
        for ((x, &y), (&p, &inverse)) in residues.iter_mut().zip(others).zip(moduli) {
            let quotient = x.wrapping_mul(y).wrapping_mul(inverse);
            *x = difference(high_product(*x, y), high_product(quotient, p), p);
        }
    }

    /// Visits the index of each of the first `count` primes modulo which `position` is one of the
    /// two `roots`.
    #[inline]
    pub fn visit_divisors(
        &self,
        count: usize,
        position: u16,
        roots: &[Vec<u16>; 2],
        visit: &mut impl FnMut(usize),
    ) {
        let [primes, reciprocals, ones, others] =
            [&self.primes, &self.reciprocals, &roots[0], &roots[1]]
                .map(|all| all.as_chunks::<LANES>().0);
        for run in 0..count.div_ceil(LANES) {
            let hits = hits(
                position,
                &primes[run],
                &reciprocals[run],
                [&ones[run], &others[run]],
            );
            if hits != [0; LANES] {
                let lanes = 0..LANES.min(count - LANES * run);
                let lanes = lanes.filter(|&lane| hits[lane] != 0);
                lanes.for_each(|lane| visit(LANES * run + lane));
            }
        }
    }
}

#[inline]
fn difference(x: u16, y: u16, p: u16) -> u16 {
    x.wrapping_sub(y).wrapping_add(if x < y { p } else { 0 })
}

#[inline]
fn high_product(x: u16, y: u16) -> u16 {
    ((u32::from(x) * u32::from(y)) >> 16) as u16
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
        let quotient = high_product(position, reciprocals[lane]);
        let rest = position - quotient * primes[lane];
        let rest = rest.min(rest.wrapping_sub(primes[lane]));
        hits[lane] = u16::from((rest == roots[0][lane]) | (rest == roots[1][lane]));
    }
    hits
}

/// 1/a modulo a prime that does not divide it.
pub fn inverse(a: u32, p: u32) -> u32 {
    let (mut r, mut t) = ((p, a), (0, 1));
    while r.1 > 1 {
        t = (t.1, t.0 - (r.0 / r.1) as i32 * t.1);
        r = (r.1, r.0 % r.1);
    }
    (t.1 + if t.1 < 0 { p as i32 } else { 0 }) as u32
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
