//! Gauss's reduction of a form whose discriminant is not a square.

use std::mem::swap;

use rug::ops::{DivRoundingAssign, NegAssign};
use rug::{Assign, Integer};

use super::Form;
use super::substitution::{Substitution, Vector};
use crate::control::{Control, Result, Step};

/// A reduced form that is properly equivalent to `form`, which is positive definite or indefinite.
/// Each of `points` is moved to where the new form has the value that the old one had there. The
/// cost is quadratic in the length.
///
/// A definite form is reduced if −a < b ≤ a ≤ c, with b ≥ 0 if a = c; each class has one. An
/// indefinite one is reduced if |√D − 2|a|| < b < √D; each class has a cycle of them.
pub fn reduce(
    mut form: Form,
    discriminant: &Integer,
    points: &mut [Vector],
    cx: &Control,
) -> Result<Form> {
    let root = discriminant
        .is_positive()
        .then(|| discriminant.clone().sqrt());
    let mut table = cx.is_recording().then(|| {
        let title = format!(
            "Reduce {form}: replace x by x + k*y to bring b into range, then turn (a, b, c) \
             into (c, -b, a), and so on until the form is reduced."
        );
        Step::table(title, &["k", "a", "b", "c"])
    });
    let (mut k, mut scratch) = (Integer::new(), Integer::new());
    loop {
        cx.check()?;
        let Form { a, b, c } = &mut form;
        // b becomes the largest number of its class modulo 2a that is at most max(|a|, √D).
        match &root {
            Some(root) if root.cmp_abs(a).is_gt() => k.assign(root - &*b),
            _ => k.assign(&*a.as_abs() - &*b),
        }
        k.div_floor_assign(&*a.as_abs());
        k >>= 1;
        if a.is_negative() {
            k.neg_assign();
        }
        scratch.assign(&*a * &k);
        *b += &scratch;
        *c += &*b * &k;
        *b += &scratch;
        for [x, y] in points.iter_mut() {
            *x -= &k * &*y;
        }
        if let Some(table) = &mut table {
            table.push_row(|| [&k, a, b, c].map(Integer::to_string).to_vec());
        }
        let is_reduced = match &root {
            None => a < c || (a == c && !b.is_negative()),
            Some(root) => {
                scratch.assign(&*a.as_abs() << 1);
                scratch -= &*b;
                scratch <= *root
            }
        };
        if is_reduced {
            break;
        }
        swap(a, c);
        b.neg_assign();
        for [x, y] in points.iter_mut() {
            swap(x, y);
            y.neg_assign();
        }
    }
    if let Some(mut table) = table {
        table.mark_last_row();
        cx.record(|| table);
    }
    Ok(form)
}

/// The reduced form, and the substitution that takes its points to those of `form`.
pub fn reduce_with_substitution(
    form: &Form,
    discriminant: &Integer,
    cx: &Control,
) -> Result<(Form, Substitution)> {
    let Form { a, b, c } = form;
    if discriminant.is_negative() && !b.is_negative() && b <= a && a <= c {
        return Ok((form.clone(), Substitution::identity()));
    }
    let mut forward = Substitution::identity();
    let reduced = reduce(
        form.clone(),
        discriminant,
        &mut forward.columns,
        &cx.quiet(),
    )?;
    let back = forward.adjugate();
    if reduced != *form {
        cx.note(|| {
            format!("With {back} in place of (x, y), {form} becomes the reduced form {reduced}.")
        });
    }
    Ok((reduced, back))
}
