//! Every constant that was chosen by measurement, with what it trades and how to measure it.

pub mod factoring;
pub mod forms;
pub mod lines;
pub mod search;
pub mod segments;
