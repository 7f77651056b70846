//! Algorithms shown as a table of their steps.

use super::{Builtin, Call, Handler};
use crate::control::Result;
use crate::language::answer::{Answer, Sink};
use crate::squares::tables::{self, Multiples, RootOfMinusOne, Table, Vector};

pub const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "brillhart",
        parameters: &["p"],
        help: "Euclid's algorithm on a prime p and a root of -1, then p as two squares",
        example: ("brillhart(157)", "157 = 6^2 + 11^2"),
        handler: Handler::List(brillhart),
    },
    Builtin {
        name: "brillhart",
        parameters: &["p", "x"],
        help: "the same, given x with x^2 = -1 mod p",
        example: ("brillhart(17, 4)", "17 = 1^2 + 4^2"),
        handler: Handler::List(brillhart),
    },
    Builtin {
        name: "lattice",
        parameters: &["p"],
        help: "Lagrange's reduction of the lattice (p, 0), (x, 1), then p as two squares",
        example: ("lattice(157)", "157 = 6^2 + 11^2"),
        handler: Handler::List(lattice),
    },
    Builtin {
        name: "lattice",
        parameters: &["p", "x"],
        help: "the same, given x with x^2 = -1 mod p",
        example: ("lattice(73, 27)", "73 = 3^2 + 8^2"),
        handler: Handler::List(lattice),
    },
    Builtin {
        name: "lattice",
        parameters: &["a", "b", "c", "d"],
        help: "Lagrange's reduction of the basis (a, b), (c, d)",
        example: ("lattice(7, 2, 3, 1)", "#       v2  1  0  3          1  <--"),
        handler: Handler::List(lattice_of_basis),
    },
    Builtin {
        name: "poslattice",
        parameters: &["p"],
        help: "lattice(p) with first coordinates kept positive, which retraces brillhart(p)",
        example: ("poslattice(157)", "157 = 6^2 + 11^2"),
        handler: Handler::List(positive_lattice),
    },
    Builtin {
        name: "poslattice",
        parameters: &["p", "x"],
        help: "the same, given x with x^2 = -1 mod p",
        example: ("poslattice(73, 27)", "73 = 3^2 + 8^2"),
        handler: Handler::List(positive_lattice),
    },
];

/// The arguments (p) or (p, x), checked.
pub fn root(call: &Call<'_>) -> Result<RootOfMinusOne> {
    let x = (call.values().len() > 1).then(|| call.integer(1));
    RootOfMinusOne::new(call.integer(0)?, x.transpose()?, call.cx)
}

/// The arguments (a, b, c, d).
pub fn basis(call: &Call<'_>) -> Result<[Vector; 2]> {
    let [a, b, c, d] = [0, 1, 2, 3].map(|index| call.integer(index).cloned());
    Ok([[a?, b?], [c?, d?]])
}

fn give(Table { table, squares }: Table, sink: &mut Sink<'_>) -> Result<()> {
    sink(Answer::steps(table))?;
    sink(Answer::Squares(squares))
}

fn brillhart(call: &Call<'_>, sink: &mut Sink<'_>) -> Result<()> {
    give(tables::brillhart(&root(call)?, call.cx)?, sink)
}

fn lattice(call: &Call<'_>, sink: &mut Sink<'_>) -> Result<()> {
    give(
        tables::lattice(&root(call)?, Multiples::Any, call.cx)?,
        sink,
    )
}

fn positive_lattice(call: &Call<'_>, sink: &mut Sink<'_>) -> Result<()> {
    give(
        tables::lattice(&root(call)?, Multiples::KeepingPositive, call.cx)?,
        sink,
    )
}

fn lattice_of_basis(call: &Call<'_>, sink: &mut Sink<'_>) -> Result<()> {
    sink(Answer::steps(tables::lattice_of_basis(
        basis(call)?,
        call.cx,
    )?))
}
