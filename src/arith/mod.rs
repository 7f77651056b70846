//! Arithmetic on integers: primes, sieves, modular powers and roots, factoring.

pub mod divisors;
pub mod euclid;
pub mod factor;
pub mod kernel;
pub mod modular_roots;
pub mod nth_prime;
pub mod power;
pub mod primality;
pub mod prime_count;
pub mod prime_search;
pub mod search;
pub mod segment;
pub mod sieve;
pub mod small_primes;
pub mod sqrt_minus_one;
pub mod supervised;
mod tally;
pub mod word;
pub mod word_sqrt;
pub mod workers;
