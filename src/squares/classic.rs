//! The algorithm of Rabin and Shallit, as the classic Lagrange calculator ran it.

use rug::Integer;

use super::Decomposition;
use super::four::note_fourth_square;
use super::fours::strip_fours;
use super::three::three_roots;
use super::ways::Route;
use crate::control::{Control, Result};

/// n ≥ 0 as at most four squares, without zeros. The answer is fixed by the algorithm, and is often
/// not the shortest. It costs a search among candidates of half of n's digits.
pub fn classic(n: &Integer, cx: &Control) -> Result<Decomposition> {
    let reduced = strip_fours(n, cx);
    let m = &reduced.m;
    let one = Integer::from(m.mod_u(8) == 7);
    let rest = Integer::from(m - &one);
    if one == 1 {
        cx.note(|| {
            format!("{m} is 7 mod 8, so three squares cannot do (Legendre). Take 1 as a root and go on with {rest}.")
        });
    }
    let three = three_roots(&rest, Route::Classic, cx)?;
    let roots: Vec<Integer> = three.into_iter().filter(|root| *root != 0).collect();
    if one == 1 {
        note_fourth_square(m, &roots, &one, cx);
    }
    Ok(reduced
        .restore(roots.into_iter().chain([one]), cx)?
        .without_zeros())
}
