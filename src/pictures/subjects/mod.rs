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

#[cfg(test)]
mod tests;
