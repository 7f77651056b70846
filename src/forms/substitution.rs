//! Linear changes of the two variables.

use std::fmt;

use rug::Integer;

/// Values of x and y.
pub type Vector = [Integer; 2];

/// x² + y², the measure by which a solution is small.
pub fn squared_length([x, y]: &Vector) -> Integer {
    Integer::from(x.square_ref()) + y.square_ref()
}

/// A 2×2 matrix, which takes new variables to old ones.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Substitution {
    /// The images of (1, 0) and (0, 1).
    pub columns: [Vector; 2],
}

impl Substitution {
    /// (x, y) ↦ (px + qy, rx + sy).
    pub fn from_rows<T: Into<Integer>>([p, q]: [T; 2], [r, s]: [T; 2]) -> Self {
        let columns = [[p.into(), r.into()], [q.into(), s.into()]];
        Self { columns }
    }

    pub fn identity() -> Self {
        Self::from_rows([1.into(), Integer::ZERO], [Integer::ZERO, 1.into()])
    }

    pub fn is_identity(&self) -> bool {
        self.columns == [[1, 0], [0, 1]]
    }

    pub fn apply(&self, [x, y]: &Vector) -> Vector {
        let [first, second] = &self.columns;
        [0, 1].map(|m| Integer::from(&first[m] * x) + &second[m] * y)
    }

    /// The substitution that applies `inner` and then this one.
    pub fn times(&self, inner: &Self) -> Self {
        if inner.is_identity() {
            return self.clone();
        }
        let columns = inner.columns.each_ref().map(|column| self.apply(column));
        Self { columns }
    }

    /// The inverse times the determinant.
    pub fn adjugate(self) -> Self {
        let [[p, r], [q, s]] = self.columns;
        Self::from_rows([s, -q], [-r, p])
    }

    /// The two linear forms, as text.
    pub fn rows(&self) -> [String; 2] {
        let [first, second] = &self.columns;
        [0, 1].map(|m| linear_form(&first[m], &second[m]))
    }
}

fn linear_form(p: &Integer, q: &Integer) -> String {
    let term = |coefficient: &Integer, variable: &str| match coefficient.to_i8() {
        Some(1) => variable.to_owned(),
        Some(-1) => format!("-{variable}"),
        _ => format!("{coefficient}*{variable}"),
    };
    if q.is_zero() {
        term(p, "x")
    } else if p.is_zero() {
        term(q, "y")
    } else {
        let sign = if q.is_negative() { '-' } else { '+' };
        format!("{} {sign} {}", term(p, "x"), term(&q.as_abs(), "y"))
    }
}

impl fmt::Display for Substitution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [x, y] = self.rows();
        write!(f, "({x}, {y})")
    }
}
