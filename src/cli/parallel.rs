//! Runs many lines at once, with the same output as one after another.
//!
//! Workers take batches of lines and write down what each line gives. The session's own thread
//! replays these transcripts in order. A line that a worker cannot do alone (it uses variables, is
//! a list, or has a large value) is handed back, and the session runs it in its place.

use std::collections::VecDeque;
use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Condvar, Mutex, PoisonError};
use std::thread::{self, Thread};
use std::time::Instant;

use super::command::Command;
use super::render::{self, Style};
use super::session::{Session, Stop};
use crate::arith::workers::lock;
use crate::control::{Error, ErrorCode, Progress, Result};
use crate::language::diagnostic::{Place, Warning};
use crate::language::source::Source;
use crate::language::{Answer, Interpreter, Listener, PlainReader, Value};
use crate::tuning::lines::{
    BATCH_LINES, BATCH_TIME, BATCHES_AHEAD, COLLECT_DELAY, LINES_A_THREAD, SHARED_LINE_DIGITS,
};

/// Room for the deepest nesting that the language allows.
const STACK_BYTES: usize = 8 << 20;

/// Runs `lines`, of which the first has this `number`.
pub fn run(session: &mut Session, lines: &[&str], number: u64) -> Result<(), Stop> {
    let mut done = 0;
    while done < lines.len() {
        let rest = &lines[done..];
        // The first test spares a short input the counting of cores.
        if rest.len() >= 2 * LINES_A_THREAD && session.source.is_empty() {
            let threads = session.interpreter.cx.threads();
            if threads > 1 && rest.len() >= threads * LINES_A_THREAD {
                done += share(session, rest, number + done as u64, threads)?;
            }
        }
        // Sharing stops at a statement of several lines. More of those are likely to follow.
        for line in lines[done..].iter().take(BATCH_LINES) {
            session.feed(line, number + done as u64)?;
            done += 1;
        }
    }
    Ok(())
}

/// Gives how many of the lines were run.
fn share(
    session: &mut Session,
    lines: &[&str],
    number: u64,
    threads: usize,
) -> Result<usize, Stop> {
    let job = Job {
        lines,
        number,
        threads,
        queue: Mutex::default(),
        room: Condvar::new(),
        cancelled: Arc::default(),
        collector: thread::current(),
    };
    let mut interpreter = session.interpreter.without_variables();
    let digits = interpreter.cx.max_digits().min(SHARED_LINE_DIGITS);
    interpreter.cx = interpreter
        .cx
        .with_threads(1)
        .with_max_digits(digits)
        .with_cancel_flag(job.cancelled.clone());
    let style = session.printer.style;
    thread::scope(|scope| {
        let start = |_| {
            let work = || job.work(interpreter.clone(), style);
            thread::Builder::new()
                .stack_size(STACK_BYTES)
                .spawn_scoped(scope, work)
                .ok()
        };
        let workers: Vec<_> = (0..threads).map_while(start).collect();
        let outcome = job.collect(session, || {
            workers.iter().all(|worker| worker.is_finished())
        });
        job.cancelled.store(true, Ordering::Relaxed);
        lock(&job.queue).next = lines.len();
        job.room.notify_all();
        session.printer.meter.stop();
        outcome
    })
}

enum Event {
    Text(String),
    Warning(Warning, Place),
    Failure(Error, Place),
    /// The value of `ans` after the lines so far.
    Ans(Value),
    /// The line with this index is for the session to run.
    HandedBack(usize),
    /// The batch is over, and so are this many lines.
    Done(usize),
}

type Transcript = Arc<Mutex<Vec<Event>>>;

#[derive(Default)]
struct Queue {
    /// The first line that no worker has taken.
    next: usize,
    transcripts: VecDeque<Transcript>,
}

struct Job<'a> {
    lines: &'a [&'a str],
    number: u64,
    threads: usize,
    queue: Mutex<Queue>,
    room: Condvar,
    cancelled: Arc<AtomicBool>,
    collector: Thread,
}

impl Job<'_> {
    fn work(&self, mut interpreter: Interpreter, style: Style) {
        let (mut source, mut plain) = (Source::new(&interpreter.cx), PlainReader::default());
        let mut size = 1;
        while let Some((batch, transcript)) = self.take(size) {
            let started = Instant::now();
            let mut scribe = Scribe {
                transcript,
                style,
                warnings: Vec::new(),
                too_large: false,
            };
            for index in batch.clone() {
                let (line, number) = (self.lines[index], self.number + index as u64);
                let ran = match plain.read(line, number, &interpreter.cx) {
                    Some(line) if line.is_list() => Ok(false),
                    Some(line) => interpreter.run_plain(&line, &mut scribe).map(|()| true),
                    None => {
                        source.clear();
                        match Command::parse(line).is_none() && source.push_line(line, number) {
                            true => interpreter.run_if_independent(&source, &mut scribe),
                            false => Ok(false),
                        }
                    }
                };
                let Ok(ran) = ran else { return };
                if !ran || std::mem::take(&mut scribe.too_large) {
                    scribe.close(&mut interpreter, Event::HandedBack(index));
                }
            }
            scribe.close(&mut interpreter, Event::Done(batch.end));
            size = if started.elapsed() < BATCH_TIME {
                BATCH_LINES.min(2 * size)
            } else {
                size.div_ceil(2)
            };
        }
        self.collector.unpark();
    }

    /// Up to `size` lines, and fewer near the end, so that the workers finish together.
    fn take(&self, size: usize) -> Option<(Range<usize>, Transcript)> {
        let mut queue = lock(&self.queue);
        while queue.next < self.lines.len()
            && queue.transcripts.len() >= BATCHES_AHEAD * self.threads
        {
            self.collector.unpark();
            queue = self
                .room
                .wait(queue)
                .unwrap_or_else(PoisonError::into_inner);
        }
        let start = queue.next;
        queue.next += size.min((self.lines.len() - start).div_ceil(2 * self.threads));
        (start < queue.next).then(|| {
            let transcript = Transcript::default();
            queue.transcripts.push_back(transcript.clone());
            (start..queue.next, transcript)
        })
    }

    /// Replays the transcripts as they grow. Gives how many lines are done.
    fn collect(
        &self,
        session: &mut Session,
        workers_are_gone: impl Fn() -> bool,
    ) -> Result<usize, Stop> {
        let mut done = 0;
        session.printer.meter.start();
        while done < self.lines.len() {
            if session.interrupt.is_requested() {
                self.cancelled.store(true, Ordering::Relaxed);
            }
            let is_last_look = workers_are_gone();
            let first = lock(&self.queue).transcripts.front().cloned();
            let events = first
                .map(|events| std::mem::take(&mut *lock(&events)))
                .unwrap_or_default();
            if events.is_empty() {
                if is_last_look {
                    break;
                }
                let (done, expected) = (self.number - 1 + done as u64, None);
                session.printer.meter.report(Progress {
                    phase: "working",
                    unit: "lines done",
                    done,
                    expected,
                    by_chance: false,
                });
                thread::park_timeout(COLLECT_DELAY);
            }
            for event in events {
                match event {
                    Event::Text(text) => session.printer.text(&text)?,
                    Event::Warning(warning, place) => session.printer.warning(warning, place),
                    Event::Failure(error, place) => {
                        let interrupted = error.code() == ErrorCode::Interrupted;
                        session.printer.failure(error, place)?;
                        if interrupted {
                            return Err(Stop::Interrupted);
                        }
                    }
                    Event::Ans(value) => session.interpreter.variables.ans = Some(value),
                    Event::HandedBack(index) => {
                        session.feed(self.lines[index], self.number + index as u64)?;
                        if !session.source.is_empty() {
                            return Ok(index + 1);
                        }
                        session.printer.meter.start();
                    }
                    Event::Done(end) => {
                        done = end;
                        lock(&self.queue).transcripts.pop_front();
                        self.room.notify_one();
                    }
                }
            }
        }
        Ok(done)
    }
}

/// Writes down what the lines of one batch give.
struct Scribe {
    transcript: Transcript,
    style: Style,
    /// Those of the line in hand, held back until it is clear that it will not be handed back.
    warnings: Vec<Event>,
    too_large: bool,
}

impl Scribe {
    /// Ends a stretch of lines with `event`, after which the session may need `ans`.
    fn close(&mut self, interpreter: &mut Interpreter, event: Event) {
        self.warnings.clear();
        let ans = interpreter.variables.ans.take().map(Event::Ans);
        lock(&self.transcript).extend(ans.into_iter().chain([event]));
    }
}

impl Listener for Scribe {
    fn answer(&mut self, answer: &Answer, _in_list: bool) -> Result<()> {
        let mut events = lock(&self.transcript);
        events.append(&mut self.warnings);
        if let Some(Event::Text(text)) = events.last_mut() {
            return render::answer(answer, self.style, text);
        }
        let mut text = String::with_capacity(1 << 12);
        render::answer(answer, self.style, &mut text)?;
        events.push(Event::Text(text));
        Ok(())
    }

    fn failure(&mut self, error: Error, place: Place) -> Result<()> {
        self.too_large = error.code() == ErrorCode::Limit;
        if !self.too_large {
            lock(&self.transcript).extend(
                self.warnings
                    .drain(..)
                    .chain([Event::Failure(error, place)]),
            );
        }
        Ok(())
    }

    fn warning(&mut self, warning: Warning, place: Place) {
        self.warnings.push(Event::Warning(warning, place));
    }
}
