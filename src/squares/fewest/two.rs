//! Two squares: from the factors, and with no more factoring than the question needs.

use rug::Integer;

use super::word_two::word_two_squares;
use super::{account, gaussian, one_square};
use crate::arith::factor::{self, Effort, Factoring, Powers, Status, with_progress_made};
use crate::control::{Control, Error, Result};
use crate::squares::prime::{prime_as_two_squares, word_prime_as_two_squares};
use crate::squares::{Decomposition, Minimality, Natural, Proof};
use crate::tuning::factoring::ROOT_FIRST_BITS;

pub enum Verdict {
    Sum(Decomposition),
    Impossible(Proof),
    Undecided,
}

/// n ≥ 0 as two squares, zeros allowed, or the proof that there are none. A prime costs one modular
/// power and is not tested besides.
pub fn exactly_two(n: &Integer, cx: &Control) -> Result<Result<Decomposition, Proof>> {
    let is_tried = n.is_odd() && !n.get_bit(1) && *n > 1 && n.significant_bits() <= ROOT_FIRST_BITS;
    if is_tried {
        if let Some(p) = n.to_u64().filter(|_| !cx.is_recording()) {
            if let Some(roots) = word_prime_as_two_squares(p) {
                return Decomposition::from_words(p.into(), &roots).map(Ok);
            }
        } else if let Some(roots) = roots_if_prime(n, cx)? {
            return Decomposition::new(n.clone(), roots.into()).map(Ok);
        }
    }
    if let Some(square) = one_square(n, cx)? {
        return Ok(Ok(square.with_length(2)));
    }
    match two_squares(n, Effort::Unbounded, is_tried, cx)? {
        Verdict::Sum(sum) => Ok(Ok(sum)),
        Verdict::Impossible(proof) => Ok(Err(proof)),
        Verdict::Undecided => Err(Error::unverified("a full factoring")),
    }
}

/// Whether n, which is not a square, is a sum of two. `is_composite` saves a test that has been made.
pub fn two_squares(
    n: &Integer,
    effort: Effort,
    is_composite: bool,
    cx: &Control,
) -> Result<Verdict> {
    let verdict = if let Some(proof) = Proof::from_low_bits(Natural::Big(n)) {
        Verdict::Impossible(proof)
    } else if let Some(word) = n.to_u64() {
        from_word(word, cx)?
    } else if let Some(sum) = next_to_a_square(n, cx)? {
        Verdict::Sum(sum)
    } else {
        let mut pieces = Pieces::default();
        match pieces.gather(n, effort, is_composite, cx) {
            Ok(Some(verdict)) => verdict,
            Ok(None) => Verdict::Sum(pieces.multiply(n, cx)?),
            Err(error) => return Err(with_progress_made(error, n, pieces.primes)),
        }
    };
    if let Verdict::Impossible(proof) = &verdict {
        account::proof(n, proof, cx);
    }
    Ok(verdict)
}

fn from_word(n: u64, cx: &Control) -> Result<Verdict> {
    Ok(match word_two_squares(n)? {
        Ok((roots, factors)) => {
            let factors = factors.to_powers();
            if cx.is_recording() {
                account::word_factors(&n.into(), &factors, cx)?;
            }
            let proof = Minimality::Proven(Proof::NotSquare { factors });
            Verdict::Sum(Decomposition::from_words(n.into(), &roots)?.with_minimality(proof))
        }
        Err((divisor, exponent)) => Verdict::Impossible(Proof::Witness {
            divisor: divisor.into(),
            exponent,
        }),
    })
}

/// Numbers such as 10^100 + 1 are hard to factor, but show their two squares at a glance.
fn next_to_a_square(n: &Integer, cx: &Control) -> Result<Option<Decomposition>> {
    let (root, rest): (Integer, Integer) = n.sqrt_rem_ref().into();
    if !rest.is_perfect_square() {
        return Ok(None);
    }
    cx.note(|| format!("Taking off {root}^2 leaves {rest}, which is a square too."));
    Decomposition::new(n.clone(), vec![root, rest.sqrt()]).map(Some)
}

/// The roots of m ≡ 1 mod 4 by Brillhart's method. Its steps are recorded only if they lead somewhere.
fn roots_if_prime(m: &Integer, cx: &Control) -> Result<Option<[Integer; 2]>> {
    if !cx.is_recording() {
        return prime_as_two_squares(m, cx);
    }
    let draft = cx.recording();
    let roots = prime_as_two_squares(m, &draft)?;
    if roots.is_some() {
        cx.note(|| {
            format!("{m} is 1 mod 4, and acts as a prime: a square root of -1 modulo it gives its two squares.")
        });
        for step in draft.take_steps() {
            cx.record(|| step);
        }
    } else {
        cx.note(|| format!("{m} fails a test that every prime passes, so it must be factored."));
    }
    Ok(roots)
}

/// The coprime parts of a number that have turned out to be sums of two squares.
#[derive(Default)]
struct Pieces {
    primes: Powers,
    /// Parts with even exponents, which need no factoring.
    squares: Powers,
    /// Each of the primes that has an odd exponent, with its roots.
    roots: Vec<(Integer, [Integer; 2])>,
}

impl Pieces {
    /// Collects all the parts of n, or stops with a verdict against.
    fn gather(
        &mut self,
        n: &Integer,
        effort: Effort,
        is_composite: bool,
        cx: &Control,
    ) -> Result<Option<Verdict>> {
        let mut factoring = Factoring::new(n, effort, cx);
        let mut is_complete = true;
        while let Some(part) = factoring.take() {
            let (value, exponent) = (&part.value, part.exponent);
            if exponent % 2 == 0 {
                match part.status {
                    Status::Prime => self.primes.push((part.value, exponent)),
                    _ => self.squares.push((part.value, exponent)),
                }
                continue;
            }
            if value.mod_u(4) == 3 {
                let divisor = part.value;
                return Ok(Some(Verdict::Impossible(Proof::Witness {
                    divisor,
                    exponent,
                })));
            }
            let roots = match part.status {
                Status::Prime => prime_as_two_squares(value, &cx.quiet())?,
                Status::Untested if !(is_composite && value == n) => roots_if_prime(value, cx)?,
                _ => None,
            };
            if let Some(roots) = roots {
                self.roots.push((value.clone(), roots));
                self.primes.push((part.value, exponent));
            } else {
                is_complete &= factoring.refine(part, cx)?;
            }
        }
        Ok((!is_complete).then_some(Verdict::Undecided))
    }

    fn multiply(mut self, n: &Integer, cx: &Control) -> Result<Decomposition> {
        let mut factors = [self.primes, self.squares].concat();
        factors.sort_unstable();
        self.roots.sort_unstable();
        account::factors(n, &factors, cx);
        account::product(&factors, &self.roots, cx);
        let scale = factor::square_part_root(&factors);
        let roots: Vec<_> = self.roots.into_iter().map(|(_, roots)| roots).collect();
        let roots = gaussian::product(&roots).map(|root| root * &scale);
        let proof = Minimality::Proven(Proof::NotSquare { factors });
        Ok(Decomposition::new(n.clone(), roots.into())?.with_minimality(proof))
    }
}
