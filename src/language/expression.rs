//! From an expression to its value.

use std::borrow::Cow;
use std::cell::RefCell;

use rug::Integer;

use super::answer::Answer;
use super::builtins::{self, Arguments, Call, Handler};
use super::diagnostic::{Outcome, Span, Warning};
use super::syntax::{Expression, Infix, Node, Operator};
use super::value::Value;
use super::variables::Variables;
use super::{arithmetic, ring_operators};
use crate::control::{Control, Error, Result};

/// What an expression can see. Evaluation changes no variable.
pub struct Evaluator<'a> {
    pub variables: &'a Variables,
    /// The first place at which each warning arose.
    pub warnings: &'a RefCell<Vec<(Warning, Span)>>,
    pub cx: &'a Control,
}

impl Evaluator<'_> {
    pub fn value(&self, expression: &Expression<'_>) -> Outcome<Value> {
        let span = expression.span;
        let here = |error| span.blame(error);
        match &expression.node {
            Node::Word(n) => Ok(Integer::from(*n).into()),
            Node::Big(n) => Ok(n.clone().into()),
            Node::Variable(name) => self.variables.get(name).map_err(here),
            Node::Group(inner) => self.value(inner),
            Node::Not(inner) => Ok((!self.truth(inner)?).into()),
            Node::Negate(inner) => self.negation(inner, span),
            Node::Factorial(inner, times) => self.factorial(inner, *times, span),
            Node::Chain(first, links) => self.chain(first, links),
            Node::Call(name, arguments) => {
                let call = self.call(name, arguments, span, self.cx)?;
                value_of(&call).map_err(|error| call.blame(error))
            }
        }
    }

    /// The value of an expression that must be an integer, since it is `what`.
    pub fn integer(&self, expression: &Expression<'_>, what: &str) -> Outcome<Integer> {
        into_integer(self.value(expression)?, what).map_err(|error| expression.span.blame(error))
    }

    pub fn truth(&self, expression: &Expression<'_>) -> Outcome<bool> {
        Ok(is_true(&self.value(expression)?))
    }

    /// Finds the function and evaluates its arguments. The function itself will run under `cx`.
    pub fn call<'c>(
        &self,
        name: &str,
        arguments: &[Expression<'_>],
        span: Span,
        cx: &'c Control,
    ) -> Outcome<Call<'c>> {
        let builtin = builtins::find(name, arguments.len())
            .map_err(|error| Span::new(span.start, span.start + name.len()).blame(error))?;
        let mut values = Vec::with_capacity(arguments.len());
        for argument in arguments {
            values.push(self.value(argument)?);
        }
        cx.check().map_err(|error| span.blame(error))?;
        let spans = arguments.iter().map(|argument| argument.span).collect();
        let arguments = Cow::Owned(Arguments { values, spans });
        Ok(Call::new(builtin, arguments, span, cx))
    }

    fn negation(&self, inner: &Expression<'_>, span: Span) -> Outcome<Value> {
        let is_remainder = |link: &(Infix, _)| link.0 == Infix::Arithmetic(Operator::Remainder);
        Ok(match self.value(inner)? {
            Value::Ring(z) => ring_operators::negate(z).into(),
            Value::Integer(n) => {
                if n > 0
                    && matches!(&inner.node, Node::Chain(_, links) if links.iter().any(is_remainder))
                {
                    self.warn(Warning::NegatedRemainder, span);
                }
                (-n).into()
            }
        })
    }

    fn factorial(&self, inner: &Expression<'_>, times: usize, span: Span) -> Outcome<Value> {
        if times > 1 {
            self.warn(Warning::DoubleFactorial, span);
        }
        let n = self.integer(inner, "the operand of !")?;
        let step = |n, _| {
            self.cx
                .check()
                .and_then(|()| arithmetic::factorial(&n, self.cx))
        };
        (0..times)
            .try_fold(n, step)
            .map(Value::from)
            .map_err(|error| span.blame(error))
    }

    fn chain(&self, first: &Expression<'_>, links: &[(Infix, Expression<'_>)]) -> Outcome<Value> {
        let mut left = self.value(first)?;
        let mut end = first.span.end;
        for (infix, right) in links {
            let here = |error| first.span.to(right.span).blame(error);
            left = match infix {
                Infix::And => (is_true(&left) && self.truth(right)?).into(),
                Infix::Or => (is_true(&left) || self.truth(right)?).into(),
                _ => {
                    let value = self.right_operand(*infix, right, end)?;
                    self.apply(*infix, left, value).map_err(here)?
                }
            };
            end = right.span.end;
        }
        Ok(left)
    }

    /// The operand after `infix`. The one before it ends at `end`.
    fn right_operand(&self, infix: Infix, operand: &Expression<'_>, end: usize) -> Outcome<Value> {
        if infix == Infix::Arithmetic(Operator::Power) && operand.is_fraction() {
            self.warn(Warning::RoundedExponent, operand.span);
        }
        // As in 1e-3, 0b101 or 2x3.
        let is_glued = operand.span.start == end && matches!(operand.node, Node::Variable(_));
        self.value(operand).map_err(|failure| match is_glued {
            true => failure.with_hint(
                "a name after a number multiplies it; write 2*3, 1_000, 0xFF, or 1e9 for 10^9",
            ),
            false => failure,
        })
    }

    fn apply(&self, infix: Infix, a: Value, b: Value) -> Result<Value> {
        self.cx.check()?;
        let Infix::Arithmetic(operator) = infix else {
            return compare(infix, a, b).map(Value::from);
        };
        match (a, b) {
            (Value::Integer(a), Value::Integer(b)) => {
                arithmetic::apply(operator, a, b, self.cx).map(Value::from)
            }
            (a, b) => ring_operators::apply(operator, a, b, self.cx),
        }
    }

    fn warn(&self, warning: Warning, span: Span) {
        let mut warnings = self.warnings.borrow_mut();
        if warnings.iter().all(|(earlier, _)| *earlier != warning) {
            warnings.push((warning, span));
        }
    }
}

/// The value of a call inside an expression.
fn value_of(call: &Call<'_>) -> Result<Value> {
    match call.handler() {
        Handler::Expression(function) => function(call),
        Handler::Question(question) => match question(call)? {
            Answer::Value(value) => Ok(value),
            Answer::None { reason, .. } => Err(Error::domain(reason)),
            _ => Err(call.not_a_value()),
        },
        Handler::Query(_) | Handler::List(_) => Err(call.not_a_value()),
    }
}

fn compare(infix: Infix, a: Value, b: Value) -> Result<bool> {
    let in_a_ring = matches!(a, Value::Ring(_)) || matches!(b, Value::Ring(_));
    if in_a_ring && matches!(infix, Infix::Equal | Infix::Unequal) {
        return Ok(ring_operators::equal(&a, &b)? == (infix == Infix::Equal));
    }
    let what = "each side of < or >";
    let order = into_integer(a, what)?.cmp(&into_integer(b, what)?);
    Ok(match infix {
        Infix::Equal => order.is_eq(),
        Infix::Less => order.is_lt(),
        Infix::AtMost => order.is_le(),
        Infix::Greater => order.is_gt(),
        Infix::AtLeast => order.is_ge(),
        _ => order.is_ne(),
    })
}

fn is_true(value: &Value) -> bool {
    match value {
        Value::Integer(n) => !n.is_zero(),
        Value::Ring(z) => !z.is_zero(),
    }
}

fn into_integer(value: Value, what: &str) -> Result<Integer> {
    match value {
        Value::Integer(n) => Ok(n),
        Value::Ring(z) => z
            .to_integer()
            .ok_or_else(|| Error::domain(format!("{what} must be an integer"))),
    }
}
