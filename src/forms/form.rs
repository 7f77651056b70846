//! A binary quadratic form.

use std::fmt;

use rug::Integer;

use super::substitution::{Substitution, Vector};

/// The form a·x² + b·xy + c·y².
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Form {
    pub a: Integer,
    pub b: Integer,
    pub c: Integer,
}

impl Form {
    pub fn new(a: impl Into<Integer>, b: impl Into<Integer>, c: impl Into<Integer>) -> Self {
        let (a, b, c) = (a.into(), b.into(), c.into());
        Self { a, b, c }
    }

    pub(super) fn value(&self, [x, y]: &Vector) -> Integer {
        let first = (Integer::from(&self.a * x) + &self.b * y) * x;
        first + Integer::from(y.square_ref()) * &self.c
    }

    pub(super) fn discriminant(&self) -> Integer {
        Integer::from(&self.a * &self.c) * -4 + self.b.square_ref()
    }

    /// The gcd of the coefficients.
    pub(super) fn content(&self) -> Integer {
        Integer::from(self.a.gcd_ref(&self.c)).gcd(&self.b)
    }

    /// The form whose value at v is this one's at `substitution`·v.
    pub(super) fn after(&self, substitution: &Substitution) -> Self {
        let [first, second] = &substitution.columns;
        let (a, c) = (self.value(first), self.value(second));
        let diagonal = [0, 1].map(|m| Integer::from(&first[m] + &second[m]));
        let b = self.value(&diagonal) - &a - &c;
        Self { a, b, c }
    }

    /// Writes the form with `x` and `y` for its variables. Both squares always appear, so that
    /// both values can be read off.
    pub(super) fn write_at(&self, f: &mut fmt::Formatter<'_>, x: &str, y: &str) -> fmt::Result {
        let mut term = |coefficient: &Integer, signs: [&str; 2], factors: [&str; 3]| {
            f.write_str(signs[usize::from(coefficient.is_negative())])?;
            let size = &*coefficient.as_abs();
            if *size != 1 {
                write!(f, "{size}*")?;
            }
            factors.into_iter().try_for_each(|text| f.write_str(text))
        };
        term(&self.a, ["", "-"], [x, "^", "2"])?;
        if !self.b.is_zero() {
            term(&self.b, [" + ", " - "], [x, "*", y])?;
        }
        term(&self.c, [" + ", " - "], [y, "^", "2"])
    }
}

impl fmt::Display for Form {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_at(f, "x", "y")
    }
}
