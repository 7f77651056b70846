//! The fewest squares, or a given number of them. This module only chooses among the algorithms.

mod account;
pub mod gaussian;
#[cfg(test)]
mod tests;
mod two;
pub mod word_two;

use std::fmt;

use rug::Integer;

use self::two::{Verdict, two_squares};
use super::four::four_squares;
use super::three::three_squares;
use super::{Decomposition, Minimality, Natural, Proof};
use crate::arith::factor::Effort;
use crate::arith::word::Word;
use crate::control::{Control, Error, Result};

/// Why a number is not a sum of so few squares.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Obstacle {
    NotSquare,
    /// The proof that it needs three squares, or four.
    NeedsMore(Proof),
}

/// A sentence about the number, without a capital or a full stop.
impl fmt::Display for Obstacle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotSquare => write!(f, "it is not a square"),
            Self::NeedsMore(proof @ Proof::Legendre { .. }) => {
                write!(f, "it has the form {proof}, which needs four squares")
            }
            Self::NeedsMore(proof @ Proof::Witness { .. }) => {
                write!(f, "{proof} and is 3 mod 4, which rules out two squares")
            }
            Self::NeedsMore(proof) => write!(f, "{proof}, which rules out two squares"),
        }
    }
}

/// n ≥ 0 as the fewest squares that a bounded effort finds. That is the proven minimum below 2^64;
/// above, three squares may be marked as undecided.
pub fn decompose(n: &Integer, cx: &Control) -> Result<Decomposition> {
    shortest(n, Effort::Bounded, cx)
}

/// n ≥ 0 as the fewest squares, whatever factoring that takes.
pub fn fewest(n: &Integer, cx: &Control) -> Result<Decomposition> {
    shortest(n, Effort::Unbounded, cx)
}

/// n ≥ 0 as exactly k ≥ 1 squares, zeros allowed. Only k = 2 can take factoring.
pub fn exactly(n: &Integer, k: usize, cx: &Control) -> Result<Result<Decomposition, Obstacle>> {
    Ok(match k {
        0 => return Err(Error::domain("k must be at least 1")),
        1 => one_square(n, cx)?.ok_or(Obstacle::NotSquare),
        2 => two::exactly_two(n, cx)?.map_err(Obstacle::NeedsMore),
        3 => three_squares(n, cx)?.ok_or_else(|| {
            let fours = n.find_one(0).unwrap_or(0) / 2;
            Obstacle::NeedsMore(Proof::Legendre { fours })
        }),
        4 => Ok(four_squares(n, cx)?),
        _ => {
            cx.note(|| "Four squares always do, so the other roots can be 0.".into());
            Ok(four_squares(n, cx)?.with_length(k))
        }
    })
}

fn shortest(n: &Integer, effort: Effort, cx: &Control) -> Result<Decomposition> {
    if let Some(square) = one_square(n, cx)? {
        return Ok(square);
    }
    if let Some(proof @ Proof::Legendre { .. }) = Proof::from_low_bits(Natural::Big(n)) {
        account::proof(n, &proof, cx);
        cx.note(|| "So it needs four squares, and four always do (Lagrange).".into());
        return four_squares(n, cx);
    }
    let finding = match two_squares(n, effort, false, cx)? {
        Verdict::Sum(sum) => {
            cx.note(|| "One square will not do, so two is the fewest.".into());
            return Ok(sum);
        }
        Verdict::Impossible(proof) => {
            (proof != Proof::OddPart).then_some(Minimality::Proven(proof))
        }
        Verdict::Undecided => {
            cx.note(|| {
                "The work allowed for factoring is spent, and two squares are not ruled out.".into()
            });
            Some(Minimality::Undecided)
        }
    };
    let sum = three_squares(n, cx)?.ok_or_else(|| Error::unverified("Legendre's condition"))?;
    match (finding, sum.nonzero_count()) {
        (None, 3) => Ok(sum),
        (Some(finding), 3) => Ok(sum.with_minimality(finding)),
        (Some(Minimality::Undecided), _) => {
            cx.note(|| "One root is 0, so two squares do after all.".into());
            Ok(sum.without_zeros())
        }
        _ => Err(Error::unverified("a proof against two squares")),
    }
}

fn one_square(n: &Integer, cx: &Control) -> Result<Option<Decomposition>> {
    let square = match n.to_u64() {
        Some(n) if n.root().pow(2) == n => Decomposition::from_words(n.into(), &[n.root()])?,
        None if n.is_perfect_square() => Decomposition::new(n.clone(), vec![n.sqrt_ref().into()])?,
        _ => {
            cx.note(|| {
                let root = Integer::from(n.sqrt_ref());
                let next = Integer::from(&root + 1);
                format!("{n} is not a square: it lies between {root}^2 and {next}^2.")
            });
            return Ok(None);
        }
    };
    cx.note(|| format!("{n} is the square of {}.", square.roots()[0]));
    Ok(Some(square))
}
