//! A factoring under way, as coprime parts that are refined one at a time, the cheapest first.

use rug::Integer;

use super::powers::{Powers, coprime_powers, written};
use super::splitting::attempt;
use super::word::{self, factor_word};
use super::{perfect_power, trial};
use crate::arith::primality::is_prime;
use crate::control::{Control, Error, Result};
use crate::tuning::factoring::{DEEPER_TRIAL, trial_bound};

/// How much work a composite is worth.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effort {
    /// An amount fixed by its size, the same on every machine.
    Bounded,
    Unbounded,
}

/// What is known of a part, from the cheapest to follow up to the dearest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Prime,
    /// It may have small factors, or be a perfect power.
    Unsifted,
    /// Only a modular power can tell more.
    Untested,
    Composite,
}

/// `value`^`exponent` divides the number, and is coprime to all the rest of it.
#[derive(Clone, Debug)]
pub struct Part {
    pub value: Integer,
    pub exponent: u32,
    pub status: Status,
    /// The first band of small primes by which it has not been divided.
    band: usize,
    /// Whether the last band held a factor, so that the next may well do.
    fruitful: bool,
    is_no_power: bool,
    /// How many attempts to split it, or the number that it came from, have failed.
    attempts: usize,
}

/// A factoring under way: the parts that the caller has not yet accepted.
pub struct Factoring {
    /// The known primes, with the smallest last.
    primes: Powers,
    parts: Vec<Part>,
    effort: Effort,
}

impl Factoring {
    /// Starts on n ≥ 1. The steps of a word are recorded here, those of a longer number as they come.
    pub fn new(n: &Integer, effort: Effort, cx: &Control) -> Self {
        let mut factoring = Self {
            primes: Vec::new(),
            parts: Vec::new(),
            effort,
        };
        let twos = n.find_one(0).filter(|_| n.to_u64().is_none()).unwrap_or(0);
        let odd = Integer::from(n >> twos);
        if twos > 0 {
            cx.note(|| {
                format!(
                    "Dividing out {} leaves {odd}.",
                    written(&[(2.into(), twos)])
                )
            });
            factoring.primes.push((2.into(), twos));
        }
        factoring.add(Part::new(odd, 1), cx);
        factoring
    }

    /// The part that is cheapest to deal with. It is gone unless it is handed to [`Self::refine`].
    pub fn take(&mut self) -> Option<Part> {
        if let Some((prime, exponent)) = self.primes.pop() {
            return Some(Part {
                status: Status::Prime,
                ..Part::new(prime, exponent)
            });
        }
        let cheapest = (0..self.parts.len()).min_by_key(|&i| {
            let part = &self.parts[i];
            (part.status, part.attempts, &part.value)
        })?;
        Some(self.parts.swap_remove(cheapest))
    }

    /// Does the next piece of work on a part that is unsifted, or has proved composite, and keeps
    /// what comes of it. Gives `false`, and drops the part, if the effort allows no more.
    pub fn refine(&mut self, mut part: Part, cx: &Control) -> Result<bool> {
        cx.check()?;
        if part.status == Status::Unsifted {
            self.sift(part, cx)?;
            return Ok(true);
        }
        part.status = Status::Composite;
        let bits = part.value.significant_bits();
        if trial::band_is_within(part.band, DEEPER_TRIAL * trial_bound(bits)) {
            self.divide(part, cx)?;
            return Ok(true);
        }
        if self.effort == Effort::Bounded && part.attempts > 0 {
            return Ok(false);
        }
        match attempt(&part.value, part.attempts, cx)? {
            Some((divisor, method)) => self.split(part, divisor, method, cx)?,
            None => {
                part.attempts += 1;
                self.parts.push(part);
            }
        }
        Ok(true)
    }

    /// Keeps a new part. A word is factored at once.
    fn add(&mut self, part: Part, cx: &Control) {
        let Some(word) = part.value.to_u64() else {
            return self.parts.push(part);
        };
        let primes = factor_word(word).to_powers();
        match &primes[..] {
            [] => {}
            [(_, 1)] => cx.note(|| format!("{word} is prime.")),
            _ => cx.note(|| word::account(word, &primes)),
        }
        self.add_primes(primes, part.exponent);
    }

    fn add_primes(&mut self, primes: Powers, exponent: u32) {
        let raised = primes.into_iter().map(|(p, times)| (p, times * exponent));
        self.primes.extend(raised);
        self.primes.sort_unstable_by(|a, b| b.cmp(a));
    }

    fn sift(&mut self, mut part: Part, cx: &Control) -> Result<()> {
        let bound = trial_bound(part.value.significant_bits());
        let is_fruitful = part.fruitful && trial::band_is_within(part.band, DEEPER_TRIAL * bound);
        if part.band < trial::FIRST_BANDS || is_fruitful {
            return self.divide(part, cx);
        }
        if !part.is_no_power {
            match perfect_power::prime_root(&part.value, trial::band_start(part.band), cx)? {
                Some((root, k)) => {
                    cx.note(|| format!("{} is a perfect power, {root}^{k}.", part.value));
                    part.value = root;
                    part.exponent *= k;
                }
                None => part.is_no_power = true,
            }
        } else if trial::band_is_within(part.band, bound) {
            return self.divide(part, cx);
        } else {
            part.status = Status::Untested;
        }
        self.add(part, cx);
        Ok(())
    }

    /// Divides by the next band of small primes.
    fn divide(&mut self, mut part: Part, cx: &Control) -> Result<()> {
        let primes = trial::divide_out(&mut part.value, part.band, cx)?;
        part.band += 1;
        part.fruitful = !primes.is_empty();
        if part.fruitful {
            cx.note(|| {
                let (bound, found) = (trial::band_start(part.band), written(&primes));
                match part.value == 1 {
                    true => format!("The primes below {bound} give the rest: {found}."),
                    false => format!(
                        "Dividing by the primes below {bound} takes out {found} and leaves {}.",
                        part.value
                    ),
                }
            });
            part.status = Status::Unsifted;
            part.is_no_power = false;
            self.add_primes(primes, part.exponent);
        }
        self.add(part, cx);
        Ok(())
    }

    fn split(&mut self, part: Part, divisor: Integer, method: &str, cx: &Control) -> Result<()> {
        if divisor <= 1 || divisor >= part.value || !part.value.is_divisible(&divisor) {
            return Err(Error::unverified("a factor"));
        }
        let cofactor = Integer::from(part.value.div_exact_ref(&divisor));
        let pieces = coprime_powers(vec![(divisor, 1), (cofactor, 1)]);
        cx.note(|| format!("{method} splits it: {} = {}.", part.value, written(&pieces)));
        for (value, times) in pieces {
            let piece = Part {
                band: part.band,
                attempts: part.attempts,
                ..Part::new(value, times * part.exponent)
            };
            self.add(piece, cx);
        }
        Ok(())
    }
}

impl Part {
    /// Whether it is known to be prime, after a test if one is due.
    pub(super) fn is_prime(&self, cx: &Control) -> Result<bool> {
        if self.status != Status::Untested {
            return Ok(self.status == Status::Prime);
        }
        let passes = is_prime(&self.value, &cx.quiet())?;
        cx.note(|| match passes {
            true => format!("{} passes the Baillie-PSW test for primes.", self.value),
            false => format!("{} fails the test for primes.", self.value),
        });
        Ok(passes)
    }

    fn new(value: Integer, exponent: u32) -> Self {
        Self {
            value,
            exponent,
            status: Status::Unsifted,
            band: 0,
            fruitful: false,
            is_no_power: false,
            attempts: 0,
        }
    }
}
