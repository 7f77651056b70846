//! The self-initialising quadratic sieve, for numbers whose polynomial values fit two words.
//!
//! It looks for y with y² − kn a product of small primes, and multiplies such relations into a
//! congruence of squares. It has next to no cost of setting up, and keeps to one block of the cache.

mod base;
mod interval;
mod polynomial;
mod relations;

use std::ops::ControlFlow::{Break, Continue};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use rug::Integer;

use self::base::Base;
use self::interval::Interval;
use self::polynomial::Coefficients;
use self::relations::{Relation, Relations};
use super::large_sieve::progress;
use crate::arith::workers::on_threads;
use crate::control::{Control, Result};
use crate::tuning::factoring::{FAMILIES_A_THREAD, SieveShape, THREADED_SIEVE_BITS, sieve_shape};

/// A proper divisor of the odd composite `n` of 65 to 216 bits, which is no perfect power. `None`
/// means that the polynomials ran out. The relations are taken in one order on any number of
/// threads, so the divisor depends on `n` alone.
pub fn divisor(n: &Integer, cx: &Control) -> Result<Option<Integer>> {
    let bits = n.significant_bits();
    let shape = sieve_shape(bits);
    let base = match Base::new(n, shape.primes) {
        Ok(base) => base,
        Err(p) => return Ok(Some(p.into())),
    };
    let mut families = Coefficients::new(&base, shape.length).peekable();
    let mut relations = Relations::new(n, &base);
    let mut interval = Interval::new(&base, shape);
    let threads = if bits < THREADED_SIEVE_BITS {
        1
    } else {
        cx.threads()
    };
    while families.peek().is_some() {
        cx.check()?;
        cx.report(progress(relations.count() as u64, shape.primes as u64));
        let mut add = |relation| relations.add(relation).map_or(Continue(()), Break);
        let flow = if threads == 1 {
            let mut next = families.by_ref().take(1);
            next.try_for_each(|factors| interval.sieve_family(factors, &mut add))
        } else {
            let batch: Vec<_> = families
                .by_ref()
                .take(FAMILIES_A_THREAD * threads)
                .collect();
            sieve_on_threads(&base, shape, &batch, cx)?.try_for_each(add)
        };
        if let Break(divisor) = flow {
            return Ok(Some(divisor));
        }
    }
    Ok(None)
}

/// The relations of several families of polynomials, in order.
fn sieve_on_threads(
    base: &Base,
    shape: SieveShape,
    families: &[Vec<usize>],
    cx: &Control,
) -> Result<impl Iterator<Item = Relation>> {
    let harvests: Vec<_> = families.iter().map(|_| OnceLock::new()).collect();
    let next = AtomicUsize::new(0);
    on_threads(cx.threads(), || {
        let mut interval = Interval::new(base, shape);
        loop {
            cx.check()?;
            let index = next.fetch_add(1, Ordering::Relaxed);
            let Some(factors) = families.get(index) else {
                return Ok(());
            };
            let mut found = Vec::new();
            let _ = interval.sieve_family(factors.clone(), &mut |relation| {
                found.push(relation);
                Continue::<()>(())
            });
            harvests[index].get_or_init(|| found);
        }
    })?;
    Ok(harvests
        .into_iter()
        .filter_map(OnceLock::into_inner)
        .flatten())
}
