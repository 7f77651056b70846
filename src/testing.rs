//! Seeded random numbers for the tests.

use rug::Integer;
use rug::rand::RandState;

/// A reproducible source of test inputs.
pub struct Random(RandState<'static>);

impl Random {
    pub fn new(seed: u64) -> Self {
        let mut state = RandState::new();
        state.seed(&seed.into());
        Self(state)
    }

    /// A number of exactly `bits` bits.
    pub fn bits(&mut self, bits: u32) -> Integer {
        let mut n = Integer::from(Integer::random_bits(bits, &mut self.0));
        n.set_bit(bits - 1, true);
        n
    }

    /// A number of either sign, below 2^`bits` in size.
    pub fn signed(&mut self, bits: u32) -> Integer {
        Integer::from(Integer::random_bits(bits + 1, &mut self.0)) - (Integer::from(1) << bits)
    }

    /// A number in `0..bound`.
    pub fn below(&mut self, bound: u32) -> u32 {
        self.0.below(bound)
    }

    /// A prime of about `bits` bits that is `residue` modulo `modulus`, found by GMP alone.
    pub fn prime(&mut self, bits: u32, modulus: u32, residue: u32) -> Integer {
        let mut p = self.bits(bits).next_prime();
        while p.mod_u(modulus) != residue {
            p.next_prime_mut();
        }
        p
    }
}
