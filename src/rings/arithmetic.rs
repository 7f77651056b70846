//! Sums, products, powers, conjugates and norms.

use rug::Integer;
use rug::ops::NegAssign;

use super::{Element, Ring};
use crate::control::{Control, Error, Result};

/// The order of every root of unity in these rings divides this.
const UNITY_PERIOD: u32 = 12;

/// log₂ |n|, which is −∞ for 0.
pub fn log2(n: &Integer) -> f64 {
    let (mantissa, exponent) = n.to_f64_exp();
    mantissa.abs().log2() + f64::from(exponent)
}

impl Element {
    pub fn add(&self, other: &Self) -> Result<Self> {
        let [a, b] = self.together(other)?;
        let sums = a.doubled.iter().zip(&b.doubled).map(|(x, y)| x + y);
        Ok(Self::from_doubled(&a.ring, sums))
    }

    pub fn sub(&self, other: &Self) -> Result<Self> {
        let [a, b] = self.together(other)?;
        Ok(a.into_owned().minus(&b))
    }

    /// The product in this order, unless it would pass the limit on size.
    pub fn mul(&self, other: &Self, cx: &Control) -> Result<Self> {
        let [a, b] = self.together(other)?;
        if !a.is_zero() && !b.is_zero() {
            cx.check_size("the product", a.log_size() + b.log_size())?;
        }
        cx.check()?;
        Ok(a.times(&b))
    }

    /// The power, unless it would pass the limit on size.
    pub fn pow(&self, exponent: &Integer, cx: &Control) -> Result<Self> {
        if exponent.is_negative() {
            return Err(Error::domain("the exponent must not be negative"));
        }
        // Every element but 0 and the roots of unity has a size of √2 or more.
        let log_size = self.log_size();
        let exponent = if log_size > 0.25 {
            cx.check_size("the power", log_size * exponent.to_f64())?;
            exponent.to_u64_wrapping()
        } else if exponent.is_zero() {
            0
        } else {
            (exponent.mod_u(UNITY_PERIOD) + UNITY_PERIOD).into()
        };
        self.power(exponent, cx)
    }

    /// The element, unless it is past the limit on size. It is `what`, for the error.
    pub fn within_limit(self, what: &str, cx: &Control) -> Result<Self> {
        cx.check_size(what, self.log_size())?;
        Ok(self)
    }

    #[must_use]
    pub fn neg(&self) -> Self {
        Self::from_doubled(&self.ring, self.doubled.iter().map(|x| -x))
    }

    #[must_use]
    pub fn conj(&self) -> Self {
        let mut conjugate = self.clone();
        conjugate.doubled[1..]
            .iter_mut()
            .for_each(Integer::neg_assign);
        conjugate
    }

    /// The product with the conjugate, unless it would pass the limit on size.
    pub fn checked_norm(&self, cx: &Control) -> Result<Integer> {
        // The norm of a real quadratic integer can be far smaller than its coordinates.
        if !self.ring.is_real_quadratic() {
            cx.check_size("the norm", 2.0 * self.log_size())?;
        }
        let norm = self.norm();
        cx.check_size("the norm", log2(&norm))?;
        Ok(norm)
    }

    /// The product with the conjugate.
    pub fn norm(&self) -> Integer {
        let mut sum = Integer::new();
        for x in &self.doubled[1..] {
            sum += x.square_ref();
        }
        if let Ring::Quadratic(d) = &self.ring {
            sum *= &*d.as_neg();
        }
        (sum + self.doubled[0].square_ref()) >> 2
    }

    /// log₂ of the absolute value, or of the larger one of the element and its conjugate. It
    /// bounds the coordinates, and grows in proportion to the exponent of a power.
    pub(super) fn log_size(&self) -> f64 {
        let mut logs = [f64::NEG_INFINITY; 4];
        for (log, x) in logs.iter_mut().zip(&self.doubled) {
            *log = log2(x) - 1.0;
        }
        if let Ring::Quadratic(d) = &self.ring {
            logs[1] += log2(d) / 2.0;
        }
        let largest = logs.into_iter().fold(f64::NEG_INFINITY, f64::max);
        if largest.is_infinite() {
            return largest;
        }
        let order = if self.ring.is_real_quadratic() {
            1.0
        } else {
            2.0
        };
        let sum: f64 = logs
            .iter()
            .map(|log| ((log - largest) * order).exp2())
            .sum();
        largest + sum.log2() / order
    }

    /// The difference of two elements of one ring.
    pub(super) fn minus(mut self, other: &Self) -> Self {
        for (x, y) in self.doubled.iter_mut().zip(&other.doubled) {
            *x -= y;
        }
        self
    }

    /// The product of two elements of one ring.
    pub(super) fn times(&self, other: &Self) -> Self {
        let (a, b) = (&self.doubled, &other.doubled);
        let term = |m: usize, n: usize| Integer::from(&a[m] * &b[n]);
        let mut doubled = match &self.ring {
            Ring::Integers => vec![term(0, 0)],
            Ring::Quadratic(d) => vec![term(1, 1) * d + &a[0] * &b[0], term(0, 1) + &a[1] * &b[0]],
            Ring::Hurwitz => vec![
                term(0, 0) - &a[1] * &b[1] - &a[2] * &b[2] - &a[3] * &b[3],
                term(0, 1) + &a[1] * &b[0] + &a[2] * &b[3] - &a[3] * &b[2],
                term(0, 2) - &a[1] * &b[3] + &a[2] * &b[0] + &a[3] * &b[1],
                term(0, 3) + &a[1] * &b[2] - &a[2] * &b[1] + &a[3] * &b[0],
            ],
        };
        for x in &mut doubled {
            *x >>= 1;
        }
        let ring = self.ring.clone();
        Self { ring, doubled }
    }

    /// The power, with no limit on its size.
    pub(super) fn power(&self, exponent: u64, cx: &Control) -> Result<Self> {
        let mut power = Self::integer(&self.ring, 1);
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            cx.check()?;
            power = power.times(&power);
            if exponent >> bit & 1 == 1 {
                power = power.times(self);
            }
        }
        Ok(power)
    }
}
