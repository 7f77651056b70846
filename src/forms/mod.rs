//! Binary quadratic forms: which numbers they represent, and how.
//!
//! A solution of f(x, y) = m in coprime integers is a change of variables that turns f into a form
//! (m, B, C), where B² ≡ D mod 4m for the discriminant D. So the roots B are listed from the factors
//! of m, and each form (m, B, C) is tested for equivalence with f.

mod choices;
mod cornacchia;
mod cycle;
mod definite;
mod descent;
mod equation;
mod factors;
mod form;
mod indefinite;
mod obstruction;
mod reducible;
mod reduction;
mod roots;
mod search;
mod solution;
mod solve;
mod substitution;
#[cfg(test)]
mod tests;

pub use form::Form;
pub use solution::{Finding, Solution};
pub use solve::{solve, solve_all};
