//! The self-initialising quadratic sieve, for numbers whose polynomial values fit two words.
//!
//! It looks for y with y² − kn a product of small primes, and multiplies such relations into a
//! congruence of squares. It has next to no cost of setting up, which is what decides at these sizes.

mod base;
mod polynomial;
mod relations;

use rug::Integer;

use self::base::Base;
use self::polynomial::{Coefficients, Polynomial};
use self::relations::{Relation, Relations};
use super::sieve::progress;
use crate::control::{Control, Result};
use crate::tuning::factoring::{SieveShape, sieve_shape};

/// Positions in the sieve are `u16`, so that eight primes share a vector instruction.
const LONGEST: usize = 1 << 16;

/// A byte of the sieve that has reached this value marks a candidate.
const MARK: u8 = 0x80;

/// A proper divisor of the odd composite `n` of 65 to 200 bits, which is no perfect power. `None`
/// means that the polynomials ran out. The work done depends on `n` alone.
pub fn divisor(n: &Integer, cx: &Control) -> Result<Option<Integer>> {
    let shape = sieve_shape(n.significant_bits());
    let base = match Base::new(n, shape.primes) {
        Ok(base) => base,
        Err(p) => return Ok(Some(p.into())),
    };
    let mut sieve = Sieve::new(&base, shape);
    let mut coefficients = Coefficients::new(&base, shape.length);
    let mut relations = Relations::new(n, &base);
    while let Some(factors) = coefficients.next() {
        cx.check()?;
        cx.report(progress(relations.count() as u64, shape.primes as u64));
        let mut polynomial = Polynomial::new(&base, factors, shape.length);
        loop {
            sieve.fill(&polynomial);
            for position in sieve.candidates() {
                if let Some(relation) = sieve.relation(&polynomial, position)
                    && let Some(divisor) = relations.add(relation)
                {
                    return Ok(Some(divisor));
                }
            }
            if !polynomial.advance(&base) {
                break;
            }
        }
    }
    Ok(None)
}

struct Sieve<'a> {
    base: &'a Base,
    /// For each x, the logarithms of the primes that divide the polynomial's value, added up.
    sums: Box<[u8; LONGEST]>,
    length: usize,
    start: u8,
    /// The index of the first prime that is worth sieving by.
    first_sieved: usize,
    /// A relation may have one prime from outside the base, up to this.
    large_bound: u64,
}

impl<'a> Sieve<'a> {
    fn new(base: &'a Base, shape: SieveShape) -> Self {
        let largest = u64::from(base.primes[base.primes.len() - 1]);
        let large_bound = largest * shape.large_factor;
        let value_bits = base.kn.significant_bits() / 2 + shape.length.ilog2() - 1;
        let threshold = value_bits - large_bound.ilog2() - shape.slack;
        Self {
            base,
            sums: Box::new([0; LONGEST]),
            length: shape.length,
            start: MARK - threshold as u8,
            first_sieved: base.primes.partition_point(|&p| p < shape.least_sieved),
            large_bound,
        }
    }

    fn fill(&mut self, polynomial: &Polynomial) {
        let (sums, length) = (&mut *self.sums, self.length);
        sums[..length].fill(self.start);
        let mut add = |position: usize, log: u8| {
            let sum = &mut sums[position % LONGEST];
            *sum = sum.wrapping_add(log);
        };
        let roots = polynomial.roots[0].iter().zip(&polynomial.roots[1]);
        let primes = self.base.primes.iter().zip(&polynomial.logs);
        for ((&p, &log), (&one, &other)) in primes.zip(roots).skip(self.first_sieved) {
            let (mut low, mut high) = (usize::from(one.min(other)), usize::from(one.max(other)));
            while high < length {
                add(low, log);
                add(high, log);
                low += usize::from(p);
                high += usize::from(p);
            }
            add(low, log * u8::from(low < length));
        }
    }

    fn candidates(&self) -> impl Iterator<Item = u16> {
        let runs = self.sums[..self.length]
            .as_chunks::<64>()
            .0
            .iter()
            .enumerate();
        let marked = runs.filter(|(_, run)| run.iter().fold(0, |all, sum| all | sum) >= MARK);
        marked.flat_map(|(i, run)| {
            let places = (0..64).filter(|&j| run[j] >= MARK);
            places.map(move |j| (64 * i + j) as u16)
        })
    }

    /// The relation at a position, if the value there factors.
    fn relation(&self, polynomial: &Polynomial, position: u16) -> Option<Relation> {
        let (y, value) = polynomial.at(i128::from(position) - self.length as i128 / 2);
        let twos = value.trailing_zeros();
        let mut rest = value.unsigned_abs().checked_shr(twos)?;
        let mut columns = Vec::with_capacity(48);
        columns.extend((value < 0).then_some(Base::SIGN));
        columns.extend((0..twos).map(|_| Base::TWO));
        let mut divide = |index: usize| {
            let p = u128::from(self.base.primes[index]);
            while rest.is_multiple_of(p) {
                rest /= p;
                columns.push(Base::column(index));
            }
        };
        self.base
            .visit_divisors(position, &polynomial.roots, &mut divide);
        polynomial.factors.iter().copied().for_each(divide);
        let large = u64::try_from(rest)
            .ok()
            .filter(|&large| large <= self.large_bound)?;
        columns.extend(polynomial.factors.iter().copied().map(Base::column));
        Some(Relation { y, columns, large })
    }
}
