//! Factoring in the imaginary norm-Euclidean quadratic rings.

use rug::Integer;

use super::primes::Splitting;
use super::{Element, Ring};
use crate::arith::factor::{Powers, factor, with_progress_made, written};
use crate::arith::modular_roots::sqrt_if_prime;
use crate::control::{Control, Error, Result, Step};

/// An element as a unit times powers of primes. The product has been checked.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factors {
    pub unit: Element,
    /// Each is the associate that `gcd` would give. They ascend by the prime number that they divide.
    pub primes: Vec<(Element, u32)>,
}

impl Element {
    /// The prime factors, at the cost of factoring the largest integer that divides the element, and
    /// the norm of what is left.
    pub fn factor(&self, cx: &Control) -> Result<Factors> {
        let d = self.ring.require_imaginary_euclidean("factor")?;
        if self.is_zero() {
            return Err(Error::domain(
                "0 has no prime factors: every prime divides it",
            ));
        }
        let norm_factors = self.factor_norm(&cx.quiet())?;
        let mut table = cx
            .is_recording()
            .then(|| self.splitting_table(&norm_factors, d, cx));
        let (mut unit, mut primes) = (self.clone(), Vec::new());
        for (p, exponent) in &norm_factors {
            let splitting = Splitting::of(p, &d.into());
            let above = primes_above(p, splitting, &self.ring, d, &cx.quiet())?;
            let mut bound = *exponent;
            for prime in above {
                let times = unit.remove_factor(&prime, bound, cx)?;
                bound -= times;
                if let Some(table) = &mut table {
                    table.push_row(|| {
                        let behaviour = match splitting {
                            Splitting::Split => "splits",
                            Splitting::Inert => "stays inert",
                            Splitting::Ramified => "ramifies",
                        };
                        let norm = prime.norm().to_string();
                        vec![
                            p.to_string(),
                            behaviour.into(),
                            prime.to_string(),
                            norm,
                            times.to_string(),
                        ]
                    });
                }
                if times > 0 {
                    primes.push((prime, times));
                }
            }
        }
        if unit.norm() != 1 {
            return Err(Error::unverified("a factoring"));
        }
        if let Some(table) = table.filter(|table| !table.rows.is_empty()) {
            cx.record(|| table);
            cx.note(|| {
                format!("Dividing by each prime as often as it goes leaves the unit {unit}.")
            });
        }
        Ok(Factors { unit, primes })
    }

    /// The prime factors of the norm. The square of the content is never factored as such.
    fn factor_norm(&self, cx: &Control) -> Result<Powers> {
        let (x, y) = (&self.doubled[0], &self.doubled[1]);
        let mut content = match self.ring.has_halves() {
            true => (Integer::from(x - y) >> 1u32).gcd(y),
            false => Integer::from(x.gcd_ref(y)) >> 1,
        };
        let norm = self.norm();
        let stopped = |error: Error, mut primes: Powers, times: u32| {
            let found = error.partial_factors().map(|found| &found.primes[..]);
            primes.extend(
                found
                    .unwrap_or_default()
                    .iter()
                    .map(|(p, e)| (p.clone(), times * e)),
            );
            with_progress_made(error, &norm, primes)
                .with_hint("the factoring that was stopped is that of the norm")
        };
        let mut factors = factor(&content, cx).map_err(|error| stopped(error, Vec::new(), 2))?;
        content.square_mut();
        let mut rest = Integer::from(norm.div_exact_ref(&content));
        for (p, exponent) in &mut factors {
            cx.check()?;
            *exponent = 2 * *exponent + rest.remove_factor_mut(p);
        }
        let others = factor(&rest, cx).map_err(|error| stopped(error, factors.clone(), 1))?;
        factors.extend(others);
        factors.sort_unstable();
        Ok(factors)
    }

    /// Divides by `prime` as often as it goes, which is at most `bound` times, and gives the count.
    fn remove_factor(&mut self, prime: &Self, bound: u32, cx: &Control) -> Result<u32> {
        // Up through the powers prime^(2^k) while they divide, then down again.
        let (mut powers, mut count) = (Vec::<Self>::new(), 0);
        while u64::from(count) + (1 << powers.len()) <= u64::from(bound) {
            cx.check()?;
            let power = powers
                .last()
                .map_or_else(|| prime.clone(), |last| last.times(last));
            let Some(quotient) = self.exact_quotient(&power) else {
                break;
            };
            *self = quotient;
            count += 1 << powers.len();
            powers.push(power);
        }
        for (k, power) in powers.iter().enumerate().rev() {
            cx.check()?;
            if let Some(quotient) = self.exact_quotient(power) {
                *self = quotient;
                count += 1 << k;
            }
        }
        Ok(count)
    }

    /// Records the factors of the norm, and gives the empty table of what becomes of them.
    fn splitting_table(&self, norm_factors: &[(Integer, u32)], d: i32, cx: &Control) -> Step {
        let (ring, norm) = (&self.ring, self.norm());
        cx.note(|| match norm_factors {
            [] => format!("The norm of {self} is 1, so it is a unit."),
            [(_, 1)] => format!("The norm of {self} is the prime {norm}."),
            _ => format!(
                "The norm of {self} is {norm} = {}, and each prime factor in {ring} divides one of \
                 these primes.",
                written(norm_factors)
            ),
        });
        let discriminant = if ring.has_halves() { d } else { 4 * d };
        let title = format!(
            "A prime p splits into two conjugate primes, stays inert or ramifies as the square of \
             one, as the Kronecker symbol ({discriminant}/p) is 1, -1 or 0. Unless p stays inert, a \
             factor is gcd(p, r + root({d})), where r^2 = {d} mod p{}.",
            if d == -7 {
                " (halve r + root(-7) for p = 2)"
            } else {
                ""
            }
        );
        Step::table(title, &["p", "behaviour", "prime", "norm", "exponent"])
    }
}

/// The primes of the ring that divide the prime number `p`.
fn primes_above(
    p: &Integer,
    splitting: Splitting,
    ring: &Ring,
    d: i32,
    cx: &Control,
) -> Result<Vec<Element>> {
    let rational = Element::integer(ring, p);
    if splitting == Splitting::Inert {
        return Ok(vec![rational]);
    }
    let root =
        sqrt_if_prime(&d.into(), p, cx)?.ok_or_else(|| Error::unverified("a prime factor"))?;
    // 1 + √d is twice an element of the ring if that has halves, so it is no use for p = 2.
    let shift = u32::from(*p != 2 || !ring.has_halves());
    let multiple = Element::from_doubled(ring, [root << shift, Integer::from(1) << shift]);
    let mut primes = vec![rational.gcd(&multiple, cx)?];
    if splitting == Splitting::Split {
        primes.push(primes[0].conj().normalized(cx)?);
        primes.sort_by(|a, b| a.doubled[1].cmp(&b.doubled[1]));
    }
    Ok(primes)
}
