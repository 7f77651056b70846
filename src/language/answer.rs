//! What a statement gives, before it is rendered.

use rug::Integer;

use super::value::Value;
use crate::control::{Result, Step};
use crate::forms::Solution;
use crate::pictures::Scene;
use crate::squares::Decomposition;

#[derive(Debug)]
pub enum Answer {
    Squares(Decomposition),
    Value(Value),
    Form(Solution),
    Factors(Box<Factors>),
    /// It is established that there is no solution. The reason is a clause in ASCII that makes
    /// sense on its own, such as "3 is not a square modulo 7".
    None {
        n: Integer,
        reason: String,
    },
    Steps(Box<Step>),
    /// A picture for the terminal, or for the SVG file at `path`.
    Picture {
        scene: Box<Scene>,
        path: Option<String>,
    },
}

/// `n` is `unit` times the product of the prime powers.
#[derive(Debug)]
pub struct Factors {
    pub n: Value,
    pub unit: Value,
    pub primes: Vec<(Value, u32)>,
}

impl Answer {
    pub fn none(n: &Integer, reason: impl Into<String>) -> Self {
        Self::None {
            n: n.clone(),
            reason: reason.into(),
        }
    }

    pub fn value(value: impl Into<Value>) -> Self {
        Self::Value(value.into())
    }

    pub fn steps(step: Step) -> Self {
        Self::Steps(Box::new(step))
    }

    pub fn factors(n: Value, unit: Value, primes: Vec<(Value, u32)>) -> Self {
        Self::Factors(Box::new(Factors { n, unit, primes }))
    }
}

/// Takes the answers of a query as they become ready. It fails when no more are wanted.
pub type Sink<'a> = dyn FnMut(Answer) -> Result<()> + 'a;
