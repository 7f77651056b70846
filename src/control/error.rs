//! Why a computation gave no answer.

use rug::Integer;

pub type Result<T, E = Error> = std::result::Result<T, E>;

/// The kind of a failure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorCode {
    /// The text is not a statement.
    Syntax,
    /// An unknown function or variable.
    Name,
    /// An argument for which the operation is not defined.
    Domain,
    /// A value or a job past a stated limit.
    Limit,
    /// The time allowed ran out.
    Timeout,
    /// The computation was cancelled.
    Interrupted,
    /// Reading or writing failed.
    Io,
    /// A result failed its own verification and was withheld. This is a bug in foursq.
    Internal,
}

impl ErrorCode {
    /// The code as the JSON output spells it.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Syntax => "syntax",
            Self::Name => "name",
            Self::Domain => "domain",
            Self::Limit => "limit",
            Self::Timeout => "timeout",
            Self::Interrupted => "interrupted",
            Self::Io => "io",
            Self::Internal => "internal",
        }
    }
}

/// What a factoring had found when it was stopped: the product of both parts is the number.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PartialFactors {
    pub primes: Vec<(Integer, u32)>,
    pub unfactored: Integer,
}

/// A failure, with a message for the user.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{}", .0.message)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    code: ErrorCode,
    message: String,
    hint: Option<String>,
    partial_factors: Option<PartialFactors>,
}

impl Error {
    pub(crate) fn new(code: ErrorCode, message: impl Into<String>) -> Self {
        Self(Box::new(Details {
            code,
            message: message.into(),
            hint: None,
            partial_factors: None,
        }))
    }

    pub(crate) fn domain(message: impl Into<String>) -> Self {
        Self::new(ErrorCode::Domain, message)
    }

    pub(crate) fn limit(message: impl Into<String>) -> Self {
        Self::new(ErrorCode::Limit, message)
    }

    /// `what` is the result that did not pass its check.
    pub(crate) fn unverified(what: &str) -> Self {
        Self::new(
            ErrorCode::Internal,
            format!("{what} failed verification and is withheld"),
        )
        .with_hint("this is a bug in foursq; please report the input")
    }

    pub(crate) fn with_hint(mut self, hint: impl Into<String>) -> Self {
        self.0.hint = Some(hint.into());
        self
    }

    pub(crate) fn with_partial_factors(mut self, factors: PartialFactors) -> Self {
        self.0.partial_factors = Some(factors);
        self
    }

    pub(crate) fn without_partial_factors(mut self) -> Self {
        self.0.partial_factors = None;
        self
    }

    pub(crate) fn partial_factors(&self) -> Option<&PartialFactors> {
        self.0.partial_factors.as_ref()
    }

    /// The kind of failure.
    pub fn code(&self) -> ErrorCode {
        self.0.code
    }

    /// What the user might do about it.
    pub fn hint(&self) -> Option<&str> {
        self.0.hint.as_deref()
    }
}
