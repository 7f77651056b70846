//! A prime as two squares with every step on show: Euclid's table and Lagrange's reduction.

mod brillhart;
mod lagrange;

use rug::Integer;
use rug::ops::RemRounding;

pub use brillhart::{brillhart, brillhart_vectors};
pub use lagrange::{Multiples, area, lattice, lattice_of_basis, reduce};

use super::Decomposition;
use crate::arith::primality::is_prime;
use crate::arith::sqrt_minus_one::sqrt_minus_one;
use crate::control::{Control, Error, Result, Step};

pub type Vector = [Integer; 2];

/// A table, and the two squares that are read off it.
pub struct Table {
    pub table: Step,
    pub squares: Decomposition,
}

/// A prime p ≡ 1 mod 4 with the x < p/2 for which x² ≡ −1.
pub struct RootOfMinusOne {
    p: Integer,
    x: Integer,
}

impl RootOfMinusOne {
    /// Checks `p`, and `x` if it is given; either root will do, in any residue.
    pub fn new(p: &Integer, x: Option<&Integer>, cx: &Control) -> Result<Self> {
        let refuse = |fault: &str| {
            Error::domain(format!(
                "p must be a prime that is 1 mod 4, but it is {fault}"
            ))
        };
        if *p < 2 {
            return Err(refuse("less than 2"));
        }
        if p.mod_u(4) != 1 {
            return Err(refuse(&format!("{} mod 4", p.mod_u(4))));
        }
        if !is_prime(p, &cx.quiet())? {
            return Err(refuse("composite"));
        }
        let x = match x {
            None => sqrt_minus_one(p, cx)?.ok_or_else(|| refuse("composite"))?,
            Some(given) => {
                let x = given.clone().rem_euc(p);
                if !(x.clone().square() + 1u32).is_divisible(p) {
                    return Err(Error::domain("x is not a square root of -1 modulo p")
                        .with_hint("p must divide x^2 + 1; leave x out to have it found"));
                }
                let x = Integer::from(p - &x).min(x);
                cx.note(|| match x == *given {
                    true => format!("x = {x} has x^2 = -1 mod {p}."),
                    false => format!("{given}^2 = -1 mod {p}; the root below p/2 is x = {x}."),
                });
                x
            }
        };
        Ok(Self { p: p.clone(), x })
    }

    /// (p, 0) and (x, 1).
    pub fn basis(&self) -> [Vector; 2] {
        [[self.p.clone(), 0.into()], [self.x.clone(), 1.into()]]
    }
}

/// Turns (u, v) into (v, u − q·v).
fn advance([u, v]: &mut [Vector; 2], q: &Integer) {
    u[0] -= q * &v[0];
    u[1] -= q * &v[1];
    std::mem::swap(u, v);
}

#[cfg(test)]
mod tests;
