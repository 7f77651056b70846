//! The handle that every computation is given, and the ways in which one can fail.

mod error;
pub mod steps;

use std::borrow::Cow;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::{Duration, Instant};

pub use error::{Error, ErrorCode, PartialFactors, Result};
pub use steps::Step;

/// The size of the largest value, in decimal digits, unless another is set.
pub const DEFAULT_MAX_DIGITS: u64 = 10_000_000;

/// The highest limit that can be set. Twice as many digits still have a bit count that fits the
/// `u32` in which rug counts bits.
pub const HIGHEST_MAX_DIGITS: u64 = 600_000_000;

/// How far one phase of a computation has come.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// What is being done, such as "searching for a prime".
    pub phase: &'static str,
    /// What is being counted, in the plural, such as "candidates".
    pub unit: &'static str,
    /// How many are done.
    pub done: u64,
    /// How many the phase needs, if that is known.
    pub expected: Option<u64>,
    /// Whether `expected` is only the mean of a run of independent trials. The work that remains
    /// then does not shrink as `done` grows.
    pub by_chance: bool,
}

/// One of `count` disjoint shares of a search; `index` counts from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    pub index: u32,
    pub count: u32,
}

impl Shard {
    pub const WHOLE: Self = Self { index: 0, count: 1 };
}

type Observer = dyn Fn(Progress) + Send + Sync;

/// The resources that a computation may use, and the means to watch and to stop it.
#[derive(Clone)]
pub struct Control {
    /// `None` stands for all cores, which are slow to count.
    threads: Option<usize>,
    simd: bool,
    shard: Shard,
    max_digits: u64,
    cancelled: Arc<AtomicBool>,
    /// Set when the work of this one thread is no longer wanted.
    called_off: Option<Arc<AtomicBool>>,
    deadline: Option<Instant>,
    observer: Option<Arc<Observer>>,
    steps: Option<Arc<Mutex<Vec<Step>>>>,
}

impl Default for Control {
    fn default() -> Self {
        Self {
            threads: None,
            simd: true,
            shard: Shard::WHOLE,
            max_digits: DEFAULT_MAX_DIGITS,
            cancelled: Arc::default(),
            called_off: None,
            deadline: None,
            observer: None,
            steps: None,
        }
    }
}

impl Control {
    /// All cores, the vector kernel where there is one, and no deadline.
    pub fn new() -> Self {
        Self::default()
    }

    /// Uses at most this many threads. The answers do not depend on it.
    #[must_use]
    pub fn with_threads(mut self, threads: usize) -> Self {
        self.threads = Some(threads.max(1));
        self
    }

    /// With `false`, uses no vector kernel. The answers do not depend on it.
    #[must_use]
    pub fn with_simd(mut self, simd: bool) -> Self {
        self.simd = simd;
        self
    }

    /// Refuses to build a value of more decimal digits than this (600,000,000 at the most).
    #[must_use]
    pub fn with_max_digits(mut self, digits: u64) -> Self {
        self.max_digits = digits.min(HIGHEST_MAX_DIGITS);
        self
    }

    /// Fails with [`ErrorCode::Interrupted`] soon after `flag` is set, and for as long as it is.
    #[must_use]
    pub fn with_cancel_flag(mut self, flag: Arc<AtomicBool>) -> Self {
        self.cancelled = flag;
        self
    }

    /// Fails with [`ErrorCode::Timeout`] once this much time has passed, counted from now.
    #[must_use]
    pub fn with_timeout(mut self, timeout: Duration) -> Self {
        self.restart_clock(Some(timeout));
        self
    }

    /// Calls `observer` as long work goes on: often, and from any of the working threads.
    #[must_use]
    pub fn with_progress(mut self, observer: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        self.observer = Some(Arc::new(observer));
        self
    }

    pub(crate) fn with_shard(mut self, shard: Shard) -> Self {
        self.shard = shard;
        self
    }

    /// Sets the deadline to `timeout` from now, or removes it.
    pub(crate) fn restart_clock(&mut self, timeout: Option<Duration>) {
        self.deadline = timeout.and_then(|timeout| Instant::now().checked_add(timeout));
    }

    pub(crate) fn threads(&self) -> usize {
        static CORES: OnceLock<usize> = OnceLock::new();
        self.threads.unwrap_or_else(|| {
            *CORES.get_or_init(|| std::thread::available_parallelism().map_or(1, usize::from))
        })
    }

    pub(crate) fn simd(&self) -> bool {
        self.simd
    }

    pub(crate) fn shard(&self) -> Shard {
        self.shard
    }

    pub(crate) fn max_digits(&self) -> u64 {
        self.max_digits
    }

    /// Fails if the computation should stop. Cheap; every loop that can run long calls it.
    #[inline]
    pub(crate) fn check(&self) -> Result<()> {
        let is_set = |flag: &AtomicBool| flag.load(Ordering::Relaxed);
        if is_set(&self.cancelled) || self.called_off.as_deref().is_some_and(is_set) {
            return Err(Error::new(ErrorCode::Interrupted, "interrupted"));
        }
        if self.deadline.is_some_and(|end| Instant::now() >= end) {
            return Err(Error::new(ErrorCode::Timeout, "out of time"));
        }
        Ok(())
    }

    /// Refuses `what`, a value of about 2^`bits` that is not yet built, if it would be too large.
    /// GMP aborts the process when it runs out of memory, so this comes first.
    pub(crate) fn check_size(&self, what: &str, bits: f64) -> Result<()> {
        let digits = bits * std::f64::consts::LOG10_2;
        if digits < self.max_digits as f64 {
            return Ok(());
        }
        let size = match digits {
            ..1e15 => format!("about {:.0}", digits.floor() + 1.0),
            _ => "more than 10^15".into(),
        };
        let limit = self.max_digits;
        Err(Error::limit(format!(
            "{what} would have {size} digits; the limit is {limit}"
        ))
        .with_hint("--max-digits raises the limit"))
    }

    pub(crate) fn report(&self, progress: Progress) {
        if let Some(observer) = &self.observer {
            observer(progress);
        }
    }

    /// Reports that a phase has worked through `done` of the `bits` of a number, and checks.
    pub(crate) fn advance(&self, phase: &'static str, done: u32, bits: u32) -> Result<()> {
        self.report(Progress {
            phase,
            unit: "bits",
            done: done.into(),
            expected: Some(bits.into()),
            by_chance: false,
        });
        self.check()
    }

    /// A handle that records steps, which [`Self::take_steps`] then gives.
    pub(crate) fn recording(&self) -> Self {
        Self {
            steps: Some(Arc::default()),
            ..self.clone()
        }
    }

    /// A handle that records nothing, for work whose steps would not help the reader.
    pub(crate) fn quiet(&self) -> Cow<'_, Self> {
        match self.steps {
            None => Cow::Borrowed(self),
            Some(_) => Cow::Owned(Self {
                steps: None,
                ..self.clone()
            }),
        }
    }

    /// A handle that stops also when `called_off` is set.
    pub(crate) fn until(&self, called_off: Arc<AtomicBool>) -> Self {
        Self {
            called_off: Some(called_off),
            ..self.clone()
        }
    }

    /// A handle for a part of this work, whose progress `translate` turns into that of the whole.
    pub(crate) fn for_part(
        &self,
        translate: impl Fn(Progress) -> Progress + Send + Sync + 'static,
    ) -> Cow<'_, Self> {
        match self.observer.clone() {
            None => Cow::Borrowed(self),
            Some(observer) => Cow::Owned(
                self.clone()
                    .with_progress(move |part| observer(translate(part))),
            ),
        }
    }

    #[inline]
    pub(crate) fn is_recording(&self) -> bool {
        self.steps.is_some()
    }

    /// Records a step. `step` is not called unless steps are being recorded.
    #[inline]
    pub(crate) fn record(&self, step: impl FnOnce() -> Step) {
        if let Some(steps) = &self.steps {
            let step = step();
            steps
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
                .push(step);
        }
    }

    /// Records a sentence.
    #[inline]
    pub(crate) fn note(&self, sentence: impl FnOnce() -> String) {
        self.record(|| Step::sentence(sentence()));
    }

    /// The steps recorded since the last call.
    pub(crate) fn take_steps(&self) -> Vec<Step> {
        self.steps.as_ref().map_or_else(Vec::new, |steps| {
            std::mem::take(&mut steps.lock().unwrap_or_else(PoisonError::into_inner))
        })
    }
}
