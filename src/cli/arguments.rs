//! The flags and operands.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::{ColorChoice, CommandFactory, FromArgMatches, Parser, ValueEnum, ValueHint};

use super::render::Format;
use crate::control::{Control, DEFAULT_MAX_DIGITS, HIGHEST_MAX_DIGITS, Shard};
use crate::language::builtins;

pub const EXAMPLES: &str = "  foursq 2026 '2^89 - 1'        each number as the fewest squares
  foursq 'allsquares(1105, 2)'  every way; 'foursq help' lists the functions
  foursq numbers.txt            a script, or a file with a number on each line
  foursq                        a prompt, or a filter on standard input";

const MAX_THREADS: i64 = 1024;

/// Writes integers as sums of squares
#[derive(Parser)]
#[command(
    name = "foursq",
    bin_name = "foursq",
    args_override_self = true,
    disable_version_flag = true,
    before_help = EXAMPLES,
    help_template = "{about}\n\n{before-help}{usage-heading} {usage}\n\n{options}"
)]
pub struct Arguments {
    /// A line of input, or the name of a script
    #[arg(value_name = "LINE|FILE", value_hint = ValueHint::FilePath)]
    operand: Vec<OsString>,

    /// Run a line of input
    #[arg(short, long, value_name = "LINE", allow_hyphen_values = true, value_hint = ValueHint::Other)]
    eval: Vec<OsString>,

    /// Run a script; - is standard input
    #[arg(short, long, value_hint = ValueHint::FilePath)]
    file: Vec<OsString>,

    /// Write answers as text (the default), json or tsv
    #[arg(
        long,
        default_value = "text",
        hide_default_value = true,
        hide_possible_values = true,
        ignore_case = true
    )]
    pub format: Format,

    /// Use N threads [default: all cores]
    #[arg(
        long,
        value_name = "N",
        value_parser = clap::value_parser!(u16).range(1..=MAX_THREADS),
        allow_negative_numbers = true,
        value_hint = ValueHint::Other
    )]
    threads: Option<u16>,

    /// Give up on a statement after this long
    #[arg(
        long,
        value_name = "SECONDS",
        value_parser = seconds,
        allow_negative_numbers = true,
        value_hint = ValueHint::Other
    )]
    pub timeout: Option<Duration>,

    /// Refuse larger values
    #[arg(
        long,
        value_name = "N",
        default_value_t = DEFAULT_MAX_DIGITS,
        value_parser = clap::value_parser!(u64).range(1..=HIGHEST_MAX_DIGITS),
        allow_negative_numbers = true,
        value_hint = ValueHint::Other
    )]
    max_digits: u64,

    /// Use colour: auto (the default), always or never
    #[arg(
        long,
        value_name = "WHEN",
        default_value = "auto",
        hide_default_value = true,
        hide_possible_values = true
    )]
    pub color: ColorChoice,

    /// Use no vector kernel
    #[arg(long)]
    pub no_simd: bool,

    /// Try only the K-th of N shares of each search
    #[arg(long, value_name = "K/N", value_parser = shard, value_hint = ValueHint::Other)]
    shard: Option<Shard>,

    /// Print the man page, or bash, zsh or fish completions
    #[arg(long, value_name = "WHAT", hide_possible_values = true)]
    pub generate: Option<Document>,

    /// Print the version, GMP's, and the kernel in use
    #[arg(short = 'V', long)]
    pub version: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Document {
    Man,
    Bash,
    Zsh,
    Fish,
}

pub enum Input {
    Line(OsString),
    File(PathBuf),
    Standard,
}

impl Arguments {
    /// The flags, and the inputs in the order given. Ends the process on wrong usage and `--help`.
    pub fn from_process() -> (Self, Vec<Input>) {
        let command = Self::command();
        let words = shield_negative_numbers(std::env::args_os(), &command);
        let matches = command.get_matches_from(words);
        let arguments = Self::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
        let positions = |name| matches.indices_of(name).into_iter().flatten();
        let mut inputs: Vec<_> = positions("operand")
            .zip(arguments.operand.iter().map(|word| Input::guess(word)))
            .chain(positions("eval").zip(arguments.eval.iter().cloned().map(Input::Line)))
            .chain(positions("file").zip(arguments.file.iter().map(|name| Input::file(name))))
            .collect();
        inputs.sort_by_key(|&(position, _)| position);
        (
            arguments,
            inputs.into_iter().map(|(_, input)| input).collect(),
        )
    }

    pub fn control(&self) -> Control {
        let cx = Control::new()
            .with_simd(!self.no_simd)
            .with_max_digits(self.max_digits)
            .with_shard(self.shard.unwrap_or(Shard::WHOLE));
        match self.threads {
            Some(threads) => cx.with_threads(threads.into()),
            None => cx,
        }
    }
}

/// Turns each operand such as `-5` or `-sqrt(9)` into an `--eval`, so that it is not read as flags.
fn shield_negative_numbers(
    words: impl Iterator<Item = OsString>,
    command: &clap::Command,
) -> Vec<OsString> {
    let takes_value = |word: &str| {
        command
            .get_arguments()
            .filter(|flag| flag.get_action().takes_values())
            .any(|flag| {
                flag.get_long()
                    .is_some_and(|long| word.strip_prefix("--") == Some(long))
                    || flag
                        .get_short()
                        .is_some_and(|short| word == format!("-{short}"))
            })
    };
    let is_expression = |rest: &str| match rest.split_once('(') {
        Some((name, _)) if builtins::named(name).next().is_some() => true,
        _ if rest.starts_with(|c: char| c.is_ascii_alphabetic()) => {
            !rest.starts_with(['e', 'f']) && rest.contains(|c: char| !c.is_ascii_alphabetic())
        }
        _ => !rest.is_empty() && !rest.starts_with('-'),
    };
    let (mut is_value, mut past_flags) = (false, false);
    let shield = |word: OsString| {
        let text = word.to_string_lossy();
        if std::mem::take(&mut is_value) || past_flags {
            return word;
        }
        if text.strip_prefix('-').is_some_and(is_expression) {
            return [OsStr::new("--eval="), &word].into_iter().collect();
        }
        (is_value, past_flags) = (text.starts_with('-') && takes_value(&text), text == "--");
        word
    };
    words.map(shield).collect()
}

impl Input {
    fn file(name: &OsStr) -> Self {
        if name == "-" {
            Self::Standard
        } else {
            Self::File(name.into())
        }
    }

    fn guess(operand: &OsStr) -> Self {
        let text = operand.to_string_lossy();
        let is_integer = text
            .trim_start_matches(['+', '-'])
            .bytes()
            .all(|byte| byte.is_ascii_digit());
        if text == "-" || (!is_integer && (Path::new(operand).exists() || looks_like_a_path(&text)))
        {
            Self::file(operand)
        } else {
            Self::Line(operand.into())
        }
    }
}

fn looks_like_a_path(text: &str) -> bool {
    let is_word = |word: &str| {
        word.starts_with(|c: char| c.is_ascii_alphabetic())
            && word.chars().all(|c| c.is_ascii_alphanumeric())
    };
    let has_extension = text.rsplit_once('.').is_some_and(|(stem, extension)| {
        is_word(extension) && !stem.ends_with('.') && !stem.contains(['"', '#', '\n'])
    });
    let in_a_directory = text.split_once('/').is_some_and(|(first, _)| {
        matches!(first, "" | "." | ".." | "~") || (is_word(first) && Path::new(first).is_dir())
    });
    has_extension || in_a_directory
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    match text.parse::<f64>() {
        Ok(seconds) if seconds > 0.0 && seconds.is_finite() => {
            Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
        }
        _ => Err("expected a number of seconds above 0, such as 10 or 0.5"),
    }
}

fn shard(text: &str) -> Result<Shard, &'static str> {
    match text
        .split_once('/')
        .map(|(k, n)| (k.parse::<u32>(), n.parse()))
    {
        Some((Ok(k), Ok(count))) if (1..=count).contains(&k) => Ok(Shard {
            index: k - 1,
            count,
        }),
        _ => Err("expected K/N with 1 <= K <= N, such as 2/8"),
    }
}
