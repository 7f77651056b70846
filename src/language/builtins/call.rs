//! The arguments of a call, as a handler sees them.

use std::borrow::Cow;
use std::cell::Cell;
use std::fmt::Display;
use std::ops::RangeInclusive;

use rug::Integer;

use super::{Builtin, Handler};
use crate::control::{Control, Error, ErrorCode, Result};
use crate::language::diagnostic::{Failure, Span};
use crate::language::value::Value;

/// The value of each argument, and where it was written.
#[derive(Clone, Default)]
pub struct Arguments {
    pub values: Vec<Value>,
    pub spans: Vec<Span>,
}

/// Arguments are counted from 0. An error made here names its argument and points at it; any other
/// error from a handler points at the whole call.
pub struct Call<'a> {
    pub cx: &'a Control,
    builtin: &'static Builtin,
    arguments: Cow<'a, Arguments>,
    /// For each argument that is in a ring, the integer that it equals. Empty if none is in a ring.
    integers: Vec<Option<Integer>>,
    culprit: Cell<Span>,
}

impl<'a> Call<'a> {
    #[inline]
    pub(in crate::language) fn new(
        builtin: &'static Builtin,
        arguments: Cow<'a, Arguments>,
        span: Span,
        cx: &'a Control,
    ) -> Self {
        let mut integers = Vec::new();
        for (index, value) in arguments.values.iter().enumerate() {
            if let Value::Ring(z) = value {
                integers.resize(arguments.values.len(), None);
                integers[index] = z.to_integer();
            }
        }
        Self {
            cx,
            builtin,
            integers,
            arguments,
            culprit: Cell::new(span),
        }
    }

    /// The function's name, in lower case.
    pub fn name(&self) -> &'static str {
        self.builtin.name
    }

    /// All the arguments.
    pub fn values(&self) -> &[Value] {
        &self.arguments.values
    }

    /// An argument that must equal an integer.
    pub fn integer(&self, index: usize) -> Result<&Integer> {
        match &self.values()[index] {
            Value::Integer(n) => Ok(n),
            Value::Ring(_) => self.integers[index]
                .as_ref()
                .ok_or_else(|| self.refuse(index, "must be an integer")),
        }
    }

    /// An integer argument that must be at least `least`.
    pub fn at_least(&self, index: usize, least: u64) -> Result<&Integer> {
        match self.integer(index)? {
            n if *n >= least => Ok(n),
            _ if least == 0 => Err(self.refuse(index, "must not be negative")),
            _ => Err(self.refuse(index, format_args!("must be at least {least}"))),
        }
    }

    /// An argument in `range`. Below it the error is `domain`, above it `limit`.
    pub fn bounded(&self, index: usize, range: RangeInclusive<u64>) -> Result<u64> {
        let n = self.at_least(index, *range.start())?.to_u64();
        n.filter(|n| range.contains(n)).ok_or_else(|| {
            self.fault(
                ErrorCode::Limit,
                index,
                format_args!("is past its limit of {}", range.end()),
            )
        })
    }

    /// A domain error such as "k in squares(n, k) must be at least 1", where `complaint` is the
    /// part from "must".
    pub fn refuse(&self, index: usize, complaint: impl Display) -> Error {
        self.fault(ErrorCode::Domain, index, complaint)
    }

    /// Makes `error` point at an argument.
    pub fn at(&self, index: usize, error: Error) -> Error {
        self.culprit.set(self.arguments.spans[index]);
        error
    }

    #[cold]
    fn fault(&self, code: ErrorCode, index: usize, complaint: impl Display) -> Error {
        let (parameter, signature) = (self.builtin.parameters[index], self.builtin.signature());
        self.at(
            index,
            Error::new(code, format!("{parameter} in {signature} {complaint}")),
        )
    }

    pub(in crate::language) fn handler(&self) -> Handler {
        self.builtin.handler
    }

    /// The argument that an error was about, or else the whole call.
    pub(in crate::language) fn blame(&self, error: Error) -> Failure {
        self.culprit.get().blame(error)
    }

    pub(in crate::language) fn not_a_value(&self) -> Error {
        Error::domain(format!(
            "{} is a query, which has no value",
            self.builtin.signature()
        ))
        .with_hint("write it as a statement of its own")
    }
}
