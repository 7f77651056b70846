//! Integers as sums of squares.

mod arith;
mod cli;
mod control;
mod forms;
mod language;
mod pictures;
mod rings;
mod squares;
#[cfg(test)]
mod testing;
mod tuning;
