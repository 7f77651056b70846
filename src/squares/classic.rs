//! The algorithm of Rabin and Shallit, as the classic Lagrange calculator ran it.
