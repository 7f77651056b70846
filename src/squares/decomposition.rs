//! A sum of squares that has been added up.

use std::fmt;

use rug::Integer;

use super::minimality::Minimality;
use crate::control::{Error, Result};

/// A number inside a [`Decomposition`]. Small ones never touch the heap.
#[derive(Clone, Copy, Debug)]
pub enum Natural<'a> {
    Word(u128),
    Big(&'a Integer),
}

impl Natural<'_> {
    pub fn to_integer(self) -> Integer {
        match self {
            Self::Word(n) => n.into(),
            Self::Big(n) => n.clone(),
        }
    }

    pub fn is_zero(self) -> bool {
        match self {
            Self::Word(n) => n == 0,
            Self::Big(n) => n.is_zero(),
        }
    }
}

impl fmt::Display for Natural<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Word(n) => n.fmt(f),
            Self::Big(n) => n.fmt(f),
        }
    }
}

const INLINE_ROOTS: usize = 4;

#[derive(Clone, Debug)]
enum Sum {
    /// The roots are the last `count` of the array; those before them are zero.
    Words {
        n: u128,
        roots: [u64; INLINE_ROOTS],
        count: usize,
    },
    Big {
        n: Integer,
        roots: Vec<Integer>,
    },
}

/// A number as a sum of squares. None can be made without its sum being checked.
#[derive(Clone, Debug)]
pub struct Decomposition {
    sum: Sum,
    /// What factoring showed, beyond what the sum shows by itself.
    finding: Option<Box<Minimality>>,
}

impl Decomposition {
    /// Checks that the squares of `roots`, which may have any order and signs, add up to `n`.
    pub(crate) fn new(n: Integer, mut roots: Vec<Integer>) -> Result<Self> {
        let mut sum = Integer::with_capacity(n.significant_bits() as usize + 192);
        for root in &mut roots {
            root.abs_mut();
            sum += root.square_ref();
        }
        roots.sort_unstable();
        Self::checked(sum == n, Sum::Big { n, roots })
    }

    /// The same in machine words, without allocating for up to four roots.
    pub(crate) fn from_words(n: u128, given: &[u64]) -> Result<Self> {
        let count = given.len();
        if count > INLINE_ROOTS {
            return Self::new(n.into(), given.iter().map(|&root| root.into()).collect());
        }
        let mut roots = [0; INLINE_ROOTS];
        roots[..count].copy_from_slice(given);
        roots.sort_unstable();
        let rest = roots
            .iter()
            .try_fold(n, |rest, &root| rest.checked_sub(u128::from(root).pow(2)));
        Self::checked(rest == Some(0), Sum::Words { n, roots, count })
    }

    fn checked(adds_up: bool, sum: Sum) -> Result<Self> {
        if adds_up {
            Ok(Self { sum, finding: None })
        } else {
            Err(Error::unverified("a sum of squares"))
        }
    }

    /// Attaches what factoring has shown about the number of squares.
    pub(crate) fn with_minimality(mut self, finding: Minimality) -> Self {
        self.finding = Some(Box::new(finding));
        self
    }

    /// The same sum with exactly `k` roots, by adding or dropping zeros. `k` must leave room for
    /// the other roots.
    pub(crate) fn with_length(mut self, k: usize) -> Self {
        assert!(k >= self.nonzero_count());
        match &mut self.sum {
            Sum::Words { count, .. } if k <= INLINE_ROOTS => *count = k,
            _ => {
                let mut roots = self.roots();
                roots.reverse();
                roots.resize(k, Integer::ZERO);
                roots.reverse();
                self.sum = Sum::Big { n: self.n(), roots };
            }
        }
        self
    }

    /// The same sum without its zeros, but 0 = 0².
    pub(crate) fn without_zeros(self) -> Self {
        let k = self.nonzero_count().max(1);
        self.with_length(k)
    }

    /// [`Self::roots`], without copying them.
    pub(crate) fn into_roots(self) -> Vec<Integer> {
        match self.sum {
            Sum::Big { roots, .. } => roots,
            Sum::Words { .. } => self.roots(),
        }
    }

    /// The number, borrowed.
    pub(crate) fn total(&self) -> Natural<'_> {
        match &self.sum {
            Sum::Words { n, .. } => Natural::Word(*n),
            Sum::Big { n, .. } => Natural::Big(n),
        }
    }

    /// The roots in ascending order, borrowed.
    pub(crate) fn terms(&self) -> impl Iterator<Item = Natural<'_>> {
        let (words, big): (&[u64], &[Integer]) = match &self.sum {
            Sum::Words { roots, count, .. } => (&roots[INLINE_ROOTS - count..], &[]),
            Sum::Big { roots, .. } => (&[], roots),
        };
        let words = words.iter().map(|&root| Natural::Word(root.into()));
        words.chain(big.iter().map(Natural::Big))
    }

    pub(crate) fn nonzero_count(&self) -> usize {
        self.terms().filter(|root| !root.is_zero()).count()
    }

    /// What is known about whether fewer squares would do, and why.
    pub(crate) fn minimality(&self) -> Minimality {
        match &self.finding {
            Some(finding) => (**finding).clone(),
            None => Minimality::evident(self.total(), self.nonzero_count()),
        }
    }

    /// The number that is decomposed.
    pub fn n(&self) -> Integer {
        self.total().to_integer()
    }

    /// The roots, in ascending order.
    pub fn roots(&self) -> Vec<Integer> {
        self.terms().map(Natural::to_integer).collect()
    }

    /// `Some(true)` if it is established that no fewer non-zero squares add up to the number,
    /// `Some(false)` if fewer are known to do, and `None` otherwise.
    pub fn is_fewest(&self) -> Option<bool> {
        match self.minimality() {
            Minimality::Proven(_) => Some(true),
            Minimality::FewerExist => Some(false),
            Minimality::Undecided | Minimality::Unexamined => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wrong_sum_is_refused() {
        assert!(Decomposition::new(26.into(), vec![3.into(), 4.into()]).is_err());
        assert!(Decomposition::from_words(24, &[3, 4]).is_err());
        // These squares add up to n only modulo 2^128.
        assert!(Decomposition::from_words(0, &[1 << 63; 4]).is_err());
    }

    #[test]
    fn zeros_come_and_go() {
        let big = Decomposition::new(25.into(), vec![(-4).into(), 0.into(), 3.into()]);
        for sum in [
            big.unwrap(),
            Decomposition::from_words(25, &[4, 0, 3]).unwrap(),
        ] {
            assert_eq!(sum.roots(), [0, 3, 4]);
            assert_eq!(sum.clone().with_length(4).roots(), [0, 0, 3, 4]);
            assert_eq!(sum.clone().with_length(6).roots(), [0, 0, 0, 0, 3, 4]);
            assert_eq!(sum.without_zeros().roots(), [3, 4]);
        }
    }
}
