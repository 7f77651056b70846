//! The version, and the man page and completions, which are made from the definitions of `--help`.

use clap::CommandFactory;
use clap_complete::Shell;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, bold, roman};
use gmp_mpfr_sys::gmp;

use super::arguments::{Arguments, Document, EXAMPLES};
use super::help::STATEMENTS;
use crate::arith::kernel;
use crate::language::builtins::TOPICS;

const NAME_AND_VERSION: &str = concat!("foursq ", env!("CARGO_PKG_VERSION"));

const DESCRIPTION: &str = "Writes integers as sums of squares, and verifies each answer. With no \
    input named, it gives a prompt on a terminal and otherwise reads standard input. All inputs of \
    a run share their variables. A statement that fails is reported, and the run goes on.";

const STATUSES: [(&str, &str); 4] = [
    ("0", "every statement was answered"),
    ("1", "a statement failed, or output could not be written"),
    ("2", "wrong usage"),
    ("130", "Ctrl-C, outside the prompt"),
];

const ENVIRONMENT: [(&str, &str); 3] = [
    ("NO_COLOR", "turns colour off, unless it is empty"),
    (
        "TERM",
        "dumb turns off colour, superscripts and line editing",
    ),
    (
        "XDG_STATE_HOME",
        "holds the prompt's history, in foursq/history; ~/.local/state by default",
    ),
];

/// What `--version` or `--generate` asks for, if either does.
pub fn requested(arguments: &Arguments) -> Option<String> {
    if arguments.version {
        let (major, minor, patch) = (gmp::VERSION, gmp::VERSION_MINOR, gmp::VERSION_PATCHLEVEL);
        let kernel = kernel::Kernel::new(!arguments.no_simd).name();
        return Some(format!(
            "{NAME_AND_VERSION}\nGMP {major}.{minor}.{patch}\nkernel: {kernel}\n"
        ));
    }
    Some(match arguments.generate? {
        Document::Man => manual_page(),
        Document::Bash => completions(Shell::Bash),
        Document::Zsh => completions(Shell::Zsh),
        Document::Fish => completions(Shell::Fish),
    })
}

fn completions(shell: Shell) -> String {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "foursq", &mut script);
    String::from_utf8_lossy(&script).into()
}

fn manual_page() -> String {
    let page = Man::new(Arguments::command()).source(NAME_AND_VERSION);
    let [mut head, mut options] = [Vec::new(), Vec::new()];
    page.render_title(&mut head)
        .and_then(|()| page.render_name_section(&mut head))
        .and_then(|()| page.render_synopsis_section(&mut head))
        .and_then(|()| page.render_options_section(&mut options))
        .expect("writing to memory cannot fail");
    let [head, options] = [&head, &options].map(|part| String::from_utf8_lossy(part));

    let mut description = Roff::new();
    description
        .control("SH", ["DESCRIPTION"])
        .text([roman(DESCRIPTION)]);

    let mut rest = Roff::new();
    let examples = EXAMPLES
        .lines()
        .filter_map(|line| line.trim().split_once("  "));
    list(rest.control("SH", ["EXAMPLES"]), examples);
    let statements = STATEMENTS.map(|(_, example, effect)| (example, effect));
    list(rest.control("SH", ["STATEMENTS"]), statements);
    rest.control("SH", ["FUNCTIONS"]);
    for (topic, builtins) in TOPICS {
        let entries = builtins.iter().map(|entry| (entry.signature(), entry.help));
        list(rest.control("SS", [topic]), entries);
    }
    list(rest.control("SH", ["ENVIRONMENT"]), ENVIRONMENT);
    list(rest.control("SH", ["EXIT STATUS"]), STATUSES);
    format!("{head}{}{options}{}", description.to_roff(), rest.render())
}

fn list<'a>(roff: &mut Roff, entries: impl IntoIterator<Item = (impl Into<String>, &'a str)>) {
    for (term, meaning) in entries {
        roff.control("TP", [])
            .text([bold(term)])
            .text([roman(meaning.trim_start())]);
    }
}
