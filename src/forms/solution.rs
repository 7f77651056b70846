//! A representation that has been checked, or the reason why there is none.

use std::fmt;
use std::sync::Arc;

use rug::Integer;

use super::Form;
use super::equation::Equation;
use super::substitution::Vector;
use crate::control::{Error, Result};

/// The outcome of a search that has run to its end.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Finding<T> {
    Found(T),
    /// It is established that there is no solution, for this reason.
    Impossible(String),
}

impl<T> Finding<T> {
    pub(super) fn map<U>(self, change: impl FnOnce(T) -> U) -> Finding<U> {
        match self {
            Self::Found(found) => Finding::Found(change(found)),
            Self::Impossible(reason) => Finding::Impossible(reason),
        }
    }
}

/// Integers x and y at which a form has the value n. None can be made without being checked.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Solution {
    equation: Arc<Equation>,
    x: Integer,
    y: Integer,
}

impl Solution {
    pub(super) fn new(equation: Arc<Equation>, point: Vector) -> Result<Self> {
        if equation.form.value(&point) != equation.n {
            return Err(Error::unverified("a solution of a form"));
        }
        let [x, y] = point;
        Ok(Self { equation, x, y })
    }

    pub fn n(&self) -> &Integer {
        &self.equation.n
    }

    pub fn form(&self) -> &Form {
        &self.equation.form
    }

    pub fn x(&self) -> &Integer {
        &self.x
    }

    pub fn y(&self) -> &Integer {
        &self.y
    }
}

/// The statement `n = a*x^2 + b*x*y + c*y^2`, which reads back as input.
impl fmt::Display for Solution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // A word is printed several times as fast.
        let decimal = |n: &Integer| n.to_i128().map_or_else(|| n.to_string(), |n| n.to_string());
        let [x, y] = [&self.x, &self.y].map(|value| match value.is_negative() {
            true => format!("({})", decimal(value)),
            false => decimal(value),
        });
        write!(f, "{} = ", decimal(self.n()))?;
        self.form().write_at(f, &x, &y)
    }
}
