//! From statements to answers. Operands, files, pipes and the prompt all come through here.

use std::cell::RefCell;
use std::time::Duration;

use super::answer::Answer;
use super::builtins::{self, Call, Handler};
use super::diagnostic::{Failure, Outcome, Place, Span, Warning};
use super::expression::Evaluator;
use super::parser;
use super::plain::PlainLine;
use super::plot::{self, Subject};
use super::source::Source;
use super::syntax::{Expression, Loop, Node, Statement};
use super::value::Value;
use super::variables::Variables;
use crate::control::{Control, Error, ErrorCode, Result, Step};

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

    /// Gives what [`Self::run`] would for the same line.
    #[inline]
    pub fn run_plain(&mut self, line: &PlainLine<'_>, listener: &mut dyn Listener) -> Result<()> {
        self.start_statement(listener);
        let cx = &self.cx;
        let place = |span| {
            let mut source = Source::new(cx);
            source.push_line(line.text, line.number);
            source.place(span)
        };
        let mut run = Run::new(&mut self.variables, &place, listener);
        run.answer(&line.call(cx), false)
            .or_else(|failure| run.fail(failure))
    }

    fn run_if(
        &mut self,
        admit: impl Fn(&[Statement<'_>]) -> bool,
        source: &Source,
        listener: &mut dyn Listener,
    ) -> Result<bool> {
        let place = |span| source.place(span);
        let statements = match source.text().and_then(|text| parser::parse(text, &self.cx)) {
            Ok(statements) if admit(&statements) => statements,
            Ok(_) => return Ok(false),
            Err(Failure { error, span }) => {
                return listener.failure(error, place(span)).map(|()| true);
            }
        };
        for &(warning, span) in source.warnings() {
            listener.warning(warning, place(span));
        }
        for statement in &statements {
            self.start_statement(listener);
            let mut run = Run::new(&mut self.variables, &place, listener);
            run.statement(statement, &self.cx)
                .or_else(|failure| run.fail(failure))?;
        }
        Ok(true)
    }

    #[inline]
    fn start_statement(&mut self, listener: &mut dyn Listener) {
        if self.timeout.is_some() {
            self.cx.restart_clock(self.timeout);
        }
        listener.next_statement();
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

/// The run of one statement.
struct Run<'a> {
    variables: &'a mut Variables,
    warnings: RefCell<Vec<(Warning, Span)>>,
    /// How many of the warnings the listener has had.
    warned: usize,
    /// Whether the `explain` in hand has shown a step.
    explained: bool,
    place: &'a dyn Fn(Span) -> Place,
    listener: &'a mut dyn Listener,
}

impl<'r> Run<'r> {
    #[inline]
    fn new(
        variables: &'r mut Variables,
        place: &'r dyn Fn(Span) -> Place,
        listener: &'r mut dyn Listener,
    ) -> Self {
        Self {
            variables,
            warnings: RefCell::default(),
            warned: 0,
            explained: false,
            place,
            listener,
        }
    }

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
            Statement::Explain(inner) => {
                self.explained = false;
                self.statement(inner, &cx.recording())?;
            }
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
        let (span, quiet) = (expression.span, cx.quiet());
        if let Node::Call(name, arguments) = &expression.node {
            let call = self.evaluator(&quiet).call(name, arguments, span, cx)?;
            return self.answer(&call, print);
        }
        let value = self.evaluator(&quiet).value(expression)?;
        self.show(value, print || expression.is_condition(), cx)
            .map_err(|error| span.blame(error))
    }

    #[inline]
    fn answer(&mut self, call: &Call<'_>, print: bool) -> Outcome<()> {
        let cx = call.cx;
        let outcome = cx.check().and_then(|()| match call.handler() {
            Handler::Expression(function) => self.show(function(call)?, print, cx),
            Handler::Question(query) | Handler::Query(query) => match &query(call) {
                Ok(answer) => self.give(answer, false, cx),
                Err(error) => Err(error.clone()),
            },
            Handler::List(list) => list(call, &mut |answer| self.give(&answer, true, cx)),
        });
        outcome.map_err(|error| call.blame(error))
    }

    /// Decomposes an integer, unless it is only to be printed.
    fn show(&mut self, value: Value, print: bool, cx: &Control) -> Result<()> {
        let answer = match value {
            Value::Integer(n) if !print => cx.check().and_then(|()| builtins::decompose(&n, cx))?,
            value => Answer::Value(value),
        };
        self.give(&answer, false, cx)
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
    #[inline]
    fn give(&mut self, answer: &Answer, in_list: bool, cx: &Control) -> Result<()> {
        self.pass_on_warnings();
        if cx.is_recording() {
            self.give_steps(cx.take_steps(), answer)?;
        }
        self.variables.remember(answer);
        self.listener.answer(answer, in_list)
    }

    fn give_steps(&mut self, mut steps: Vec<Step>, answer: &Answer) -> Result<()> {
        if steps.is_empty() && !self.explained && !matches!(answer, Answer::Steps(_)) {
            steps.push(Step::sentence("There are no steps to show for this."));
        }
        self.explained = true;
        steps
            .into_iter()
            .try_for_each(|step| self.listener.answer(&Answer::steps(step), false))
    }

    #[inline]
    fn pass_on_warnings(&mut self) {
        for &(warning, span) in &self.warnings.get_mut()[self.warned..] {
            self.listener.warning(warning, (self.place)(span));
            self.warned += 1;
        }
    }

    fn fail(&mut self, Failure { error, span }: Failure) -> Result<()> {
        self.pass_on_warnings();
        let interruption = (error.code() == ErrorCode::Interrupted).then(|| error.clone());
        self.listener.failure(error, (self.place)(span))?;
        interruption.map_or(Ok(()), Err)
    }
}
