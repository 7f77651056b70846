//! Binary quadratic forms, and the numbers that they represent.
