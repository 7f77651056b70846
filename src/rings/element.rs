//! An element of any of the rings.

use std::borrow::Cow;

use rug::Integer;

use super::Ring;
use crate::arith::factor::{factor, square_part_root};
use crate::control::{Control, Error, Result};

/// An integer, a quadratic integer or a Hurwitz quaternion, with the ring that it lives in.
///
/// An operation on two elements works in the one of their rings that contains the other, and fails
/// if there is none. A plain integer joins in through `Element::from`.
#[derive(Clone, Debug)]
pub struct Element {
    pub(super) ring: Ring,
    /// Twice the coordinates on the basis 1, √d or 1, i, j, k. All are even, or, in a ring that has
    /// halves, all may be odd.
    pub(super) doubled: Vec<Integer>,
}

impl Element {
    pub(super) fn from_doubled<T: Into<Integer>>(
        ring: &Ring,
        doubled: impl IntoIterator<Item = T>,
    ) -> Self {
        let mut doubled: Vec<Integer> = doubled.into_iter().map(Into::into).collect();
        doubled.resize(ring.rank(), Integer::ZERO);
        let ring = ring.clone();
        Self { ring, doubled }
    }

    /// The integer `n` as an element of `ring`.
    pub(super) fn integer(ring: &Ring, n: impl Into<Integer>) -> Self {
        Self::from_doubled(ring, [n.into() << 1])
    }

    /// The Gaussian integer √−1.
    pub fn i() -> Self {
        Self::from_doubled(&Ring::Quadratic((-1).into()), [0, 2])
    }

    /// The quaternion j.
    pub fn j() -> Self {
        Self::from_doubled(&Ring::Hurwitz, [0, 0, 2, 0])
    }

    /// The quaternion k = ij.
    pub fn k() -> Self {
        Self::from_doubled(&Ring::Hurwitz, [0, 0, 0, 2])
    }

    /// The cube root of unity ω = (−1 + √−3)/2.
    pub fn w() -> Self {
        Self::from_doubled(&Ring::Quadratic((-3).into()), [-1, 1])
    }

    /// √d among the integers of Q(√d). It costs a factoring of d, which must be squarefree.
    pub fn root(d: &Integer, cx: &Control) -> Result<Self> {
        if d.is_perfect_square() {
            return Err(Error::domain(
                "root(d) needs a d that is not a square: its root is an integer",
            )
            .with_hint("sqrt(d) gives that integer"));
        }
        let square_root = square_part_root(&factor(&d.as_abs(), &cx.quiet())?);
        if square_root != 1 {
            let rest = d / square_root.clone().square();
            return Err(Error::domain(format!(
                "root(d) needs a squarefree d, and {square_root}^2 divides this one"
            ))
            .with_hint(format!("write {square_root}*root({rest})")));
        }
        Ok(Self::from_doubled(&Ring::Quadratic(d.clone()), [0, 2]))
    }

    /// The ring, which displays as its name.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    pub fn is_zero(&self) -> bool {
        self.doubled.iter().all(Integer::is_zero)
    }

    /// The value as a plain integer, if it is one.
    pub fn to_integer(&self) -> Option<Integer> {
        let is_rational = self.doubled[1..].iter().all(Integer::is_zero);
        is_rational.then(|| Integer::from(&self.doubled[0] >> 1))
    }

    /// `(d, [x, y])` if this is (x + y√d)/2 in an imaginary quadratic ring: the point
    /// (x/2, y·√−d/2) of the plane. The ring's points are those with x and y even and, if
    /// d ≡ 1 mod 4, those with both odd.
    pub fn in_plane(&self) -> Option<(&Integer, [&Integer; 2])> {
        match &self.ring {
            Ring::Quadratic(d) if d.is_negative() => {
                Some((d, [&self.doubled[0], &self.doubled[1]]))
            }
            _ => None,
        }
    }

    /// The point (x + y√d)/2 of this element's quadratic ring, if the ring has it.
    pub fn with_doubled_coordinates(&self, x: Integer, y: Integer) -> Option<Self> {
        let point = Self::from_doubled(&self.ring, [x, y]);
        point.is_integral().then_some(point)
    }

    /// Whether the parities of the doubled coordinates are those of a member of the ring.
    pub(super) fn is_integral(&self) -> bool {
        self.doubled.iter().all(Integer::is_even)
            || (self.ring.has_halves() && self.doubled.iter().all(Integer::is_odd))
    }

    /// The length of the longest doubled coordinate.
    pub(super) fn bits(&self) -> u32 {
        let lengths = self.doubled.iter().map(Integer::significant_bits);
        lengths.max().unwrap_or(0)
    }

    /// Both elements in one ring.
    pub(super) fn together<'a>(&'a self, other: &'a Self) -> Result<[Cow<'a, Self>; 2]> {
        let ring = self.ring.join(&other.ring)?;
        Ok([self, other].map(|z| match z.ring == *ring {
            true => Cow::Borrowed(z),
            false => Cow::Owned(Self::from_doubled(ring, &z.doubled)),
        }))
    }

    /// Whether the two are equal; like any other operation it refuses to mix rings.
    pub fn equals(&self, other: &Self) -> Result<bool> {
        let [a, b] = self.together(other)?;
        Ok(a.doubled == b.doubled)
    }
}

impl From<Integer> for Element {
    fn from(n: Integer) -> Self {
        Self::integer(&Ring::Integers, n)
    }
}

/// Equality of values: elements of rings that do not mix are equal only as plain integers.
impl PartialEq for Element {
    fn eq(&self, other: &Self) -> bool {
        self.equals(other).unwrap_or_else(|_| {
            self.to_integer()
                .is_some_and(|n| Some(n) == other.to_integer())
        })
    }
}

impl Eq for Element {}
