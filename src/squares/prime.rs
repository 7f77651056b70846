//! A prime as two squares, by Brillhart's method.

use rug::Integer;

use crate::arith::euclid::{first_remainder_within, first_word_remainder_within};
use crate::arith::sqrt_minus_one::{sqrt_minus_one, word_sqrt_minus_one};
use crate::arith::word::Word;
use crate::control::{Control, Result, Step};

/// `[y, z]` with y ≤ z and y² + z² = p, for p = 2 or p ≡ 1 mod 4 and p > 1, at the cost of one
/// modular power. `None` proves p composite; an answer is right whether or not p is prime.
pub fn prime_as_two_squares(p: &Integer, cx: &Control) -> Result<Option<[Integer; 2]>> {
    if *p == 2 {
        return Ok(Some([1.into(), 1.into()]));
    }
    sqrt_minus_one(p, cx)?
        .map(|root| two_squares_from_root(p, &root, cx))
        .transpose()
}

/// The same in machine words.
pub fn word_prime_as_two_squares(p: u64) -> Option<[u64; 2]> {
    if p == 2 {
        return Some([1, 1]);
    }
    Some(word_two_squares_from_root(p, word_sqrt_minus_one(p)?))
}

/// `[y, z]` with y ≤ z and y² + z² = p, from a `root` of −1 below p/2: the first two remainders under
/// √p in Euclid's algorithm on p and the root. That holds for composite p as well.
pub fn two_squares_from_root(p: &Integer, root: &Integer, cx: &Control) -> Result<[Integer; 2]> {
    if cx.is_recording() {
        return recorded_euclid(p, root, cx);
    }
    if let Some((p, root)) = p.to_u128().zip(root.to_u128()) {
        return Ok(word_two_squares_from_root(p, root).map(Integer::from));
    }
    let z = first_remainder_within(p, root, &p.sqrt_ref().into(), cx)?;
    Ok([(p - Integer::from(z.square_ref())).sqrt(), z])
}

/// The same in machine words.
#[inline]
pub fn word_two_squares_from_root<W: Word>(p: W, root: W) -> [u64; 2] {
    let z = first_word_remainder_within(p, root, W::from_word(p.root()));
    [(p - z * z).root(), z.low_word()]
}

/// Euclid one division at a time, since Lehmer's method skips the remainders that a reader wants.
fn recorded_euclid(p: &Integer, root: &Integer, cx: &Control) -> Result<[Integer; 2]> {
    let bound = Integer::from(p.sqrt_ref());
    let title = format!(
        "Run Euclid's algorithm on p and s, and stop at the first two remainders below \
         sqrt(p), which lies between {bound} and {}.",
        Integer::from(&bound + 1)
    );
    let mut table = Step::table(title, &["r", "q"]);
    table.push_row(|| vec![p.to_string(), String::new()]);
    let (mut before, mut r) = (p.clone(), root.clone());
    while before > bound {
        cx.check()?;

        let (q, next): (Integer, Integer) = before.div_rem_ref(&r).into();
        table.push_row(|| vec![r.to_string(), q.to_string()]);
        if r <= bound {
            table.mark_last_row();
        }
        (before, r) = (r, next);
    }
    table.push_row(|| vec![r.to_string(), String::new()]);
    table.mark_last_row();
    cx.record(|| table);
    cx.note(|| format!("Their squares add up to p: {p} = {r}^2 + {before}^2."));
    Ok([r, before])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::Random;

    #[test]
    fn every_route_gives_the_same_two_squares() {
        let mut random = Random::new(1);
        let small = primal::Primes::all()
            .take(2000)
            .filter(|p| p % 4 != 3)
            .map(Integer::from);
        let large = [32, 63, 64, 65, 127, 128, 129, 500].map(|bits| random.prime(bits, 4, 1));
        for p in small.chain(large) {
            let [y, z] = prime_as_two_squares(&p, &Control::new()).unwrap().unwrap();
            assert!(
                y <= z && y.clone().square() + z.clone().square() == p,
                "{p}"
            );
            let roots = Some([y, z]);
            assert_eq!(
                prime_as_two_squares(&p, &Control::new().recording()).unwrap(),
                roots
            );
            if let Some(p) = p.to_u64() {
                assert_eq!(
                    word_prime_as_two_squares(p).map(|roots| roots.map(Integer::from)),
                    roots
                );
            }
        }
    }

    #[test]
    fn a_pseudoprime_gets_a_true_answer() {
        // 3277 = 29·113 passes for a prime to base 2.
        let [y, z] = word_prime_as_two_squares(3277).unwrap();
        assert_eq!(y * y + z * z, 3277);
    }
}
