//! The interactive prompt.

mod assistant;
mod editor;
mod history;
mod paste;
mod terminal;

use std::io::{self, IsTerminal, Write};
use std::sync::atomic::Ordering;
use std::time::{Duration, Instant};

use editor::Editor;
use paste::WrappedNumber;
use terminal::{Terminal, Typed};

use super::command::Command;
use super::render::{Role, diagnostic};
use super::session::{Session, Stop};
use crate::control::{Error, ErrorCode};
use crate::language::source::Source;

const GREETING: &str = concat!(
    "foursq ",
    env!("CARGO_PKG_VERSION"),
    ": try 2026 or 2^89 - 1; help lists more, Ctrl-D leaves."
);

/// Lines that arrive sooner than this after the prompt were pasted together.
const PASTE_GAP: Duration = Duration::from_millis(100);

pub fn run(session: &mut Session) -> Result<(), Stop> {
    converse(session).unwrap_or_else(|error| {
        let message = format!("cannot use the terminal: {}", diagnostic::cause(&error));
        Ok(session
            .printer
            .error(Error::new(ErrorCode::Io, message), None)?)
    })
}

fn converse(session: &mut Session) -> io::Result<Result<(), Stop>> {
    let terminal = Terminal::take()?;
    let style = if session.printer.style.terminal {
        session.printer.style
    } else {
        session.printer.error_style
    };
    say(&format!("{}\n", style.paint(GREETING, Role::Remark)));
    let mut editor = Editor::new(style, &session.printer)?;
    let mut wrapped = WrappedNumber::default();
    let mut entry = String::new();
    loop {
        session.interrupt.requested.store(false, Ordering::SeqCst);
        let prompt = if entry.is_empty() { "> " } else { ". " };
        let asked = Instant::now();
        let typed = match terminal.is_dumb() {
            true => terminal.read_line(prompt, &session.interrupt)?,
            false => editor.read_line(prompt, &session.interpreter.variables)?,
        };
        if asked.elapsed() > PASTE_GAP {
            wrapped = WrappedNumber::default();
        }
        match typed {
            Typed::Line(line) => entry += &line,
            Typed::Cancel => entry.clear(),
            Typed::End if entry.is_empty() => return Ok(Ok(())),
            Typed::End => return Ok(execute(session, &entry)),
        }
        if !is_complete(&entry, session) {
            entry.push('\n');
            continue;
        }
        editor.remember(&entry, &session.printer);
        if let Err(stop @ (Stop::Quit | Stop::OutputClosed)) = execute(session, &entry) {
            return Ok(Err(stop));
        }
        if wrapped.is_revealed_by(&entry) {
            let hint = "to join them, end each but the last with \\, or paste them as one line";
            session.printer.warn(
                "these lines were read as separate numbers, but look like one",
                Some(hint),
                None,
            );
        }
        entry.clear();
    }
}

/// Writes part of the conversation, which must stay out of redirected answers.
fn say(text: &str) {
    let _ = match io::stdout().is_terminal() {
        true => io::stdout()
            .write_all(text.as_bytes())
            .and_then(|()| io::stdout().flush()),
        false => io::stderr().write_all(text.as_bytes()),
    };
}

fn is_complete(entry: &str, session: &Session) -> bool {
    let mut source = Source::new(&session.interpreter.cx);
    for line in entry.split('\n') {
        if (source.is_empty() && Command::parse(line).is_some()) || source.push_line(line, 1) {
            source.clear();
        }
    }
    source.is_empty()
}

/// Ctrl-C drops the lines of `entry` that have not yet run.
fn execute(session: &mut Session, entry: &str) -> Result<(), Stop> {
    let outcome = entry
        .split('\n')
        .zip(1..)
        .try_for_each(|(line, number)| session.feed(line, number));
    let outcome = outcome.and_then(|()| session.end_statement());
    session.printer.output.flush()?;
    outcome
}
