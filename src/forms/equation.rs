//! The equation form(x, y) = n.

use std::fmt;

use rug::Integer;

use super::{Finding, Form};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Equation {
    pub form: Form,
    pub n: Integer,
}

impl Equation {
    /// Both sides over a common factor of the coefficients, if it divides n too.
    pub fn divided_by(&self, factor: &Integer) -> Option<Self> {
        let part = |value: &Integer| Integer::from(value.div_exact_ref(factor));
        self.n.is_divisible(factor).then(|| Self {
            form: Form::new(part(&self.form.a), part(&self.form.b), part(&self.form.c)),
            n: part(&self.n),
        })
    }

    /// A finding about this equation, worded for the `original` from which it came.
    pub fn standing_for<T>(&self, original: &Self, finding: Finding<T>) -> Finding<T> {
        match finding {
            Finding::Impossible(reason) if self != original => {
                Finding::Impossible(format!("the equation comes down to {self}, where {reason}"))
            }
            other => other,
        }
    }
}

impl fmt::Display for Equation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} = {}", self.form, self.n)
    }
}
