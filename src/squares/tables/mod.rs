//! Brillhart's table and the lattice reductions, step by step.
