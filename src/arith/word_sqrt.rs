//! Square roots modulo the primes of a sieve, where there are too many to afford long integers.

use super::word::Montgomery64;

/// A square root of `a` modulo the odd prime `p`, or `None` for a non-residue (Tonelli and Shanks).
pub fn word_sqrt_mod(a: u64, p: u64) -> Option<u64> {
    if a.is_multiple_of(p) {
        return Some(0);
    }
    let field = Montgomery64::new(p);
    let twos = (p - 1).trailing_zeros();
    let odd = p >> twos;
    // For an x whose order is a power of two, the exponent of that power.
    let order = |x| {
        let squares = std::iter::successors(Some(x), |&x| Some(field.mul(x, x)));
        squares.take_while(|&x| x != field.one()).count() as u32
    };
    let a = field.residue(a % p);
    let power = field.pow(a, odd / 2);
    // root² = a·error throughout.
    let mut root = field.mul(power, a);
    let mut error = field.mul(power, root);
    if order(error) == twos {
        return None;
    }
    if error != field.one() {
        let mut powers = (2..p).map(|c| field.pow(field.residue(c), odd));
        let mut unity = powers.find(|&x| order(x) == twos)?;
        for exponent in (1..twos).rev() {
            let square = field.mul(unity, unity);
            if order(error) == exponent {
                (root, error) = (field.mul(root, unity), field.mul(error, square));
            }
            unity = square;
        }
    }
    Some(field.value(root))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_residue_has_its_root() {
        for p in [3, 5, 7, 13, 17, 41, 97, 257, 769, 1009] {
            for a in 0..2 * p {
                let exists = (0..p).any(|x| x * x % p == a % p);
                let square = word_sqrt_mod(a, p).map(|x| x * x % p);
                assert_eq!(square, exists.then_some(a % p));
            }
        }
    }
}
