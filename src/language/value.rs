//! What an expression evaluates to.

use std::fmt;

use rug::Integer;

use crate::rings::Element;

#[derive(Clone, Debug)]
pub enum Value {
    Integer(Integer),
    /// It stays in its ring even when it equals an integer.
    Ring(Element),
}

impl Value {
    /// As it is written in a product.
    pub fn as_factor(&self) -> String {
        match self {
            Self::Integer(n) => n.to_string(),
            Self::Ring(z) => z.bracketed(),
        }
    }
}

impl From<Integer> for Value {
    fn from(n: Integer) -> Self {
        Self::Integer(n)
    }
}

impl From<Element> for Value {
    fn from(z: Element) -> Self {
        Self::Ring(z)
    }
}

impl From<bool> for Value {
    fn from(truth: bool) -> Self {
        Self::Integer(truth.into())
    }
}

/// ASCII that reads back as an equal value.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(n) => n.fmt(f),
            Self::Ring(z) => z.fmt(f),
        }
    }
}
