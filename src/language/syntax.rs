//! The syntax tree. Its depth is bounded, since a run of operators is a list and not a spine.

use rug::Integer;

use super::diagnostic::Span;

/// The words that cannot name a variable.
pub const KEYWORDS: [&str; 11] = [
    "and", "else", "explain", "for", "if", "in", "not", "or", "plot", "print", "to",
];

pub fn is_keyword(word: &str) -> bool {
    KEYWORDS
        .iter()
        .any(|keyword| keyword.eq_ignore_ascii_case(word))
}

pub fn is_name_part(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

/// The name or number with which `text` ends, if any.
pub fn last_word(text: &str) -> &str {
    &text[text.trim_end_matches(is_name_part).len()..]
}

#[derive(Debug, PartialEq)]
pub enum Statement<'a> {
    /// An expression alone: a query, a question or a number to decompose.
    Ask(Expression<'a>),
    Print(Expression<'a>),
    Assign(&'a str, Expression<'a>),
    Explain(Box<Self>),
    Plot(Expression<'a>, Option<(&'a str, Span)>),
    For(Box<Loop<'a>>),
    /// The branches with their conditions, then what follows the last `else`.
    If(Vec<(Expression<'a>, Vec<Self>)>, Vec<Self>),
}

#[derive(Debug, PartialEq)]
pub struct Loop<'a> {
    pub variable: &'a str,
    pub first: Expression<'a>,
    pub last: Expression<'a>,
    pub body: Vec<Statement<'a>>,
}

#[derive(Debug, PartialEq)]
pub struct Expression<'a> {
    pub node: Node<'a>,
    pub span: Span,
}

#[derive(Debug, PartialEq)]
pub enum Node<'a> {
    /// A literal below 2^128, which needs no allocation.
    Word(u128),
    Big(Integer),
    Variable(&'a str),
    Call(&'a str, Vec<Expression<'a>>),
    Group(Box<Expression<'a>>),
    Negate(Box<Expression<'a>>),
    Not(Box<Expression<'a>>),
    /// An operand and how many `!` follow it.
    Factorial(Box<Expression<'a>>, usize),
    /// A first operand, and the operations that are applied to it from left to right.
    Chain(Box<Expression<'a>>, Vec<(Infix, Expression<'a>)>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Infix {
    Arithmetic(Operator),
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    And,
    Or,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
}

impl Expression<'_> {
    /// `self`, then `infix`, then `right`.
    pub fn then(self, infix: Infix, right: Self) -> Self {
        let span = self.span.to(right.span);
        let node = match self.node {
            Node::Chain(first, mut links) => {
                links.push((infix, right));
                Node::Chain(first, links)
            }
            _ => Node::Chain(Box::new(self), vec![(infix, right)]),
        };
        Self { node, span }
    }

    pub fn reads_variables(&self) -> bool {
        match &self.node {
            Node::Word(_) | Node::Big(_) => false,
            Node::Variable(_) => true,
            Node::Call(_, arguments) => arguments.iter().any(Self::reads_variables),
            Node::Group(inner)
            | Node::Negate(inner)
            | Node::Not(inner)
            | Node::Factorial(inner, _) => inner.reads_variables(),
            Node::Chain(first, links) => {
                first.reads_variables() || links.iter().any(|(_, right)| right.reads_variables())
            }
        }
    }

    /// Whether this is written like `(1/2)`, and the division is not exact.
    pub fn is_fraction(&self) -> bool {
        match &self.node {
            Node::Group(inner) => inner.is_fraction(),
            Node::Chain(first, links) => match (&first.node, &links[..]) {
                (Node::Word(a), [(Infix::Arithmetic(Operator::Divide), divisor)]) => {
                    matches!(divisor.node, Node::Word(b @ 1..) if a % b != 0)
                }
                _ => false,
            },
            _ => false,
        }
    }

    /// Whether the value is a 1 or 0 that stands for yes or no.
    pub fn is_condition(&self) -> bool {
        match &self.node {
            Node::Not(_) => true,
            Node::Group(inner) => inner.is_condition(),
            Node::Chain(_, links) => !matches!(links.last(), Some((Infix::Arithmetic(_), _))),
            _ => false,
        }
    }
}
