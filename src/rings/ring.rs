//! The rings in which a value can live.

use std::fmt;

use rug::Integer;

use crate::control::{Error, Result};

/// The d for which the integers of Q(√d) are Euclidean for the norm (Chatland and Davenport).
pub(super) const NORM_EUCLIDEAN: [i32; 21] = [
    -11, -7, -3, -2, -1, 2, 3, 5, 6, 7, 11, 13, 17, 19, 21, 29, 33, 37, 41, 57, 73,
];

/// A ring of integers. It displays as its name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ring {
    /// Z, which lies in each of the others.
    Integers,
    /// The integers of Q(√d), for a squarefree d other than 1.
    Quadratic(Integer),
    Hurwitz,
}

impl Ring {
    /// How many coordinates an element has.
    pub(super) fn rank(&self) -> usize {
        match self {
            Self::Integers => 1,
            Self::Quadratic(_) => 2,
            Self::Hurwitz => 4,
        }
    }

    /// Whether the coordinates of an element may be halves of odd numbers (all of them at once).
    pub(super) fn has_halves(&self) -> bool {
        match self {
            Self::Integers => false,
            Self::Quadratic(d) => d.mod_u(4) == 1,
            Self::Hurwitz => true,
        }
    }

    /// The d of a quadratic ring, if it is small.
    pub(super) fn small_d(&self) -> Option<i32> {
        match self {
            Self::Quadratic(d) => d.to_i32(),
            _ => None,
        }
    }

    /// Whether the norm takes both signs, so that there are infinitely many units.
    pub(super) fn is_real_quadratic(&self) -> bool {
        matches!(self, Self::Quadratic(d) if d.is_positive())
    }

    /// The one of two rings that contains the other.
    pub(super) fn join<'a>(&'a self, other: &'a Self) -> Result<&'a Self> {
        let contains = |outer: &Self, inner: &Self| {
            outer == inner
                || *inner == Self::Integers
                || (*outer == Self::Hurwitz && inner.small_d() == Some(-1))
        };
        if contains(self, other) {
            Ok(self)
        } else if contains(other, self) {
            Ok(other)
        } else {
            Err(Error::domain(format!(
                "cannot mix {self} and {other}: neither ring contains the other"
            )))
        }
    }

    /// Refuses `operation` unless division leaves a remainder of smaller norm.
    pub(super) fn require_euclidean(&self, operation: &str) -> Result<()> {
        let listed = self.small_d().is_some_and(|d| NORM_EUCLIDEAN.contains(&d));
        if listed || !matches!(self, Self::Quadratic(_)) {
            return Ok(());
        }
        let list = NORM_EUCLIDEAN.map(|d| d.to_string()).join(", ");
        Err(Error::domain(format!(
            "{operation} needs division with a smaller remainder, and {self} is not norm-Euclidean"
        ))
        .with_hint(format!("it works with root(d) for d = {list}")))
    }

    /// The d of an imaginary norm-Euclidean ring; in any other ring `operation` is refused.
    pub(super) fn require_imaginary_euclidean(&self, operation: &str) -> Result<i32> {
        let d = self.small_d();
        d.filter(|d| *d < 0 && NORM_EUCLIDEAN.contains(d))
            .ok_or_else(|| {
                Error::domain(format!(
                    "{operation} works in the imaginary norm-Euclidean quadratic rings, not in {self}"
                ))
                .with_hint("those are the rings of i, w, root(-2), root(-7) and root(-11)")
            })
    }
}

impl fmt::Display for Ring {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integers => write!(f, "Z"),
            Self::Quadratic(d) if *d == -1 => write!(f, "Z[i]"),
            Self::Quadratic(d) if *d == -3 => write!(f, "Z[w]"),
            Self::Quadratic(d) if self.has_halves() => write!(f, "Z[(1 + root({d}))/2]"),
            Self::Quadratic(d) => write!(f, "Z[root({d})]"),
            Self::Hurwitz => write!(f, "the Hurwitz quaternions"),
        }
    }
}
