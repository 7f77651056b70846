//! The terminal's settings while the prompt has it, and reading from one that cannot edit a line.

use std::env;
use std::io;
use std::os::fd::AsFd;

use nix::poll::{PollFd, PollFlags, poll};
use nix::sys::termios::{self, LocalFlags, SetArg, SpecialCharacterIndices, Termios};

use super::say;
use crate::cli::input::decode;
use crate::cli::interrupt::Interrupt;

pub enum Typed {
    /// A paste may hold several lines.
    Line(String),
    Cancel,
    End,
}

/// While this lives, the terminal neither echoes nor gathers lines. It would cut each at 4,096
/// bytes, also in what is pasted during a computation.
pub struct Terminal {
    original: Termios,
}

/// Whether a byte is waiting on standard input, or comes within this many milliseconds.
pub fn has_input(milliseconds: u16) -> bool {
    let stdin = io::stdin();
    poll(
        &mut [PollFd::new(stdin.as_fd(), PollFlags::POLLIN)],
        milliseconds,
    )
    .is_ok_and(|ready| ready > 0)
}

impl Terminal {
    pub fn take() -> io::Result<Self> {
        let original = termios::tcgetattr(io::stdin())?;
        let mut mode = original.clone();
        mode.local_flags -= LocalFlags::ICANON | LocalFlags::ECHO;
        mode.control_chars[SpecialCharacterIndices::VMIN as usize] = 1;
        mode.control_chars[SpecialCharacterIndices::VTIME as usize] = 0;
        termios::tcsetattr(io::stdin(), SetArg::TCSADRAIN, &mode)?;
        Ok(Self { original })
    }

    /// Whether this is one of the terminals on which rustyline does no editing.
    pub fn is_dumb(&self) -> bool {
        let term = env::var("TERM").unwrap_or_default();
        ["dumb", "cons25", "emacs"]
            .iter()
            .any(|dumb| term.eq_ignore_ascii_case(dumb))
    }

    /// Reads a line of any length, with Backspace and Ctrl-U for editing.
    pub fn read_line(&self, prompt: &str, interrupt: &Interrupt) -> io::Result<Typed> {
        const CTRL_D: u8 = 4;
        const BACKSPACE: u8 = 8;
        const CTRL_U: u8 = 21;
        const DELETE: u8 = 127;
        let echo = |text: &str| {
            if self.original.local_flags.contains(LocalFlags::ECHO) {
                say(text);
            }
        };
        say(prompt);
        let (mut line, mut echoed) = (Vec::new(), 0);
        loop {
            if interrupt.is_requested() {
                say("\n");
                return Ok(Typed::Cancel);
            }
            let mut byte = [0];
            let ready = has_input(0);
            if ready && nix::unistd::read(io::stdin(), &mut byte)? == 0 {
                return Ok(Typed::End);
            }
            if ready && (byte[0] == b'\t' || (byte[0] >= b' ' && byte[0] != DELETE)) {
                line.push(byte[0]);
                continue;
            }
            echo(&String::from_utf8_lossy(&line[echoed..]).replace(char::is_control, " "));
            match byte[0] {
                b'\n' | b'\r' => {
                    echo("\n");
                    return Ok(Typed::Line(decode(line)));
                }
                CTRL_D if line.is_empty() => {
                    say("\n");
                    return Ok(Typed::End);
                }
                key @ (BACKSPACE | DELETE | CTRL_U) => {
                    while let Some(start) = line.iter().rposition(|byte| byte & 0xc0 != 0x80) {
                        line.truncate(start);
                        echo("\x08 \x08");
                        if key != CTRL_U {
                            break;
                        }
                    }
                }
                _ => drop(has_input(100)),
            }
            echoed = line.len();
        }
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        let _ = termios::tcsetattr(io::stdin(), SetArg::TCSADRAIN, &self.original);
    }
}
