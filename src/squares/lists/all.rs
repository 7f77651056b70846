//! Every way to write a number as k squares, in lexicographic order.

use std::ops::ControlFlow::{self, Break, Continue};

use rug::Integer;

use super::pairs::Pairs;
use super::{Visit, shared_twos};
use crate::control::{Control, Result};
use crate::squares::{Decomposition, Natural, Proof};

/// Visits each way to write n ≥ 0 as k ≥ 1 squares with `least` ≤ a₁ ≤ … ≤ a_k, for `least` ≥ 0.
///
/// All roots but the last two are tried in turn, and each remainder is factored when it is reached.
pub fn all_squares(
    n: &Integer,
    k: usize,
    least: &Integer,
    cx: &Control,
    visit: &mut Visit<'_>,
) -> Result<ControlFlow<()>> {
    if k == 1 {
        let root = Integer::from(n.sqrt_ref());
        return match n.is_perfect_square() && root >= *least {
            true => visit(Decomposition::new(n.clone(), vec![root])?),
            false => Ok(Continue(())),
        };
    }
    let quiet = cx.quiet();
    if k > 2 {
        cx.note(|| {
            "Try all roots but the last two in turn. The ways to write each remainder as two \
             squares come from its factors."
                .into()
        });
    }
    let cx = if k > 2 { &quiet } else { cx };
    let mut path = Path {
        roots: Vec::new(),
        rest: n.clone(),
        k,
    };
    let mut floor = least.clone();
    loop {
        cx.check()?;
        if path.has_room_for(&mut floor) {
            if path.roots.len() + 2 < k {
                path.rest -= floor.square_ref();
                path.roots.push(floor.clone());
                continue;
            }
            // The factors of a remainder would pass for those of n.
            let pairs = Pairs::new(&path.rest, cx).map_err(|error| match path.rest == *n {
                true => error,
                false => error.without_partial_factors(),
            })?;
            for pair in pairs.sorted(&floor, cx)? {
                cx.check()?;
                let roots = path.roots.iter().cloned().chain(pair).collect();
                if visit(Decomposition::new(n.clone(), roots)?)?.is_break() {
                    return Ok(Break(()));
                }
            }
        }
        let Some(last) = path.roots.pop() else {
            return Ok(Continue(()));
        };
        path.rest += last.square_ref();
        floor = last + 1;
    }
}

/// The first roots of a way, and what they leave. It is a stack of its own because k can be huge.
struct Path {
    roots: Vec<Integer>,
    rest: Integer,
    k: usize,
}

impl Path {
    /// Raises `floor` to the next root that could follow, and tells whether the roots that are still
    /// to come can all be that large.
    fn has_room_for(&self, floor: &mut Integer) -> bool {
        let open = self.k - self.roots.len();
        if open == 3
            && let Some(Proof::Legendre { .. }) = Proof::from_low_bits(Natural::Big(&self.rest))
        {
            return false;
        }
        let twos = shared_twos(&self.rest, open);
        if !floor.is_divisible_2pow(twos) {
            *floor >>= twos;
            *floor += 1;
            *floor <<= twos;
        }
        Integer::from(floor.square_ref()) * open <= self.rest
    }
}
