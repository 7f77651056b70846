//! One run of the program: its variables, and the way of each line to the interpreter.

use std::fmt::Write;
use std::fs::File;
use std::io::{self, Read};
use std::process::ExitCode;

use super::arguments::{Arguments, Input};
use super::command::Command;
use super::input::{self, Lines};
use super::interrupt::{self, Interrupt};
use super::printer::Printer;
use super::render::{self, diagnostic};
use super::{help, parallel};
use crate::control::{Error, ErrorCode};
use crate::language::source::{self, Source};
use crate::language::{Interpreter, PlainReader};
use crate::pictures::text::shorten_numbers;

/// Why no more input is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    Quit,
    Interrupted,
    OutputClosed,
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        match error.code() {
            ErrorCode::Interrupted => Self::Interrupted,
            _ => Self::OutputClosed,
        }
    }
}

pub struct Session {
    pub interpreter: Interpreter,
    pub printer: Printer,
    pub interrupt: Interrupt,
    /// The lines of a statement that is not yet complete.
    pub source: Source,
    plain: PlainReader,
}

impl Session {
    pub fn new(arguments: &Arguments, interrupt: Interrupt) -> Self {
        let printer = Printer::new(arguments, interrupt.clone());
        let cx = printer.meter.observe(
            arguments
                .control()
                .with_cancel_flag(interrupt.requested.clone()),
        );
        Self {
            source: Source::new(&cx),
            plain: PlainReader::default(),
            interpreter: Interpreter::new(cx, arguments.timeout),
            printer,
            interrupt,
        }
    }

    pub fn run(&mut self, input: &Input) -> Result<(), Stop> {
        self.printer.source = Some(match input {
            Input::Line(_) => "<argument>".into(),
            Input::File(path) => path.display().to_string(),
            Input::Standard => "<stdin>".into(),
        });
        match input {
            Input::Line(line) => self.read(line.as_encoded_bytes()),
            Input::Standard => self.read(io::stdin().lock()),
            Input::File(path) => {
                self.printer.output.flush()?;
                // Opening a named pipe blocks, as reading does.
                match self
                    .interrupt
                    .reading(|| File::open(path))
                    .ok_or(Stop::Interrupted)?
                {
                    Ok(file) => self.read(file),
                    Err(error) => self.unreadable(&error),
                }
            }
        }
    }

    fn read(&mut self, reader: impl Read) -> Result<(), Stop> {
        let mut lines = Lines::new(reader, source::max_length(&self.interpreter.cx));
        let mut number = 1;
        loop {
            self.printer.output.flush()?;
            match self
                .interrupt
                .reading(|| lines.read())
                .ok_or(Stop::Interrupted)?
            {
                Ok(Some(block)) => {
                    let block = input::split(&block);
                    parallel::run(self, &block, number)?;
                    number += block.len() as u64;
                }
                Ok(None) => return self.end_statement(),
                Err(error) => return self.unreadable(&error),
            }
        }
    }

    fn unreadable(&mut self, error: &io::Error) -> Result<(), Stop> {
        self.source.clear();
        Ok(self
            .printer
            .error(Error::new(ErrorCode::Io, diagnostic::cause(error)), None)?)
    }

    /// Takes the line with this number, and runs the statements that it completes.
    pub fn feed(&mut self, line: &str, number: u64) -> Result<(), Stop> {
        if self.source.is_empty() {
            if let Some(line) = self.plain.read(line, number, &self.interpreter.cx) {
                let outcome = self.interpreter.run_plain(&line, &mut self.printer);
                self.printer.meter.stop();
                return Ok(outcome?);
            }
            if let Some(command) = Command::parse(line) {
                return self.obey(&command);
            }
        }
        if self.source.push_line(line, number) {
            self.execute()
        } else {
            Ok(())
        }
    }

    /// Runs a statement that is still waiting for lines, since none will come.
    pub fn end_statement(&mut self) -> Result<(), Stop> {
        if self.source.is_empty() {
            return Ok(());
        }
        self.source.end();
        self.execute()
    }

    fn execute(&mut self) -> Result<(), Stop> {
        let outcome = self.interpreter.run(&self.source, &mut self.printer);
        self.printer.meter.stop();
        self.source.clear();
        Ok(outcome?)
    }

    fn obey(&mut self, command: &Command<'_>) -> Result<(), Stop> {
        let width = render::screen(self.printer.style).columns;
        let text = match command {
            Command::Quit => return Err(Stop::Quit),
            Command::Help("") => help::overview(width),
            Command::Help(name) => match help::about(name, width) {
                Ok(text) => text,
                Err(error) => return Ok(self.printer.error(error, None)?),
            },
            Command::Variables => self.variables(),
        };
        Ok(self.printer.prose(&text)?)
    }

    fn variables(&self) -> String {
        let variables = &self.interpreter.variables;
        let mut text = String::new();
        for (name, value) in variables
            .iter()
            .chain(variables.ans.iter().map(|ans| ("ans", ans)))
        {
            let _ = writeln!(text, "{name} = {value}");
        }
        match text.is_empty() {
            true => "# no variables yet; n = 7 sets one\n".into(),
            false if self.printer.style.terminal => shorten_numbers(&text, 60, 20),
            false => text,
        }
    }

    /// Writes the last output and gives the exit status. At the prompt, mistakes do not count.
    pub fn finish(mut self, outcome: Result<(), Stop>, at_prompt: bool) -> ExitCode {
        let written = self.printer.close();
        if !at_prompt && (outcome == Err(Stop::Interrupted) || self.interrupt.is_requested()) {
            return interrupt::STATUS.into();
        }
        u8::from(!written || (!at_prompt && self.printer.has_failed())).into()
    }
}
