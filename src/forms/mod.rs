//! Binary quadratic forms: which numbers they represent, and how.

mod form;
mod solution;

pub use form::Form;
pub use solution::{Finding, Solution};
