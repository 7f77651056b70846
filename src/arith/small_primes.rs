//! A shared table of the first primes.

use std::sync::OnceLock;

/// The highest bound that [`primes_below`] serves.
pub const TABLE_END: u32 = 1 << 24;

/// The primes below `bound`, which is at most [`TABLE_END`]. Tables are made on first use, in sizes
/// that grow fourfold, so that a small job does not pay for a large one.
pub fn primes_below(bound: u32) -> &'static [u32] {
    static TABLES: [OnceLock<Vec<u32>>; 13] = [const { OnceLock::new() }; 13];
    assert!(bound <= TABLE_END);
    let size = bound.next_power_of_two().ilog2().div_ceil(2).max(5);
    let table = TABLES[size as usize].get_or_init(|| {
        let end = 1 << (2 * size);
        let sieve = primal::Sieve::new(end);
        let primes = sieve.primes_from(0).take_while(|&p| p < end);
        primes.map(|p| p as u32).collect()
    });
    &table[..table.partition_point(|&p| p < bound)]
}
