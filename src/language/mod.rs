//! The language: text becomes a syntax tree, then values, then answers.

pub mod answer;
mod arithmetic;
pub mod builtins;
pub mod diagnostic;
mod expression;
pub mod interpreter;
mod parser;
mod plain;
mod plot;
mod ring_operators;
pub mod source;
pub mod syntax;
pub mod value;
mod variables;

pub use answer::Answer;
pub use interpreter::{Interpreter, Listener};
#[cfg(feature = "bench-internals")]
pub use parser::parse;
pub use plain::PlainReader;
pub use value::Value;
pub use variables::Variables;
