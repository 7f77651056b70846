//! The square root of −1 modulo a prime.

use rug::Integer;

use super::power::pow_mod;
use super::primality::is_word_prime;
use super::word::{Montgomery, Word};
use crate::control::{Control, Result};

/// An x < p/2 with x² ≡ −1 modulo p, for p ≡ 1 mod 4 and p > 1, at the cost of one modular power.
/// `None` proves p composite; a root does not prove it prime.
pub fn sqrt_minus_one(p: &Integer, cx: &Control) -> Result<Option<Integer>> {
    // A square has no non-residue to find.
    if p.is_perfect_square() {
        return Ok(None);
    }
    let mut trials = non_residue_trials(|q| p.mod_u(q));
    let c = loop {
        cx.check()?;
        if let Some(c) = trials.next().flatten() {
            break c;
        }
    };
    let root = match p.to_u128() {
        Some(p) => word_root(c, p).map(Integer::from),
        None => {
            let x = pow_mod(&c.into(), &Integer::from(p >> 2), p, cx)?;
            let is_root = (Integer::from(x.square_ref()) + 1u32).is_divisible(p);
            is_root.then(|| Integer::from(p - &x).min(x))
        }
    };
    if let Some(root) = &root {
        record_root(c, root, p, cx);
    }
    Ok(root)
}

/// The same in a machine word.
pub fn word_sqrt_minus_one(p: u64) -> Option<u64> {
    if p.root().pow(2) == p {
        return None;
    }
    let c = non_residue_trials(|q| (p % u64::from(q)) as u32)
        .flatten()
        .next()?;
    word_root(c, p)
}

/// Tells how the non-residue `c` gave `root`.
pub fn record_root(c: u32, root: &Integer, p: &Integer, cx: &Control) {
    cx.note(|| match c {
        2 => format!("Since p = {p} is 5 mod 8, c = 2 is a non-residue: it is no square modulo p."),
        _ => format!(
            "The least non-residue of p = {p}, a number that is no square modulo p, is c = {c}."
        ),
    });
    cx.note(|| {
        format!(
            "By Euler's criterion c^((p-1)/2) = -1 (mod p), so c^((p-1)/4) and its negative are \
             square roots of -1. The one below p/2 is s = {root}."
        )
    });
}

/// For each prime q in turn, `Some(q)` if it is a non-residue of p ≡ 1 mod 4 or divides p. By
/// reciprocity an odd q is a non-residue of p exactly when p is one of q.
fn non_residue_trials(p_mod: impl Fn(u32) -> u32) -> impl Iterator<Item = Option<u32>> {
    let two = (p_mod(8) == 5).then_some(2);
    let odd_primes = (3..u32::MAX)
        .step_by(2)
        .filter(|&q| is_word_prime(q.into()));
    std::iter::once(two)
        .chain(odd_primes.map(move |q| (!is_nonzero_square(p_mod(q), q)).then_some(q)))
}

/// Whether `a` is a square other than 0 modulo the odd prime `q`.
pub fn is_nonzero_square(a: u32, q: u32) -> bool {
    let ring = Montgomery::new(u64::from(q));
    ring.pow(ring.residue(a.into()), (q / 2).into()) == ring.one()
}

fn word_root<W: Word>(c: u32, p: W) -> Option<W> {
    let ring = Montgomery::new(p);
    let x = ring.pow(ring.residue(c.into()), p >> 2);
    let root = ring.value(x);
    (ring.add(ring.mul(x, x), ring.one()) == W::ZERO).then(|| root.min(p - root))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::Random;

    #[test]
    fn every_small_prime_has_a_root_and_no_composite_a_false_one() {
        for p in (5..30_000u64).step_by(4) {
            let root = word_sqrt_minus_one(p);
            assert_eq!(
                sqrt_minus_one(&p.into(), &Control::new()).unwrap(),
                root.map(Integer::from)
            );
            match root {
                Some(x) => assert!((x * x + 1).is_multiple_of(p) && 2 * x < p, "{p}"),
                None => assert!(!primal::is_prime(p), "{p}"),
            }
        }
    }

    #[test]
    fn large_primes_have_a_root_and_their_squares_end_the_hunt() {
        let mut random = Random::new(1);
        for bits in [63, 64, 65, 127, 128, 129, 1000] {
            for class in [1, 5] {
                let p = random.prime(bits, 8, class);
                let x = sqrt_minus_one(&p, &Control::new()).unwrap().unwrap();
                assert!((x.square() + 1u32).is_divisible(&p));
                assert_eq!(sqrt_minus_one(&p.square(), &Control::new()).unwrap(), None);
            }
        }
    }
}
