//! Runs the program as a user would.

use std::io::Write;
use std::process::{Command, Stdio};

pub struct Run {
    pub output: String,
    pub errors: String,
    pub status: Option<i32>,
}

/// The program, with every stream piped.
pub fn foursq(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_foursq"));
    command
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    command
}

/// Gives `input` to `command` and waits for it to end.
pub fn run(mut command: Command, input: impl AsRef<[u8]>) -> Run {
    let mut child = command.spawn().unwrap();
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref());
    let done = std::thread::scope(|scope| {
        // The program may rightly stop reading early.
        scope.spawn(move || stdin.write_all(input));
        child.wait_with_output().unwrap()
    });
    let text = |bytes| String::from_utf8(bytes).unwrap();
    let run = Run {
        output: text(done.stdout),
        errors: text(done.stderr),
        status: done.status.code(),
    };
    assert!(!run.errors.contains("panicked"), "{}", run.errors);
    assert!(run.status.is_some(), "ended by a signal: {}", run.errors);
    run
}
