//! Answers and errors as JSON, one object a line. Numbers that can be large are decimal strings.

use std::fmt::{Display, Write};

use serde_json::json;

use super::diagnostic::{self, Origin};
use super::push_natural;
use crate::control::Error;
use crate::forms::Form;
use crate::language::Answer;
use crate::squares::{Decomposition, Minimality, Proof};

pub fn render(answer: &Answer, out: &mut String) {
    match answer {
        Answer::Squares(sum) => squares(sum, out),
        Answer::Value(value) => object("value", &[("value", string(value))], out),
        Answer::Form(solution) => {
            let Form { a, b, c } = solution.form();
            let form = ("form", [a, b, c].map(string).into());
            let [n, x, y] = [solution.n(), solution.x(), solution.y()].map(string);
            object("form", &[("n", n), form, ("x", x), ("y", y)], out);
        }
        Answer::Factors(factors) => {
            let (n, unit) = (string(&factors.n), string(&factors.unit));
            object(
                "factors",
                &[
                    ("n", n),
                    ("unit", unit),
                    ("factors", powers(&factors.primes)),
                ],
                out,
            );
        }
        Answer::None { n, reason } => {
            object("none", &[("n", string(n)), ("reason", string(reason))], out)
        }
        Answer::Steps(_) | Answer::Picture { .. } => {}
    }
}

/// Appends a line with an object of this kind, whose other fields keep their order.
pub fn object(kind: &str, fields: &[(&str, serde_json::Value)], out: &mut String) {
    out.extend([r#"{"kind":""#, kind, "\""]);
    for (name, value) in fields {
        let _ = write!(out, r#","{name}":{value}"#);
    }
    out.push_str("}\n");
}

fn string(value: impl Display) -> serde_json::Value {
    value.to_string().into()
}

fn powers(powers: &[(impl Display, u32)]) -> serde_json::Value {
    powers
        .iter()
        .map(|(base, exponent)| json!([string(base), exponent]))
        .collect()
}

/// Written directly, since there can be millions and nothing in them needs an escape.
fn squares(sum: &Decomposition, out: &mut String) {
    out.push_str(r#"{"kind":"squares","n":""#);
    push_natural(out, sum.total());
    out.push_str(r#"","roots":["#);
    for root in sum.terms() {
        out.push('"');
        push_natural(out, root);
        out.push_str("\",");
    }
    out.pop();
    out.push_str(r#"],"fewest":"#);
    match sum.minimality() {
        Minimality::Proven(proof) => {
            let _ = write!(out, r#"true,"reason":"{proof}""#);
            let _ = match proof {
                Proof::Witness { divisor, exponent } => {
                    write!(out, r#","witness":["{divisor}",{exponent}]"#)
                }
                Proof::NotSquare { factors } if !factors.is_empty() => {
                    write!(out, r#","factors":{}"#, powers(&factors))
                }
                _ => Ok(()),
            };
        }
        Minimality::FewerExist => out.push_str("false"),
        Minimality::Undecided => out.push_str(r#"null,"reason":"two squares not ruled out""#),
        Minimality::Unexamined => out.push_str("null"),
    }
    out.push_str("}\n");
}

pub fn error(error: &Error, (source, place): Origin<'_>) -> String {
    let mut fields = vec![
        ("code", error.code().as_str().into()),
        ("message", diagnostic::message(error, place).into()),
        ("source", source.unwrap_or("<prompt>").into()),
        ("line", place.map(|place| place.line).into()),
        ("column", place.map(|place| place.column).into()),
    ];
    fields.extend(error.hint().map(|hint| ("hint", hint.into())));
    if let Some(partial) = error.partial_factors() {
        fields.extend([
            ("factors", powers(&partial.primes)),
            ("unfactored", string(&partial.unfactored)),
        ]);
    }
    let mut line = String::new();
    object("error", &fields, &mut line);
    line
}
