//! Answers as rows of tab-separated values: the number first, then what was found.

use std::fmt::Write;

use super::push_natural;
use crate::language::Answer;

pub fn render(answer: &Answer, out: &mut String) {
    match answer {
        Answer::Squares(sum) => {
            push_natural(out, sum.total());
            for root in sum.terms() {
                out.push('\t');
                push_natural(out, root);
            }
        }
        Answer::Value(value) => drop(write!(out, "{value}")),
        Answer::Form(solution) => drop(write!(
            out,
            "{}\t{}\t{}",
            solution.n(),
            solution.x(),
            solution.y()
        )),
        Answer::Factors(factors) => {
            let _ = write!(out, "{}\t{}", factors.n, factors.unit);
            for (prime, exponent) in &factors.primes {
                let _ = write!(out, "\t{prime}\t{exponent}");
            }
        }
        Answer::None { n, .. } => drop(write!(out, "{n}\tnone")),
        Answer::Steps(_) | Answer::Picture { .. } => return,
    }
    out.push('\n');
}
