//! The n-th prime.
