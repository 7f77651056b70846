//! The numbers for which the classic search finds no prime.

/// Each m with its roots. The table is complete below 300,000, and conjectured to be so beyond.
pub const SPECIAL_CASES: [(u64, [u64; 3]); 18] = [
    (1, [0, 0, 1]),
    (2, [0, 1, 1]),
    (3, [1, 1, 1]),
    (10, [0, 1, 3]),
    (34, [3, 3, 4]),
    (58, [0, 3, 7]),
    (85, [0, 6, 7]),
    (130, [0, 3, 11]),
    (214, [3, 6, 13]),
    (226, [8, 9, 9]),
    (370, [8, 9, 15]),
    (526, [6, 7, 21]),
    (706, [15, 15, 16]),
    (730, [0, 1, 27]),
    (1414, [6, 17, 33]),
    (1906, [13, 21, 36]),
    (2986, [21, 32, 39]),
    (9634, [56, 57, 57]),
];

pub fn special_case(m: u64) -> Option<[u64; 3]> {
    let at = SPECIAL_CASES.binary_search_by_key(&m, |case| case.0).ok()?;
    Some(SPECIAL_CASES[at].1)
}
