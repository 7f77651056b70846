//! Tuning of factoring, lists and the table of primes.
