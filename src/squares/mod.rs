//! The decomposition engine.

pub mod classic;
pub mod decomposition;
pub mod fewest;
pub mod four;
pub mod lists;
pub mod minimality;
pub mod prime;
pub mod tables;
pub mod three;

pub use decomposition::{Decomposition, Natural};
pub use minimality::{Minimality, Proof};
