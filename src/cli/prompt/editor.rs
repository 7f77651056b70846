//! Line editing, and the history file.

use std::env;
use std::io::{self, IsTerminal};
use std::path::PathBuf;

use rustyline::config::{Behavior, BellStyle, ColorMode, CompletionType, Config};
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{Event, EventHandler};

use super::assistant::Assistant;
use super::paste::Burst;
use super::say;
use super::terminal::Typed;
use crate::cli::printer::Printer;
use crate::cli::render::{Style, diagnostic};
use crate::language::Variables;

const HISTORY_ENTRIES: usize = 1000;

pub struct Editor {
    editor: rustyline::Editor<Assistant, FileHistory>,
    burst: Burst,
    /// `None` once the file has failed.
    history: Option<PathBuf>,
}

fn io_error(error: ReadlineError) -> io::Error {
    match error {
        ReadlineError::Io(error) => error,
        other => io::Error::other(other),
    }
}

/// Where the XDG specification puts it. That says to ignore a relative path.
fn history_file() -> Option<PathBuf> {
    let given = env::var_os("XDG_STATE_HOME")
        .map(PathBuf::from)
        .filter(|path| path.is_absolute());
    let state = given.or_else(|| Some(env::home_dir()?.join(".local/state")))?;
    Some(state.join("foursq/history"))
}

impl Editor {
    pub fn new(style: Style, printer: &Printer) -> io::Result<Self> {
        let config = Config::builder()
            .max_history_size(HISTORY_ENTRIES)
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
        let mut editor = rustyline::Editor::with_config(config).map_err(io_error)?;
        let burst = Burst::default();
        editor.set_helper(Some(Assistant::new(style)));
        editor.bind_sequence(
            Event::Any,
            EventHandler::Conditional(Box::new(burst.clone())),
        );
        let mut this = Self {
            editor,
            burst,
            history: history_file(),
        };
        if let Some(path) = this.history.as_ref().filter(|path| path.exists())
            && let Err(error) = this.editor.load_history(path)
        {
            this.give_up_history(&io_error(error), printer);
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

    /// Adds `entry` to the history, and at once to its file, which rustyline locks meanwhile.
    pub fn remember(&mut self, entry: &str, printer: &Printer) {
        if let (Ok(true), Some(path)) = (
            self.editor.add_history_entry(entry.trim_end()),
            &self.history,
        ) {
            let saved = path.parent().map_or(Ok(()), std::fs::create_dir_all);
            if let Err(error) =
                saved.and_then(|()| self.editor.append_history(path).map_err(io_error))
            {
                self.give_up_history(&error, printer);
            }
        }
    }

    fn give_up_history(&mut self, error: &io::Error, printer: &Printer) {
        if let Some(path) = self.history.take() {
            let message = format!(
                "history will not be saved: {}: {}",
                path.display(),
                diagnostic::cause(error)
            );
            printer.warn(&message, None, None);
        }
    }
}
