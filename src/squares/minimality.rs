//! Why a number needs as many squares as it does.

use std::fmt;

use rug::Integer;

use super::decomposition::Natural;

/// What is known about the number of non-zero roots in a decomposition.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Minimality {
    /// No fewer will do.
    Proven(Proof),
    FewerExist,
    /// Three squares, and a bounded hunt for factors did not rule out two.
    Undecided,
    /// Three squares, and nobody asked whether two would do.
    Unexamined,
}

/// The reason for a proven minimum.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Proof {
    /// One square.
    Square,
    /// Two squares, since n is not a square. These are the factors from which the two were built,
    /// if it took factors.
    NotSquare { factors: Vec<(Integer, u32)> },
    /// Three squares, since the odd part of n is 3 mod 4.
    OddPart,
    /// Three squares, since `divisor` ≡ 3 mod 4 divides n exactly `exponent` times, an odd number,
    /// and is coprime to what is left. It need not be prime.
    Witness { divisor: Integer, exponent: u32 },
    /// Four squares, since n = 4^`fours`·(8m + 7).
    Legendre { fours: u32 },
}

impl Proof {
    /// The obstacle to two or to three squares that the low bits of n > 0 show, if there is one.
    pub fn from_low_bits(n: Natural<'_>) -> Option<Self> {
        let (twos, odd_part_mod_8) = match n {
            Natural::Word(0) => return None,
            Natural::Word(n) => (n.trailing_zeros(), (n >> n.trailing_zeros()) as u32 % 8),
            Natural::Big(n) => {
                let twos = n.find_one(0)?;
                (
                    twos,
                    (0..3).map(|i| u32::from(n.get_bit(twos + i)) << i).sum(),
                )
            }
        };
        match odd_part_mod_8 {
            7 if twos % 2 == 0 => Some(Self::Legendre { fours: twos / 2 }),
            3 | 7 => Some(Self::OddPart),
            _ => None,
        }
    }
}

impl Minimality {
    /// What can be said without factoring about n as `count` non-zero squares.
    pub fn evident(n: Natural<'_>, count: usize) -> Self {
        let is_square = || match n {
            Natural::Word(n) => n.isqrt().pow(2) == n,
            Natural::Big(n) => n.is_perfect_square(),
        };
        match (count, Proof::from_low_bits(n)) {
            (0 | 1, _) => Self::Proven(Proof::Square),
            (3, Some(proof @ Proof::OddPart)) | (4, Some(proof @ Proof::Legendre { .. })) => {
                Self::Proven(proof)
            }
            (2, _) if !is_square() => Self::Proven(Proof::NotSquare {
                factors: Vec::new(),
            }),
            (3, _) if !is_square() => Self::Unexamined,
            _ => Self::FewerExist,
        }
    }
}

/// The reason alone, as it reads after "3 needed: ".
impl fmt::Display for Proof {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Square => write!(f, "it is a square"),
            Self::NotSquare { .. } => write!(f, "it is not a square"),
            Self::OddPart => write!(f, "its odd part is 3 mod 4"),
            Self::Witness {
                divisor,
                exponent: 1,
            } => write!(f, "{divisor} divides it once"),
            Self::Witness { divisor, exponent } => {
                write!(f, "{divisor} divides it {exponent} times")
            }
            Self::Legendre { fours: 0 } => write!(f, "8m+7"),
            Self::Legendre { fours: 1 } => write!(f, "4(8m+7)"),
            Self::Legendre { fours } => write!(f, "4^{fours}(8m+7)"),
        }
    }
}
