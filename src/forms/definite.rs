//! Positive definite forms, which take each value finitely often.

use std::collections::BTreeSet;

use rug::Integer;

use super::cornacchia::cornacchia;
use super::descent::with_coprime;
use super::equation::Equation;
use super::reduction::{reduce, reduce_with_substitution};
use super::roots::{Equivalence, Root};
use super::search::{Wanted, search};
use super::substitution::{Substitution, Vector};
use super::{Finding, Form};
use crate::control::{Control, Result};
use crate::tuning::forms::SCANNED_BITS;

/// Solutions of an equation with a primitive positive definite form and n > 0: all of them, or else
/// one, perhaps with its images under the symmetries of the form.
pub fn solve(
    equation: &Equation,
    discriminant: &Integer,
    wanted: Wanted,
    cx: &Control,
) -> Result<Finding<BTreeSet<Vector>>> {
    let mut points = BTreeSet::new();
    // A word is factored at once. The reduced form has y² ≤ 4an/|D|, and no form has a smaller a.
    let bits = equation.n.significant_bits();
    if bits > u64::BITS && bits <= discriminant.significant_bits() + 2 * SCANNED_BITS {
        let reduced = Reduced::new(&equation.form, discriminant, cx)?;
        if let Some(finding) = reduced.scan(&equation.n, &mut points, cx)? {
            return Ok(finding.map(|()| points));
        }
    }
    with_coprime(equation, discriminant, cx, |problem| {
        let reduced = Reduced::new(&problem.equation.form, &problem.discriminant, cx)?;
        let back = problem.back.times(&reduced.back);
        let mut explained = None;
        let finding = search(problem, &reduced, wanted, cx, |root, point| {
            if cx.is_recording() && explained.is_none() {
                explained = Some(root.clone());
            }
            let point = point.map(|value| value * &root.scale);
            // The symmetries of a diagonal form with a < c only change signs.
            let Form { a, b, c } = &reduced.form;
            if wanted == Wanted::One && b.is_zero() && a != c && back.is_identity() {
                points.insert(point);
            } else {
                points.extend(reduced.images(point).iter().map(|image| back.apply(image)));
            }
            Ok(())
        })?;
        if let Some(root) = explained {
            reduced.compare(&root, cx)?;
            if root.scale != 1 {
                cx.note(|| format!("Multiply x and y by g = {}.", root.scale));
            }
            if !back.is_identity() {
                cx.note(|| format!("The point of the given form is then {back}."));
            }
        }
        Ok(finding.map(|()| points))
    })
}

/// The reduced form of a class.
struct Reduced<'a> {
    form: Form,
    discriminant: &'a Integer,
    /// Takes its points to those of the form that it came from.
    back: Substitution,
}

impl<'a> Reduced<'a> {
    fn new(form: &Form, discriminant: &'a Integer, cx: &Control) -> Result<Self> {
        let (form, back) = reduce_with_substitution(form, discriminant, cx)?;
        Ok(Self {
            form,
            discriminant,
            back,
        })
    }

    /// The images of a point under the symmetries of the form, some perhaps twice.
    fn images(&self, point: Vector) -> Vec<Vector> {
        let Form { a, b, c } = &self.form;
        let mut images = vec![point];
        let mut add = |count: usize, symmetry: fn(&Vector) -> Vector| {
            let from = images.len().saturating_sub(count);
            for index in from..images.len() {
                images.push(symmetry(&images[index]));
            }
        };
        if a == b && a == c {
            let sixth_turn = |[x, y]: &Vector| [Integer::from(-y), Integer::from(x + y)];
            add(1, sixth_turn);
            add(1, sixth_turn);
        }
        if b.is_zero() {
            add(usize::MAX, |[x, y]| [x.clone(), Integer::from(-y)]);
        } else if a == b && a != c {
            add(usize::MAX, |[x, y]| {
                [Integer::from(x + y), Integer::from(-y)]
            });
        }
        if a == c {
            add(usize::MAX, |[x, y]| [y.clone(), x.clone()]);
        }
        add(usize::MAX, |[x, y]| [Integer::from(-x), Integer::from(-y)]);
        images
    }

    /// Finds all the solutions by trying each y in (2ax + by)² = 4an + Dy², if there are few enough.
    fn scan(
        &self,
        n: &Integer,
        points: &mut BTreeSet<Vector>,
        cx: &Control,
    ) -> Result<Option<Finding<()>>> {
        let twice_a = Integer::from(&self.form.a << 1);
        let total = Integer::from(&twice_a * n) << 1u32;
        let highest = Integer::from(&total / &*self.discriminant.as_neg()).sqrt();
        let Some(highest) = highest.to_u32().filter(|y| y >> SCANNED_BITS == 0) else {
            return Ok(None);
        };
        cx.note(|| {
            format!(
                "{} exceeds n once |y| > {highest}, so each y is tried.",
                self.form
            )
        });
        for y in 0..=highest {
            cx.check()?;
            let square = Integer::from(self.discriminant * (y * y)) + &total;
            if !square.is_perfect_square() {
                continue;
            }
            let root = square.sqrt();
            for root in [Integer::from(-&root), root] {
                let (x, rest) = (root - &self.form.b * y).div_rem(twice_a.clone());
                if rest.is_zero() {
                    let images = self.images([x, y.into()]);
                    points.extend(images.iter().map(|image| self.back.apply(image)));
                }
            }
        }
        Ok(Some(match points.is_empty() {
            true => Finding::Impossible(format!(
                "{} = {n} needs |y| <= {highest}, and no such y gives an integer x",
                self.form
            )),
            false => Finding::Found(()),
        }))
    }
}

impl Equivalence for Reduced<'_> {
    /// A point where the reduced form is m.
    type Match = Vector;

    fn representative(&self, form: Form, cx: &Control) -> Result<Form> {
        reduce(form, self.discriminant, &mut [], cx)
    }

    fn compare(&self, root: &Root, cx: &Control) -> Result<Option<Vector>> {
        if self.form.a == 1 {
            return cornacchia(&self.form, self.discriminant, root, cx);
        }
        let (reduced, point) = root.reduced_form(self.discriminant, cx)?;
        let agrees = reduced == self.form;
        cx.note(|| match agrees {
            true => format!(
                "That is the reduced form of the given one. The same steps take (1, 0) to \
                 ({}, {}), where it is therefore {}.",
                point[0], point[1], root.m
            ),
            false => format!(
                "That is not {}, and a class has only one reduced form.",
                self.form
            ),
        });
        Ok(agrees.then_some(point))
    }
}
