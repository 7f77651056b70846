//! Which picture a query has. The points of a picture are the query's own answers.

use rug::Integer;

use super::answer::{Answer, Sink};
use super::builtins::{Call, Handler, decompose, forms, tables};
use super::value::Value;
use crate::control::{Control, Error, Result};
use crate::forms::Form;
use crate::pictures::Scene;
use crate::pictures::subjects::{self, ImaginaryRing, Trail, check_points};
use crate::rings::Element;
use crate::squares::tables::{Multiples, Vector, brillhart_vectors, reduce};

/// What follows `plot`.
pub enum Subject<'a> {
    /// A call of any built-in, with its arguments evaluated; `call.name()` tells which.
    Call(&'a Call<'a>),
    /// Any other expression.
    Value(&'a Value),
}

pub fn scene(subject: Subject<'_>, cx: &Control) -> Result<Scene> {
    let call = match subject {
        Subject::Value(Value::Integer(n)) => return to_scale(decompose(n, cx)?),
        Subject::Value(Value::Ring(_)) => return Err(no_picture("an element of a ring")),
        Subject::Call(call) => call,
    };
    match (call.name(), call.values().len()) {
        ("brillhart" | "lattice" | "poslattice", _) => reduction(call),
        ("allsquares", _) => circle(call),
        ("allforms", _) => ellipse(call),
        ("ringprimes", _) => ring_primes(call),
        ("primetable", _) => prime_table(call),
        ("quo", _) => quotient(call),
        ("squares", 3) => Err(no_picture("squares(n, k, count)")),
        ("squares" | "fewest" | "classic" | "hurwitz", _) => {
            let mut scene = Err(no_picture(call.name()));
            ask(call, &mut |answer| {
                scene = to_scale(answer);
                Ok(())
            })?;
            scene
        }
        (name, _) => Err(no_picture(name)),
    }
}

fn no_picture(what: &str) -> Error {
    Error::domain(format!(
        "{what} has no picture; these do: a number, squares, fewest, classic, hurwitz, lattice, \
         poslattice, brillhart, allsquares(n, 2), allforms, ringprimes, primetable, and quo in an \
         imaginary quadratic ring"
    ))
}

fn ask(call: &Call<'_>, sink: &mut Sink<'_>) -> Result<()> {
    match call.handler() {
        Handler::List(list) => list(call, sink),
        Handler::Question(query) | Handler::Query(query) => sink(query(call)?),
        Handler::Expression(function) => sink(Answer::Value(function(call)?)),
    }
}

/// The points that `pick` makes of the query's answers. Each stands for `copies` in the picture.
fn gather(
    call: &Call<'_>,
    copies: usize,
    pick: impl Fn(Answer) -> Option<Vector>,
) -> Result<Vec<Vector>> {
    let mut points = Vec::new();
    ask(call, &mut |answer| {
        points.extend(pick(answer));
        check_points(points.len().saturating_mul(copies))
    })?;
    Ok(points)
}

fn two_roots(answer: Answer) -> Option<Vector> {
    match answer {
        Answer::Squares(sum) => sum.roots().try_into().ok(),
        _ => None,
    }
}

fn to_scale(answer: Answer) -> Result<Scene> {
    match answer {
        Answer::Squares(sum) => subjects::squares(&sum.n(), &sum.roots()),
        Answer::None { reason, .. } => {
            Err(Error::domain(format!("there is nothing to draw: {reason}")))
        }
        _ => Err(no_picture("this")),
    }
}

fn reduction(call: &Call<'_>) -> Result<Scene> {
    let mut trail = Trail::default();
    let (method, multiples) = match call.name() {
        "brillhart" => {
            brillhart_vectors(&tables::root(call)?, call.cx, |vector, q| {
                trail.push(vector, q)
            })?;
            return Ok(trail.scene("Euclid's rows (r, t), starting from"));
        }
        "poslattice" => (
            "Lagrange's reduction, keeping x positive, of",
            Multiples::KeepingPositive,
        ),
        _ => ("Lagrange's reduction of", Multiples::Any),
    };
    let basis = match call.values().len() {
        4 => tables::basis(call)?,
        _ => tables::root(call)?.basis(),
    };
    reduce(basis, multiples, call.cx, |vector, q, _| {
        trail.push(vector, q)
    })?;
    Ok(trail.scene(method))
}

fn circle(call: &Call<'_>) -> Result<Scene> {
    if *call.integer(1)? != 2 {
        return Err(call.refuse(1, "must be 2 for a picture"));
    }
    let points = gather(call, 8, two_roots)?;
    subjects::ellipse(&Form::new(1, 0, 1), call.integer(0)?, &points)
}

fn ellipse(call: &Call<'_>) -> Result<Scene> {
    let form = forms::given_form(call)?;
    let copies = if call.values().len() == 2 { 4 } else { 1 };
    let points = gather(call, copies, |answer| match answer {
        Answer::Form(solution) => Some([solution.x().clone(), solution.y().clone()]),
        _ => None,
    })?;
    subjects::ellipse(&form, call.integer(0)?, &points)
}

/// The ring of `z` and its doubled coordinates there, if it lies in the complex plane.
fn in_plane(z: &Element) -> Option<(ImaginaryRing, Vector)> {
    let (d, doubled) = z.in_plane()?;
    Some((
        ImaginaryRing { d: d.to_i64()? },
        doubled.map(Integer::clone),
    ))
}

fn ring_primes(call: &Call<'_>) -> Result<Scene> {
    let Some((ring, _)) = in_plane(&Element::from(call.values()[0].clone())) else {
        return Err(call.refuse(0, "must be in an imaginary quadratic ring, as i and w are"));
    };
    let primes = gather(call, ring.units() as usize, |answer| match answer {
        Answer::Value(prime) => Some(in_plane(&prime.into())?.1),
        _ => None,
    })?;
    Ok(ring.primes(&primes, &format!("of norm at most {}", call.integer(1)?)))
}

fn prime_table(call: &Call<'_>) -> Result<Scene> {
    let (low, high) = (call.integer(0)?, call.integer(1)?);
    // Among large numbers, finding the primes that reach the limit would take long. The prime
    // number theorem expects nearly three times this many points.
    let width = high - low.clone().max(Integer::ZERO);
    check_points((2.0 * width.to_f64() / f64::from(high.significant_bits().max(1))) as usize)?;
    let mut primes = Vec::new();
    for [a, b] in gather(call, 8, two_roots)? {
        let [a, b] = [a << 1u32, b << 1u32];
        primes.extend((a != b).then(|| [b.clone(), a.clone()]));
        primes.push([a, b]);
    }
    let norms = format!("of prime norm from {low} to {high}");
    Ok(ImaginaryRing { d: -1 }.primes(&primes, &norms))
}

fn quotient(call: &Call<'_>) -> Result<Scene> {
    let [a, b] = [0, 1].map(|index| Element::from(call.values()[index].clone()));
    let numerator = a.mul(&b.conj(), call.cx)?;
    let elsewhere = || no_picture("quo in this ring");
    let (ring, exact) = in_plane(&numerator).ok_or_else(elsewhere)?;
    let (q, _) = a.div_rem(&b, call.cx)?;
    let (_, chosen) = in_plane(&q).ok_or_else(elsewhere)?;
    // A plain integer has its norm as an element of the ring.
    let denominator = b
        .mul(&b.conj(), call.cx)?
        .to_integer()
        .ok_or_else(elsewhere)?;
    let title = format!("quo({a}, {b}) = {q}");
    Ok(
        ring.quotient(&title, (&exact, &denominator), &chosen, |[x, y]| {
            q.with_doubled_coordinates(x, y)
                .map(|z| z.to_string())
                .unwrap_or_default()
        }),
    )
}
