//! Standard output, written in bulk and yet never held back for long, and standard error.

use std::io::{self, Write};
use std::sync::{Arc, Mutex, Weak};

use super::interrupt::Interrupt;
use super::meter::Meter;
use crate::arith::workers::lock;
use crate::control::{Error, ErrorCode, Result};
use crate::tuning::lines::{EAGER_ANSWERS, WRITE_BYTES, WRITE_DELAY};

pub struct Output {
    buffer: Arc<Mutex<Buffer>>,
    writes: u32,
    /// Whether a thread empties the buffer every so often.
    has_timer: bool,
}

struct Buffer {
    text: String,
    /// The first error in writing. Nothing is written after it.
    broken: Option<io::Error>,
    interrupt: Interrupt,
    meter: Meter,
}

impl Output {
    pub fn new(interrupt: Interrupt, meter: Meter) -> Self {
        let buffer = Buffer {
            text: String::new(),
            broken: None,
            interrupt,
            meter,
        };
        Self {
            buffer: Arc::new(Mutex::new(buffer)),
            writes: 0,
            has_timer: false,
        }
    }

    /// Lets `write` append whole lines.
    #[inline]
    pub fn append(&mut self, write: impl FnOnce(&mut String) -> Result<()>) -> Result<()> {
        if self.writes < EAGER_ANSWERS {
            self.writes += 1;
            self.has_timer =
                self.writes == EAGER_ANSWERS && start_timer(Arc::downgrade(&self.buffer));
        }
        let mut buffer = lock(&self.buffer);
        write(&mut buffer.text)?;
        if !self.has_timer || buffer.text.len() >= WRITE_BYTES {
            buffer.flush();
        }
        buffer.state()
    }

    pub fn flush(&self) -> Result<()> {
        let mut buffer = lock(&self.buffer);
        buffer.flush();
        buffer.state()
    }

    /// Writes to standard error, after the answers so far. A failure there has nowhere to be told.
    pub fn diagnose(&self, text: &str) {
        let mut buffer = lock(&self.buffer);
        buffer.flush();
        let write = || io::stderr().write_all(text.as_bytes());
        let _ = buffer.meter.aside(true, || buffer.interrupt.writing(write));
    }

    pub fn is_broken(&self) -> bool {
        lock(&self.buffer).broken.is_some()
    }

    /// Writes what is left, and gives the error if any write has failed.
    pub fn close(&self) -> io::Result<()> {
        let mut buffer = lock(&self.buffer);
        buffer.flush();
        buffer.broken.take().map_or(Ok(()), Err)
    }
}

fn start_timer(buffer: Weak<Mutex<Buffer>>) -> bool {
    let timer = move || {
        while let Some(buffer) = buffer.upgrade() {
            std::thread::sleep(WRITE_DELAY);
            lock(&buffer).flush();
        }
    };
    std::thread::Builder::new().spawn(timer).is_ok()
}

impl Buffer {
    fn flush(&mut self) {
        if !self.text.is_empty() && self.broken.is_none() {
            let write = || io::stdout().write_all(self.text.as_bytes());
            self.broken = self
                .meter
                .aside(false, || self.interrupt.writing(write))
                .err();
        }
        self.text.clear();
    }

    fn state(&self) -> Result<()> {
        match self.broken {
            None => Ok(()),
            Some(_) => Err(Error::new(ErrorCode::Io, "standard output is closed")),
        }
    }
}
