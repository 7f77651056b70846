//! Square roots modulo primes, prime powers and composites.
