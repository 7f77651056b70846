//! Every way to write a number as squares, and how many ways there are.

use super::Builtin;

pub const BUILTINS: &[Builtin] = &[];
