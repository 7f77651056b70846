//! From statements to answers. Operands, files, pipes and the prompt all come through here.

use std::cell::RefCell;
use std::time::Duration;

use super::answer::Answer;
use super::builtins::{self, Handler};
use super::diagnostic::{Failure, Outcome, Place, Span, Warning};
use super::expression::Evaluator;
use super::parser;
use super::plot::{self, Subject};
use super::source::Source;
use super::syntax::{Expression, Loop, Node, Statement};
use super::value::Value;
use super::variables::Variables;
use crate::control::{Control, Error, ErrorCode, Result};

/// Takes what the statements give, in order.
pub trait Listener {
    /// `in_list` tells a row of a list from an answer that stands alone. An error from here fails
    /// the statement.
    fn answer(&mut self, answer: &Answer, in_list: bool) -> Result<()>;

    /// A statement has failed. An error from here ends the run.
    fn failure(&mut self, error: Error, place: Place) -> Result<()>;

    fn warning(&mut self, warning: Warning, place: Place);

    /// A statement that is not part of another is about to run.
    fn next_statement(&mut self) {}
}

/// The state that the statements of a run share.
#[derive(Clone)]
pub struct Interpreter {
    pub variables: Variables,
    pub cx: Control,
    /// The time allowed for each statement. Without it, any deadline of `cx` stands.
    timeout: Option<Duration>,
}

impl Interpreter {
    pub fn new(cx: Control, timeout: Option<Duration>) -> Self {
        Self {
            variables: Variables::default(),
            cx,
            timeout,
        }
    }

    /// An interpreter with the same settings.
    pub fn without_variables(&self) -> Self {
        Self::new(self.cx.clone(), self.timeout)
    }

    /// Runs the statements in `source`, going on after one that fails. The result is an error only
    /// if the run was interrupted or `listener` has ended it.
    pub fn run(&mut self, source: &Source, listener: &mut dyn Listener) -> Result<()> {
        self.run_if(|_| true, source, listener).map(drop)
    }

    /// Runs `source` only if the lines around it cannot matter to it, and it gives one answer at
    /// most and changes nothing but `ans`. Tells whether that was so.
    pub fn run_if_independent(
        &mut self,
        source: &Source,
        listener: &mut dyn Listener,
    ) -> Result<bool> {
        self.run_if(is_independent, source, listener)
    }

    fn run_if(
        &mut self,
        admit: impl Fn(&[Statement<'_>]) -> bool,
        source: &Source,
        listener: &mut dyn Listener,
    ) -> Result<bool> {
        let mut run = Run {
            variables: &mut self.variables,
            warnings: RefCell::default(),
            warned: 0,
            source,
            listener,
        };
        let parsed = match source.text().and_then(|text| parser::parse(text, &self.cx)) {
            Ok(parsed) => parsed,
            Err(failure) => return run.fail(failure).map(|()| true),
        };
        if !admit(parsed.statements()) {
            return Ok(false);
        }
        for &(warning, span) in source.warnings() {
            run.listener.warning(warning, source.place(span));
        }
        for statement in parsed.statements() {
            if self.timeout.is_some() {
                self.cx.restart_clock(self.timeout);
            }
            run.listener.next_statement();
            run.statement(statement, &self.cx)
                .or_else(|failure| run.fail(failure))?;
        }
        Ok(true)
    }
}

fn is_independent(statements: &[Statement<'_>]) -> bool {
    match statements {
        [] => true,
        [Statement::Ask(expression) | Statement::Print(expression)] => match &expression.node {
            Node::Call(name, arguments) if builtins::is_list(name, arguments.len()) => false,
            _ => !expression.reads_variables(),
        },
        _ => false,
    }
}

/// The run of one source.
struct Run<'a> {
    variables: &'a mut Variables,
    warnings: RefCell<Vec<(Warning, Span)>>,
    /// How many of the warnings the listener has had.
    warned: usize,
    source: &'a Source,
    listener: &'a mut dyn Listener,
}

impl Run<'_> {
    fn evaluator<'a>(&'a self, cx: &'a Control) -> Evaluator<'a> {
        Evaluator {
            variables: self.variables,
            warnings: &self.warnings,
            cx,
        }
    }

    fn statement(&mut self, statement: &Statement<'_>, cx: &Control) -> Outcome<()> {
        match statement {
            Statement::Ask(expression) => self.ask(expression, false, cx)?,
            Statement::Print(expression) => self.ask(expression, true, cx)?,
            Statement::Explain(inner) => self.statement(inner, &cx.recording())?,
            Statement::Plot(expression, path) => self.plot(expression, *path, cx)?,
            Statement::For(repetition) => self.repeat(repetition, cx)?,
            Statement::Assign(name, expression) => {
                let value = self.evaluator(cx).value(expression)?;
                self.variables.set(name, value);
            }
            Statement::If(branches, otherwise) => {
                let mut chosen = otherwise;
                for (condition, body) in branches {
                    if self.evaluator(cx).truth(condition)? {
                        chosen = body;
                        break;
                    }
                }
                self.block(chosen, cx)?;
            }
        }
        self.pass_on_warnings();
        Ok(())
    }

    fn block(&mut self, body: &[Statement<'_>], cx: &Control) -> Outcome<()> {
        body.iter()
            .try_for_each(|statement| self.statement(statement, cx))
    }

    fn repeat(&mut self, repetition: &Loop<'_>, cx: &Control) -> Outcome<()> {
        let Loop {
            variable,
            first,
            last,
            body,
        } = repetition;
        let range = first.span.to(last.span);
        let mut n = self.evaluator(cx).integer(first, "the start of a range")?;
        let last = self.evaluator(cx).integer(last, "the end of a range")?;
        let outer = self.variables.set(variable, n.clone().into());
        let mut outcome = Ok(());
        while n <= last && outcome.is_ok() {
            self.variables.set(variable, n.clone().into());
            outcome = cx
                .check()
                .map_err(|error| range.blame(error))
                .and_then(|()| self.block(body, cx));
            n += 1;
        }
        match outer {
            Some(value) => drop(self.variables.set(variable, value)),
            None => self.variables.remove(variable),
        }
        outcome
    }

    /// Answers an expression that stands alone or after `print`. Only its outermost call and the
    /// decomposition record steps.
    fn ask(&mut self, expression: &Expression<'_>, print: bool, cx: &Control) -> Outcome<()> {
        let span = expression.span;
        let quiet = cx.quiet();
        let value = match &expression.node {
            Node::Call(name, arguments) => {
                let call = self.evaluator(&quiet).call(name, arguments, span, cx)?;
                let blame = |error| call.blame(error);
                match call.handler() {
                    Handler::Expression(function) => function(&call).map_err(blame)?,
                    Handler::Question(query) | Handler::Query(query) => {
                        return query(&call)
                            .and_then(|answer| self.give(&answer, false, cx))
                            .map_err(blame);
                    }
                    Handler::List(list) => {
                        return list(&call, &mut |answer| self.give(&answer, true, cx))
                            .map_err(blame);
                    }
                }
            }
            _ => self.evaluator(&quiet).value(expression)?,
        };
        let answer = match value {
            Value::Integer(n) if !print && !expression.is_condition() => {
                cx.check().and_then(|()| builtins::decompose(&n, cx))
            }
            value => Ok(Answer::Value(value)),
        };
        answer
            .and_then(|answer| self.give(&answer, false, cx))
            .map_err(|error| span.blame(error))
    }

    fn plot(
        &mut self,
        expression: &Expression<'_>,
        path: Option<(&str, Span)>,
        cx: &Control,
    ) -> Outcome<()> {
        let span = expression.span;
        if let Some((path, span)) = path
            && !path.to_ascii_lowercase().ends_with(".svg")
        {
            return Err(span.blame(Error::domain("the name of the file must end in .svg")));
        }
        let evaluator = self.evaluator(cx);
        let scene = match &expression.node {
            Node::Call(name, arguments) if !builtins::is_expression(name) => {
                let call = evaluator.call(name, arguments, span, cx)?;
                plot::scene(Subject::Call(&call), cx).map_err(|error| call.blame(error))?
            }
            _ => plot::scene(Subject::Value(&evaluator.value(expression)?), cx)
                .map_err(|error| span.blame(error))?,
        };
        let picture = Answer::Picture {
            scene: Box::new(scene),
            path: path.map(|(path, _)| path.into()),
        };
        self.give(&picture, false, cx)
            .map_err(|error| path.map_or(span, |(_, span)| span).blame(error))
    }

    /// Hands over an answer, after the steps that led to it.
    fn give(&mut self, answer: &Answer, in_list: bool, cx: &Control) -> Result<()> {
        self.pass_on_warnings();
        if cx.is_recording() {
            for step in cx.take_steps() {
                self.listener.answer(&Answer::steps(step), false)?;
            }
        }
        self.variables.remember(answer);
        self.listener.answer(answer, in_list)
    }

    fn pass_on_warnings(&mut self) {
        for &(warning, span) in &self.warnings.get_mut()[self.warned..] {
            self.listener.warning(warning, self.source.place(span));
            self.warned += 1;
        }
    }

    fn fail(&mut self, Failure { error, span }: Failure) -> Result<()> {
        self.pass_on_warnings();
        let interruption = (error.code() == ErrorCode::Interrupted).then(|| error.clone());
        self.listener.failure(error, self.source.place(span))?;
        interruption.map_or(Ok(()), Err)
    }
}
