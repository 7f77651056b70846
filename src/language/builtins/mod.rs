//! The one table of built-in functions. It feeds evaluation, help, completion and the manual.

mod call;
pub mod forms;
mod integers;
mod lists;
mod rings;
mod squares;
pub mod tables;

pub use call::{Arguments, Call};
pub use squares::decompose;

use super::answer::{Answer, Sink};
use super::diagnostic::{closest, quoted};
use super::value::Value;
use crate::control::{Error, ErrorCode, Result};

/// A function with one number of arguments. A name has an entry for each number that it takes.
pub struct Builtin {
    pub name: &'static str,
    pub parameters: &'static [&'static str],
    /// What it gives, in one line of ASCII without a full stop.
    pub help: &'static str,
    /// A statement, and one line of what it prints into a pipe. The tests run it.
    pub example: (&'static str, &'static str),
    pub handler: Handler,
}

#[derive(Clone, Copy)]
pub enum Handler {
    /// Gives a value. Alone on a line, an integer from it is decomposed.
    Expression(fn(&Call<'_>) -> Result<Value>),
    /// Gives [`Answer::Value`], which alone on a line is printed, or [`Answer::None`], which
    /// inside an expression is an error.
    Question(fn(&Call<'_>) -> Result<Answer>),
    /// Gives one answer, and cannot be part of an expression.
    Query(fn(&Call<'_>) -> Result<Answer>),
    /// A query that streams its answers. It gives at least one: an empty list is one "none".
    List(fn(&Call<'_>, &mut Sink<'_>) -> Result<()>),
}

/// The table, under its headings.
pub static TOPICS: [(&str, &[Builtin]); 6] = [
    ("Sums of squares", squares::BUILTINS),
    ("Lists and counts", lists::BUILTINS),
    ("Integers", integers::BUILTINS),
    ("Quadratic forms and modular roots", forms::BUILTINS),
    ("Rings", rings::BUILTINS),
    ("Tables of steps", tables::BUILTINS),
];

impl Builtin {
    pub fn signature(&self) -> String {
        format!("{}({})", self.name, self.parameters.join(", "))
    }
}

pub fn all() -> impl Iterator<Item = &'static Builtin> {
    TOPICS.iter().flat_map(|(_, builtins)| *builtins)
}

/// The entries of the function `name`, in any case.
pub fn named(name: &str) -> impl Iterator<Item = &'static Builtin> {
    all().filter(move |builtin| builtin.name.eq_ignore_ascii_case(name))
}

pub fn is_expression(name: &str) -> bool {
    named(name).any(|builtin| matches!(builtin.handler, Handler::Expression(_)))
}

pub fn is_list(name: &str, count: usize) -> bool {
    entry(name, count).is_some_and(|builtin| matches!(builtin.handler, Handler::List(_)))
}

/// The entry for a call of `name` with `count` arguments.
pub fn entry(name: &str, count: usize) -> Option<&'static Builtin> {
    named(name).find(|builtin| builtin.parameters.len() == count)
}

/// The same, or an error that says what is wrong with the call.
pub fn find(name: &str, count: usize) -> Result<&'static Builtin> {
    if let Some(builtin) = entry(name, count) {
        return Ok(builtin);
    }
    let signatures: Vec<_> = named(name).map(Builtin::signature).collect();
    if signatures.is_empty() {
        return Err(unknown(name));
    }
    let plural = if count == 1 { "" } else { "s" };
    Err(Error::new(
        ErrorCode::Syntax,
        format!("{name} does not take {count} argument{plural}"),
    )
    .with_hint(format!("write {}", signatures.join(" or "))))
}

/// A hint at what is meant by a `name` that no function has.
pub fn suggestion(name: &str) -> Option<String> {
    let elsewhere = match name.to_ascii_lowercase().replace('_', "").as_str() {
        "nextprime" => Some("prime(n)"),
        "primorial" => Some("pp(n)"),
        "fibonacci" => Some("fib(n)"),
        "factorial" => Some("n!"),
        "isqrt" | "sqrtint" => Some("sqrt(n)"),
        "pow" => Some("a^b"),
        "mod" => Some("a % m"),
        "lcm" => Some("a*b/gcd(a, b)"),
        "twosquares" => Some("squares(n, 2)"),
        "threesquares" => Some("squares(n, 3)"),
        "foursquares" | "foursq" => Some("squares(n, 4)"),
        _ => None,
    };
    let other = elsewhere.or_else(|| closest(name, all().map(|builtin| builtin.name)))?;
    Some(format!("did you mean '{other}'?"))
}

fn unknown(name: &str) -> Error {
    let hint = suggestion(name).unwrap_or_else(|| {
        "help lists the functions; to multiply, write * before the bracket".into()
    });
    Error::new(
        ErrorCode::Name,
        format!("unknown function {}", quoted(name)),
    )
    .with_hint(hint)
}

#[cfg(test)]
mod tests {
    use std::fmt::Write;

    use super::*;
    use crate::{Calculator, Control};

    #[test]
    fn every_example_calls_its_function_and_prints_what_it_says() {
        for builtin in all() {
            let (input, output) = builtin.example;
            assert!(input.contains(&format!("{}(", builtin.name)), "{input}");
            assert!(std::ptr::eq(
                find(builtin.name, builtin.parameters.len()).unwrap(),
                builtin
            ));
            let lines = Calculator::new(Control::new()).evaluate(input).unwrap();
            assert!(
                lines.iter().any(|line| line == output),
                "{input} gave {lines:?}"
            );
        }
    }

    /// `BLESS=1 cargo test --lib the_manual` rewrites that section.
    #[test]
    fn the_manual_lists_the_table() {
        let mut reference = String::new();
        for (topic, builtins) in TOPICS {
            let _ = write!(
                reference,
                "\n### {topic}\n\n| Function | Kind | Gives | Example |\n|---|---|---|---|\n"
            );
            for builtin in builtins {
                let kind = match builtin.handler {
                    Handler::Expression(_) => "value",
                    Handler::Question(_) => "question",
                    Handler::Query(_) | Handler::List(_) => "query",
                };
                let help = builtin
                    .help
                    .replace('*', "\\*")
                    .replace('|', "\\|")
                    .replace('<', "\\<");
                let _ = writeln!(
                    reference,
                    "| `{}` | {kind} | {help} | `{}` |",
                    builtin.signature(),
                    builtin.example.0
                );
            }
        }
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/language.md");
        let page = std::fs::read_to_string(path).unwrap();
        let (prose, listed) = page.split_at(page.find(&format!("\n### {}", TOPICS[0].0)).unwrap());
        if std::env::var_os("BLESS").is_some() {
            return std::fs::write(path, format!("{prose}{reference}")).unwrap();
        }
        assert_eq!(listed, reference, "run this test with BLESS=1");
    }
}
