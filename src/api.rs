//! The two entry points for Rust programs.

use rug::Integer;

use crate::cli::render::{self, Style};
use crate::control::{Control, Error, Result};
use crate::language::diagnostic::{Place, Warning};
use crate::language::source::Source;
use crate::language::{Answer, Interpreter, Listener};
use crate::squares::{Decomposition, fewest};

/// The most text that one evaluation gathers. Some lists are endless for all practical purposes.
const MAX_OUTPUT_BYTES: usize = 100_000_000;

/// Writes `n` as the fewest squares that a bounded effort finds, which is at most four.
///
/// Below 2^64 that is always the minimum. Above, three squares may be given where two would do;
/// [`Decomposition::is_fewest`] is then `None`. The roots depend on `n` alone, and their sum has
/// been checked. The time grows about as the cube of the number of digits.
///
/// # Errors
///
/// [`Domain`](crate::ErrorCode::Domain) if `n` is negative;
/// [`Timeout`](crate::ErrorCode::Timeout) or [`Interrupted`](crate::ErrorCode::Interrupted) if
/// `control` stops the work.
///
/// ```
/// use std::time::Duration;
///
/// use foursq::{Control, ErrorCode, Integer, decompose};
///
/// let huge = (Integer::from(1) << 1_000_003) / 3;
/// let control = Control::new().with_timeout(Duration::from_millis(10));
/// assert_eq!(decompose(&huge, &control).unwrap_err().code(), ErrorCode::Timeout);
/// ```
pub fn decompose(n: &Integer, control: &Control) -> Result<Decomposition> {
    if n.is_negative() {
        return Err(Error::domain("a negative number is not a sum of squares"));
    }
    fewest::decompose(n, control)
}

/// Evaluates the language of the `foursq` program, and keeps variables from one call to the next.
///
/// ```
/// use foursq::{Calculator, Control, ErrorCode};
///
/// let mut calculator = Calculator::new(Control::new());
/// assert!(calculator.evaluate("n = 5 * 13")?.is_empty());
/// assert_eq!(calculator.evaluate("allsquares(n, 2)")?, ["65 = 1^2 + 8^2", "65 = 4^2 + 7^2"]);
/// assert_eq!(calculator.evaluate("n / 0").unwrap_err().code(), ErrorCode::Domain);
/// # Ok::<(), foursq::Error>(())
/// ```
pub struct Calculator(Interpreter);

impl Calculator {
    /// A calculator without variables, all of whose work is under `control`.
    pub fn new(control: Control) -> Self {
        Self(Interpreter::new(control, None))
    }

    /// Runs the statements in `text`, and gives the lines that the program would print into a pipe.
    ///
    /// As in the program, `plot … to "name.svg"` writes that file. Warnings are dropped.
    ///
    /// # Errors
    ///
    /// That of the first statement that fails; those after it are not run. More than 100 MB of
    /// output is a [`Limit`](crate::ErrorCode::Limit).
    pub fn evaluate(&mut self, text: &str) -> Result<Vec<String>> {
        let (mut source, mut output) = (Source::new(&self.0.cx), Gathered::default());
        for (line, number) in text.lines().zip(1..) {
            if source.push_line(line, number) {
                self.0.run(&source, &mut output)?;
                source.clear();
            }
        }
        source.end();
        self.0.run(&source, &mut output)?;
        Ok(output.0.lines().map(String::from).collect())
    }
}

#[derive(Default)]
struct Gathered(String);

impl Listener for Gathered {
    fn answer(&mut self, answer: &Answer, _in_list: bool) -> Result<()> {
        if self.0.len() > MAX_OUTPUT_BYTES {
            return Err(Error::limit(format!(
                "the output is past its limit of {MAX_OUTPUT_BYTES} bytes"
            )));
        }
        render::answer(answer, Style::default(), &mut self.0)
    }

    fn failure(&mut self, error: Error, _: Place) -> Result<()> {
        Err(error)
    }

    fn warning(&mut self, _: Warning, _: Place) {}
}
