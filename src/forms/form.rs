//! A form, and changes of its variables.

use std::fmt;

use rug::Integer;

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

    pub(super) fn value(&self, x: &Integer, y: &Integer) -> Integer {
        let first = (Integer::from(&self.a * x) + &self.b * y) * x;
        first + Integer::from(y.square_ref()) * &self.c
    }
}

impl Form {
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
