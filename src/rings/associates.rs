//! Units, and the choice of one among the associates of an element.

use std::cmp::Reverse;

use rug::Integer;

use super::arithmetic::log2;
use super::{Element, Ring};
use crate::control::{Control, Result};

/// The units of finite order, 1 first.
fn roots_of_unity(ring: &Ring) -> Vec<Element> {
    let up_to_sign: Vec<[i32; 4]> = match (ring, ring.small_d()) {
        (Ring::Hurwitz, _) => {
            let axes = (0..4).map(|axis| std::array::from_fn(|m| if m == axis { 2 } else { 0 }));
            let corners = (0..8).map(|signs| std::array::from_fn(|m| 1 - 2 * (signs >> m & 1)));
            axes.chain(corners).collect()
        }
        (_, Some(-1)) => vec![[2, 0, 0, 0], [0, 2, 0, 0]],
        (_, Some(-3)) => vec![[2, 0, 0, 0], [1, 1, 0, 0], [-1, 1, 0, 0]],
        _ => vec![[2, 0, 0, 0]],
    };
    let both_signs = |unit: [i32; 4]| [unit, unit.map(|x| -x)];
    let units = up_to_sign.into_iter().flat_map(both_signs);
    units
        .map(|unit| Element::from_doubled(ring, unit))
        .collect()
}

/// The least unit above 1 in a real norm-Euclidean ring, where it is small enough to search for.
fn fundamental_unit(ring: &Ring, d: i64) -> Element {
    let mut y = 0;
    loop {
        y += 1;
        for square in [d * y * y - 4, d * y * y + 4] {
            if square > 0 && square.isqrt().pow(2) == square {
                return Element::from_doubled(ring, [square.isqrt(), y]);
            }
        }
    }
}

impl Element {
    /// The products u·`self` for each root of unity u: all the associates, unless the ring is real.
    pub fn associates(&self) -> Vec<Self> {
        let units = roots_of_unity(&self.ring);
        units.iter().map(|unit| unit.times(self)).collect()
    }

    /// The associate u·`self` that stands for them all, in a norm-Euclidean ring:
    ///
    /// - in Z[i] the a + bi with a > 0 and b ≥ 0, and in Z[ω] the a + bω with a > b ≥ 0;
    /// - among the quaternions, the greatest in lexicographic order that has integer coordinates;
    /// - elsewhere, the one whose first non-zero coordinate is positive, and in a real ring the
    ///   x + y√d with the least x² + dy², y ≥ 0 if there is a tie.
    pub(super) fn normalized(&self, cx: &Control) -> Result<Self> {
        if self.is_zero() {
            return Ok(self.clone());
        }
        let associates = match self.ring.small_d() {
            Some(d @ 1..) => self.balanced(d, cx)?.associates(),
            _ => self.associates(),
        };
        let chosen = match self.ring.small_d() {
            Some(-1 | -3) => associates.into_iter().find(Self::is_in_first_sector),
            _ => associates.into_iter().max_by(|a, b| {
                (a.doubled[0].is_even(), &a.doubled).cmp(&(b.doubled[0].is_even(), &b.doubled))
            }),
        };
        Ok(chosen.expect("the units move every non-zero element through each sector"))
    }

    /// Whether the argument is at least 0 and less than that of the next unit, in Z[i] or Z[ω].
    fn is_in_first_sector(&self) -> bool {
        let (x, y) = (&self.doubled[0], &self.doubled[1]);
        !y.is_negative()
            && if self.ring.has_halves() {
                x > y
            } else {
                x.is_positive()
            }
    }

    /// The associate in a real ring that is closest in size to its own conjugate, up to sign.
    fn balanced(&self, d: i32, cx: &Control) -> Result<Self> {
        let leans_right = |z: &Self| z.doubled[0].is_negative() == z.doubled[1].is_negative();
        let unit = fundamental_unit(&self.ring, d.into());
        let inward = if leans_right(self) { unit.conj() } else { unit };
        let excess = self.log_size() - log2(&self.norm()) / 2.0;
        let steps = (excess / inward.log_size()) as u64;
        let near = inward.power(steps, cx)?.times(self);
        let beyond = inward.times(&near);
        Ok(std::cmp::min_by_key(near, beyond, |z| {
            let (x, y) = (&z.doubled[0], &z.doubled[1]);
            (
                Integer::from(y.square_ref()) * d + x.square_ref(),
                Reverse(leans_right(z)),
            )
        }))
    }
}
