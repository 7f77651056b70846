//! From integers of any size to coordinates and to short text.

use rug::Integer;
use rug::ops::Pow;

use crate::pictures::scene::{Axis, Point};
use crate::pictures::text::shorten_numbers;

/// Up to this many digits, a label gives a number exactly.
const LABEL_DIGITS: usize = 9;

/// a/b as a float, whatever the sizes of a and b ≠ 0.
pub fn ratio(a: &Integer, b: &Integer) -> f64 {
    let ((a, up), (b, down)) = (a.to_f64_exp(), b.to_f64_exp());
    a / b * (f64::from(up) - f64::from(down)).exp2()
}

fn log10(n: &Integer) -> f64 {
    let (mantissa, exponent) = n.to_f64_exp();
    mantissa.abs().log10() + f64::from(exponent) * std::f64::consts::LOG10_2
}

/// A power of ten in which lengths are measured.
#[derive(Clone)]
pub struct Unit {
    exponent: u32,
    size: Integer,
}

impl Unit {
    /// The unit in which the largest of `lengths` has at most four digits.
    pub fn fitting<'a>(lengths: impl IntoIterator<Item = &'a Integer>) -> Self {
        let exponent = match lengths.into_iter().map(log10).fold(0.0, f64::max) {
            ..4.0 => 0,
            magnitude => magnitude as u32 - 2,
        };
        let size = Integer::from(10).pow(exponent);
        Self { exponent, size }
    }

    pub fn is_one(&self) -> bool {
        self.exponent == 0
    }

    pub fn measure(&self, length: &Integer) -> f64 {
        ratio(length, &self.size)
    }

    pub fn point(&self, vector: &[Integer; 2]) -> Point {
        vector.each_ref().map(|length| self.measure(length))
    }

    pub fn axis(&self, name: &'static str, centre: f64, reach: f64) -> Axis {
        Axis {
            name,
            low: centre - reach,
            high: centre + reach,
            exponent: self.exponent,
        }
    }
}

pub fn is_rounded(n: &Integer) -> bool {
    *n.as_abs() >= 10u64.pow(LABEL_DIGITS as u32)
}

/// `n` for a label: exact, or if it [`is_rounded`] like `1.23e45`.
pub fn brief(n: &Integer) -> String {
    if !is_rounded(n) {
        return n.to_string();
    }
    // The nudge carries 9.995 over to 1.00.
    let exponent = (log10(n) + 0.000_218).floor();
    let mantissa = 10f64.powf(log10(n) - exponent) * n.cmp0() as i8 as f64;
    format!("{mantissa:.2}e{exponent}")
}

/// A title or a caption, with its long numbers shortened.
pub fn heading(text: &str) -> String {
    shorten_numbers(text, 24, 4)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_beyond_floating_point_are_measured() {
        let huge = Integer::from(10).pow(5_000) * -271;
        let unit = Unit::fitting([&Integer::ZERO, &huge]);
        assert_eq!(unit.exponent, 5_000);
        assert!((unit.measure(&huge) + 271.0).abs() < 1e-9);
        assert_eq!(unit.measure(&Integer::from(1)), 0.0);
        assert_eq!(brief(&huge), "-2.71e5002");
        assert_eq!(brief(&Integer::from(999_999_999)), "999999999");
        assert_eq!(brief(&Integer::from(9_999_999_999u64)), "1.00e10");
    }
}
