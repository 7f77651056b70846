//! Quadratic integers and Hurwitz quaternions.

use super::Builtin;

pub const BUILTINS: &[Builtin] = &[];
