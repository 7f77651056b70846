//! Three squares.

use std::ops::ControlFlow;

use rug::Integer;

use super::backtrack::backtrack;
use super::fours::strip_fours;
use super::special_cases::special_case;
use super::ways::{Route, Ways};
use super::{Decomposition, words};
use crate::control::{Control, Result};
use crate::tuning::search::CLASSIC_BELOW;

/// n ≥ 0 as exactly three squares, zeros allowed; `None` if n = 4^a(8m + 7).
///
/// It costs a search among candidates of half of n's digits.
pub fn three_squares(n: &Integer, cx: &Control) -> Result<Option<Decomposition>> {
    if !cx.is_recording()
        && let Some(n) = n.to_u128()
        && let Some(roots) = words::three_roots(n, cx)?
    {
        return Decomposition::from_words(n, &roots).map(Some);
    }
    let reduced = strip_fours(n, cx);
    if reduced.m.mod_u(8) == 7 {
        cx.note(|| {
            format!(
                "{} is 7 mod 8. Squares are 0, 1 or 4 mod 8, and no three of those add up to 7.",
                reduced.m
            )
        });
        return Ok(None);
    }
    let roots = match root_of_half(&reduced.m) {
        Some(root) => {
            cx.note(|| format!("{} is twice the square of {root}.", reduced.m));
            [Integer::ZERO, root.clone(), root]
        }
        None => three_roots(&reduced.m, fastest_route(&reduced.m), cx)?,
    };
    reduced.restore(roots, cx).map(Some)
}

/// Gives `visit` each way to write n ≥ 0 as three squares that the search meets, without factoring,
/// until it breaks or the candidates run out. These are not all the ways, and one may come twice.
pub fn search_three_squares(
    n: &Integer,
    cx: &Control,
    visit: &mut dyn FnMut(Decomposition) -> Result<ControlFlow<()>>,
) -> Result<()> {
    let cx = &cx.quiet();
    let reduced = strip_fours(n, cx);
    if reduced.m.mod_u(8) == 7 || reduced.m.is_perfect_square() {
        return Ok(());
    }
    let mut ways = Ways::new(&reduced.m, fastest_route(&reduced.m), cx)?;
    while let Some(roots) = ways.next(cx)? {
        if visit(reduced.scale(roots)?)?.is_break() {
            break;
        }
    }
    Ok(())
}

/// The odd k with m = 2k², if there is one.
fn root_of_half(m: &Integer) -> Option<Integer> {
    let half = (m.mod_u(16) == 2).then(|| Integer::from(m >> 1))?;
    half.is_perfect_square().then(|| half.sqrt())
}

fn fastest_route(m: &Integer) -> Route {
    if *m < CLASSIC_BELOW || root_of_half(m).is_some() {
        Route::Classic
    } else {
        Route::Fused
    }
}

/// Three roots for an m that is not 7 mod 8, and no multiple of 4 unless it is 0. Should the fused
/// route run out, the classic one follows, and after that backtracking.
pub(super) fn three_roots(m: &Integer, route: Route, cx: &Control) -> Result<[Integer; 3]> {
    if m.is_perfect_square() {
        let root = Integer::from(m.sqrt_ref());
        cx.note(|| format!("{m} is the square of {root}."));
        return Ok([Integer::ZERO, Integer::ZERO, root]);
    }
    if let Some(roots) = m.to_u64().and_then(special_case) {
        cx.note(|| {
            let squares: Vec<String> = roots
                .iter()
                .filter(|&&root| root > 0)
                .map(|root| format!("{root}^2"))
                .collect();
            format!(
                "{m} is one of the few numbers for which no square can be taken off to leave a \
                 suitable prime. The table of special cases gives {m} = {}.",
                squares.join(" + ")
            )
        });
        return Ok(roots.map(Integer::from));
    }
    match (Ways::new(m, route, cx)?.next(cx)?, route) {
        (Some(roots), _) => Ok(roots),
        (None, Route::Fused) => three_roots(m, Route::Classic, cx),
        (None, Route::Classic) => {
            cx.note(|| "So try all roots in turn, the largest first.".into());
            backtrack(m, cx)
        }
    }
}
