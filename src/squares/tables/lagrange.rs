//! Lagrange's reduction of a lattice in the plane.

use rug::Integer;

use super::brillhart::cell;
use super::{RootOfMinusOne, Table, Vector, advance};
use crate::control::{Control, Error, Result, Step};
use crate::squares::Decomposition;

/// Which multiples of the shorter vector may be subtracted from the longer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Multiples {
    Any,
    /// Those that leave the first coordinate positive, as it must be in both vectors of the basis.
    KeepingPositive,
}

fn dot(u: &Vector, v: &Vector) -> Integer {
    Integer::from(&u[0] * &v[0]) + &u[1] * &v[1]
}

/// Reduces `basis`, and gives the last two vectors, a shortest one first. Calls `visit` with each
/// vector from the longer of the basis on, the multiple of it that is subtracted next, and its
/// squared length. Quadratic in the length of the coordinates.
pub fn reduce(
    mut basis: [Vector; 2],
    multiples: Multiples,
    cx: &Control,
    mut visit: impl FnMut(&Vector, Option<&Integer>, &Integer),
) -> Result<[Vector; 2]> {
    if area(&basis).is_zero() {
        return Err(
            Error::domain("(a, b) and (c, d) are not a basis: they lie on one line")
                .with_hint("a*d - b*c must not be 0"),
        );
    }
    let [mut long, mut short] = basis.each_ref().map(|v| dot(v, v));
    if long < short {
        basis.swap(0, 1);
        std::mem::swap(&mut long, &mut short);
    }
    // The three inner products are carried along, which spares every long multiplication.
    let mut inner = dot(&basis[0], &basis[1]);
    cx.check()?;
    visit(&basis[0], None, &long);
    loop {
        cx.check()?;
        let mut q = inner.clone().div_rem_round(short.clone()).0;
        if multiples == Multiples::KeepingPositive {
            q = q.min(Integer::from(&basis[0][0] - 1u32) / &basis[1][0]);
        }
        visit(&basis[1], Some(&q), &short);
        advance(&mut basis, &q);
        long -= &q * &inner;
        inner -= &q * &short;
        long -= &q * &inner;
        if long >= short {
            visit(&basis[1], None, &long);
            return Ok(basis);
        }
        std::mem::swap(&mut long, &mut short);
    }
}

/// The area of a cell of the lattice.
pub fn area([[a, b], [c, d]]: &[Vector; 2]) -> Integer {
    (Integer::from(a * d) - b * c).abs()
}

/// The table of a reduction, with the reduced basis marked, and a shortest vector.
fn tabulate(basis: [Vector; 2], multiples: Multiples, cx: &Control) -> Result<(Step, Vector)> {
    // Huge numbers are slow to put into decimal.
    let [a, b, c, d] = [0, 1, 2, 3].map(|k| cx.check().map(|()| basis[k / 2][k % 2].to_string()));
    let [a, b, c, d] = [a?, b?, c?, d?];
    let rule = match multiples {
        Multiples::Any => "",
        Multiples::KeepingPositive => ", keeping x positive",
    };
    let title = format!(
        "Lagrange's reduction of ({a}, {b}), ({c}, {d}){rule}. Subtracting q times a vector \
         from the one above it gives the one below. The reduced basis is marked."
    );
    cx.note(|| {
        format!(
            "Subtract from the longer vector the multiple q of the shorter that leaves it \
             shortest{rule}; swap; repeat. Stop at the first new vector that is no shorter than \
             the one before it: that one is a shortest vector of the lattice."
        )
    });
    let mut table = Step::table(title, &["vector", "x", "y", "q", "x^2 + y^2"]);
    let mut count = 0;
    let [shortest, _] = reduce(basis, multiples, cx, |[x, y], q, length| {
        table.push_row(|| {
            let name = format!("v{count}");
            vec![
                name,
                x.to_string(),
                y.to_string(),
                cell(q),
                length.to_string(),
            ]
        });
        count += 1;
    })?;
    table.marked = (count - 2..table.rows.len()).collect();
    Ok((table, shortest))
}

/// The reduction of (p, 0), (x, 1), whose shortest vector has squared length p.
pub fn lattice(root: &RootOfMinusOne, multiples: Multiples, cx: &Control) -> Result<Table> {
    let RootOfMinusOne { p, x } = root;
    cx.note(|| {
        format!(
            "({p}, 0) and ({x}, 1) span the lattice of all (a, b) with a = {x}*b mod p. A quarter \
             turn maps it to itself, since {x}^2 = -1 mod p, so its cells can be taken to be \
             squares. They have area p, so a shortest vector has a^2 + b^2 = p."
        )
    });
    let (table, shortest) = tabulate(root.basis(), multiples, cx)?;
    let squares = Decomposition::new(p.clone(), shortest.into())?;
    Ok(Table { table, squares })
}

/// The reduction of any basis.
pub fn lattice_of_basis(basis: [Vector; 2], cx: &Control) -> Result<Step> {
    cx.note(|| {
        format!(
            "A cell of this lattice has area {}, which no step changes.",
            area(&basis)
        )
    });
    Ok(tabulate(basis, Multiples::Any, cx)?.0)
}
