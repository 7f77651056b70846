//! The questions that need factors: two squares or three?
