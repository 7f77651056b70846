//! Which picture a query has.

use super::builtins::Call;
use super::value::Value;
use crate::control::{Control, Error, Result};
use crate::pictures::Scene;

/// What follows `plot`.
pub enum Subject<'a> {
    /// A call of any built-in, with its arguments evaluated; `call.name()` tells which.
    Call(&'a Call<'a>),
    /// Any other expression.
    Value(&'a Value),
}

pub fn scene(_subject: Subject<'_>, _cx: &Control) -> Result<Scene> {
    Err(Error::domain("this has no picture"))
}
