//! The sieve's inner loop, one prime a lane.

use std::arch::x86_64::*;

use super::vector::*;
use crate::arith::divisors::Divisors;
use crate::arith::kernel::remove_struck;

vectorised! {
    pub fn strike(digits: &[[u64; 3]], primes: &[Divisors], survivors: &mut Vec<u16>) {
        for block in primes {
            let (q, inverse) = (halves(&block.primes), halves(&block.inverses));
            let limit = halves(&block.limits);
            let negated_inverse = [sub(ZERO, inverse[0]), sub(ZERO, inverse[1])];
            // Montgomery's reduction, a limb at a time, keeps each residue at most q + 1.
            let mut residues = [[ZERO; 3]; 2];
            for digits in digits {
                for half in 0..2 {
                    for (residue, &digit) in residues[half].iter_mut().zip(digits) {
                        let column = add(*residue, splat(digit));
                        let multiple = low(ZERO, column, negated_inverse[half]);
                        *residue = high(carry_when_cleared(column), multiple, q[half]);
                    }
                }
            }
            for half in 0..2 {
                residues[half][2] = sub(add(q[half], q[half]), residues[half][2]);
                for residue in &mut residues[half] {
                    *residue = _mm512_mullo_epi64(*residue, inverse[half]);
                }
            }
            remove_struck(survivors, |t| {
                let divides = |half: usize| {
                    let [a, b, c] = residues[half];
                    let slope = add(_mm512_mullo_epi64(c, splat(t)), b);
                    _mm512_cmple_epu64_mask(add(_mm512_mullo_epi64(slope, splat(t)), a), limit[half])
                };
                divides(0) | divides(1) != 0
            });
        }
    }
}

#[inline]
fn halves(words: &[u64; Divisors::COUNT]) -> [Vector; 2] {
    let halves = words.as_chunks().0;
    [from_words(halves[0]), from_words(halves[1])]
}
