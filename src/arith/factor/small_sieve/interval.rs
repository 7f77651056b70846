//! Sieving the values of one polynomial after another over an interval.

use std::ops::{ControlFlow, Range};

use super::base::Base;
use super::polynomial::Polynomial;
use super::relations::Relation;
use crate::tuning::factoring::{SECOND_SLACK, SieveShape};

/// There is a sum for every `u16`, so that no position needs a check. Half at most are used.
const POSITIONS: usize = 1 << 16;

/// A sum that has reached this value marks a candidate.
const MARK: u8 = 0x80;

pub struct Interval<'a> {
    base: &'a Base,
    shape: SieveShape,
    /// For each x, the logarithms of the primes that divide the polynomial's value, added up.
    sums: Box<[u8; POSITIONS]>,
    /// What each sum starts from.
    start: u8,
    /// How many of the primes are too small to be worth sieving by.
    unsieved: usize,
    /// The indices of the others, grouped by how many whole times they fit into the interval.
    groups: Vec<(Range<usize>, usize)>,
    /// A relation may have one prime from outside the base, up to this.
    large_bound: u64,
}

impl<'a> Interval<'a> {
    pub fn new(base: &'a Base, shape: SieveShape) -> Self {
        let largest = u64::from(base.primes[base.primes.len() - 1]);
        let large_bound = largest * shape.large_factor;
        let value_bits = base.kn.significant_bits() / 2 + shape.length.ilog2() - 1;
        let threshold = value_bits - large_bound.ilog2() - shape.slack;
        let unsieved = base.primes.partition_point(|&p| p < shape.least_sieved);
        let fits = |p: &u16| shape.length / usize::from(*p);
        let mut end = unsieved;
        let groups = base.primes[unsieved..].chunk_by(|p, q| fits(p) == fits(q));
        let groups = groups.map(|group| {
            end += group.len();
            (end - group.len()..end, fits(&group[0]))
        });
        Self {
            base,
            shape,
            sums: Box::new([0; POSITIONS]),
            start: MARK - threshold as u8,
            unsieved,
            groups: groups.collect(),
            large_bound,
        }
    }

    /// Visits the relations of all the polynomials whose `a` has the primes of these indices.
    pub fn sieve_family<T>(
        &mut self,
        factors: Vec<usize>,
        visit: &mut impl FnMut(Relation) -> ControlFlow<T>,
    ) -> ControlFlow<T> {
        let mut polynomial = Polynomial::new(self.base, factors, self.shape.length);
        loop {
            self.fill(&polynomial);
            self.candidates()
                .filter_map(|position| self.relation(&polynomial, position))
                .try_for_each(&mut *visit)?;
            if !polynomial.advance(self.base) {
                return ControlFlow::Continue(());
            }
        }
    }

    /// Within a group each loop runs equally often, so the processor guesses no branch wrongly.
    fn fill(&mut self, polynomial: &Polynomial) {
        let (sums, length) = (&mut *self.sums, self.shape.length);
        sums[..length].fill(self.start);
        let mut add = |position: u16, log: u8| {
            let sum = &mut sums[usize::from(position)];
            *sum = sum.wrapping_add(log);
        };
        let last = (length - 1) as u16;
        for (group, fits) in &self.groups {
            let [primes, ones, others] = [
                &self.base.primes,
                &polynomial.roots[0],
                &polynomial.roots[1],
            ]
            .map(|all| &all[group.clone()]);
            let primes = primes.iter().zip(&polynomial.logs[group.clone()]);
            for ((&p, &log), (&one, &other)) in primes.zip(ones.iter().zip(others)) {
                let mut positions = [one, other];
                for _ in 0..*fits {
                    for position in &mut positions {
                        add(*position, log);
                        *position += p;
                    }
                }
                for position in positions {
                    add(position & last, log * u8::from(position <= last));
                }
            }
        }
    }

    fn candidates(&self) -> impl Iterator<Item = u16> {
        let (runs, _) = self.sums[..self.shape.length].as_chunks::<64>();
        let is_marked = |run: &[u8; 64]| run.iter().fold(0, |all, sum| all | sum) >= MARK;
        let marked = runs
            .iter()
            .enumerate()
            .filter(move |(_, run)| is_marked(run));
        marked.flat_map(|(i, run)| {
            let places = (0..64).filter(|&j| run[j] >= MARK);
            places.map(move |j| (64 * i + j) as u16)
        })
    }

    /// The relation at a position, if the value there factors.
    fn relation(&self, polynomial: &Polynomial, position: u16) -> Option<Relation> {
        let (y, value) = polynomial.at(i128::from(position) - self.shape.length as i128 / 2);
        let twos = value.trailing_zeros();
        let mut rest = value.unsigned_abs().checked_shr(twos)?;

        // Most candidates fail here, where the primes that the sieve left out are counted in.
        let mut known = twos + u32::from(self.sums[usize::from(position)] - self.start);
        let mut count_in = |index: usize| known += u32::from(polynomial.logs[index]);
        (self.base).visit_divisors(self.unsieved, position, &polynomial.roots, &mut count_in);
        if known + self.large_bound.ilog2() + SECOND_SLACK < value.unsigned_abs().ilog2() {
            return None;
        }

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
        let all = self.base.primes.len();
        (self.base).visit_divisors(all, position, &polynomial.roots, &mut divide);
        polynomial.factors.iter().copied().for_each(divide);
        let large = u64::try_from(rest)
            .ok()
            .filter(|&large| large <= self.large_bound)?;
        columns.extend(polynomial.factors.iter().copied().map(Base::column));
        Some(Relation { y, columns, large })
    }
}
