//! From relations to a congruence of squares.
//!
//! Gaussian elimination keeps up with the sieve, a row at a time, so the sieve stops at the first
//! dependency that splits the number.

use std::collections::HashMap;

use rug::Integer;

use super::base::Base;

/// y² is congruent to `large` times the product of the `columns`.
pub struct Relation {
    pub y: i128,
    pub columns: Vec<u16>,
    pub large: u64,
}

/// A sum of rows of the matrix.
#[derive(Clone)]
struct Combination {
    /// The columns with odd exponents, as bits.
    odd: Vec<u64>,
    /// The rows that went into it, as bits.
    rows: Vec<u64>,
}

pub struct Relations<'a> {
    n: &'a Integer,
    base: &'a Base,
    all: Vec<Relation>,
    /// The first relation with each large prime.
    unpaired: HashMap<u64, usize>,
    /// A row is a relation without a large prime, or two with the same.
    rows: Vec<(usize, Option<usize>)>,
    /// For each column, a combination that has it as its highest.
    pivots: Vec<Option<Combination>>,
}

impl<'a> Relations<'a> {
    pub fn new(n: &'a Integer, base: &'a Base) -> Self {
        Self {
            n,
            base,
            all: Vec::new(),
            unpaired: HashMap::new(),
            rows: Vec::new(),
            pivots: vec![None; Base::column(base.primes.len()).into()],
        }
    }

    /// The number of rows. About as many are needed as there are primes in the base.
    pub fn count(&self) -> usize {
        self.rows.len()
    }

    /// Gives a proper divisor if this relation completes a congruence that shows one.
    pub fn add(&mut self, relation: Relation) -> Option<Integer> {
        let (index, large) = (self.all.len(), relation.large);
        self.all.push(relation);
        let partner = (large > 1).then(|| *self.unpaired.entry(large).or_insert(index));
        if partner == Some(index) {
            return None;
        }
        let row = self.rows.len();
        self.rows.push((index, partner));
        let mut sum = Combination {
            odd: vec![0; self.pivots.len().div_ceil(64)],
            rows: vec![0; row / 64 + 1],
        };
        sum.rows[row / 64] = 1 << (row % 64);
        for &column in self
            .relations_of(row)
            .flat_map(|relation| &relation.columns)
        {
            sum.odd[usize::from(column / 64)] ^= 1 << (column % 64);
        }
        // The highest columns are the sparsest, so starting there keeps the sums few.
        while let Some(&top) = sum.odd.last() {
            if top == 0 {
                sum.odd.pop();
                continue;
            }
            let slot = &mut self.pivots[64 * (sum.odd.len() - 1) + top.ilog2() as usize];
            let Some(pivot) = slot else {
                *slot = Some(sum);
                return None;
            };
            for (bits, others) in [(&mut sum.odd, &pivot.odd), (&mut sum.rows, &pivot.rows)] {
                bits.iter_mut()
                    .zip(others)
                    .for_each(|(bits, other)| *bits ^= other);
            }
        }
        self.divisor(&sum.rows)
    }

    fn relations_of(&self, row: usize) -> impl Iterator<Item = &Relation> {
        let (first, partner) = self.rows[row];
        std::iter::once(first)
            .chain(partner)
            .map(|index| &self.all[index])
    }

    /// The chosen rows multiply to x² ≡ y², and half of the time x − y has a proper factor of n.
    fn divisor(&self, chosen: &[u64]) -> Option<Integer> {
        let (mut x, mut y) = (Integer::from(1), Integer::from(1));
        let mut exponents = vec![0u32; self.pivots.len()];
        for row in (0..self.rows.len()).filter(|row| (chosen[row / 64] >> (row % 64)) & 1 == 1) {
            x = x * self.all[self.rows[row].0].large % self.n;
            for relation in self.relations_of(row) {
                y = y * relation.y % self.n;
                for &column in &relation.columns {
                    exponents[usize::from(column)] += 1;
                }
            }
        }
        for (column, exponent) in (0..).zip(exponents).skip(Base::TWO.into()) {
            let power = Integer::u_pow_u(self.base.prime_of(column).into(), exponent / 2);
            x = x * Integer::from(power) % self.n;
        }
        let divisor = (x - y).gcd(self.n);
        (divisor != 1 && divisor != *self.n).then_some(divisor)
    }
}
