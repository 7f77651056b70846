//! Euclid's algorithm on p and a square root of −1, to the end.

use rug::Integer;

use super::{RootOfMinusOne, Table, Vector, advance};
use crate::control::{Control, Result, Step};
use crate::squares::Decomposition;

/// The most terms of a continued fraction that a sentence spells out.
const TERMS_IN_A_SENTENCE: usize = 30;

/// Calls `visit` with each (r, t), the quotient of the remainder before it by r, and whether r is
/// one of the two roots, until it returns `false`. Quadratic in the length of p.
fn walk(
    root: &RootOfMinusOne,
    cx: &Control,
    mut visit: impl FnMut(&Vector, Option<&Integer>, bool) -> bool,
) -> Result<()> {
    let bound = root.p.clone().sqrt();
    let mut pair = root.basis();
    let mut below_bound = 0;
    visit(&pair[0], None, false);
    loop {
        cx.check()?;
        let [[before, _], vector @ [r, _]] = &pair;
        below_bound += u64::from(*r <= bound);
        let q = (!r.is_zero()).then(|| Integer::from(before / r));
        let go_on = visit(vector, q.as_ref(), matches!(below_bound, 1 | 2));
        match q {
            Some(q) if go_on => advance(&mut pair, &q),
            _ => return Ok(()),
        }
    }
}

/// Calls `visit` with each (r, t) from (p, 0) to the second root, and the multiple of it that is
/// subtracted next.
pub fn brillhart_vectors(
    root: &RootOfMinusOne,
    cx: &Control,
    mut visit: impl FnMut(&Vector, Option<&Integer>),
) -> Result<()> {
    let mut roots = 0;
    walk(root, cx, |vector, q, is_root| {
        roots += u8::from(is_root);
        visit(vector, q.filter(|_| roots < 2));
        roots < 2
    })
}

/// The remainders r, quotients q and cofactors t, with the two roots marked.
pub fn brillhart(root: &RootOfMinusOne, cx: &Control) -> Result<Table> {
    let RootOfMinusOne { p, x } = root;
    let mut table = Step::table(
        format!(
            "Euclid's algorithm on p = {p} and x = {x}, with r = t*x mod p in every row. \
             The first two remainders below sqrt(p) are marked."
        ),
        &["r", "q", "t"],
    );
    let mut commentary = cx.is_recording().then(|| Commentary::new(root));
    let mut roots = Vec::new();
    walk(root, cx, |vector @ [r, t], q, is_root| {
        table.push_row(|| vec![r.to_string(), cell(q), t.to_string()]);
        if is_root {
            table.mark_last_row();
            roots.push(r.clone());
        }
        if let Some(commentary) = &mut commentary {
            commentary.add_row(vector, q, is_root);
        }
        true
    })?;
    if let Some(commentary) = commentary {
        commentary.record(&roots, cx);
    }
    let squares = Decomposition::new(p.clone(), roots)?;
    Ok(Table { table, squares })
}

pub(super) fn cell(value: Option<&Integer>) -> String {
    value.map(Integer::to_string).unwrap_or_default()
}

/// What `explain` sets beside the table: the convergents of p/x, and Euclid's algorithm with least
/// absolute remainders, whose remainders are among the ordinary ones up to sign.
struct Commentary<'a> {
    root: &'a RootOfMinusOne,
    table: Step,
    quotients: Vec<Integer>,
    /// Of this row's convergent and of the next.
    denominators: [Integer; 2],
    /// The next two least absolute remainders.
    least: [Integer; 2],
    least_divisions: usize,
    /// For each root, whether it is a least absolute remainder.
    met: Vec<bool>,
}

impl<'a> Commentary<'a> {
    fn new(root: &'a RootOfMinusOne) -> Self {
        Self {
            root,
            table: Step::table(
                "Each remainder, with the convergent made of the quotients above it, beside \
                 Euclid's algorithm with least absolute remainders:",
                &["r", "q", "convergent", "least absolute"],
            ),
            quotients: Vec::new(),
            denominators: [1.into(), 0.into()],
            least: [root.p.clone(), root.x.clone()],
            least_divisions: 0,
            met: Vec::new(),
        }
    }

    fn add_row(&mut self, [r, t]: &Vector, q: Option<&Integer>, is_root: bool) {
        let met = r.cmp_abs(&self.least[0]).is_eq();
        self.table.push_row(|| {
            let convergent = match t.is_zero() {
                true => String::new(),
                false => format!("{}/{}", *t.as_abs(), self.denominators[1]),
            };
            let least = cell(met.then_some(&self.least[0]));
            vec![r.to_string(), cell(q), convergent, least]
        });
        if is_root {
            self.table.mark_last_row();
            self.met.push(met);
        }
        if let Some(q) = q {
            let [before, last] = &mut self.denominators;
            *before += q * &*last;
            std::mem::swap(before, last);
            self.quotients.push(q.clone());
        }
        if met {
            let [a, b] = &mut self.least;
            if b.is_zero() {
                *a = Integer::ZERO;
            } else {
                *a = std::mem::take(a).div_rem_round(b.clone()).1;
                std::mem::swap(a, b);
                self.least_divisions += 1;
            }
        }
    }

    fn record(self, roots: &[Integer], cx: &Control) {
        let RootOfMinusOne { p, x } = self.root;
        let count = self.quotients.len();
        let mut terms: Vec<String> = self.quotients.iter().map(Integer::to_string).collect();
        if count > TERMS_IN_A_SENTENCE {
            let kept = TERMS_IN_A_SENTENCE / 3;
            terms.splice(
                kept..count - kept,
                [format!("... {} more ...", count - 2 * kept)],
            );
        }
        cx.note(|| {
            format!(
                "The quotients q of Euclid's algorithm on p and x are the continued fraction \
                 {p}/{x} = [{}; {}]. It is a palindrome, because x^2 = -1 mod p.",
                terms[0],
                terms[1..].join(", ")
            )
        });
        cx.record(|| self.table);
        let (large, small) = (&roots[0], &roots[1]);
        cx.note(|| {
            format!(
                "Hermite: the numerators of the two middle convergents, {small} and {large}, are \
                 the roots. Brillhart: the numerators are the remainders backwards, so the \
                 remainders suffice, and one can stop at the first two below sqrt(p)."
            )
        });
        let verdict = match self.met == [true, true] {
            true => {
                format!("here they meet both {large} and {small}, though in general they may not")
            }
            false => {
                let missed = if self.met[0] { small } else { large };
                format!("they step over {missed}, and so would have missed the answer")
            }
        };
        cx.note(|| {
            let divisions = self.least_divisions;
            format!(
                "Least absolute remainders take {divisions} divisions against {count}; {verdict}."
            )
        });
    }
}
