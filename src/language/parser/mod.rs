//! From cleaned text to statements.

mod mistakes;
mod operators;

use pest::Parser;
use pest::iterators::{Pair, Pairs};

use super::builtins;
use super::diagnostic::{Outcome, Span};
use super::syntax::{Expression, Infix, Loop, Node, Statement};
use crate::control::Control;

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/foursq.pest"]
struct Grammar;

/// The statements in `text`, whose brackets must nest no deeper than the limit, since pest recurses
/// on them. `cx` limits the size of a literal.
pub fn parse<'a>(text: &'a str, cx: &Control) -> Outcome<Vec<Statement<'a>>> {
    let pairs =
        Grammar::parse(Rule::program, text).map_err(|error| mistakes::explain(text, &error))?;
    Builder { cx }.statements(pairs)
}

/// Turns pest's pairs into the tree.
struct Builder<'c> {
    cx: &'c Control,
}

fn span_of(pair: &Pair<'_, Rule>) -> Span {
    Span::new(pair.as_span().start(), pair.as_span().end())
}

/// The parts of `pair` that carry a meaning: all but its keywords and brackets.
fn parts(pair: Pair<'_, Rule>) -> impl Iterator<Item = Pair<'_, Rule>> {
    use Rule::{block, expression, name, path, print};
    pair.into_inner()
        .filter(|part| matches!(part.as_rule(), block | expression | name | path | print))
}

fn required<'a>(parts: &mut impl Iterator<Item = Pair<'a, Rule>>) -> Pair<'a, Rule> {
    parts.next().expect("the grammar requires this part")
}

/// Whether a call before `=` is like the `f(x)` of `f(x) = x^2`.
fn is_definition(name: &str, parameters: &[Expression<'_>]) -> bool {
    let is_name = |parameter: &Expression<'_>| matches!(parameter.node, Node::Variable(_));
    builtins::named(name).next().is_none() && parameters.iter().all(is_name)
}

impl Builder<'_> {
    fn statements<'a>(&self, pairs: Pairs<'a, Rule>) -> Outcome<Vec<Statement<'a>>> {
        use Rule::{EOI, close_block, none, open_block};
        pairs
            .filter(|pair| !matches!(pair.as_rule(), EOI | open_block | close_block | none))
            .map(|pair| self.statement(pair))
            .collect()
    }

    fn statement<'a>(&self, pair: Pair<'a, Rule>) -> Outcome<Statement<'a>> {
        let rule = pair.as_rule();
        let mut parts = parts(pair);
        let first = required(&mut parts);
        Ok(match rule {
            Rule::repetition => Statement::For(Box::new(Loop {
                variable: first.as_str(),
                first: self.expression(required(&mut parts), 0)?,
                last: self.expression(required(&mut parts), 0)?,
                body: self.statements(required(&mut parts).into_inner())?,
            })),
            Rule::choice => self.choice(std::iter::once(first).chain(parts))?,
            Rule::explain if first.as_rule() == Rule::print => {
                Statement::Explain(Box::new(self.statement(first)?))
            }
            Rule::explain => {
                Statement::Explain(Box::new(Statement::Ask(self.expression(first, 0)?)))
            }
            Rule::plot => {
                let path = parts
                    .next()
                    .map(|path| (path.as_str().trim_matches('"'), span_of(&path)));
                Statement::Plot(self.expression(first, 0)?, path)
            }
            Rule::print => Statement::Print(self.expression(first, 0)?),
            _ => self.equation(self.expression(first, 0)?, parts.next())?,
        })
    }

    fn choice<'a>(
        &self,
        mut parts: impl Iterator<Item = Pair<'a, Rule>>,
    ) -> Outcome<Statement<'a>> {
        let mut branches = Vec::new();
        while let Some(part) = parts.next() {
            if part.as_rule() == Rule::block {
                return Ok(Statement::If(branches, self.statements(part.into_inner())?));
            }
            let condition = self.expression(part, 0)?;
            branches.push((
                condition,
                self.statements(required(&mut parts).into_inner())?,
            ));
        }
        Ok(Statement::If(branches, Vec::new()))
    }

    fn equation<'a>(
        &self,
        left: Expression<'a>,
        right: Option<Pair<'a, Rule>>,
    ) -> Outcome<Statement<'a>> {
        let Some(right) = right else {
            return Ok(Statement::Ask(left));
        };
        let right = self.expression(right, 0)?;
        Ok(match left.node {
            Node::Variable(name) => Statement::Assign(name, right),
            Node::Call(name, ref parameters) if is_definition(name, parameters) => {
                let failure = left.span.syntax_error("functions cannot be defined");
                return Err(
                    failure.with_hint("a loop can repeat a formula: for n in 1..9 { n^2 + 1 }")
                );
            }
            _ => Statement::Print(left.then(Infix::Equal, right)),
        })
    }
}
