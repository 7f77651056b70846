//! Quadratic integers and Hurwitz quaternions.
