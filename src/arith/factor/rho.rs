//! Pollard's rho method, with Brent's search for the cycle.
//!
//! It serves at both ends of the range: for small words, where nothing is quicker, and for numbers so
//! long that every single product must be open to cancellation.

use rug::Integer;

use super::word::odd_gcd;
use crate::arith::word::Montgomery64;
use crate::control::{Control, Progress, Result};

/// How many differences are multiplied together for one gcd.
const BATCH: u64 = 64;

/// A proper divisor of the odd composite `n`, from the walk x → x² + `c`, unless it takes more than
/// about 4·`longest` steps or meets all the factors at once. A prime p takes about √p steps.
pub fn word_divisor(n: u64, c: u64, longest: u64) -> Option<u64> {
    let ring = Montgomery64::new(n);
    let step = |x| ring.add(ring.mul(x, x), c);
    let mut x = c;
    let mut length = 16;
    while length <= longest {
        let anchor = x;
        for _ in 0..length.div_ceil(BATCH) {
            let (mut again, mut differences) = (x, ring.one());
            for _ in 0..length.min(BATCH) {
                x = step(x);
                differences = ring.mul(differences, x.abs_diff(anchor));
            }
            let mut divisor = odd_gcd(differences, n);
            if divisor == n {
                divisor = 1;
                while divisor == 1 {
                    again = step(again);
                    divisor = odd_gcd(again.abs_diff(anchor), n);
                }
            }
            if divisor != 1 {
                return (divisor != n).then_some(divisor);
            }
        }
        length *= 2;
    }
    None
}

/// The same for any composite `n`. Each further `attempt` takes a new walk, four times as long.
pub fn divisor(n: &Integer, attempt: usize, cx: &Control) -> Result<Option<Integer>> {
    let steps = 1u64 << (14 + 2 * attempt).min(62);
    let (mut x, mut anchor, mut differences) = (Integer::from(2), Integer::new(), Integer::from(1));
    for done in 1..=steps {
        cx.check()?;
        x = (x.square() + attempt) % n;
        differences = differences * Integer::from(&x - &anchor) % n;
        if done.is_power_of_two() {
            anchor.clone_from(&x);
        }
        if done % BATCH == 0 {
            cx.report(Progress {
                phase: "factoring by Pollard's rho",
                unit: "steps",
                done,
                expected: None,
                by_chance: true,
            });
            let divisor = Integer::from(differences.gcd_ref(n));
            if divisor != 1 {
                return Ok((divisor != *n).then_some(divisor));
            }
        }
    }
    Ok(None)
}
