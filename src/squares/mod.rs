//! The decomposition engine.

mod backtrack;
pub mod classic;
pub mod decomposition;
mod family;
pub mod fewest;
pub mod four;
pub mod fours;
pub mod lists;
pub mod minimality;
pub mod prime;
mod special_cases;
pub mod tables;
#[cfg(test)]
mod tests;
pub mod three;
mod ways;
mod words;

pub use decomposition::{Decomposition, Natural};
pub use minimality::{Minimality, Proof};
