//! How the lines of a file are read, shared among threads and written.
//!
//! To measure: time a file of a million 18-digit numbers, and one of 1,000-digit numbers, with
//! `--threads 1` and `--threads 2`.

use std::time::Duration;

/// Input is read in blocks of up to this many bytes. Threads are started once a block, and idle
/// at its end; a larger one costs memory.
pub const READ_BYTES: usize = 1 << 20;

/// A line of plain numbers up to this long is read a word at a time, in quadratic time. On a longer
/// one GMP's conversion gains, and the cost of the grammar does not matter.
pub const PLAIN_LINE_BYTES: u64 = 2000;

/// Output is written once this much has gathered: what a pipe holds.
pub const WRITE_BYTES: usize = 1 << 16;

/// This many answers are written at once. Then a thread is started to write the rest in bulk.
pub const EAGER_ANSWERS: u32 = 32;

/// The longest that an answer waits to be written.
pub const WRITE_DELAY: Duration = Duration::from_millis(20);

/// With fewer lines than this for each thread, the threads do better to share each line.
pub const LINES_A_THREAD: usize = 4;

/// A line with a value of more digits than this gets all threads to itself.
pub const SHARED_LINE_DIGITS: u64 = 4000;

/// A thread takes as many lines at a time as it does in about this long. Taking them costs a lock.
pub const BATCH_TIME: Duration = Duration::from_micros(200);

/// The most lines in a batch, which bounds the imbalance when cheap lines give way to dear ones.
pub const BATCH_LINES: usize = 256;

/// How many batches a thread may be ahead of the output. It bounds the memory.
pub const BATCHES_AHEAD: usize = 48;

/// How often finished batches are collected. Each time takes a core from a working thread.
pub const COLLECT_DELAY: Duration = Duration::from_millis(2);
