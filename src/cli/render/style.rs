//! What a stream can show, and the colours.

use std::borrow::Cow;
use std::env;
use std::io::{self, IsTerminal};
use std::time::Duration;

use clap::{ColorChoice, ValueEnum};
use colored::Colorize;
use terminal_size::{Height, Width, terminal_size_of};

use crate::pictures::Screen;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum Format {
    #[default]
    Text,
    Json,
    Tsv,
}

/// How an answer is to be shown. The default is that of a pipe.
#[derive(Clone, Copy, Debug, Default)]
pub struct Style {
    pub format: Format,
    /// Whether a person is reading, who gets remarks on the answer.
    pub terminal: bool,
    /// Whether characters beyond ASCII may be used.
    pub unicode: bool,
    pub color: bool,
    /// Whether the answer is one row of many, where a remark on each would be noise.
    pub in_list: bool,
    /// How long the answer took, if that was measured.
    pub elapsed: Duration,
}

/// The part that a piece of text plays, which decides its colour.
#[derive(Clone, Copy)]
pub enum Role {
    Result,
    Remark,
    Strong,
    Error,
    Warning,
    Keyword,
    Function,
}

/// The columns and rows assumed of a pipe.
const PAGE: (Width, Height) = (Width(80), Height(50));

/// Standard output, as it is now.
pub fn screen(style: Style) -> Screen {
    let size = style.terminal.then(|| terminal_size_of(io::stdout()));
    let (Width(columns), Height(rows)) = size.flatten().unwrap_or(PAGE);
    Screen {
        columns: columns.into(),
        rows: rows.into(),
        unicode: style.unicode,
        color: style.color,
    }
}

impl Style {
    pub fn of(stream: &impl IsTerminal, format: Format, color: ColorChoice) -> Self {
        let terminal = stream.is_terminal();
        let capable = terminal && env::var_os("TERM").is_none_or(|term| term != "dumb");
        let color = match color {
            ColorChoice::Auto => {
                capable && env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
            }
            choice => choice == ColorChoice::Always,
        };
        if color {
            // Left to itself, colored would decide for both streams by standard output.
            colored::control::set_override(true);
        }
        Self {
            format,
            terminal,
            unicode: capable,
            color,
            ..Self::default()
        }
    }

    pub fn paint(self, text: &str, role: Role) -> Cow<'_, str> {
        if !self.color || text.is_empty() {
            return text.into();
        }
        let painted = match role {
            Role::Result => text.cyan(),
            Role::Remark => text.dimmed(),
            Role::Strong => text.bold(),
            Role::Error => text.red().bold(),
            Role::Warning => text.yellow().bold(),
            Role::Keyword => text.magenta(),
            Role::Function => text.green(),
        };
        painted.to_string().into()
    }
}
