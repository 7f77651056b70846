//! Many ways to write a number as squares, how many there are, and the table of primes.

mod all;
mod count;
mod count_odd;
mod pairs;
mod prime_table;
mod several;
#[cfg(test)]
mod tests;

use std::ops::ControlFlow;

pub use self::all::all_squares;
pub use self::count::{MOST_COUNTED_SQUARES, count_squares};
pub use self::prime_table::prime_table;
pub use self::several::{MOST_WAYS, several_squares};
use super::Decomposition;
use crate::control::Result;

/// Takes the entries of a list as they are found, and breaks when it has had enough.
pub type Visit<'a> = dyn FnMut(Decomposition) -> Result<ControlFlow<()>> + 'a;

/// The largest v for which 2^v is bound to divide every root when n is a sum of k squares. Three
/// squares with a sum divisible by 4 are all even, and so are four with a sum divisible by 8.
fn shared_twos(n: &rug::Integer, k: usize) -> u32 {
    let twos = n.find_one(0).unwrap_or(0);
    match k {
        ..=3 => twos / 2,
        4 => twos.saturating_sub(1) / 2,
        _ => 0,
    }
}
