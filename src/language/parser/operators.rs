//! Binds the flat operators and operands of an expression into a tree.

use std::cell::Cell;
use std::sync::LazyLock;

use pest::iterators::Pair;
use pest::pratt_parser::{Assoc, Op, PrattParser};
use rug::Integer;

use super::{Builder, Rule, parts, required, span_of};
use crate::control::Error;
use crate::language::arithmetic::within_limit;
use crate::language::diagnostic::{Outcome, Span};
use crate::language::source::MAX_NESTING;
use crate::language::syntax::{Expression, Infix, Node, Operator};

static PRECEDENCE: LazyLock<PrattParser<Rule>> = LazyLock::new(|| {
    use Rule::*;
    let left = |rule| Op::infix(rule, Assoc::Left);
    PrattParser::new()
        .op(left(or))
        .op(left(and))
        .op(Op::prefix(not))
        .op(left(equal)
            | left(unequal)
            | left(less)
            | left(at_most)
            | left(greater)
            | left(at_least))
        .op(left(add) | left(subtract))
        .op(Op::prefix(leading_minus))
        .op(left(multiply) | left(juxtaposed) | left(divide) | left(remainder))
        .op(Op::prefix(minus))
        .op(Op::infix(power, Assoc::Right))
        .op(Op::postfix(factorial))
});

fn infix(rule: Rule) -> Option<Infix> {
    Some(match rule {
        Rule::or => Infix::Or,
        Rule::and => Infix::And,
        Rule::equal => Infix::Equal,
        Rule::unequal => Infix::Unequal,
        Rule::less => Infix::Less,
        Rule::at_most => Infix::AtMost,
        Rule::greater => Infix::Greater,
        Rule::at_least => Infix::AtLeast,
        Rule::add => Infix::Arithmetic(Operator::Add),
        Rule::subtract => Infix::Arithmetic(Operator::Subtract),
        Rule::multiply | Rule::juxtaposed => Infix::Arithmetic(Operator::Multiply),
        Rule::divide => Infix::Arithmetic(Operator::Divide),
        Rule::remainder => Infix::Arithmetic(Operator::Remainder),
        Rule::power => Infix::Arithmetic(Operator::Power),
        _ => return None,
    })
}

/// The operators that wait for their right operand and can pile up. Each costs a stack frame.
#[derive(Clone, Copy, Default)]
struct Waiting {
    nots: usize,
    powers_and_signs: usize,
}

impl Waiting {
    fn after(mut self, rule: Rule) -> Self {
        match rule {
            Rule::not => self.nots += 1,
            Rule::power | Rule::minus => self.powers_and_signs += 1,
            Rule::and | Rule::or => self = Self::default(),
            _ if infix(rule).is_some() => self.powers_and_signs = 0,
            _ => {}
        }
        self
    }

    fn count(self) -> usize {
        self.nots + self.powers_and_signs
    }
}

impl Builder<'_> {
    /// `depth` operators are waiting outside this expression.
    pub(super) fn expression<'a>(
        &self,
        pair: Pair<'a, Rule>,
        depth: usize,
    ) -> Outcome<Expression<'a>> {
        let pairs = pair.into_inner();
        let mut waiting = Waiting::default();
        for pair in pairs.clone() {
            waiting = waiting.after(pair.as_rule());
            if depth + waiting.count() > MAX_NESTING {
                let message = format!("powers and signs nest more than {MAX_NESTING} deep");
                return Err(span_of(&pair).blame(Error::limit(message)));
            }
        }
        let waiting = Cell::new(Waiting::default());
        PRECEDENCE
            .map_primary(|pair| self.primary(pair, depth + waiting.get().count()))
            .map_prefix(|sign, operand| {
                let operand = Box::new(operand?);
                let span = span_of(&sign).to(operand.span);
                let node = if sign.as_rule() == Rule::not {
                    Node::Not(operand)
                } else {
                    Node::Negate(operand)
                };
                Ok(Expression { node, span })
            })
            .map_postfix(|operand, mark| {
                let operand = operand?;
                let span = operand.span.to(span_of(&mark));
                let node = match operand.node {
                    Node::Factorial(inner, times) => Node::Factorial(inner, times + 1),
                    _ => Node::Factorial(Box::new(operand), 1),
                };
                Ok(Expression { node, span })
            })
            .map_infix(|left, sign, right| {
                let infix = infix(sign.as_rule()).expect("only infix operators come here");
                Ok(left?.then(infix, right?))
            })
            .parse(pairs.inspect(|pair| waiting.set(waiting.get().after(pair.as_rule()))))
    }

    fn primary<'a>(&self, pair: Pair<'a, Rule>, depth: usize) -> Outcome<Expression<'a>> {
        let (span, text) = (span_of(&pair), pair.as_str());
        let node = match pair.as_rule() {
            Rule::number => return self.number(text, span),
            Rule::group => Node::Group(Box::new(
                self.expression(required(&mut parts(pair)), depth)?,
            )),
            _ if !text.ends_with(')') => Node::Variable(text),
            _ => {
                let mut parts = parts(pair);
                let name = required(&mut parts).as_str();
                Node::Call(
                    name,
                    parts
                        .map(|part| self.expression(part, depth))
                        .collect::<Outcome<_>>()?,
                )
            }
        };
        Ok(Expression { node, span })
    }

    fn number<'a>(&self, text: &str, span: Span) -> Outcome<Expression<'a>> {
        if let Some((_, digits)) = text.split_once(['x', 'X']) {
            return self.literal(digits, 16, span);
        }
        let Some((mantissa, exponent)) = text.split_once(['e', 'E']) else {
            return self.literal(text, 10, span);
        };
        let ten = Expression {
            node: Node::Word(10),
            span,
        };
        let scale = ten.then(
            Infix::Arithmetic(Operator::Power),
            self.literal(exponent, 10, span)?,
        );
        Ok(self
            .literal(mantissa, 10, span)?
            .then(Infix::Arithmetic(Operator::Multiply), scale))
    }

    fn literal<'a>(&self, digits: &str, radix: i32, span: Span) -> Outcome<Expression<'a>> {
        let significant = digits
            .trim_start_matches(['0', '_'])
            .bytes()
            .filter(u8::is_ascii_hexdigit);
        let least_bits = (significant.count() as f64 - 1.0) * f64::from(radix).log2();
        let n = self
            .cx
            .check_size("the number", least_bits + 0.001)
            .and_then(|()| {
                let n =
                    Integer::from_str_radix(digits, radix).expect("the grammar admits only digits");
                within_limit("the number", n, self.cx)
            })
            .map_err(|error| span.blame(error))?;
        Ok(Expression {
            node: n.to_u128().map_or(Node::Big(n), Node::Word),
            span,
        })
    }
}
