//! Loops that are written out.

/// Runs the body for each `$i` below `$count` ≤ 12, written out. The compiler does
/// not unroll nested loops of this size, and would then keep their arrays in memory.
macro_rules! unrolled {
    ($i:ident < $count:expr, $body:block) => {
        unrolled!($i < $count, $body, 0 1 2 3 4 5 6 7 8 9 10 11)
    };
    ($i:ident < $count:expr, $body:block, $($value:literal)*) => {
        $(if const { $value < $count } {
            let $i: usize = $value;
            $body
        })*
    };
}
