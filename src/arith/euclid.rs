//! Euclid's algorithm, stopped part of the way.

use rug::{Assign, Integer};

use super::kernel::bit_field;
use super::word::Word;
use crate::control::{Control, Result};

/// The first remainder that is at most `bound` in Euclid's algorithm on `a` > `b` ≥ 0 (`b` itself
/// counts as one), for `a` > `bound` ≥ 0.
///
/// Quadratic, by Lehmer's method: the leading words give some thirty bits' worth of quotients, and
/// the long numbers are touched once for all of those.
pub fn first_remainder_within(
    a: &Integer,
    b: &Integer,
    bound: &Integer,
    cx: &Control,
) -> Result<Integer> {
    if let [Some(a), Some(b), Some(bound)] = [a, b, bound].map(Integer::to_u128) {
        return Ok(first_word_remainder_within(a, b, bound).into());
    }
    let (mut a, mut b, mut spare) = (a.clone(), b.clone(), Integer::new());
    while b > *bound {
        cx.check()?;
        let shift = a.significant_bits().saturating_sub(u64::BITS);
        let [a_top, b_top, bound_top] = [&a, &b, bound].map(|n| bit_field(n, shift, u64::BITS));
        match certain_steps(a_top, b_top, bound_top) {
            Some([[u0, v0], [u1, v1]]) => {
                spare.assign(&a * u0);
                spare -= &b * v0;
                b *= v1;
                b -= &a * u1;
                spare.abs_mut();
                b.abs_mut();
                std::mem::swap(&mut a, &mut spare);
            }
            None => {
                a %= &b;
                std::mem::swap(&mut a, &mut b);
            }
        }
    }
    Ok(b)
}

/// The same in machine words.
#[inline]
pub fn first_word_remainder_within<W: Word>(mut a: W, mut b: W, bound: W) -> W {
    while b > bound {
        (a, b) = (b, a % b);
    }
    b
}

/// Runs Euclid on leading words for as long as the quotients are certain to be those of the whole
/// numbers (Jebelean's condition) and the remainders certain to be above the bound. The last two
/// remainders are |u·a − v·b| for the two `[u, v]`. `None` if not one step was certain.
fn certain_steps(mut a: u64, mut b: u64, bound: u64) -> Option<[[u64; 2]; 2]> {
    let (mut previous, mut current) = ([1, 0], [0, 1]);
    while b >> 32 != 0 {
        let (q, r) = (a / b, a % b);
        let next = [previous[0] + q * current[0], previous[1] + q * current[1]];
        // The lost low bits change a remainder by less than its v.
        if r.saturating_sub(next[1]) <= bound || b - r < next[1] + current[1] {
            break;
        }
        (a, b, previous, current) = (b, r, current, next);
    }
    (previous[1] != 0).then_some([previous, current])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::Random;

    #[test]
    fn agrees_with_one_step_at_a_time() {
        let mut random = Random::new(1);
        let mut pairs = vec![(
            Integer::fibonacci(900).into(),
            Integer::fibonacci(899).into(),
        )];
        for bits in (3..700).step_by(3) {
            let a = random.bits(bits);
            let smaller = 1 + random.below(bits - 1);
            pairs.extend(
                [random.bits(bits - 1), random.bits(smaller), a.clone() - 1]
                    .map(|b| (a.clone(), b)),
            );
        }
        for (a, b) in pairs {
            let mut remainders: Vec<Integer> = vec![a.clone(), b.clone()];
            while let [.., before, last] = &remainders[..]
                && *last != 0
            {
                remainders.push((before % last).into());
            }
            let middle = remainders[1 + random.below(remainders.len() as u32 - 1) as usize].clone();
            for bound in [
                0.into(),
                a.clone().sqrt(),
                (middle.clone() - 1u32).abs(),
                middle,
            ] {
                let expected = remainders.iter().find(|&r| *r <= bound).unwrap();
                assert_eq!(
                    first_remainder_within(&a, &b, &bound, &Control::new()).unwrap(),
                    *expected
                );
            }
        }
    }
}
