//! Forms that are products of two linear forms: those whose discriminant is a square, or zero.

use rug::Integer;
use rug::ops::Pow;

use super::choices::{Choices, explore};
use super::equation::Equation;
use super::factors::with_factors;
use super::substitution::{Substitution, Vector, squared_length};
use super::{Finding, Form};
use crate::control::{Control, Result};
use crate::tuning::forms::further_divisors;

/// The rows are linear forms whose product is the primitive `form`, of discriminant `root`².
fn linear_factors(form: &Form, root: &Integer) -> Substitution {
    let Form { a, b, c } = form;
    if a.is_zero() {
        return Substitution::from_rows([&Integer::ZERO, Integer::ONE], [b, c]);
    }
    let (p, q) = (Integer::from(a << 1), Integer::from(b + root));
    let common = Integer::from(p.gcd_ref(&q));
    let (p, q) = (p / &common, q / &common);
    let r = Integer::from(a / &p);
    let s = Integer::from(b - &q * &r) / &p;
    Substitution::from_rows([p, q], [r, s])
}

/// A small solution for n > 0 and a primitive form that is the square of a linear one.
pub fn solve_square(equation: &Equation, cx: &Control) -> Result<Finding<Vector>> {
    let factors = linear_factors(&equation.form, &Integer::ZERO);
    if !equation.n.is_perfect_square() {
        let [linear, _] = factors.rows();
        return Ok(Finding::Impossible(format!(
            "the form is ({linear})^2, and {} is not a square",
            equation.n
        )));
    }
    let root = equation.n.clone().sqrt();
    cx.note(|| {
        let [linear, _] = factors.rows();
        format!("The form is ({linear})^2, and n is {root}^2. Euclid's algorithm solves {linear} = {root}.")
    });
    cx.check()?;
    let [[p, _], [q, _]] = factors.columns;
    let (_, x, y) = p.clone().extended_gcd(q.clone(), Integer::new());
    cx.check()?;
    let (x, y) = (x * &root, y * &root);
    // The solutions lie along (q, −p); this is the one nearest to the origin.
    let along = Integer::from(&x * &q) - &y * &p;
    let (k, _) = along.div_rem_round(Integer::from(p.square_ref()) + q.square_ref());
    Ok(Finding::Found([x - q * &k, y + p * k]))
}

/// A small solution for n ≠ 0 and a primitive form whose discriminant is a square other than 0.
pub fn solve_product(
    equation: &Equation,
    discriminant: &Integer,
    cx: &Control,
) -> Result<Finding<Vector>> {
    let n = &equation.n;
    let linear = linear_factors(&equation.form, &discriminant.clone().sqrt());
    cx.check()?;
    let product = || linear.rows().map(|row| format!("({row})")).join("*");
    cx.note(|| {
        format!(
            "The form is {}, so a solution splits n into two factors.",
            product()
        )
    });
    let [[p, r], [q, s]] = &linear.columns;
    let determinant = Integer::from(p * s) - q * r;
    let inverse = linear.clone().adjugate();
    let patience = further_divisors(n.significant_bits());
    with_factors(n, cx, |factors| {
        let splittings = Splittings {
            sign: n.signum_ref().into(),
            powers: &factors.powers,
            modulus: &determinant,
        };
        let mut solutions = Vec::new();
        explore(&splittings, patience, cx, |pair| {
            let point = inverse.apply(pair);
            let is_integral = point.iter().all(|value| value.is_divisible(&determinant));
            if is_integral {
                solutions.push(point.map(|value| value.div_exact(&determinant)));
            }
            Ok(is_integral)
        })?;
        let Some(point) = solutions.into_iter().min_by_key(squared_length) else {
            return Ok(factors.complete.then(|| {
                Finding::Impossible(format!(
                    "the form is {}, and no two factors of {n} give integers x and y",
                    product()
                ))
            }));
        };
        cx.note(|| {
            let ([first, second], [u, v]) = (linear.rows(), linear.apply(&point));
            format!("The equations {first} = {u} and {second} = {v} have a solution in integers.")
        });
        Ok(Some(Finding::Found(point)))
    })
}

/// The ways to write n as u·v with u > 0.
struct Splittings<'a> {
    sign: Integer,
    powers: &'a [(Integer, u32)],
    /// Whether u and v give integers x and y depends only on their residues modulo this.
    modulus: &'a Integer,
}

impl Choices for Splittings<'_> {
    type Partial = Vector;
    type Class = Vector;

    fn options(&self) -> Vec<u32> {
        self.powers
            .iter()
            .map(|(_, exponent)| exponent + 1)
            .collect()
    }

    fn start(&self) -> Vector {
        [1.into(), self.sign.clone()]
    }

    /// The options go outwards from the even split, which tends to give the smallest solution.
    fn extend(&self, [u, v]: &Vector, level: usize, option: u32) -> Vector {
        let (p, exponent) = &self.powers[level];
        let in_u = match option % 2 {
            0 => exponent / 2 - option / 2,
            _ => exponent / 2 + option.div_ceil(2),
        };
        [p.clone().pow(in_u) * u, p.clone().pow(exponent - in_u) * v]
    }

    fn class(&self, pair: &Vector, _: &Control) -> Result<Vector> {
        Ok(pair
            .each_ref()
            .map(|factor| Integer::from(factor % self.modulus)))
    }
}
