//! Quadratic integers and Hurwitz quaternions.

mod arithmetic;
mod associates;
mod display;
mod division;
mod element;
mod factor;
mod gcd;
mod hurwitz;
mod primes;
mod ring;
#[cfg(test)]
mod tests;

pub use arithmetic::log2;
pub use element::Element;
pub use gcd::integer_gcd;
pub use hurwitz::hurwitz;
pub use primes::ring_primes;
pub use ring::Ring;
