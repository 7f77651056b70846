//! The command line. All input and output is here.

mod arguments;
mod command;
mod documents;
mod files;
mod help;
mod input;
mod interrupt;
mod meter;
mod output;
mod parallel;
mod printer;
mod prompt;
pub mod render;
mod session;

use std::io::IsTerminal;
use std::process::ExitCode;

use arguments::{Arguments, Input};
use interrupt::Interrupt;
use session::{Session, Stop};

/// Does what the `foursq` program does, with the arguments of this process.
pub fn command_line() -> ExitCode {
    let (arguments, mut inputs) = Arguments::from_process();
    let document = documents::requested(&arguments);
    let at_prompt = inputs.is_empty() && document.is_none() && std::io::stdin().is_terminal();
    let mut session = Session::new(&arguments, Interrupt::catch(at_prompt));
    if inputs.is_empty() {
        inputs.push(Input::Standard);
    }
    let outcome: Result<(), Stop> = match document {
        Some(document) => session.printer.text(&document).map_err(Stop::from),
        None if at_prompt => prompt::run(&mut session),
        None => inputs.iter().try_for_each(|input| session.run(input)),
    };
    session.finish(outcome, at_prompt)
}
