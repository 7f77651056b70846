//! Binary quadratic forms and square roots modulo a prime.

use super::Builtin;

pub const BUILTINS: &[Builtin] = &[];
