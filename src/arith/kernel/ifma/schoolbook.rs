//! Quadratic products and reduction, one number a lane.
//!
//! A number is a slice of limbs, lowest first. A product is a slice of *columns*: signed 64-bit sums
//! whose carries have not been passed on. One factor is cut into strips of K limbs. A strip stays in
//! registers, with the K columns that it is adding to, while the other factor streams past; so 2K
//! multiplications cost two loads and one store, and none is wasted at the edges.

use std::arch::x86_64::*;

use super::vector::*;

/// The most limbs for which [`square_in_registers`] is built.
pub const REGISTER_LIMBS: usize = 12;

/// The widest strip: it, its columns and a reduction's quotient fit the 32 registers.
const STRIP: usize = 8;

/// Runs the body for each `$i` below `$count` ≤ [`REGISTER_LIMBS`], written out. The compiler does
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

/// Cuts `0..$len` into strips of nearly equal width, and runs the body with the constant `$width`
/// for the one at each `$start`.
macro_rules! for_strips {
    ($start:ident, $width:ident in $len:expr, $body:block) => {
        for_strips!($start, $width in $len, $body, 1 2 3 4 5 6 7 8)
    };
    ($start:ident, $width:ident in $len:expr, $body:block, $($value:literal)*) => {
        let mut $start = 0;
        let strips = $len.div_ceil(STRIP);
        let (narrow, wide_count) = ($len / strips, $len % strips);
        for strip in 0..strips {
            let width = narrow + usize::from(strip < wide_count);
            match width {
                $($value => {
                    const $width: usize = $value;
                    $body
                })*
                _ => unreachable!("no strip is wider than STRIP"),
            }
            $start += width;
        }
    };
}

#[inline(always)]
fn first<const K: usize>(vectors: &[Vector]) -> [Vector; K] {
    *vectors
        .first_chunk()
        .expect("the strip lies inside its number")
}

/// K columns from `start` on, of which those past the end of `live` are zero.
#[inline(always)]
fn columns_at<const K: usize>(live: &[Vector], start: usize) -> [Vector; K] {
    let live = live.get(start..).unwrap_or_default();
    live.first_chunk().copied().unwrap_or_else(|| {
        let mut columns = [ZERO; K];
        for (k, column) in columns.iter_mut().enumerate() {
            *column = *live.get(k).unwrap_or(&ZERO);
        }
        columns
    })
}

vectorised! {
    /// Adds a·b to the K + 1 columns `window`, `top`. Returns the lowest; the rest move down.
    #[inline]
    fn slide<const K: usize>(window: &mut [Vector; K], top: Vector, a: &[Vector; K], b: Vector) -> Vector {
        let done = low(window[0], a[0], b);
        for k in 1..K {
            window[k - 1] = high(low(window[k], a[k], b), a[k - 1], b);
        }
        window[K - 1] = high(top, a[K - 1], b);
        done
    }

    /// Adds a·b to the columns `t`, of which the first K are in `window` for now. Those from `live`
    /// on count as zero, which saves a pass to clear them: stores are as scarce as products.
    #[inline]
    fn stream<const K: usize>(t: &mut [Vector], live: usize, mut window: [Vector; K], a: &[Vector; K], b: &[Vector]) {
        let t = &mut t[..K + b.len()];
        let loaded = live.saturating_sub(K).min(b.len());
        for j in 0..loaded {
            t[j] = slide(&mut window, t[j + K], a, b[j]);
        }
        for j in loaded..b.len() {
            t[j] = slide(&mut window, ZERO, a, b[j]);
        }
        t[b.len()..].copy_from_slice(&window);
    }

    /// Sets the columns `t` to a·b.
    pub fn product(t: &mut [Vector], a: &[Vector], b: &[Vector]) {
        for_strips!(start, K in a.len(), {
            let (t, live) = (&mut t[start..], if start == 0 { 0 } else { b.len() });
            stream::<K>(t, live, columns_at(&t[..live], 0), &first(&a[start..]), b);
        });
    }

    /// Adds a[i]·a[j] for each i < j to the 2K columns `t`.
    #[inline]
    fn add_triangle<const K: usize>(t: &mut [[Vector; K]; 2], a: &[Vector; K]) {
        let t = t.as_flattened_mut();
        unrolled!(i < K, {
            for j in i + 1..K {
                t[i + j] = low(t[i + j], a[i], a[j]);
                t[i + j + 1] = high(t[i + j + 1], a[i], a[j]);
            }
        });
    }

    /// Adds the products of the first K limbs of `a` with all the limbs above them. No later strip
    /// reaches the first 2K columns, so they are finished here, in the shadow of the products.
    fn square_strip<const K: usize>(t: &mut [Vector], live: usize, a: &[Vector], shift: Vector) {
        let strip = first::<K>(a);
        let mut columns = [columns_at(&t[..live], 0), columns_at(&t[..live], K)];
        add_triangle(&mut columns, &strip);
        t[..K].copy_from_slice(&columns[0]);
        stream(&mut t[K..], live.saturating_sub(K), columns[1], &strip, &a[K..]);
        for (columns, limb) in t[..2 * K].as_chunks_mut().0.iter_mut().zip(strip) {
            finish_square(columns, limb, shift);
        }
    }

    /// Turns the two columns of cross products under `limb`² into those of the square, shifted.
    #[inline]
    fn finish_square(columns: &mut [Vector; 2], limb: Vector, shift: Vector) {
        let [even, odd] = *columns;
        columns[0] = _mm512_sllv_epi64(low(add(even, even), limb, limb), shift);
        columns[1] = _mm512_sllv_epi64(high(add(odd, odd), limb, limb), shift);
    }

    /// Sets the columns `t` to a²·2^`shift`.
    pub fn square(t: &mut [Vector], a: &[Vector], shift: Vector) {
        for_strips!(start, K in a.len(), {
            let live = if start == 0 { 0 } else { a.len() - start };
            square_strip::<K>(&mut t[2 * start..], live, &a[start..], shift);
        });
    }

    /// Adds to the 2K columns `t` the multiple q·p that clears the lower K. Returns q and the upper
    /// columns. `inverse` is −1/p modulo a limb.
    #[inline]
    fn clear<const K: usize>(t: [[Vector; K]; 2], p: &[Vector; K], inverse: Vector) -> [[Vector; K]; 2] {
        let [mut window, upper] = t;
        let mut q = [ZERO; K];
        unrolled!(i < K, {
            q[i] = low(ZERO, window[0], inverse);
            let carry = high(carry_when_cleared(window[0]), p[0], q[i]);
            // The next quotient waits for the lowest column, so its two products run side by side.
            let next = window.get(1).zip(p.get(1)).map_or(upper[i], |(&sum, &p)| low(sum, p, q[i]));
            slide(&mut window, upper[i], p, q[i]);
            window[0] = add(next, carry);
        });
        [q, window]
    }

    fn reduce_strip<const K: usize>(t: &mut [Vector], q: &mut [Vector], p: &[Vector], inverse: Vector) {
        let [strip, window] = clear::<K>([first(t), first(&t[K..])], &first(p), inverse);
        q[..K].copy_from_slice(&strip);
        stream(&mut t[K..], usize::MAX, window, &strip, &p[K..]);
    }

    /// Montgomery's reduction: finds the `q` for which t + q·p has `p.len()` zero limbs, and leaves
    /// the rest of that sum in the columns above them. `inverse` is −1/p modulo a limb.
    pub fn reduce(t: &mut [Vector], q: &mut [Vector], p: &[Vector], inverse: Vector) {
        for_strips!(start, K in p.len(), {
            reduce_strip::<K>(&mut t[start..], &mut q[start..], p, inverse);
        });
    }

    /// Passes the carries on, so that `columns`, whose total fits, become `limbs`.
    #[inline]
    pub fn normalise(limbs: &mut [Vector], columns: &[Vector]) {
        let mut carry = ZERO;
        for (limb, &column) in limbs.iter_mut().zip(columns) {
            let sum = add(column, carry);
            (*limb, carry) = (limb_of(sum), carry_of(sum));
        }
    }

    /// [`square`], [`reduce`] and [`normalise`] in one, for a number that is a single strip.
    #[inline]
    pub fn square_in_registers<const N: usize>(x: &mut [Vector; N], shift: Vector, p: &[Vector; N], inverse: Vector) {
        let mut t = [[ZERO; N]; 2];
        add_triangle(&mut t, x);
        unrolled!(i < N, {
            finish_square(&mut t.as_flattened_mut().as_chunks_mut().0[i], x[i], shift);
        });
        normalise(x, &clear(t, p, inverse)[1]);
    }
}
