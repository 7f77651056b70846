//! The variables of a run.

use std::collections::BTreeMap;

use rug::Assign;

use super::answer::Answer;
use super::diagnostic::{closest, quoted};
use super::syntax::KEYWORDS;
use super::value::Value;
use super::{builtins, ring_operators};
use crate::control::{Error, ErrorCode, Result};
use crate::squares::Natural;

#[derive(Clone, Debug, Default)]
pub struct Variables {
    named: BTreeMap<String, Value>,
    /// The last number decomposed or printed.
    pub ans: Option<Value>,
}

pub fn is_ans(name: &str) -> bool {
    name == "_" || name.eq_ignore_ascii_case("ans")
}

impl Variables {
    pub fn get(&self, name: &str) -> Result<Value> {
        if let Some(value) = self.named.get(name) {
            return Ok(value.clone());
        }
        let value = if is_ans(name) {
            self.ans.clone()
        } else {
            ring_operators::constant(name)
        };
        value.ok_or_else(|| self.unknown(name))
    }

    /// Gives back the value that `name` had.
    pub fn set(&mut self, name: &str, value: Value) -> Option<Value> {
        match self.named.get_mut(name) {
            Some(slot) => Some(std::mem::replace(slot, value)),
            None if is_ans(name) => self.ans.replace(value),
            None => self.named.insert(name.into(), value),
        }
    }

    pub fn remove(&mut self, name: &str) {
        self.named.remove(name);
    }

    /// The variables that the user has set, in alphabetical order.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &Value)> {
        self.named
            .iter()
            .map(|(name, value)| (name.as_str(), value))
    }

    /// Keeps the number in `answer` as `ans`, in the old one's allocation where it can.
    #[inline]
    pub fn remember(&mut self, answer: &Answer) {
        match (answer, &mut self.ans) {
            (Answer::Squares(sum), Some(Value::Integer(ans))) => match sum.total() {
                Natural::Word(n) => match u64::try_from(n) {
                    Ok(n) => ans.assign(n),
                    Err(_) => ans.assign(n),
                },
                Natural::Big(n) => ans.assign(n),
            },
            (Answer::Squares(sum), ans) => *ans = Some(sum.n().into()),
            (Answer::Value(value), ans) => *ans = Some(value.clone()),
            _ => {}
        }
    }

    fn unknown(&self, name: &str) -> Error {
        if is_ans(name) {
            return Error::new(ErrorCode::Name, format!("'{name}' has no value yet"))
                .with_hint("it holds the last number decomposed or printed");
        }
        let known = self.iter().map(|(name, _)| name);
        let known = known
            .chain(ring_operators::CONSTANTS)
            .chain(KEYWORDS)
            .chain(["ans"]);
        let hint = if let Some(builtin) = builtins::named(name).next() {
            format!("it is a function: {}", builtin.signature())
        } else if let Some(other) = closest(name, known.chain(builtins::all().map(|b| b.name))) {
            format!("did you mean '{other}'?")
        } else if matches!(name, "x" | "y") {
            format!("give it a value first, as in {name} = 7; form(n, d) solves x^2 + d*y^2 = n")
        } else {
            "give it a value first, as in n = 7, or type help".into()
        };
        Error::new(
            ErrorCode::Name,
            format!("unknown variable {}", quoted(name)),
        )
        .with_hint(hint)
    }
}
