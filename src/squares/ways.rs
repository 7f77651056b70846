//! The search for an x that leaves a prime: m = x² + s·p, and so three squares.

use rug::Integer;

use super::family::Family;
use super::prime::{prime_as_two_squares, two_squares_from_root};
use super::words::{self, WordSearch};
use crate::arith::kernel::Verdict;
use crate::arith::primality::is_prime;
use crate::arith::search::{Found, search};
use crate::arith::sqrt_minus_one::record_root;
use crate::control::{Control, Error, Result, Shard};
use crate::tuning::search::sieve_bits;

/// How candidates are chosen and tested.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Route {
    /// The largest x that leaves a prime. The same in every shard.
    Classic,
    /// One modular power a candidate, and none more for the winner.
    Fused,
}

/// The candidate that worked.
struct Hit {
    x: Integer,
    p: Integer,
    /// Of −1 modulo p, if the test gave one.
    root: Option<Integer>,
    /// The number of candidates before it.
    index: u64,
    /// The bound of the sieve, and how many of those candidates passed it.
    sieved: Option<(u64, u64)>,
}

/// The ways to write m as three squares that one route finds, by descending x.
pub struct Ways<'a> {
    m: &'a Integer,
    route: Route,
    family: Family,
    next_index: u64,
}

impl<'a> Ways<'a> {
    /// For an m that is no square, no multiple of 4 and not 7 mod 8.
    pub fn new(m: &'a Integer, route: Route, cx: &Control) -> Result<Self> {
        let family = match route {
            Route::Classic => Family::classic(m.mod_u(4)),
            Route::Fused => Family::fused(|q| m.mod_u(q), cx)?,
        };
        Ok(Self {
            m,
            route,
            family,
            next_index: 0,
        })
    }

    /// The next three roots, or `None` once the candidates have run out.
    pub fn next(&mut self, cx: &Control) -> Result<Option<[Integer; 3]>> {
        cx.check()?;
        cx.note(|| self.plan());
        let Some(hit) = self.next_hit(cx)? else {
            cx.note(|| "No such x gives a prime.".into());
            return Ok(None);
        };
        self.next_index = hit.index + 1;
        cx.note(|| self.account_of(&hit));
        let [y, z] = match &hit.root {
            Some(root) => {
                record_root(2, root, &hit.p, cx);
                two_squares_from_root(&hit.p, root, cx)?
            }
            None => prime_as_two_squares(&hit.p, cx)?
                .ok_or_else(|| Error::unverified("a probable prime"))?,
        };
        let [y, z] = self.times_factor(y, z, cx);
        cx.note(|| {
            format!(
                "With x, that makes {} = {}^2 + {y}^2 + {z}^2.",
                self.m, hit.x
            )
        });
        Ok(Some([hit.x, y, z]))
    }

    fn next_hit(&self, cx: &Control) -> Result<Option<Hit>> {
        let in_words = |m| WordSearch::new(m, self.family);
        let word_hit = |search: &WordSearch, index| Hit {
            x: search.x(index).into(),
            p: search.candidate(index).into(),
            root: None,
            index,
            sieved: None,
        };
        Ok(match (self.route, self.m.to_u128()) {
            (Route::Classic, Some(m)) if m >> u64::BITS == 0 => {
                let search = in_words(m);
                search
                    .first_prime(self.next_index)
                    .map(|index| word_hit(&search, index))
            }
            (Route::Fused, Some(m)) => {
                let search = in_words(m);
                search
                    .first_root(self.next_index, cx.shard())
                    .map(|found| Hit {
                        root: Some(found.value.into()),
                        sieved: Some((words::SIEVE_END, found.powers_before)),
                        ..word_hit(&search, found.index)
                    })
            }
            _ => self.next_sieved_hit(cx)?,
        })
    }

    fn next_sieved_hit(&self, cx: &Control) -> Result<Option<Hit>> {
        let (first_x, candidates) = self.family.candidates(self.m);
        let shard = match self.route {
            Route::Classic => Shard::WHOLE,
            Route::Fused => cx.shard(),
        };
        let found = search(&candidates, self.next_index, shard, cx, |p, verdict, cx| {
            let root = match verdict {
                Verdict::Root(root) => Some(root),
                _ => None,
            };
            let accepted = match self.route {
                Route::Classic => is_prime(p, cx)?,
                Route::Fused => root.is_some(),
            };
            Ok(accepted.then_some(root))
        })?;
        Ok(found.map(
            |Found {
                 index,
                 powers_before,
                 value,
             }| Hit {
                x: first_x - u128::from(index) * u128::from(self.family.stride),
                p: candidates.value(index),
                root: value,
                index,
                sieved: Some((1 << sieve_bits(candidates.typical_bits()), powers_before)),
            },
        ))
    }

    /// The two roots of s·p, from those of p.
    fn times_factor(&self, y: Integer, z: Integer, cx: &Control) -> [Integer; 2] {
        let ([a, b], s) = (self.family.factor_roots, self.family.factor());
        if s == 1 {
            return [y, z];
        }
        let (sum, difference) = (
            Integer::from(&y * a) + &z * b,
            (Integer::from(&z * a) - &y * b).abs(),
        );
        cx.note(|| match s {
            2 => format!(
                "So m - x^2 = 2p = ({z} + {y})^2 + ({z} - {y})^2 = {sum}^2 + {difference}^2."
            ),
            _ => format!(
                "Since {s} = {a}^2 + {b}^2, Brahmagupta's identity gives m - x^2 = {s}p = \
                 ({a}*{y} + {b}*{z})^2 + ({a}*{z} - {b}*{y})^2 = {sum}^2 + {difference}^2."
            ),
        });
        [sum, difference]
    }

    fn plan(&self) -> String {
        let (
            m,
            Family {
                stride, residue, ..
            },
        ) = (self.m, self.family);
        let which = match (stride, residue) {
            (2, 0) => "even x".into(),
            (2, _) => "odd x".into(),
            _ => format!("x = {residue} (mod {stride})"),
        };
        let candidate = match self.family.factor() {
            1 => "m - x^2".into(),
            s => format!("(m - x^2)/{s}"),
        };
        let class = match self.route {
            Route::Classic => "1 mod 4",
            Route::Fused => "5 mod 8",
        };
        format!(
            "m = {m} is {} mod 8, so three squares will do (Legendre). For {which}, p = {candidate} is \
             {class}, and if it is prime it is a sum of two squares (Fermat). Try such x downward from \
             sqrt(m), where p is small.",
            m.mod_u(8)
        )
    }

    fn account_of(&self, hit: &Hit) -> String {
        let Hit { x, p, index, .. } = hit;
        let prime = match self.route {
            Route::Fused => "passes Euler's test for a prime",
            Route::Classic => "is prime",
        };
        let before = match (index, hit.sieved) {
            (0, _) => "The first candidate works".into(),
            (1, _) => "The first candidate fails, and the second works".into(),
            (_, None) => format!("{index} candidates fail, and the next works"),
            (_, Some((bound, powers))) => format!(
                "{index} candidates fail (a sieve by the primes up to {bound} left {powers} of them \
                 to test), and the next works"
            ),
        };
        format!("{before}: x = {x} gives p = {p}, which {prime}.")
    }
}
