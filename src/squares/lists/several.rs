//! A given number of different ways to write a number as k squares.

use std::collections::HashSet;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::ops::ControlFlow::{self, Break, Continue};

use rug::Integer;

use super::pairs::Pairs;
use super::{Visit, all_squares, shared_twos};
use crate::control::{Control, Result, Shard};
use crate::squares::Decomposition;
use crate::squares::three::search_three_squares;

/// The most ways that can be asked for. Each is remembered, so that none comes twice.
pub const MOST_WAYS: u64 = 1_000_000;

/// Visits `count` different ways to write n ≥ 0 as k ≥ 1 squares, or all if there are fewer, for
/// `count` in 1..=[`MOST_WAYS`]. For k ≥ 3 nothing longer than a word is factored.
pub fn several_squares(
    n: &Integer,
    k: usize,
    count: u64,
    cx: &Control,
    visit: &mut Visit<'_>,
) -> Result<()> {
    let cx = &cx.clone().with_shard(Shard::WHOLE);
    // A clash of fingerprints loses one way. It is of no concern: where they are used at all, there
    // are far more ways than can be asked for.
    let mut seen = HashSet::new();
    let hasher = BuildHasherDefault::<DefaultHasher>::default();
    let may_repeat = k > 2 && !is_small(n, k);
    let mut wanted = count;
    let _ = ways(n, k, cx, &mut |way| {
        if may_repeat && !seen.insert(hasher.hash_one(way.roots())) {
            return Ok(Continue(()));
        }
        wanted -= 1;
        let flow = visit(way)?;
        Ok(if wanted == 0 { Break(()) } else { flow })
    })?;
    Ok(())
}

/// Whether n is a word, apart from the fours that all its roots share. Any other n that is a sum of
/// k ≥ 3 squares is so in many millions of ways.
fn is_small(n: &Integer, k: usize) -> bool {
    n.significant_bits() - 2 * shared_twos(n, k) <= 64
}

/// Visits all the ways for a small n, and a great many, some more than once, for a large one.
fn ways(n: &Integer, k: usize, cx: &Control, visit: &mut Visit<'_>) -> Result<ControlFlow<()>> {
    if k == 2 {
        for pair in Pairs::new(n, cx)? {
            cx.check()?;
            if visit(Decomposition::new(n.clone(), pair.into())?)?.is_break() {
                return Ok(Break(()));
            }
        }
        return Ok(Continue(()));
    }
    if k == 1 || is_small(n, k) {
        return all_squares(n, k, &Integer::ZERO, cx, visit);
    }
    let quiet = &cx.quiet();
    match k {
        3 if n.is_perfect_square() => {
            cx.note(|| {
                "Each way to write the square root as a^2 + b^2 + c^2 + d^2 gives the three roots \
                 a^2 + b^2 - c^2 - d^2, 2(ad + bc) and 2(bd - ac)."
                    .into()
            });
            square_as_three(n, quiet, visit)
        }
        3 => {
            cx.note(|| "Each square that leaves a prime, or twice a prime, gives a way.".into());
            let mut flow = Continue(());
            search_three_squares(n, quiet, &mut |way| {
                flow = visit(way)?;
                Ok(flow)
            })?;
            Ok(flow)
        }
        4 | 5 => {
            cx.note(|| "Take off a large square, and list ways to write what is left.".into());
            largest_root_first(n, k, quiet, visit)
        }
        _ => ways(n, 5, cx, &mut |way| visit(way.with_length(k))),
    }
}

fn largest_root_first(
    n: &Integer,
    k: usize,
    cx: &Control,
    visit: &mut Visit<'_>,
) -> Result<ControlFlow<()>> {
    let twos = shared_twos(n, k);
    let step = Integer::from(1) << twos;
    let mut root = Integer::from(n >> (2 * twos)).sqrt() << twos;
    while root >= 0 {
        cx.check()?;
        let rest = Integer::from(n - root.square_ref());
        let flow = ways(&rest, k - 1, cx, &mut |way| {
            let mut roots = way.roots();
            roots.push(root.clone());
            visit(Decomposition::new(n.clone(), roots)?)
        })?;
        if flow.is_break() {
            return Ok(flow);
        }
        root -= &step;
    }
    Ok(Continue(()))
}

/// A square less a square is never prime, so the usual search fails. Lebesgue's identity serves.
fn square_as_three(n: &Integer, cx: &Control, visit: &mut Visit<'_>) -> Result<ControlFlow<()>> {
    ways(&n.sqrt_ref().into(), 4, cx, &mut |way| {
        let roots = way.roots();
        let product = |i: usize, j: usize| Integer::from(&roots[i] * &roots[j]);
        let roots = vec![
            product(0, 0) + product(1, 1) - product(2, 2) - product(3, 3),
            (product(0, 3) + product(1, 2)) * 2,
            (product(1, 3) - product(0, 2)) * 2,
        ];
        visit(Decomposition::new(n.clone(), roots)?)
    })
}
