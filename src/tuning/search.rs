//! Tuning of the candidate search, the sieve and the vector kernel.
