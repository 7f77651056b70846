//! The square roots of the discriminant modulo 4m, for each m = n/g².

use rug::Integer;
use rug::ops::{Pow, RemRounding};

use super::Form;
use super::choices::Choices;
use super::descent::Coprime;
use super::factors::Factors;
use super::reduction::reduce;
use super::substitution::Vector;
use crate::arith::modular_roots::sqrt_if_prime;
use crate::control::{Control, Result};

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

/// A prime power in n.
struct Level<'a> {
    p: &'a Integer,
    exponent: u32,
    /// The t of a root modulo p; without one, all of the power goes into the scale.
    t: Option<Integer>,
}

/// The roots, as one choice for each prime of n.
pub struct Tree<'a, E> {
    pub problem: &'a Coprime,
    pub equivalence: &'a E,
    levels: Vec<Level<'a>>,
}

impl<'a, E: Equivalence> Tree<'a, E> {
    /// `None` if a factor proves not to be prime.
    pub fn new(
        problem: &'a Coprime,
        equivalence: &'a E,
        factors: &'a Factors,
        cx: &Control,
    ) -> Result<Option<Self>> {
        let discriminant = &problem.discriminant;
        let mut levels = Vec::with_capacity(factors.powers.len());
        let quiet = cx.quiet();
        let root_cx = if factors.powers.len() == 1 {
            cx
        } else {
            &quiet
        };
        for &(ref p, exponent) in &factors.powers {
            cx.check()?;
            // A square that is not known to be a prime's goes into the scale unexamined.
            let is_presumed = !factors.complete && levels.len() + 1 == factors.powers.len();
            if exponent % 2 == 0 && (is_presumed || discriminant.kronecker(p) != 1) {
                levels.push(Level {
                    p,
                    exponent,
                    t: None,
                });
                continue;
            }
            let Some(t) = root_modulo_prime(discriminant, p, root_cx)? else {
                cx.note(|| "No square root comes out, so that was no prime.".into());
                return Ok(None);
            };
            levels.push(Level {
                p,
                exponent,
                t: Some(t),
            });
        }
        Ok(Some(Self {
            problem,
            equivalence,
            levels,
        }))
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
