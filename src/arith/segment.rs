//! The sieve of Eratosthenes on a stretch of an arithmetic progression.

use rug::Integer;

use crate::control::{Control, Result};

/// Sets `flags[i]` to whether `first` + `step`·i is free of the odd `primes`, other than by being
/// one of them. `first` is odd, and `step` is 2 or 4.
pub fn sift(
    flags: &mut [bool],
    first: &Integer,
    step: u64,
    primes: &[u32],
    cx: &Control,
) -> Result<()> {
    flags.fill(true);
    let word = first.to_u64();
    for &p in primes.iter().skip_while(|&&p| p == 2) {
        let residue = match word {
            Some(first) => first % u64::from(p),
            None => cx.check().map(|()| first.mod_u(p).into())?,
        };
        let p = u64::from(p);
        let mut distance = match word {
            Some(first) if first <= p * p => p * p - first,
            _ if residue == 0 => 0,
            _ => p - residue,
        };
        // p is its own inverse modulo the step.
        distance += p * (distance.wrapping_mul(p).wrapping_neg() & (step - 1));
        let mut index = (distance >> step.ilog2()) as usize;
        while index < flags.len() {
            flags[index] = false;
            index += p as usize;
        }
    }
    Ok(())
}
