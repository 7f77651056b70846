//! Writes integers as sums of squares.
//!
//! [`decompose`] takes an integer of any size. A [`Control`] says how many threads it may use, and
//! lets the caller watch its progress or stop it.
//!
//! ```
//! use foursq::{Control, Integer, decompose};
//!
//! let sum = decompose(&Integer::from(2026), &Control::new())?;
//! assert_eq!(sum.roots(), [1, 45]);
//! assert_eq!(sum.is_fewest(), Some(true));
//! # Ok::<(), foursq::Error>(())
//! ```
//!
//! Everything else that the `foursq` program can do is reached through its language, with a
//! [`Calculator`].

#![deny(unsafe_code)]
#![cfg_attr(not(feature = "bench-internals"), warn(missing_docs))]

mod api;
mod arith;
mod cli;
mod control;
mod forms;
#[cfg(feature = "bench-internals")]
#[doc(hidden)]
pub mod internals;
mod language;
mod pictures;
mod rings;
mod squares;
#[cfg(test)]
mod testing;
mod tuning;

pub use api::{Calculator, decompose};
#[doc(hidden)]
pub use cli::command_line;
pub use control::{Control, Error, ErrorCode, Progress};
#[doc(no_inline)]
pub use rug::Integer;
pub use squares::Decomposition;
