//! The square roots of the discriminant modulo 4m, for each m = n/g².

use rug::Integer;
use rug::ops::{Pow, RemRounding};

use super::choices::{Choices, explore};
use super::descent::Coprime;
use super::factors::{Factors, with_factors};
use super::reduction::reduce;
use super::substitution::Vector;
use super::{Finding, Form};
use crate::arith::modular_roots::sqrt_if_prime;
use crate::control::{Control, Error, Result, Step};

/// The most roots from which a list of all solutions is made.
const MAX_LISTED_ROOTS: u64 = 1 << 20;

/// The most bits that those roots may have together.
const MAX_LISTED_BITS: u64 = 1 << 30;

/// A root B = 2t + (D mod 2) of the discriminant D modulo 4m, where n = m·`scale`².
#[derive(Clone)]
pub struct Root {
    pub m: Integer,
    /// In 0..|m|. Unlike B it is a simple root modulo m of a polynomial, even if m is even.
    pub t: Integer,
    pub scale: Integer,
}

impl Root {
    pub fn b(&self, discriminant: &Integer) -> Integer {
        Integer::from(&self.t << 1) + u32::from(discriminant.is_odd())
    }

    /// The form (m, B, C) of this discriminant.
    fn form(&self, discriminant: &Integer) -> Form {
        let b = self.b(discriminant);
        let c = (Integer::from(b.square_ref()) - discriminant).div_exact(&self.m) >> 2;
        Form::new(&self.m, b, c)
    }

    /// A reduced form in the class of (m, B, C), and a point where it is m.
    pub fn reduced_form(&self, discriminant: &Integer, cx: &Control) -> Result<(Form, Vector)> {
        let form = self.form(discriminant);
        cx.note(|| {
            format!(
                "The root B = {} gives the form {form} of the same discriminant, which is {} at (1, 0).",
                form.b, form.a
            )
        });
        let mut points = [[1.into(), 0.into()]];
        let reduced = reduce(form, discriminant, &mut points, cx)?;
        let [point] = points;
        Ok((reduced, point))
    }
}

/// What is particular to definite or to indefinite forms.
pub trait Equivalence {
    /// What shows that a root gives a solution.
    type Match;

    /// The one form that stands for the proper equivalence class of `form`.
    fn representative(&self, form: Form, cx: &Control) -> Result<Form>;
    /// Whether the root's form is equivalent to the given one.
    fn compare(&self, root: &Root, cx: &Control) -> Result<Option<Self::Match>>;
}

/// How many roots are wanted once one has given a solution.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wanted {
    AtMost(u64),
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
    let mut fruitless = None;
    with_factors(n, cx, |factors| {
        if let Some(reason) = inert_factor(factors, discriminant) {
            return Ok(Some(Finding::Impossible(reason)));
        }
        if wanted == Wanted::All && !factors.complete {
            return Ok(None);
        }
        if fruitless.as_ref() != Some(&factors.powers) {
            let Some(tree) = Tree::new(problem, equivalence, factors, cx)? else {
                return Ok(None);
            };
            if tree.search(wanted, cx, &mut keep)? {
                return Ok(Some(Finding::Found(())));
            }
            fruitless = Some(factors.powers.clone());
        }
        Ok(factors.complete.then(|| {
            Finding::Impossible(format!(
                "n is a value of other forms of discriminant {discriminant}, but of none that is \
                 equivalent to this one"
            ))
        }))
    })
}

/// A prime modulo which the discriminant is no square divides the form only where it divides both x
/// and y, and so to an even power. A Jacobi symbol of −1 shows that a factor hides such a prime.
fn inert_factor(factors: &Factors, discriminant: &Integer) -> Option<String> {
    let mut odd_powers = factors
        .powers
        .iter()
        .filter(|(_, exponent)| exponent % 2 == 1);
    let (q, _) = odd_powers.find(|(q, _)| discriminant.kronecker(q) == -1)?;
    let is_last = factors.powers.last().is_some_and(|(last, _)| last == q);
    Some(if is_last && !factors.complete {
        format!(
            "a Jacobi symbol shows that the discriminant {discriminant} is not a square modulo \
             some prime that divides n to an odd power"
        )
    } else {
        let modulus = if *q == 2 { &8.into() } else { q };
        format!(
            "{q} divides n to an odd power, and the discriminant {discriminant} is not a square \
             mod {modulus}"
        )
    })
}

/// A prime power in n.
struct Level<'a> {
    p: &'a Integer,
    exponent: u32,
    /// The t of a root modulo p; without one, all of the power goes into the scale.
    t: Option<Integer>,
}

struct Tree<'a, E> {
    problem: &'a Coprime,
    equivalence: &'a E,
    levels: Vec<Level<'a>>,
}

impl<'a, E: Equivalence> Tree<'a, E> {
    /// `None` if a factor proves not to be prime.
    fn new(
        problem: &'a Coprime,
        equivalence: &'a E,
        factors: &'a Factors,
        cx: &Control,
    ) -> Result<Option<Self>> {
        let mut levels = Vec::with_capacity(factors.powers.len());
        for &(ref p, exponent) in &factors.powers {
            cx.check()?;
            // A square that is not known to be a prime's goes into the scale unexamined.
            let is_presumed = !factors.complete && levels.len() + 1 == factors.powers.len();
            let stays_whole =
                exponent % 2 == 0 && (is_presumed || problem.discriminant.kronecker(p) != 1);
            let t = match stays_whole {
                true => None,
                false => root_modulo_prime(&problem.discriminant, p, &cx.quiet())?,
            };
            if t.is_none() && !stays_whole {
                cx.note(|| {
                    "No square root of the discriminant comes out, so that was no prime.".into()
                });
                return Ok(None);
            }
            levels.push(Level { p, exponent, t });
        }
        Ok(Some(Self {
            problem,
            equivalence,
            levels,
        }))
    }

    /// Whether some root gives a solution.
    fn search(
        &self,
        wanted: Wanted,
        cx: &Control,
        keep: &mut impl FnMut(&Root, E::Match) -> Result<()>,
    ) -> Result<bool> {
        let (patience, excess) = match wanted {
            Wanted::AtMost(count) => (count, None),
            Wanted::All => match self.check_listable() {
                Ok(()) => (u64::MAX, None),
                // An empty list is never too long, so one solution is looked for all the same.
                Err(error) => (0, Some(error)),
            },
        };
        let discriminant = &self.problem.discriminant;
        let mut table = cx.is_recording().then(|| {
            let title = format!(
                "A solution with gcd(x, y) = g solves the equation for m = n/g^2 in coprime \
                 integers, and belongs to a root B of B^2 = {discriminant} mod 4m. The roots are put \
                 together from those modulo each prime, and tried in turn:"
            );
            Step::table(title, &["g", "m", "B", "solution"])
        });
        let (mut found, mut first) = (false, None);
        let quiet = cx.quiet();
        explore(self, patience, &quiet, |root| {
            let outcome = self.equivalence.compare(root, &quiet)?;
            let passes = outcome.is_some();
            if let Some(table) = &mut table {
                first.get_or_insert_with(|| root.clone());
                table.push_row(|| {
                    let numbers =
                        [&root.scale, &root.m, &root.b(discriminant)].map(Integer::to_string);
                    [&numbers[..], &[if passes { "yes" } else { "no" }.into()]].concat()
                });
            }
            found |= passes;
            outcome.map_or(Ok(()), |outcome| keep(root, outcome))?;
            Ok(passes)
        })?;
        if let Some((table, first)) = table.zip(first) {
            cx.record(|| table);
            if !found {
                cx.note(|| "This is how the first of them fails.".into());
                self.equivalence.compare(&first, cx)?;
            }
        }
        excess.filter(|_| found).map_or(Ok(found), Err)
    }

    fn check_listable(&self) -> Result<()> {
        let count = self
            .options()
            .into_iter()
            .map(u64::from)
            .fold(1, u64::saturating_mul);
        let bits = u64::from(self.problem.equation.n.significant_bits());
        let limit = MAX_LISTED_ROOTS.min(MAX_LISTED_BITS / bits);
        if count <= limit {
            return Ok(());
        }
        Err(Error::limit(format!(
            "n has too many factors: a sorted list is made from at most {limit} square roots of \
             the discriminant"
        ))
        .with_hint("form(...) gives one solution"))
    }

    /// Lifts the t of a root modulo p to one modulo p^`exponent`, by Newton's method.
    fn lift(&self, t: &Integer, p: &Integer, exponent: u32) -> Integer {
        if exponent == 1 {
            return t.clone();
        }
        let t = self.lift(t, p, exponent.div_ceil(2));
        let discriminant = &self.problem.discriminant;
        let modulus = p.clone().pow(exponent);
        let b = Integer::from(&t << 1) + u32::from(discriminant.is_odd());
        let error = (Integer::from(b.square_ref()) - discriminant) >> 2u32;
        let slope = b.invert(&modulus).expect("B² ≡ D, which is coprime to p");
        (t - error * slope).rem_euc(modulus)
    }
}

/// The t of a root modulo a `p` at which the Kronecker symbol of the discriminant is 1.
fn root_modulo_prime(discriminant: &Integer, p: &Integer, cx: &Control) -> Result<Option<Integer>> {
    if discriminant.is_even() {
        return sqrt_if_prime(&Integer::from(discriminant >> 2), p, cx);
    }
    let root = sqrt_if_prime(discriminant, p, cx)?;
    Ok(root.map(|b| if b.is_odd() { b >> 1 } else { (p - b) >> 1 }))
}

impl<E: Equivalence> Choices for Tree<'_, E> {
    type Partial = Root;
    type Class = Form;

    fn options(&self) -> Vec<u32> {
        let count = |level: &Level<'_>| level.t.as_ref().map_or(1, |_| level.exponent + 1);
        self.levels.iter().map(count).collect()
    }

    fn start(&self) -> Root {
        Root {
            m: self.problem.equation.n.signum_ref().into(),
            t: Integer::ZERO,
            scale: 1.into(),
        }
    }

    /// The options put ever more of the prime into m, with each of its two roots: the cheap first.
    fn extend(&self, partial: &Root, level: usize, option: u32) -> Root {
        let Level { p, exponent, ref t } = self.levels[level];
        let in_m = option + (option + exponent) % 2;
        let scale = p.clone().pow((exponent - in_m) / 2) * &partial.scale;
        let Some(t) = t.as_ref().filter(|_| in_m > 0) else {
            return Root {
                scale,
                ..partial.clone()
            };
        };
        let power = p.clone().pow(in_m);
        let mut t = self.lift(t, p, in_m);
        if option % 2 == 1 {
            t = &power - t - u32::from(self.problem.discriminant.is_odd());
        }
        let size = &*partial.m.as_abs();
        if *size != 1 {
            let inverse = size
                .clone()
                .invert(&power)
                .expect("the factors are coprime");
            t = ((t - &partial.t) * inverse).rem_euc(&power) * size + &partial.t;
        }
        let m = power * &partial.m;
        Root { m, t, scale }
    }

    /// Joining roots modulo coprime numbers composes their forms, so only the class matters.
    fn class(&self, partial: &Root, cx: &Control) -> Result<Form> {
        self.equivalence
            .representative(partial.form(&self.problem.discriminant), cx)
    }
}
