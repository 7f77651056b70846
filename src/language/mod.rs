//! The calculator's language: text, syntax tree, values, answers.
