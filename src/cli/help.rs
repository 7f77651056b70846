//! The texts of `help` and `help NAME`.

use std::fmt::Write;

use crate::control::Result;
use crate::language::builtins::{self, Builtin, TOPICS};
use crate::pictures::text::wrap;

/// For each kind of statement: the words that ask about it, an example, and what it does.
const STATEMENTS: [(&[&str], &str, &str); 10] = [
    (
        &[],
        "2^89 - 1",
        "writes an integer as squares; + - * / % ^ ! as usual",
    ),
    (
        &["print"],
        "print 2^89 - 1",
        "prints a value without decomposing it",
    ),
    (
        &["ans", "_"],
        "n = 10!",
        "assigns; ans and _ hold the last number shown",
    ),
    (
        &["for", "in"],
        "for n in 1..9 { n }",
        "repeats, with both ends included",
    ),
    (
        &["if", "else", "and", "or", "not"],
        "if n > 1 { } else { }",
        "chooses, by == != < <= > >= and or not",
    ),
    (
        &["explain"],
        "explain 2026",
        "shows the steps, then the answer",
    ),
    (
        &["plot", "to"],
        "plot lattice(73)",
        "draws here, or with to \"f.svg\" in a file",
    ),
    (
        &["i", "j", "k", "w"],
        "(2 + 3i)*(1 - i)",
        "computes in a ring, with i, j, k, w or root(d)",
    ),
    (
        &["help"],
        "help squares",
        "describes a function, with an example",
    ),
    (
        &["vars", "quit", "exit"],
        "vars, quit",
        "lists the variables; leaves",
    ),
];

fn describe_statement(text: &mut String, example: &str, effect: &str) {
    let _ = writeln!(text, "  {example:<23}{effect}");
}

pub fn overview() -> String {
    let mut text = String::from("Statements\n");
    for (_, example, effect) in STATEMENTS {
        describe_statement(&mut text, example, effect);
    }
    for (topic, builtins) in TOPICS {
        // A no-break space keeps a signature on one line.
        let signatures = builtins
            .iter()
            .map(|builtin| builtin.signature().replace(' ', "\u{a0}"));
        let _ = writeln!(text, "{topic}");
        for line in wrap(&signatures.collect::<Vec<_>>().join("  "), 76) {
            let _ = writeln!(text, "  {}", line.replace('\u{a0}', " "));
        }
    }
    text
}

pub fn about(name: &str) -> Result<String> {
    let mut text = String::new();
    for builtin @ Builtin {
        help,
        example: (input, output),
        ..
    } in builtins::named(name)
    {
        let _ = writeln!(
            text,
            "{}\n  {help}\n  > {input}\n  {output}",
            builtin.signature()
        );
    }
    for (words, example, effect) in STATEMENTS {
        if words.iter().any(|word| word.eq_ignore_ascii_case(name)) {
            describe_statement(&mut text, example, effect);
        }
    }
    if text.is_empty() {
        Err(builtins::unknown(name))
    } else {
        Ok(text)
    }
}
