//! The search for the roots of the discriminant that give solutions.

use rug::Integer;

use super::Finding;
use super::choices::{Choices, explore};
use super::descent::Coprime;
use super::factors::{Factors, with_factors};
use super::roots::{Equivalence, Root, Tree};
use crate::control::{Control, Error, Result, Step};

/// The most roots from which a list of all solutions is made.
const MAX_LISTED_ROOTS: u64 = 1 << 20;

/// The most bits that those roots may have together.
const MAX_LISTED_BITS: u64 = 1 << 30;

/// Which of the roots that give solutions are wanted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wanted {
    One,
    /// Those among this many more roots, after the first.
    Nearby(u64),
    All,
}

/// Gives `keep` the roots that lead to solutions. It is called at least once unless there is none.
pub fn search<E: Equivalence>(
    problem: &Coprime,
    equivalence: &E,
    wanted: Wanted,
    cx: &Control,
    mut keep: impl FnMut(&Root, E::Match) -> Result<()>,
) -> Result<Finding<()>> {
    let (n, discriminant) = (&problem.equation.n, &problem.discriminant);
    // Presumed factors whose roots were all tried: if they prove prime, the search is over.
    let mut fruitless = None;
    with_factors(n, cx, |factors| {
        if let Some(reason) = inert_factor(n, factors, discriminant) {
            return Ok(Some(Finding::Impossible(reason)));
        }
        if wanted == Wanted::All && !factors.complete {
            return Ok(None);
        }
        if fruitless.as_ref() != Some(&factors.powers) {
            let Some(tree) = Tree::new(problem, equivalence, factors, cx)? else {
                return Ok(None);
            };
            let is_prime = matches!(factors.powers[..], [(_, 1)]);
            if try_roots(&tree, wanted, is_prime, cx, &mut keep)? {
                return Ok(Some(Finding::Found(())));
            }
            // The roots modulo a presumed square are never looked at.
            if let [.., (_, 1)] = factors.powers[..] {
                fruitless = Some(factors.powers.clone());
            }
        }
        Ok(factors.complete.then(|| {
            Finding::Impossible(format!(
                "{n} is a value of other forms of discriminant {discriminant}, but of none that is \
                 equivalent to this one"
            ))
        }))
    })
}

/// A prime modulo which the discriminant is no square divides the form only where it divides both x
/// and y, and so to an even power. A Jacobi symbol of −1 shows that a factor hides such a prime.
fn inert_factor(n: &Integer, factors: &Factors, discriminant: &Integer) -> Option<String> {
    let is_obstacle =
        |(q, exponent): &(Integer, u32)| exponent % 2 == 1 && discriminant.kronecker(q) == -1;
    let index = factors.powers.iter().position(is_obstacle)?;
    let q = &factors.powers[index].0;
    let modulus = if *q == 2 { &8.into() } else { q };
    let not_square = format!("the discriminant {discriminant} is not a square");
    Some(if index + 1 == factors.powers.len() && !factors.complete {
        format!(
            "the Jacobi symbol ({discriminant}/{q}) is -1, so {not_square} modulo some prime that \
             divides the number to an odd power"
        )
    } else if q == n {
        format!("{n} is prime, and {not_square} modulo {modulus}")
    } else {
        format!("{q} divides {n} to an odd power, and {not_square} modulo {modulus}")
    })
}

/// Whether some root gives a solution. `is_prime` says that there are only two.
fn try_roots<E: Equivalence>(
    tree: &Tree<'_, E>,
    wanted: Wanted,
    is_prime: bool,
    cx: &Control,
    keep: &mut impl FnMut(&Root, E::Match) -> Result<()>,
) -> Result<bool> {
    let (n, discriminant) = (&tree.problem.equation.n, &tree.problem.discriminant);
    let (patience, excess) = match wanted {
        Wanted::One => (0, None),
        Wanted::Nearby(count) => (count, None),
        Wanted::All => match check_listable(&tree.options(), n) {
            Ok(()) => (u64::MAX, None),
            // An empty list is never too long, so one solution is looked for all the same.
            Err(error) => (0, Some(error)),
        },
    };
    let mut table = cx.is_recording().then(|| {
        let title = format!(
            "A solution with gcd(x, y) = g solves the equation for m = n/g^2 in coprime integers, \
             and belongs to a root B of B^2 = {discriminant} mod 4m. The roots are put together \
             from those modulo each prime, and tried in turn:"
        );
        Step::table(title, &["g", "m", "B", "solution"])
    });
    let (mut found, mut first) = (false, None);
    let quiet = cx.quiet();
    explore(tree, patience, &quiet, |root| {
        let outcome = tree.equivalence.compare(root, &quiet)?;
        let passes = outcome.is_some();
        if let Some(table) = &mut table {
            first.get_or_insert_with(|| root.clone());
            table.push_row(|| {
                let numbers = [&root.scale, &root.m, &root.b(discriminant)].map(Integer::to_string);
                [&numbers[..], &[if passes { "yes" } else { "no" }.into()]].concat()
            });
        }
        found |= passes;
        outcome.map_or(Ok(()), |outcome| keep(root, outcome))?;
        Ok(passes)
    })?;
    if let Some((table, first)) = table.zip(first) {
        cx.record(|| match is_prime {
            true => Step::sentence(format!(
                "Every solution belongs to a root B of B^2 = {discriminant} mod 4n, and for a prime \
                 there are only B = {} and its negative.",
                first.b(discriminant)
            )),
            false => table,
        });
        if !found {
            cx.note(|| "None gives a solution. This is how the first fails.".into());
            tree.equivalence.compare(&first, cx)?;
        }
    }
    excess.filter(|_| found).map_or(Ok(found), Err)
}

fn check_listable(options: &[u32], n: &Integer) -> Result<()> {
    let count = options
        .iter()
        .fold(1, |count: u64, &more| count.saturating_mul(more.into()));
    let limit = MAX_LISTED_ROOTS.min(MAX_LISTED_BITS / u64::from(n.significant_bits()));
    if count <= limit {
        return Ok(());
    }
    Err(Error::limit(format!(
        "n has too many factors: at its size, the limit for a list is {limit} square roots of the \
         discriminant"
    ))
    .with_hint("form(...) gives one solution"))
}
