//! Indefinite forms that do not factor, which take each of their values infinitely often.

use rug::Integer;

use super::cycle::{Cycles, Distance, Place};
use super::descent::with_coprime;
use super::equation::Equation;
use super::reduction::{reduce, reduce_with_substitution};
use super::roots::{Equivalence, Root};
use super::search::{Wanted, search};
use super::substitution::{Substitution, Vector, squared_length};
use super::{Finding, Form};
use crate::control::{Control, Error, Result};
use crate::tuning::forms::{FURTHER_ROOTS, SMALL_AUTOMORPH_BITS};

/// A cycle can have about √D forms, and the least solution as many digits.
const MAX_DISCRIMINANT: u64 = 100_000_000_000_000;

/// A solution is built only if its estimated length is within this many bits of the shortest.
const ESTIMATE_SLACK: f64 = 64.0;

/// A small solution of an equation with a primitive form and n ≠ 0.
pub fn solve(equation: &Equation, discriminant: &Integer, cx: &Control) -> Result<Finding<Vector>> {
    if *discriminant > MAX_DISCRIMINANT {
        return Err(Error::limit(
            "the discriminant of an indefinite form may be at most 10^14, unless it is a square",
        )
        .with_hint("the discriminant is b^2 - 4ac, and -4d for form(n, d)"));
    }
    with_coprime(equation, discriminant, cx, |problem| {
        let (form, back) =
            reduce_with_substitution(&problem.equation.form, &problem.discriminant, cx)?;
        let class = Class {
            home: Place::from(&form),
            cycles: Cycles::new(&problem.discriminant),
            discriminant: &problem.discriminant,
            back: problem.back.times(&back),
        };
        let mut routes = Vec::new();
        let wanted = Wanted::Nearby(FURTHER_ROOTS);
        match search(problem, &class, wanted, cx, |_, route| {
            routes.push(route);
            Ok(())
        })? {
            Finding::Found(()) => class.smallest(&routes, cx).map(Finding::Found),
            Finding::Impossible(reason) => Ok(Finding::Impossible(reason)),
        }
    })
}

/// The class of the given form.
struct Class<'a> {
    /// The reduced form that it came to.
    home: Place,
    cycles: Cycles,
    discriminant: &'a Integer,
    /// Takes the points of `home` to those of the given form.
    back: Substitution,
}

/// The way along the cycle from the reduced form of a root to that of the given form.
struct Route {
    root: Root,
    start: Place,
    /// Where `start` has the value m.
    point: Vector,
    ahead: Distance,
    lap: Distance,
}

impl Route {
    fn bits(&self) -> f64 {
        self.ahead.bits.min(self.lap.bits - self.ahead.bits)
    }
}

impl Equivalence for Class<'_> {
    type Match = Route;

    fn representative(&self, form: Form, cx: &Control) -> Result<Form> {
        let start = Place::from(&reduce(form, self.discriminant, &mut [], cx)?);
        Ok(self.cycles.lap(start, start, cx)?.least.into())
    }

    fn compare(&self, root: &Root, cx: &Control) -> Result<Option<Route>> {
        let (reduced, point) = root.reduced_form(self.discriminant, cx)?;
        let start = Place::from(&reduced);
        let lap = self.cycles.lap(start, self.home, cx)?;
        cx.note(|| {
            let place = match lap.sought.map(|ahead| ahead.steps) {
                None => "is not among them".into(),
                Some(0) => "is the one reached".into(),
                Some(1) => "comes next".into(),
                Some(steps) => format!("comes {steps} steps on"),
            };
            format!(
                "Further steps run through all {} reduced forms of this class, in a cycle. {} {place}.",
                lap.length.steps,
                Form::from(self.home)
            )
        });
        Ok(lap.sought.map(|ahead| Route {
            root: root.clone(),
            start,
            point,
            ahead,
            lap: lap.length,
        }))
    }
}

impl Class<'_> {
    /// The smallest solution to which one of the routes leads.
    fn smallest(&self, routes: &[Route], cx: &Control) -> Result<Vector> {
        let shortest = routes.iter().map(Route::bits).fold(f64::INFINITY, f64::min);
        let mut solutions = Vec::new();
        for route in routes
            .iter()
            .filter(|route| route.bits() <= shortest + ESTIMATE_SLACK)
        {
            solutions.push((self.follow(route, cx)?, route));
        }
        let size = |(point, _): &(Vector, _)| squared_length(&self.back.apply(point));
        let (point, route) = solutions
            .into_iter()
            .min_by_key(size)
            .expect("there is a route");
        if cx.is_recording() {
            self.compare(&route.root, cx)?;
            let scaled = match route.root.scale == 1 {
                true => String::new(),
                false => format!(", multiply it by g = {}", route.root.scale),
            };
            cx.note(|| {
                format!(
                    "Carry (1, 0) through the same steps{scaled}, and go round the cycle as often, \
                     either way, as makes it smallest: ({}, {}).",
                    point[0], point[1]
                )
            });
            if !self.back.is_identity() {
                cx.note(|| format!("The point of the given form is then {}.", self.back));
            }
        }
        Ok(self.back.apply(&point))
    }

    /// A point where `home` has the value n, by the shorter way round.
    fn follow(&self, route: &Route, cx: &Control) -> Result<Vector> {
        let Route { ahead, lap, .. } = route;
        cx.check_size("the smallest solution found", route.bits())?;
        let carry = if 2.0 * ahead.bits <= lap.bits {
            self.cycles.travel(&mut { route.start }, ahead.steps, cx)?
        } else {
            let behind = lap.steps - ahead.steps;
            self.cycles
                .travel(&mut { self.home }, behind, cx)?
                .adjugate()
        };
        let mut point = carry
            .apply(&route.point)
            .map(|value| value * &route.root.scale);
        if lap.bits > SMALL_AUTOMORPH_BITS {
            return Ok(point);
        }
        // The length is convex along the orbit of the automorph, so the descent ends at its least.
        let automorph = self.cycles.travel(&mut { self.home }, lap.steps, cx)?;
        let mut length = squared_length(&self.back.apply(&point));
        for turn in [automorph.clone(), automorph.adjugate()] {
            loop {
                cx.check()?;
                let next = turn.apply(&point);
                let next_length = squared_length(&self.back.apply(&next));
                if next_length >= length {
                    break;
                }
                (point, length) = (next, next_length);
            }
        }
        Ok(point)
    }
}
