//! Quadratic products, one number a lane.
//!
//! A number is a slice of factors, lowest first, and a product a slice of columns. One number is cut
//! into strips of K limbs. A strip stays in registers, with the K columns that it is adding to,
//! while the other number streams past; so K products cost two loads and one store, and none is
//! wasted at the edges.

use std::cell::Cell;

use super::limbs::*;

/// The most limbs for which a whole step is written out, with no loop.
pub const UNROLLED_LIMBS: usize = 12;

/// Cuts `0..$len` into strips of nearly equal width, and runs the body with the constant `$width`
/// for the one at each `$start`.
macro_rules! for_strips {
    ($start:ident, $width:ident in $len:expr, $body:block) => {
        for_strips!($start, $width in $len, $body, 1 2 3 4 5 6 7 8)
    };
    ($start:ident, $width:ident in $len:expr, $body:block, $($value:literal)*) => {
        let mut $start = 0;
        let strips = $len.div_ceil(TUNING.strip);
        let (narrow, wide_count) = ($len / strips, $len % strips);
        for strip in 0..strips {
            let width = narrow + usize::from(strip < wide_count);
            match width {
                $($value if const { $value <= TUNING.strip } => {
                    const $width: usize = $value;
                    $body
                })*
                _ => unreachable!("no strip is wider than the widest"),
            }
            $start += width;
        }
    };
}

#[inline(always)]
pub fn first<const K: usize>(vectors: &[Vector]) -> [Vector; K] {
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
    /// Takes from each column of a window the biases that it will meet as it slides out.
    #[inline]
    pub fn open<const K: usize>(mut window: [Vector; K]) -> [Vector; K] {
        unrolled!(k < K, { window[k] = sub(window[k], bias(k + 1, k)) });
        window
    }

    /// Undoes [`open`].
    #[inline]
    pub fn close<const K: usize>(mut window: [Vector; K]) -> [Vector; K] {
        unrolled!(k < K, { window[k] = add(window[k], bias(k + 1, k)) });
        window
    }

    /// Adds a·b to the K + 1 columns of an open `window` and `top`. Returns the lowest; the rest
    /// move down.
    #[inline]
    pub fn slide<const K: usize>(window: &mut [Vector; K], top: Vector, a: &[Vector; K], b: Vector) -> Vector {
        let done = biased_low(window[0], a[0], b);
        for k in 1..K {
            window[k - 1] = biased_high(biased_low(window[k], a[k], b), a[k - 1], b);
        }
        window[K - 1] = biased_high(sub(top, bias(K, K)), a[K - 1], b);
        done
    }

    /// Adds a·b to the columns `t`, of which the first K are in `window` for now. Those from `live`
    /// on count as zero, which saves a pass to clear them: stores are as scarce as products.
    #[inline]
    pub fn stream<const K: usize>(t: &mut [Vector], live: usize, window: [Vector; K], a: &[Vector; K], b: &[Vector]) {
        let (t, mut window) = (&mut t[..K + b.len()], open(window));
        let (loaded, fresh) = b.split_at(live.saturating_sub(K).min(b.len()));
        let columns = Cell::from_mut(t).as_slice_of_cells();
        for ((done, top), &limb) in columns.iter().zip(&columns[K..]).zip(loaded) {
            done.set(slide(&mut window, top.get(), a, limb));
        }
        for (done, &limb) in t[loaded.len()..].iter_mut().zip(fresh) {
            *done = slide(&mut window, ZERO, a, limb);
        }
        t[b.len()..].copy_from_slice(&close(window));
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
            unrolled!(j < K, {
                if j > i {
                    t[i + j] = biased_low(t[i + j], a[i], a[j]);
                    t[i + j + 1] = biased_high(t[i + j + 1], a[i], a[j]);
                }
            });
        });
        // How many pairs i < j have i + j = c − 1.
        let pairs_below = |c: usize| c.min(2 * K - c) / 2;
        unrolled!(k < K, {
            for c in [2 * k, 2 * k + 1] {
                t[c] = sub(t[c], bias(pairs_below(c + 1), pairs_below(c)));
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
        columns[0] = shift_left(low(add(even, even), limb, limb), shift);
        columns[1] = shift_left(high(add(odd, odd), limb, limb), shift);
    }

    /// Sets the columns `t` to a²·2^`shift`.
    pub fn square(t: &mut [Vector], a: &[Vector], shift: Vector) {
        for_strips!(start, K in a.len(), {
            let live = if start == 0 { 0 } else { a.len() - start };
            square_strip::<K>(&mut t[2 * start..], live, &a[start..], shift);
        });
    }

    /// [`square`] of a number that is a single strip.
    #[inline]
    pub fn unrolled_square<const N: usize>(a: &[Vector; N], shift: Vector) -> [[Vector; N]; 2] {
        let mut t = [[ZERO; N]; 2];
        add_triangle(&mut t, a);
        unrolled!(i < N, {
            finish_square(&mut t.as_flattened_mut().as_chunks_mut().0[i], a[i], shift);
        });
        t
    }
}
