//! Powers of four, which change nothing but the scale of the roots.

use rug::Integer;

use super::Decomposition;
use crate::control::{Control, Result};

/// n ≥ 0 as 4^v·m, with m no multiple of 4 unless it is 0.
pub struct Reduced<'a> {
    n: &'a Integer,
    v: u32,
    pub m: Integer,
}

pub fn strip_fours<'a>(n: &'a Integer, cx: &Control) -> Reduced<'a> {
    let v = n.find_one(0).unwrap_or(0) / 2;
    let m = Integer::from(n >> (2 * v));
    if v > 0 {
        cx.note(|| {
            let (four, two) = (power(4, v), power(2, v));
            format!("{n} = {four} * {m}, so find the roots for {m} and multiply each by {two}.")
        });
    }
    Reduced { n, v, m }
}

impl Reduced<'_> {
    /// The decomposition of n, from the roots of m.
    pub fn restore(
        self,
        roots: impl IntoIterator<Item = Integer>,
        cx: &Control,
    ) -> Result<Decomposition> {
        let sum = self.scale(roots)?;
        if self.v > 0 {
            cx.note(|| {
                let roots: Vec<String> = sum
                    .terms()
                    .filter(|root| !root.is_zero())
                    .map(|root| root.to_string())
                    .collect();
                format!(
                    "Multiplied by {}, the roots for {} are {}.",
                    power(2, self.v),
                    self.n,
                    roots.join(", ")
                )
            });
        }
        Ok(sum)
    }

    /// The same, with no step recorded.
    pub fn scale(&self, roots: impl IntoIterator<Item = Integer>) -> Result<Decomposition> {
        let mut roots: Vec<Integer> = roots.into_iter().collect();
        if self.v > 0 {
            roots.iter_mut().for_each(|root| *root <<= self.v);
        }
        Decomposition::new(self.n.clone(), roots)
    }
}

fn power(base: u32, exponent: u32) -> String {
    match exponent {
        1 => base.to_string(),
        _ => format!("{base}^{exponent}"),
    }
}
