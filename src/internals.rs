//! The parts that `benches/` measures. None of this is promised to stay.

pub use crate::arith::euclid::first_remainder_within;
pub use crate::arith::kernel::Kernel;
pub use crate::arith::sieve::Candidates;
pub use crate::cli::render::{Format, Style, answer as render};
pub use crate::control::Control;
pub use crate::language::source::Source;
pub use crate::language::{Answer, PlainReader, parse};
pub use crate::squares::four::four_squares;
pub use crate::squares::three::three_squares;
pub use crate::tuning::search::{sieve_bits, window};
