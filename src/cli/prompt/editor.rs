//! Line editing, with the history.

use std::io::{self, IsTerminal};

use rustyline::config::{Behavior, BellStyle, ColorMode, CompletionType, Config};
use rustyline::error::ReadlineError;
use rustyline::history::MemHistory;
use rustyline::{Event, EventHandler};

use super::assistant::Assistant;
use super::history::{self, HistoryFile};
use super::paste::Burst;
use super::say;
use super::terminal::Typed;
use crate::cli::printer::Printer;
use crate::cli::render::{Style, diagnostic};
use crate::language::Variables;

pub struct Editor {
    editor: rustyline::Editor<Assistant, MemHistory>,
    burst: Burst,
    /// `None` once the file has failed.
    history: Option<HistoryFile>,
}

fn io_error(error: ReadlineError) -> io::Error {
    match error {
        ReadlineError::Io(error) => error,
        other => io::Error::other(other),
    }
}

impl Editor {
    pub fn new(style: Style, printer: &Printer) -> io::Result<Self> {
        let config = Config::builder()
            .max_history_size(history::ENTRIES)
            .map_err(io_error)?
            .completion_type(CompletionType::List)
            .bell_style(BellStyle::None)
            .color_mode(if style.color {
                ColorMode::Forced
            } else {
                ColorMode::Disabled
            })
            .behavior(if io::stdout().is_terminal() {
                Behavior::Stdio
            } else {
                Behavior::PreferTerm
            })
            .build();
        let recalled = MemHistory::with_config(&config);
        let mut editor = rustyline::Editor::with_history(config, recalled).map_err(io_error)?;
        let burst = Burst::default();
        editor.set_helper(Some(Assistant::new(style)));
        editor.bind_sequence(
            Event::Any,
            EventHandler::Conditional(Box::new(burst.clone())),
        );
        let mut this = Self {
            editor,
            burst,
            history: HistoryFile::locate(),
        };
        match this.history.as_ref().map(HistoryFile::load).transpose() {
            Ok(entries) => {
                for entry in entries.into_iter().flatten() {
                    this.editor.add_history_entry(entry).map_err(io_error)?;
                }
            }
            Err(error) => this.give_up_history(&error, printer),
        }
        Ok(this)
    }

    pub fn read_line(&mut self, prompt: &str, variables: &Variables) -> io::Result<Typed> {
        if let Some(assistant) = self.editor.helper_mut() {
            assistant.variables = variables.iter().map(|(name, _)| name.into()).collect();
        }
        let line = self.editor.readline(prompt);
        let held = self.burst.take();
        match line {
            Ok(line) => {
                if !held.is_empty() {
                    say(&format!("{held}\n"));
                }
                Ok(Typed::Line(line + &held))
            }
            Err(ReadlineError::Interrupted) => Ok(Typed::Cancel),
            Err(ReadlineError::Eof) => Ok(Typed::End),
            Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                say("that was not UTF-8, so the line is dropped\n");
                Ok(Typed::Cancel)
            }
            Err(error) => Err(io_error(error)),
        }
    }

    /// Adds `entry` to the history, and at once to its file, unless it is blank or a repeat.
    pub fn remember(&mut self, entry: &str, printer: &Printer) {
        let entry = entry.trim_end();
        if let Ok(true) = self.editor.add_history_entry(entry)
            && let Some(Err(error)) = self.history.as_ref().map(|file| file.append(entry))
        {
            self.give_up_history(&error, printer);
        }
    }

    fn give_up_history(&mut self, error: &io::Error, printer: &Printer) {
        if let Some(HistoryFile { path }) = self.history.take() {
            let message = format!(
                "history will not be saved: {}: {}",
                path.display(),
                diagnostic::cause(error)
            );
            printer.warn(&message, None, None);
        }
    }
}
