//! An element as text that reads back as an equal value.

use std::fmt;

use rug::Integer;

use super::{Element, Ring};

/// Writes a sum of multiples of `symbols`, the first of which is empty. `times` stands between a
/// coefficient and its symbol.
fn write_sum(
    f: &mut fmt::Formatter<'_>,
    coefficients: &[Integer],
    symbols: &[&str],
    times: &str,
) -> fmt::Result {
    let terms = coefficients.iter().zip(symbols);
    for (place, (coefficient, symbol)) in terms.filter(|(c, _)| !c.is_zero()).enumerate() {
        f.write_str(match (place, coefficient.is_negative()) {
            (0, false) => "",
            (0, true) => "-",
            (_, false) => " + ",
            (_, true) => " - ",
        })?;
        let size = &*coefficient.as_abs();
        match *symbol {
            "" => write!(f, "{size}")?,
            _ if *size == 1 => write!(f, "{symbol}")?,
            _ => write!(f, "{size}{times}{symbol}")?,
        }
    }
    Ok(())
}

impl fmt::Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_zero() {
            return f.write_str("0");
        }
        let root;
        let (symbols, times): (&[&str], _) = match &self.ring {
            Ring::Quadratic(d) if *d == -3 => {
                // (x + y√−3)/2 = (x + y)/2 + yω
                let (x, y) = (&self.doubled[0], &self.doubled[1]);
                return write_sum(f, &[Integer::from(x + y) >> 1, y.clone()], &["", "w"], "");
            }
            Ring::Quadratic(d) if *d != -1 => {
                root = format!("root({d})");
                (&["", &root], "*")
            }
            _ => (&["", "i", "j", "k"], ""),
        };
        if self.doubled[0].is_odd() {
            f.write_str("(")?;
            write_sum(f, &self.doubled, symbols, times)?;
            return f.write_str(")/2");
        }
        let coordinates: Vec<_> = self.doubled.iter().map(|x| Integer::from(x >> 1)).collect();
        write_sum(f, &coordinates, symbols, times)
    }
}

impl Element {
    /// The text of the element as a factor or the base of a power: in brackets, unless it is a
    /// natural number or a single symbol.
    pub fn bracketed(&self) -> String {
        let text = self.to_string();
        let is_symbol = text.starts_with(char::is_alphabetic) && !text.contains(' ');
        if is_symbol || text.bytes().all(|byte| byte.is_ascii_digit()) {
            text
        } else {
            format!("({text})")
        }
    }
}
