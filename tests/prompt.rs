//! The prompt, through a real pseudo-terminal.

use std::fs;
use std::path::Path;
use std::process::Command;

use rexpect::session::{PtySession, spawn_command};
use tempfile::tempdir;

/// Generous, since it is only reached when a test fails.
const PATIENCE_MS: u64 = 30_000;

struct Prompt(PtySession);

impl Prompt {
    fn start(state: &Path, environment: &[(&str, &str)]) -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_foursq"));
        command
            .env("XDG_STATE_HOME", state)
            .env("TERM", "xterm")
            .env("NO_COLOR", "1");
        command.envs(environment.iter().copied());
        let mut prompt = Self(spawn_command(command, Some(PATIENCE_MS)).unwrap());
        prompt.expect("Ctrl-D leaves");
        prompt.expect("> ");
        prompt
    }

    fn send(&mut self, keys: &str) {
        self.0.send(keys).unwrap();
        self.0.flush().unwrap();
    }

    /// Waits for `text`, and gives what came before it. rexpect reads each byte as a character.
    fn expect(&mut self, text: &str) -> String {
        self.0
            .exp_string(&text.bytes().map(char::from).collect::<String>())
            .unwrap()
    }

    /// Types `keys`, and waits for `answer` and the next prompt.
    fn ask(&mut self, keys: &str, answer: &str) -> String {
        self.send(keys);
        self.expect(answer) + &self.expect("> ")
    }

    fn leave(mut self) {
        self.send("\x04");
        self.0.exp_eof().unwrap();
    }
}

#[test]
fn answers_say_why_and_mistakes_do_not_end_the_prompt() {
    let state = tempdir().unwrap();
    let mut prompt = Prompt::start(state.path(), &[]);
    prompt.ask("112\r", "112 = 4² + 4² + 4² + 8²\r\n  # 4 needed: 4²(8m+7)");
    prompt.ask("prme(1)\r", "did you mean 'prime'?");
    prompt.ask("print 10^30\r", "# 31 digits");
    prompt.ask("for n in 4..4 {\rprint n! +\r1 }\r", "\n25\r\n");
    prompt.ask("help gcd\r", "gcd(a, b)\r\n");
    prompt.send("quit\r");
    prompt.0.exp_eof().unwrap();
}

#[test]
fn tab_completes_functions_and_variables_and_arguments_are_hinted() {
    let state = tempdir().unwrap();
    let mut prompt = Prompt::start(state.path(), &[("NO_COLOR", "")]);
    prompt.ask("length = 10; print 6*7\r", "42");
    prompt.send("print powm\t");
    prompt.expect("a, e, m)");
    prompt.ask("2, len\t, 10000)\r", "\x1b[36m1024");
    prompt.leave();
}

#[test]
fn ctrl_c_cancels_the_statement_and_keeps_the_variables() {
    let state = tempdir().unwrap();
    let mut prompt = Prompt::start(state.path(), &[]);
    prompt.send("n = 6*7; for n in 1..10^99 { }\r");
    prompt.expect("] working");
    prompt.ask("\x03", "interrupted");
    prompt.ask("vars\r", "n = 42");
    prompt.send("(1 +\r");
    prompt.expect(". ");
    prompt.send("\x03");
    prompt.expect("> ");
    prompt.ask("print n + 1\r", "43");
    prompt.leave();
}

#[test]
fn history_is_saved_after_each_line_and_shared() {
    let state = tempdir().unwrap();
    let mut prompts = [(); 2].map(|()| Prompt::start(state.path(), &[]));
    prompts[0].ask("print 6*7\r", "42");
    prompts[1].ask("print 7*8\r", "56");
    let mut third = Prompt::start(state.path(), &[]);
    third.ask("\x1b[A\x1b[A\r", "42");
    third.ask("\x127*\r", "56");
    third.leave();
    prompts.into_iter().for_each(Prompt::leave);
}

#[test]
fn an_unwritable_history_gives_one_warning() {
    let state = tempdir().unwrap();
    fs::write(
        state.path().join("foursq"),
        "a file in the directory's place",
    )
    .unwrap();
    let mut prompt = Prompt::start(state.path(), &[]);
    assert!(
        prompt
            .ask("print 6*7\r", "42")
            .contains("history will not be saved")
    );
    assert!(!prompt.ask("print 7*8\r", "56").contains("warning"));
    prompt.leave();
}

#[test]
fn long_pastes_arrive_whole_with_or_without_marks_and_on_a_dumb_terminal() {
    let lines = format!(
        "n = {}\rprint n / 10^89995\rprint n % 9 + 6*7\r",
        "1234567890".repeat(9000)
    );
    for (term, paste) in [
        ("xterm", format!("\x1b[200~{lines}\x1b[201~\r")),
        ("xterm", lines.clone()),
        ("dumb", lines),
    ] {
        let state = tempdir().unwrap();
        let mut prompt = Prompt::start(state.path(), &[("TERM", term)]);
        prompt.send(&paste);
        let shown = prompt.expect("12345\r\n") + &prompt.expect("42\r\n");
        assert!(shown.len() < 4_000_000, "the line was redrawn too often");
        assert_eq!(shown.contains('\x1b'), term != "dumb");
        prompt.expect("> ");
        prompt.leave();
    }
}

#[test]
fn what_is_typed_during_a_computation_is_kept() {
    let state = tempdir().unwrap();
    let mut prompt = Prompt::start(state.path(), &[]);
    prompt.send("print 6*7; for n in 1..10^6 { }\r");
    prompt.expect("42");
    prompt.ask("print 7*8\r", "56");
    prompt.leave();
}

#[test]
fn a_wrapped_number_gets_a_hint() {
    let state = tempdir().unwrap();
    let mut prompt = Prompt::start(state.path(), &[]);
    let row = "1234567890".repeat(4);
    prompt.ask(
        &format!("\x1b[200~{row}\r{row}\r123\x1b[201~\r"),
        "to join them",
    );
    prompt.leave();
}
