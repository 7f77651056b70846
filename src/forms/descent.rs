//! Removal of the primes that divide both n and the discriminant.

use rug::Integer;
use rug::ops::{Pow, RemRounding};

use super::equation::Equation;
use super::obstruction::congruence_obstruction;
use super::substitution::Substitution;
use super::{Finding, Form};
use crate::arith::factor::factor;
use crate::control::{Control, Error, Result};

/// An equation whose n is coprime to the discriminant of its primitive form.
pub struct Coprime {
    pub equation: Equation,
    pub discriminant: Integer,
    /// Takes its solutions, one to one, to those of the equation that it came from.
    pub back: Substitution,
}

/// Hands `solve` the coprime equation that has the same solutions as `original`, whose form is
/// primitive with a discriminant that is not a square.
///
/// Modulo a prime p of the discriminant the form is a unit times the square of a linear form. If p
/// divides n, every solution lies in the sublattice where that vanishes, and there p or p² cancels.
pub fn with_coprime<T>(
    original: &Equation,
    discriminant: &Integer,
    cx: &Control,
    solve: impl FnOnce(&Coprime) -> Result<Finding<T>>,
) -> Result<Finding<T>> {
    let mut state = Coprime {
        equation: original.clone(),
        discriminant: discriminant.clone(),
        back: Substitution::identity(),
    };
    let common = Integer::from(original.n.gcd_ref(discriminant));
    if common == 1 {
        return solve(&state);
    }
    for (p, _) in factor(&common, &cx.quiet())? {
        while state.equation.n.is_divisible(&p) && state.discriminant.is_divisible(&p) {
            cx.check()?;
            if !state.descend(&p)? {
                let reason = format!(
                    "{p} divides {} just once, but {p}^2 divides every value of the form that {p} \
                     divides",
                    state.equation.n
                );
                return Ok(state
                    .equation
                    .standing_for(original, Finding::Impossible(reason)));
            }
        }
    }
    cx.note(|| {
        format!(
            "Modulo a prime of the discriminant the form is a constant times a square, and n shares \
             the factor {common} with the discriminant. That forces (x, y) to have the shape {}. \
             Substituting and cancelling leaves {}, with discriminant {}.",
            state.back, state.equation, state.discriminant
        )
    });
    let finding = match congruence_obstruction(&state.equation, &state.discriminant) {
        Some(reason) => Finding::Impossible(reason),
        None => solve(&state)?,
    };
    Ok(state.equation.standing_for(original, finding))
}

impl Coprime {
    /// Passes to the sublattice where p divides the form; `false` if n is then no longer a multiple
    /// of the form's content.
    fn descend(&mut self, p: &Integer) -> Result<bool> {
        let sublattice = zeros_modulo(&self.equation.form, p)?;
        let restricted = Equation {
            form: self.equation.form.after(&sublattice),
            n: self.equation.n.clone(),
        };
        let square = Integer::from(p.square_ref());
        let Form { a, c, .. } = &restricted.form;
        let divides_conductor = a.is_divisible(&square) && c.is_divisible(&square);
        let Some(divided) = restricted.divided_by(if divides_conductor { &square } else { p })
        else {
            return Ok(false);
        };
        self.equation = divided;
        self.back = self.back.times(&sublattice);
        if divides_conductor {
            self.discriminant.div_exact_mut(&square);
        } else {
            // Two more steps would only divide x and y by p, so all such pairs are taken at once.
            let scale = p.clone().pow(self.equation.n.remove_factor_mut(&square));
            for entry in self.back.columns.as_flattened_mut() {
                *entry *= &scale;
            }
        }
        Ok(true)
    }
}

/// A basis of the points where the prime `p` of its discriminant divides the primitive `form`.
fn zeros_modulo(form: &Form, p: &Integer) -> Result<Substitution> {
    let (zero, one) = (&Integer::ZERO, Integer::ONE);
    if form.a.is_divisible(p) {
        return Ok(Substitution::from_rows([one, zero], [zero, p]));
    }
    let slope = if *p == 2 {
        form.c.clone()
    } else {
        let inverse = Integer::from(&form.a * -2).invert(p);
        inverse.map_err(|_| Error::unverified("a prime factor"))? * &form.b
    };
    Ok(Substitution::from_rows([p, &slope.rem_euc(p)], [zero, one]))
}
