//! The words in which `explain` tells how two squares were built, or ruled out.

use rug::Integer;
use rug::ops::Pow;

use super::gaussian;
use crate::arith::factor::{self, Powers, written};
use crate::control::{Control, Result, Step};
use crate::squares::Proof;
use crate::squares::prime::prime_as_two_squares;

/// Why n is not a sum of two squares, or of three.
pub fn proof(n: &Integer, proof: &Proof, cx: &Control) {
    if !cx.is_recording() {
        return;
    }
    let twos = n.find_one(0).unwrap_or(0);
    let odd = Integer::from(n >> twos);
    let subject = |base: u32, exponent: u32| match exponent {
        0 => n.to_string(),
        _ => format!(
            "{n} = {} * {odd}, and {odd}",
            written(&[(base.into(), exponent)])
        ),
    };
    cx.note(|| match proof {
        Proof::Legendre { fours } => format!(
            "{} is 7 mod 8. A square is 0, 1 or 4 mod 8, so no three squares add up to a number that is 7 mod 8.{}",
            subject(4, *fours),
            if twos == 0 {
                ""
            } else {
                " Factors of 4 do not help: three squares add up to a multiple of 4 only if all \
                 are even."
            }
        ),
        Proof::Witness { divisor, exponent } => {
            let rest = n / Integer::from(divisor.pow(*exponent));
            format!(
                "{n} = {} * {rest}, where {divisor} is 3 mod 4 and has no factor in common with \
                 {rest}. So a prime that is 3 mod 4 divides it an odd number of times, which never \
                 happens to a sum of two squares.",
                written(&[(divisor.clone(), *exponent)])
            )
        }
        _ => format!(
            "{} is 3 mod 4. A square is 0 or 1 mod 4, so no two squares add up to a number that is 3 mod 4.{}",
            subject(2, twos),
            if twos == 0 {
                ""
            } else {
                " Factors of 2 do not help: half of an even sum of two squares is again such a sum."
            }
        ),
    });
}

/// What the factors of n say, unless n is its own only factor.
pub fn factors(n: &Integer, factors: &Powers, cx: &Control) {
    if !matches!(factors[..], [(_, 1)]) {
        cx.note(|| {
            format!(
                "{n} = {}. No prime that is 3 mod 4 has an odd exponent, so it is a sum of two \
                 squares (Fermat).",
                written(factors)
            )
        });
    }
}

/// The whole story for a word. Its own route records nothing, so its primes go through the general
/// one, which finds the same roots. Euclid's algorithm is shown for the largest.
pub fn word_factors(n: &Integer, primes: &Powers, cx: &Control) -> Result<()> {
    factors(n, primes, cx);
    let mut roots = Vec::new();
    for (p, _) in primes.iter().rev().filter(|(_, times)| times % 2 == 1) {
        let quiet = cx.quiet();
        let cx = if roots.is_empty() { cx } else { &quiet };
        cx.note(|| match *p == 2 {
            true => "2 = 1^2 + 1^2.".into(),
            false => {
                format!("{p} is prime and 1 mod 4, so a square root of -1 modulo it gives its two squares.")
            }
        });
        roots.extend(prime_as_two_squares(p, cx)?.map(|pair| (p.clone(), pair)));
    }
    roots.reverse();
    product(primes, &roots, cx);
    Ok(())
}

/// How the `roots` of the factors with odd exponents, and the square that is left, make up the answer.
pub fn product(factors: &Powers, roots: &[(Integer, [Integer; 2])], cx: &Control) {
    if !cx.is_recording() {
        return;
    }
    if let [(p, [a, b])] = roots
        && factors.len() > 1
    {
        cx.note(|| format!("The only factor with an odd exponent is {p} = {a}^2 + {b}^2."));
    } else if roots.len() > 1 {
        let mut table = Step::table(
            "In that way each factor p with an odd exponent is some c^2 + d^2. Build their product \
             by (a^2 + b^2)(c^2 + d^2) = (ac - bd)^2 + (ad + bc)^2. The last a and b, signs \
             aside, are its roots.",
            &["p", "c", "d", "product", "a", "b"],
        );
        let (mut norm, mut running) = (Integer::from(1), gaussian::product(&[]));
        for (p, pair) in roots {
            table.push_row(|| {
                norm *= p;
                running = gaussian::times(&running, pair);
                let cells = [p, &pair[0], &pair[1], &norm, &running[0], &running[1]];
                cells.map(Integer::to_string).into()
            });
        }
        table.mark_last_row();
        cx.record(|| table);
    }
    let scale = factor::square_part_root(factors);
    if scale != 1 {
        cx.note(|| format!("The other factors make {scale}^2, so multiply both roots by {scale}."));
    }
}
