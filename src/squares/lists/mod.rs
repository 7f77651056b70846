//! Lists and counts of representations.
