//! The operators and shared functions, where an operand is in a ring.

use super::answer::Answer;
use super::syntax::Operator;
use super::value::Value;
use crate::control::{Control, Error, Result};
use crate::rings::Element;

/// The names of the predefined variables.
pub const CONSTANTS: [&str; 4] = ["i", "j", "k", "w"];

fn unsupported() -> Error {
    Error::domain("this is not defined in a ring")
}

/// The value of a predefined variable.
pub fn constant(_name: &str) -> Option<Value> {
    None
}

/// `a` and `b` are not both integers.
pub fn apply(_operator: Operator, _a: Value, _b: Value, _cx: &Control) -> Result<Value> {
    Err(unsupported())
}

pub fn negate(z: Element) -> Element {
    z
}

/// `a` and `b` are not both integers.
pub fn equal(_a: &Value, _b: &Value) -> Result<bool> {
    Err(unsupported())
}

/// `a` and `b` are not both integers.
pub fn gcd(_a: &Value, _b: &Value, _cx: &Control) -> Result<Value> {
    Err(unsupported())
}

pub fn factor(_z: &Element, _cx: &Control) -> Result<Answer> {
    Err(unsupported())
}
