//! Factoring of integers.
