//! Perfect powers. GMP can tell one, but neither names the exponent nor can be stopped.

use rug::Integer;

use crate::arith::primality::is_word_prime;
use crate::arith::small_primes::{TABLE_END, primes_below};
use crate::arith::word::Montgomery64;
use crate::control::{Control, Result};

/// The root and the least prime k for which `n` is a k-th power, given that no prime below
/// `least_factor` divides `n`. It costs about one pass over `n` for each k.
pub fn prime_root(n: &Integer, least_factor: u32, cx: &Control) -> Result<Option<(Integer, u32)>> {
    let highest = n.significant_bits() / least_factor.ilog2();
    for &k in primes_below((highest + 1).min(TABLE_END)) {
        cx.check()?;
        if looks_like_power(n, k.into()) {
            let (root, rest): (Integer, Integer) = n.root_rem_ref(k).into();
            if rest == 0 {
                return Ok(Some((root, k)));
            }
        }
    }
    Ok(None)
}

/// Whether `n` is a k-th power modulo a few primes q ≡ 1 mod k, as only one residue in k is.
fn looks_like_power(n: &Integer, k: u64) -> bool {
    let moduli = (1..).map(|i| 2 * k * i + 1).filter(|&q| is_word_prime(q));
    moduli.take(4).all(|q| {
        let residue = Integer::from(n % q).to_u64_wrapping();
        let field = Montgomery64::new(q);
        residue == 0 || field.pow(field.residue(residue), (q - 1) / k) == field.one()
    })
}
