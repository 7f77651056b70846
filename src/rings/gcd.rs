//! Euclid's algorithm, for every ring at once.

use rug::Integer;

use super::{Element, Ring};
use crate::arith::supervised::abandonable;
use crate::control::{Control, Progress, Result, Step};

/// The gcd of two plain integers. If steps are being recorded, they are those of the rings.
pub fn integer_gcd(a: &Integer, b: &Integer, cx: &Control) -> Result<Integer> {
    if !cx.is_recording() {
        return abandonable(|a, b| a.gcd_ref(b).into(), a, b, cx);
    }
    let [a, b] = [a, b].map(|n| Element::from(n.clone().abs()));
    Ok(a.gcd(&b, cx)?.doubled.swap_remove(0) >> 1)
}

impl Element {
    /// The greatest common right divisor, as the associate that `normalized` picks. The cost is
    /// quadratic in the length.
    pub fn gcd(&self, other: &Self, cx: &Control) -> Result<Self> {
        let [a, b] = self.together(other)?;
        a.ring.require_euclidean("gcd")?;
        let last = last_remainder(a.into_owned(), b.into_owned(), cx)?;
        let gcd = last.normalized(cx)?;
        cx.note(|| {
            if last.is_zero() {
                "Everything divides 0, so by convention the gcd is 0.".into()
            } else if gcd == last {
                format!("The last remainder before 0 is the gcd: {gcd}.")
            } else {
                let unit = gcd.exact_quotient(&last).expect("they are associates");
                format!(
                    "The last remainder before 0, {last}, is a gcd, and so is any unit times it. \
                     The unit {unit} gives the standard one, {gcd}."
                )
            }
        });
        Ok(gcd)
    }
}

/// The last non-zero remainder in Euclid's algorithm on two elements of one Euclidean ring.
pub(super) fn last_remainder(mut a: Element, mut b: Element, cx: &Control) -> Result<Element> {
    let mut table = cx.is_recording().then(|| division_table(&b));
    let length = b.bits();
    while !b.is_zero() {
        cx.check()?;
        cx.report(Progress {
            phase: "running Euclid's algorithm",
            unit: "bits",
            done: length.saturating_sub(b.bits()).into(),
            expected: Some(length.into()),
            by_chance: false,
        });
        let quotient = a.euclidean_quotient(&b)?;
        let multiple = quotient.times(&b);
        if let Some(table) = &mut table {
            if a == multiple {
                table.mark_last_row();
            }
            table.push_row(|| {
                let remainder = a.clone().minus(&multiple);
                let mut cells = [&a, &b, &quotient, &remainder]
                    .map(Element::to_string)
                    .to_vec();
                if a.ring != Ring::Integers {
                    cells.push(remainder.norm().to_string());
                }
                cells
            });
        }
        let remainder = a.minus(&multiple);
        (a, b) = (b, remainder);
    }
    if let Some(table) = table.filter(|table| !table.rows.is_empty()) {
        cx.record(|| table);
    }
    Ok(a)
}

/// The empty table for divisions that begin with the divisor `b`.
fn division_table(b: &Element) -> Step {
    const COLUMNS: [&str; 5] = ["a", "b", "q", "r", "norm(r)"];
    let ring = &b.ring;
    if *ring == Ring::Integers {
        return Step::table(
            "Euclid's algorithm: write a = q*b + r with 0 <= r < b, then go on with b and r, \
             which have the same common divisors.",
            &COLUMNS[..4],
        );
    }
    let divisors = match ring {
        Ring::Hurwitz => "right divisors",
        _ => "divisors",
    };
    let smaller = match ring.is_real_quadratic() {
        true => "|norm(r)| < |norm(b)|",
        false => "norm(r) < norm(b)",
    };
    Step::table(
        format!(
            "Euclid's algorithm in {ring}: write a = q*b + r with {smaller}, then go on with b and \
             r, which have the same common {divisors}. The first b has norm {}.",
            b.norm()
        ),
        &COLUMNS,
    )
}
