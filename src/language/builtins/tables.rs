//! Algorithms shown as a table of their steps.

use super::Builtin;

pub const BUILTINS: &[Builtin] = &[];
