//! The scenes that `plot` shows, one kind a file, built from plain integers.

mod ellipse;
mod reduction;
mod ring;
mod scale;
mod squares;

pub use ellipse::ellipse;
pub use reduction::Trail;
pub use ring::ImaginaryRing;
pub use squares::squares;

use crate::control::{Error, Result};

/// The most points in one picture.
const MOST_POINTS: usize = 500_000;

/// Refuses a picture of this many points, if they are too many.
pub fn check_points(count: usize) -> Result<()> {
    if count <= MOST_POINTS {
        return Ok(());
    }
    Err(Error::limit(format!(
        "the picture would have more than {MOST_POINTS} points, which is the limit"
    )))
}

#[cfg(test)]
mod tests;
