//! Every constant that was chosen by measurement, with what it trades and how to measure it.

pub mod factoring;
pub mod forms;
#[cfg(target_arch = "x86_64")]
pub mod kernel;
pub mod lines;
pub mod search;
pub mod segments;
