//! The quadratic sieve of the `rusqsieve` crate.
//!
//! With several threads its relations come in the order of their finding, but it always factors to
//! the end, so the result is the same. It takes composites of up to 400 bits. It asks whether to go on
//! after each family of polynomials, and not at all during the linear algebra.

use std::sync::atomic::Ordering;

use rug::Integer;
use rug::integer::Order;
use rusqsieve::{
    FactorConfig, Natural, Parallelism, ProgressAction, ProgressPhase, ProgressSnapshot,
    ProgressTotal, factor_with_progress,
};

use crate::arith::supervised::supervised;
use crate::control::{Control, Progress, Result};

const WORDS: usize = 8;

/// The least prime factor of the composite `n`, unless the sieve gives up.
pub fn divisor(n: &Integer, cx: &Control) -> Result<Option<Integer>> {
    let bytes = n.to_digits::<u8>(Order::Lsf);
    supervised(cx, move |stop, cx| {
        let observe = |snapshot: &ProgressSnapshot| {
            if stop.load(Ordering::Relaxed) {
                return ProgressAction::Cancel;
            }
            if let (ProgressPhase::Sieving, ProgressTotal::Estimated(needed)) =
                (snapshot.phase(), snapshot.amount().total())
            {
                cx.report(progress(snapshot.amount().completed(), needed));
            }
            ProgressAction::Continue
        };
        let config = FactorConfig::default().with_parallelism(Parallelism::threads(cx.threads())?);
        let n = Natural::<WORDS>::from_le_bytes(&bytes).ok()?;
        let primes = factor_with_progress(n, config, observe).ok()?;
        let least = primes
            .expanded()
            .next()
            .filter(|_| primes.total_len() > 1)?;
        let mut bytes = [0; 8 * WORDS];
        least.write_le_bytes(&mut bytes).ok()?;
        Some(Integer::from_digits(&bytes, Order::Lsf))
    })
}

pub fn progress(done: u64, needed: u64) -> Progress {
    Progress {
        phase: "factoring by the quadratic sieve",
        unit: "relations",
        done,
        expected: Some(needed),
        by_chance: false,
    }
}
