//! Four squares.

use rug::Integer;

use super::Decomposition;
use super::three::three_squares;
use crate::control::{Control, Result};

/// n ≥ 0 as exactly four squares, zeros allowed.
pub fn four_squares(n: &Integer, cx: &Control) -> Result<Decomposition> {
    let v = n.find_one(0).unwrap_or(0) / 2;
    let mut w = Integer::from(n >> (2 * v)).sqrt() << v;
    loop {
        if let Some(rest) = three_squares(&(n - w.clone().square()), cx)? {
            return Decomposition::new(n.clone(), [rest.roots(), vec![w]].concat());
        }
        w -= Integer::from(1) << v;
    }
}
