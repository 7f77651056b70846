//! Congruences that rule out a solution before anything is factored.

use rug::Integer;

use super::equation::Equation;
use crate::arith::small_primes::primes_below;

/// The primes of the discriminant are looked for below this. A larger one that forbids a solution
/// is caught by the full search.
const PRIME_BOUND: u32 = 256;

/// A reason why a primitive form never has the value n, if 4, 8 or a small prime of the
/// discriminant gives one.
pub fn congruence_obstruction(equation: &Equation, discriminant: &Integer) -> Option<String> {
    let Equation { form, n } = equation;
    let misses_modulo_power_of_two = |&modulus: &u32| {
        let [a, b, c, n] = [&form.a, &form.b, &form.c, n].map(Integer::to_u32_wrapping);
        let [a, b, c, n] = [a, b, c, n].map(|value| value & (modulus - 1));
        // As b is even, x and y matter modulo 4 only.
        (0..4).all(|x| (0..4).all(|y| (a * x * x + b * x * y + c * y * y) & (modulus - 1) != n))
    };
    // Modulo a prime of the discriminant, the form is a unit times a square.
    let misses_modulo_prime = |&q: &u32| {
        discriminant.is_divisible_u(q) && {
            let unit = if form.a.is_divisible_u(q) {
                &form.c
            } else {
                &form.a
            };
            Integer::from(unit.mod_u(q) * n.mod_u(q)).jacobi(&q.into()) == -1
        }
    };
    let size = discriminant.as_abs().to_u32().unwrap_or(u32::MAX);
    let odd_primes = &primes_below(PRIME_BOUND.min(size.saturating_add(1)).max(3))[1..];
    let powers_of_two: &[u32] = if form.b.is_even() { &[4, 8] } else { &[] };
    let modulus = (powers_of_two
        .iter()
        .copied()
        .find(misses_modulo_power_of_two))
    .or_else(|| odd_primes.iter().copied().find(misses_modulo_prime))?;
    Some(format!(
        "{form} is never {} mod {modulus}",
        n.mod_u(modulus)
    ))
}
