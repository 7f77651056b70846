//! The sieve's inner loop, one prime a lane.

use super::limbs::*;
use crate::arith::divisors::Divisors;
use crate::arith::kernel::remove_struck;

/// How many vectors hold the primes of a block.
const PARTS: usize = Divisors::COUNT / LANES;

vectorised! {
    pub fn strike(digits: &[[u64; 3]], primes: &[Divisors], survivors: &mut Vec<u16>) {
        for block in primes {
            let (q, inverse, limit) = (parts(&block.primes), parts(&block.inverses), parts(&block.limits));
            // Montgomery's reduction, a limb at a time, keeps each residue at most q + 1.
            let mut residues = [[ZERO; 3]; PARTS];
            for digits in digits {
                for part in 0..PARTS {
                    let (q, negated_inverse) = (factor(q[part]), sub(ZERO, inverse[part]));
                    for (residue, &digit) in residues[part].iter_mut().zip(digits) {
                        let column = add(*residue, splat(digit));
                        let multiple = quotient(column, negated_inverse);
                        *residue = high(carry_when_cleared(column, q, multiple), q, multiple);
                    }
                }
            }
            for part in 0..PARTS {
                residues[part][2] = sub(add(q[part], q[part]), residues[part][2]);
                for residue in &mut residues[part] {
                    *residue = times(*residue, inverse[part]);
                }
            }
            remove_struck(survivors, |t| {
                let mut divisors = 0;
                for ([a, b, c], limit) in residues.into_iter().zip(limit) {
                    divisors |= at_most(add(times(add(times(c, splat(t)), b), splat(t)), a), limit);
                }
                divisors != 0
            });
        }
    }
}

#[inline]
fn parts(words: &[u64; Divisors::COUNT]) -> [Vector; PARTS] {
    std::array::from_fn(|part| from_words(words.as_chunks().0[part]))
}
