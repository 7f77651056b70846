//! Integers as sums of squares.

mod arith;
mod cli;
mod control;
mod forms;
#[cfg(feature = "bench-internals")]
#[doc(hidden)]
pub mod internals;
mod language;
mod pictures;
mod rings;
mod squares;
#[cfg(test)]
mod testing;
mod tuning;

#[doc(hidden)]
pub use cli::command_line;
