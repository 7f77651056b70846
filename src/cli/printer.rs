//! Sends answers, errors and warnings to their streams, and keeps the score for the exit status.

use std::io::{self, ErrorKind};
use std::time::{Duration, Instant};

use super::arguments::Arguments;
use super::interrupt::Interrupt;
use super::meter::Meter;
use super::output::Output;
use super::render::{self, Format, Style, diagnostic, json};
use crate::control::{Error, ErrorCode, Result};
use crate::language::diagnostic::{Place, Warning};
use crate::language::{Answer, Listener};

/// After this many warnings of one kind in a file, the rest would only bury the errors.
const MAX_REPEATS: usize = 10;

pub struct Printer {
    pub style: Style,
    pub error_style: Style,
    pub output: Output,
    pub meter: Meter,
    /// The name of the input that is running; `None` at the prompt.
    pub source: Option<String>,
    warned: Vec<Warning>,
    failed: bool,
    /// When the work on the next answer began, if a terminal will show the time.
    started: Option<Instant>,
}

impl Printer {
    pub fn new(arguments: &Arguments, interrupt: Interrupt) -> Self {
        let meter = Meter::new();
        Self {
            style: Style::of(&io::stdout(), arguments.format, arguments.color),
            error_style: Style::of(&io::stderr(), Format::Text, arguments.color),
            output: Output::new(interrupt, meter.clone()),
            meter,
            source: None,
            warned: Vec::new(),
            failed: false,
            started: None,
        }
    }

    /// Writes whole lines that are ready for standard output.
    pub fn text(&mut self, lines: &str) -> Result<()> {
        self.output.append(|out| {
            out.push_str(lines);
            Ok(())
        })
    }

    /// Writes lines that are meant for a person, where they do not spoil JSON or TSV.
    pub fn prose(&mut self, lines: &str) -> Result<()> {
        if self.style.format == Format::Text {
            return self.text(lines);
        }
        self.output.diagnose(lines);
        Ok(())
    }

    pub fn warn(&self, message: &str, hint: Option<&str>, place: Option<&Place>) {
        let origin = (self.source.as_deref(), place);
        self.output.diagnose(&diagnostic::warning(
            message,
            hint,
            origin,
            self.error_style,
        ));
    }

    /// Reports an error. The result is an error if standard output takes no more.
    pub fn error(&mut self, error: Error, place: Option<&Place>) -> Result<()> {
        if self.output.is_broken() {
            return Err(error);
        }
        self.failed = true;
        let origin = (self.source.as_deref(), place);
        if self.style.format == Format::Json {
            let object = json::error(&error, origin);
            return self.text(&object);
        }
        self.output
            .diagnose(&diagnostic::error(&error, origin, self.error_style));
        Ok(())
    }

    /// Writes what is left, and tells whether all was written that anybody would read.
    pub fn close(&mut self) -> bool {
        self.meter.stop();
        match self.output.close() {
            Err(error) if error.kind() != ErrorKind::BrokenPipe => {
                let error = Error::new(
                    ErrorCode::Io,
                    format!("cannot write the output: {}", diagnostic::cause(&error)),
                );
                self.output
                    .diagnose(&diagnostic::error(&error, (None, None), self.error_style));
                false
            }
            _ => true,
        }
    }

    pub fn has_failed(&self) -> bool {
        self.failed
    }
}

impl Listener for Printer {
    fn answer(&mut self, answer: &Answer, in_list: bool) -> Result<()> {
        let mut style = self.style;
        style.elapsed = self
            .started
            .map_or(Duration::ZERO, |started| started.elapsed());
        style.in_list = in_list;
        self.output
            .append(|out| render::answer(answer, style, out))?;
        if self.started.is_some() && !matches!(answer, Answer::Steps(_)) {
            self.started = Some(Instant::now());
        }
        Ok(())
    }

    fn failure(&mut self, error: Error, place: Place) -> Result<()> {
        self.error(error, Some(&place))
    }

    fn warning(&mut self, warning: Warning, place: Place) {
        let repeats = self
            .warned
            .iter()
            .filter(|&&earlier| earlier == warning)
            .count();
        let most = if warning.is_once_a_run() {
            1
        } else {
            MAX_REPEATS
        };
        if repeats >= most {
            return;
        }
        if warning.is_once_a_run() || self.source.is_some() {
            self.warned.push(warning);
        }
        let last = if repeats + 1 == MAX_REPEATS {
            " (the last warning of this kind)"
        } else {
            ""
        };
        self.warn(
            &format!("{}{last}", warning.message()),
            Some(warning.hint()),
            Some(&place),
        );
    }

    fn next_statement(&mut self) {
        self.meter.start();
        self.started = self.style.terminal.then(Instant::now);
    }
}
