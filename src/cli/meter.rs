//! The line of progress that long work shows on a terminal.

use std::io::{self, IsTerminal, Write};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use super::render::duration;
use crate::arith::workers::lock;
use crate::control::{Control, Progress};

/// Work that is over sooner shows nothing.
const PATIENCE: Duration = Duration::from_millis(500);
const REDRAW: Duration = Duration::from_millis(100);

/// It does nothing unless standard error is a terminal.
#[derive(Clone)]
pub struct Meter(Option<Arc<Mutex<State>>>);

struct State {
    /// When the work in hand began.
    started: Option<Instant>,
    /// When something else was last written where the user may see it.
    disturbed: Instant,
    phase: Option<Phase>,
    /// The width of the line that is on the screen.
    shown: usize,
    output_is_a_file: bool,
}

struct Phase {
    first: (Instant, u64),
    latest: (Instant, Progress),
}

impl Meter {
    pub fn new() -> Self {
        if !io::stderr().is_terminal() {
            return Self(None);
        }
        let state = Arc::new(Mutex::new(State {
            started: None,
            disturbed: Instant::now(),
            phase: None,
            shown: 0,
            output_is_a_file: std::fs::metadata("/dev/stdout").is_ok_and(|file| file.is_file()),
        }));
        let watched = Arc::downgrade(&state);
        // A thread of its own, since one long multiplication reports nothing.
        let _ = std::thread::Builder::new().spawn(move || {
            while let Some(state) = watched.upgrade() {
                std::thread::sleep(REDRAW);
                lock(&state).draw();
            }
        });
        Self(Some(state))
    }

    /// `cx`, reporting to this meter.
    pub fn observe(&self, cx: Control) -> Control {
        let meter = self.clone();
        if self.0.is_some() {
            cx.with_progress(move |progress| meter.report(progress))
        } else {
            cx
        }
    }

    pub fn report(&self, progress: Progress) {
        let Some(Ok(mut state)) = self.0.as_ref().map(|state| state.try_lock()) else {
            return;
        };
        let now = Instant::now();
        let same =
            |phase: &Phase| phase.latest.1.phase == progress.phase && phase.first.1 < progress.done;
        let first = state
            .phase
            .take()
            .filter(same)
            .map_or((now, progress.done), |phase| phase.first);
        state.phase = Some(Phase {
            first,
            latest: (now, progress),
        });
    }

    #[inline]
    pub fn start(&self) {
        self.change(|state| (state.started, state.phase) = (Some(Instant::now()), None));
    }

    #[inline]
    pub fn stop(&self) {
        self.change(|state| state.started = None);
    }

    #[inline]
    fn change(&self, change: impl FnOnce(&mut State)) {
        if let Some(state) = &self.0 {
            let mut state = lock(state);
            state.show("");
            change(&mut state);
        }
    }

    /// Keeps the line off the screen during `write`, which is to standard error or output.
    pub fn aside<T>(&self, to_error: bool, write: impl FnOnce() -> T) -> T {
        let state = self.0.as_ref().map(|state| lock(state));
        let Some(mut state) = state.filter(|state| to_error || !state.output_is_a_file) else {
            return write();
        };
        state.show("");
        let result = write();
        state.disturbed = Instant::now();
        result
    }
}

impl State {
    fn draw(&mut self) {
        let Some(started) = self
            .started
            .filter(|&at| at.max(self.disturbed).elapsed() >= PATIENCE)
        else {
            return;
        };
        let work = self
            .phase
            .as_ref()
            .map_or_else(|| "working".into(), Phase::describe);
        let mut line = format!("[{}] {work}", duration(started.elapsed()));
        let columns =
            terminal_size::terminal_size_of(io::stderr()).map_or(80, |(width, _)| width.0);
        line = line
            .chars()
            .take(usize::from(columns).saturating_sub(1))
            .collect();
        self.show(&line);
    }

    /// Uses no escape sequence, so it suits any terminal.
    fn show(&mut self, line: &str) {
        if self.shown > 0 || !line.is_empty() {
            let blank = " ".repeat(std::mem::replace(&mut self.shown, line.chars().count()));
            let _ = io::stderr().write_all(format!("\r{blank}\r{line}").as_bytes());
        }
    }
}

impl Phase {
    fn describe(&self) -> String {
        let (
            at,
            Progress {
                phase,
                unit,
                done,
                expected,
                by_chance,
            },
        ) = self.latest;
        let Some(expected) = expected else {
            return format!("{phase}: {done} {unit}");
        };
        let count = format!(
            "{phase}: {done} of {}{expected} {unit}",
            if by_chance { "~" } else { "" }
        );
        // Trials have no memory: however many have failed, the mean of those to come is the same.
        let left = if by_chance {
            expected
        } else {
            expected.saturating_sub(done)
        };
        let (spent, measured) = (at - self.first.0, done.saturating_sub(self.first.1));
        match Duration::try_from_secs_f64(spent.as_secs_f64() * left as f64 / measured as f64) {
            Ok(time) if by_chance => format!("{count}, {} more on average", duration(time)),
            Ok(time) => format!("{count}, about {} left", duration(time)),
            Err(_) => count,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_estimate_for_a_search_does_not_shrink() {
        let describe = |done, by_chance| {
            let start = Instant::now();
            let progress = Progress {
                phase: "hunting",
                unit: "tries",
                done,
                expected: Some(40),
                by_chance,
            };
            Phase {
                first: (start, 0),
                latest: (start + Duration::from_secs(done), progress),
            }
            .describe()
        };
        assert_eq!(
            describe(30, false),
            "hunting: 30 of 40 tries, about 10 s left"
        );
        assert_eq!(
            describe(90, true),
            "hunting: 90 of ~40 tries, 40 s more on average"
        );
        assert_eq!(describe(0, true), "hunting: 0 of ~40 tries");
    }
}
