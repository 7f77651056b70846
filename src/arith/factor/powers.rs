//! Products of powers.

use rug::Integer;
use rug::ops::Pow;

/// Numbers, each with its exponent.
pub type Powers = Vec<(Integer, u32)>;

/// The product of the powers, multiplied as a balanced tree.
pub fn product(powers: &[(Integer, u32)]) -> Integer {
    match powers {
        [] => Integer::from(1),
        [(base, exponent)] => base.pow(*exponent).into(),
        _ => {
            let (left, right) = powers.split_at(powers.len() / 2);
            product(left) * product(right)
        }
    }
}

/// The product of the powers with their exponents halved and rounded down.
pub fn square_part_root(powers: &[(Integer, u32)]) -> Integer {
    let halves = powers.iter().map(|(base, times)| (base.clone(), times / 2));
    product(&halves.collect::<Powers>())
}

/// Powers as they are written: `2^3 * 5`.
pub fn written(powers: &[(Integer, u32)]) -> String {
    let power = |(base, exponent): &(Integer, u32)| match exponent {
        1 => base.to_string(),
        _ => format!("{base}^{exponent}"),
    };
    powers.iter().map(power).collect::<Vec<_>>().join(" * ")
}

/// The same product as powers of pairwise coprime numbers above 1, ascending.
pub fn coprime_powers(mut pending: Powers) -> Powers {
    let mut coprime = Powers::new();
    while let Some((mut a, a_times)) = pending.pop() {
        let shared = coprime.iter().enumerate().find_map(|(i, (b, _))| {
            let common = Integer::from(a.gcd_ref(b));
            (common != 1).then_some((i, common))
        });
        if let Some((i, common)) = shared {
            let (mut b, b_times) = coprime.swap_remove(i);
            let times =
                a.remove_factor_mut(&common) * a_times + b.remove_factor_mut(&common) * b_times;
            pending.extend([(a, a_times), (b, b_times), (common, times)]);
        } else if a != 1 {
            coprime.push((a, a_times));
        }
    }
    coprime.sort_unstable();
    coprime
}
