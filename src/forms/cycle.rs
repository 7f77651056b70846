//! The cycle of reduced forms in an indefinite class, walked in machine words.

use rug::Integer;

use super::Form;
use super::substitution::Substitution;
use crate::control::{Control, Progress, Result};

/// A reduced indefinite form: all its coefficients are below √D.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    a: i64,
    b: i64,
    c: i64,
}

impl From<&Form> for Place {
    fn from(form: &Form) -> Self {
        let [a, b, c] = [&form.a, &form.b, &form.c].map(Integer::to_i64_wrapping);
        Self { a, b, c }
    }
}

impl From<Place> for Form {
    fn from(Place { a, b, c }: Place) -> Self {
        Self::new(a, b, c)
    }
}

/// A stretch of a cycle.
#[derive(Clone, Copy, Debug)]
pub struct Distance {
    pub steps: u64,
    /// About how many bits the stretch adds to a point that is carried along it.
    pub bits: f64,
}

/// What a walk once round a cycle has seen.
pub struct Lap {
    pub length: Distance,
    /// How far the form that was looked for lies from the start.
    pub sought: Option<Distance>,
    pub least: Place,
}

/// The cycles of one discriminant, which is not a square and is below 2^53.
pub struct Cycles {
    root: f64,
    root_floor: i64,
}

impl Cycles {
    pub fn new(discriminant: &Integer) -> Self {
        Self {
            root: discriminant.to_f64().sqrt(),
            root_floor: discriminant.to_i64_wrapping().isqrt(),
        }
    }

    /// Moves to the next reduced form, by the step of `reduce`, and gives that step's k.
    fn advance(&self, place: &mut Place) -> i64 {
        let Place { a, b, c } = *place;
        let k = (self.root_floor + b) / (2 * c);
        *place = Place {
            a: c,
            b: 2 * c * k - b,
            c: a + k * (c * k - b),
        };
        k
    }

    /// Walks once round from `start`, in up to about √D·ln D steps.
    pub fn lap(&self, start: Place, sought: Place, cx: &Control) -> Result<Lap> {
        let (mut place, mut least, mut found) = (start, start, None);
        // The logarithm of `growth` is taken only now and then.
        let (mut steps, mut bits, mut growth) = (0, 0.0, 1.0_f64);
        loop {
            let so_far = || Distance {
                steps,
                bits: bits + growth.log2(),
            };
            if steps > 0 && place == start {
                return Ok(Lap {
                    length: so_far(),
                    sought: found,
                    least,
                });
            }
            if place == sought {
                found = Some(so_far());
            }
            growth *= (self.root + place.b as f64) / (2 * place.c.abs()) as f64;
            if growth > 1e200 {
                bits += growth.log2();
                growth = 1.0;
            }
            self.advance(&mut place);
            least = least.min(place);
            steps += 1;
            if steps % (1 << 16) == 0 {
                cx.check()?;
                cx.report(Progress {
                    phase: "walking a cycle of forms",
                    unit: "forms",
                    done: steps,
                    expected: None,
                    by_chance: false,
                });
            }
        }
    }

    /// Moves `place` on by `steps`, and gives the substitution that carries points along. Halving
    /// the way keeps the cost near that of one product of the final size.
    pub fn travel(&self, place: &mut Place, steps: u64, cx: &Control) -> Result<Substitution> {
        if steps > 64 {
            let first = self.travel(place, steps / 2, cx)?;
            let second = self.travel(place, steps - steps / 2, cx)?;
            cx.check()?;
            return Ok(second.times(&first));
        }
        let mut carry = Substitution::identity();
        for _ in 0..steps {
            let k = self.advance(place);
            for [x, y] in &mut carry.columns {
                *y += &*x * k;
                std::mem::swap(x, y);
                *y *= -1;
            }
        }
        Ok(carry)
    }
}
