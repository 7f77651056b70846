//! The operators and shared functions, where an operand is in a ring.

use super::answer::Answer;
use super::syntax::Operator;
use super::value::Value;
use crate::control::{Control, Error, Result};
use crate::rings::{Element, Ring};

/// The names of the predefined variables.
pub const CONSTANTS: [&str; 4] = ["i", "j", "k", "w"];

/// The value of a predefined variable.
pub fn constant(name: &str) -> Option<Value> {
    let values = [Element::i, Element::j, Element::k, Element::w];
    let index = CONSTANTS.iter().position(|constant| *constant == name)?;
    Some(values[index]().into())
}

impl From<Value> for Element {
    fn from(value: Value) -> Self {
        match value {
            Value::Integer(n) => n.into(),
            Value::Ring(z) => z,
        }
    }
}

/// `a` and `b` are not both integers.
pub fn apply(operator: Operator, a: Value, b: Value, cx: &Control) -> Result<Value> {
    let (a, b) = (Element::from(a), Element::from(b));
    let result = match operator {
        Operator::Add => a.add(&b)?.within_limit("the sum", cx)?,
        Operator::Subtract => a.sub(&b)?.within_limit("the difference", cx)?,
        Operator::Multiply => a.mul(&b, cx)?,
        Operator::Divide => a.div(&b, cx)?,
        Operator::Remainder => a.div_rem(&b, cx)?.1,
        Operator::Power => {
            let exponent = b.to_integer();
            a.pow(
                &exponent.ok_or_else(|| Error::domain("the exponent must be an integer"))?,
                cx,
            )?
        }
    };
    Ok(value_of(result))
}

/// An element as a value, which is a plain integer if its ring is Z.
pub fn value_of(z: Element) -> Value {
    match z.to_integer() {
        Some(n) if *z.ring() == Ring::Integers => n.into(),
        _ => z.into(),
    }
}

pub fn negate(z: Element) -> Element {
    z.neg()
}

/// `a` and `b` are not both integers.
pub fn equal(a: &Value, b: &Value) -> Result<bool> {
    Element::from(a.clone()).equals(&b.clone().into())
}

/// `a` and `b` are not both integers.
pub fn gcd(a: &Value, b: &Value, cx: &Control) -> Result<Value> {
    Element::from(a.clone())
        .gcd(&b.clone().into(), cx)
        .map(Value::from)
}

pub fn factor(z: &Element, cx: &Control) -> Result<Answer> {
    let factors = z.factor(cx)?;
    let primes = factors.primes.into_iter();
    let primes = primes
        .map(|(prime, exponent)| (prime.into(), exponent))
        .collect();
    Ok(Answer::factors(
        z.clone().into(),
        factors.unit.into(),
        primes,
    ))
}
