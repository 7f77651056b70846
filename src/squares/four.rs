//! Four squares.

use rug::Integer;

use super::fours::strip_fours;
use super::three::three_squares;
use super::{Decomposition, Natural, Proof, words};
use crate::control::{Control, Error, Result};

/// n ≥ 0 as exactly four squares, zeros allowed.
///
/// The largest square that leaves a sum of three goes first, so the search is among candidates of a
/// quarter of n's digits.
pub fn four_squares(n: &Integer, cx: &Control) -> Result<Decomposition> {
    if !cx.is_recording()
        && let Some(n) = n.to_u128()
        && let Some(roots) = words::four_roots(n, cx)?
    {
        return Decomposition::from_words(n, &roots);
    }
    let reduced = strip_fours(n, cx);
    let m = &reduced.m;
    let (mut w, mut rest): (Integer, Integer) = m.sqrt_rem_ref().into();
    while let Some(Proof::Legendre { .. }) = Proof::from_low_bits(Natural::Big(&rest)) {
        w -= 1;
        rest += Integer::from(&w << 1) + 1;
    }
    cx.note(|| {
        format!(
            "{m} is {} mod 8. Take off the largest square that leaves a sum of three squares, that is, \
             a number not of the form 4^a(8b+7): {m} - {w}^2 = {rest}.",
            m.mod_u(8)
        )
    });
    let three = three_squares(&rest, cx)?
        .ok_or_else(|| Error::unverified("the choice of a first square"))?;
    let roots = three.into_roots();
    note_fourth_square(m, &roots, &w, cx);
    reduced.restore(roots.into_iter().chain([w]), cx)
}

/// Tells how `w`² goes back with the `roots` of the rest.
pub(super) fn note_fourth_square(m: &Integer, roots: &[Integer], w: &Integer, cx: &Control) {
    cx.note(|| {
        let squares: String = roots.iter().map(|root| format!("{root}^2 + ")).collect();
        format!("With the square that was taken off, {m} = {squares}{w}^2.")
    });
}
