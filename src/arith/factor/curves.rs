//! Elliptic curves and Pollard's p − 1, from the `ecm` crate.
//!
//! What the crate finds depends on the number, the bounds and the seed, and not on the threads. It
//! needs even bounds and n > 1, and its only failures are then "nothing found" and "interrupted". Each
//! call opens with trial division and a primality test, neither of which can be stopped. The second
//! stage takes up to 256 MiB a thread.

use std::ops::ControlFlow;

use ecm::{Algorithm, Event, Factorizer};
use rug::Integer;

use crate::arith::supervised::supervised;
use crate::control::{Control, Progress, Result};
use crate::tuning::factoring::Curves;

pub const METHOD: &str = "An elliptic curve";

fn factorizer(curves: Curves) -> Factorizer {
    let Curves { b1, b2, count } = curves;
    Factorizer::new().b1(b1).b2(b2).curves(count)
}

/// A divisor of the composite `n`, if curves too brief to need watching find one.
pub fn glance(n: &Integer, curves: Curves) -> Option<Integer> {
    factorizer(curves).find_factor(n).ok()
}

/// A divisor of the composite `n` and the name of the method, if a round of curves finds one.
pub fn divisor(
    n: &Integer,
    curves: Curves,
    seed: usize,
    cx: &Control,
) -> Result<Option<(Integer, &'static str)>> {
    let n = n.clone();
    supervised(cx, move |stop, cx| {
        let smooth_order = Factorizer::new()
            .algorithm(Algorithm::Pm1)
            .b1(10 * curves.b1)
            .b2(10 * curves.b2)
            .interrupt_flag(stop.clone())
            .find_factor(&n);
        if let Ok(divisor) = smooth_order {
            return Some((divisor, "Pollard's p - 1 method"));
        }
        let report = |event: &Event<'_>| {
            if let Event::Curve { index, .. } = *event {
                cx.report(Progress {
                    phase: "factoring by elliptic curves",
                    unit: "curves",
                    done: index as u64,
                    expected: Some(curves.count as u64),
                    by_chance: true,
                });
            }
            ControlFlow::Continue(())
        };
        let found = factorizer(curves)
            .seed(seed as u64)
            .threads(cx.threads().min(curves.count))
            .interrupt_flag(stop)
            .on_event(report)
            .find_factor(&n);
        found.ok().map(|divisor| (divisor, METHOD))
    })
}
