//! The primes of a range, each as two squares.

use std::ops::ControlFlow::{self, Break, Continue};

use rug::Integer;

use super::Visit;
use crate::arith::primality::{is_prime, is_word_prime};
use crate::arith::segment::sift;
use crate::arith::small_primes::{TABLE_END, primes_below};
use crate::arith::word::Word;
use crate::control::{Control, Progress, Result};
use crate::squares::Decomposition;
use crate::squares::prime::{prime_as_two_squares, word_prime_as_two_squares};
use crate::tuning::segments::{SEGMENT, WALK_REACH, table_depth};

/// Visits 2 and each prime p ≡ 1 mod 4 with `low` ≤ p ≤ `high`, ascending, as two squares.
///
/// It holds one segment of the range at a time, so a few megabytes serve for any range.
pub fn prime_table(
    low: &Integer,
    high: &Integer,
    cx: &Control,
    visit: &mut Visit<'_>,
) -> Result<()> {
    let cx = &cx.quiet();
    if *low <= 2 && *high >= 2 && visit(Decomposition::from_words(2, &[1, 1])?)?.is_break() {
        return Ok(());
    }
    let mut first = low.clone().max(5.into());
    first += (5 - first.mod_u(4)) % 4;
    let total = (Integer::from(high - &first) >> 2u32) + 1u32;
    let mut segment = Segment::default();
    let mut done = 0;
    while total > done {
        cx.report(Progress {
            phase: "listing primes",
            unit: "candidates",
            done,
            expected: total.to_u64(),
            by_chance: false,
        });
        let len = Integer::from(&total - done)
            .min(SEGMENT.into())
            .to_usize_wrapping();
        if segment.list(&first, len, cx, visit)?.is_break() {
            break;
        }
        first += 4 * len;
        done += len as u64;
    }
    Ok(())
}

/// What is known of the numbers `first` + 4i.
#[derive(Default)]
struct Segment {
    survives: Vec<bool>,
    odd_roots: Vec<u32>,
}

impl Segment {
    fn list(
        &mut self,
        first: &Integer,
        len: usize,
        cx: &Control,
        visit: &mut Visit<'_>,
    ) -> Result<ControlFlow<()>> {
        let last = Integer::from(first + 4 * (len - 1));
        let root = last.to_u64().map(Word::root);
        let depth = table_depth(len, last.significant_bits()).min(TABLE_END.into());
        let depth = root.map_or(depth, |root| depth.min(root + 1));
        self.survives.resize(len, true);
        sift(&mut self.survives, first, 4, primes_below(depth as u32), cx)?;
        let is_complete = root.is_some_and(|root| depth > root);
        let is_walked = is_complete && depth <= WALK_REACH * len as u64;
        let first_word = first.to_u64_wrapping();
        if is_walked {
            self.walk(first_word, last.to_u64_wrapping());
        }
        let survivors = (0..len).filter(|&i| self.survives[i]);
        for i in survivors {
            cx.check()?;
            let row = if root.is_some() {
                let p = first_word + 4 * i as u64;
                let roots = if is_walked {
                    let odd = u64::from(self.odd_roots[i]);
                    Some([odd, (p - odd * odd).root()])
                } else {
                    (is_complete || is_word_prime(p))
                        .then(|| word_prime_as_two_squares(p))
                        .flatten()
                };
                roots
                    .map(|roots| Decomposition::from_words(p.into(), &roots))
                    .transpose()?
            } else {
                long_row(Integer::from(first + 4 * i), cx)?
            };
            if let Some(row) = row
                && visit(row)?.is_break()
            {
                return Ok(Break(()));
            }
        }
        Ok(Continue(()))
    }

    /// Notes the odd root of every sum of an odd and an even square in `first..=last`. A prime is
    /// such a sum in one way only, so nothing overwrites its entry.
    fn walk(&mut self, first: u64, last: u64) {
        self.odd_roots.resize(self.survives.len(), 0);
        for even in (2..=last.root()).step_by(2) {
            let short = first.saturating_sub(even * even).max(1);
            let mut odd = ((short - 1).root() + 1) | 1;
            let mut index = (even * even + odd * odd - first) as usize / 4;
            while let Some(entry) = self.odd_roots.get_mut(index) {
                *entry = odd as u32;
                index += odd as usize + 1;
                odd += 2;
            }
        }
    }
}

/// The root of −1 comes first: it turns away composites at the price of a test, and is needed anyway.
fn long_row(p: Integer, cx: &Control) -> Result<Option<Decomposition>> {
    match prime_as_two_squares(&p, cx)? {
        Some(roots) if is_prime(&p, cx)? => Decomposition::new(p, roots.into()).map(Some),
        _ => Ok(None),
    }
}
