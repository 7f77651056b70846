//! The points of each kind of scene, checked against the mathematics, and the two drawings.

use std::collections::BTreeSet;

use rug::Integer;

use super::*;
use crate::control::Control;
use crate::forms::Form;
use crate::pictures::Screen;
use crate::pictures::scene::{Figure, Panel, Point, Scene};
use crate::squares::tables::{Multiples, RootOfMinusOne, Vector, reduce};
use crate::testing::Random;

fn integers<const N: usize>(values: [i64; N]) -> [Integer; N] {
    values.map(Integer::from)
}

/// The points of the layers whose meaning contains `meaning`.
fn points(panel: &Panel, meaning: &str) -> Vec<Point> {
    let layers = panel.layers.iter().filter(|l| l.meaning.contains(meaning));
    layers
        .flat_map(|layer| match &layer.figure {
            Figure::Dots { points, .. } | Figure::Curve(points) | Figure::Region(points) => {
                points.clone()
            }
            Figure::Arrow(tip) => vec![*tip],
            Figure::Dashes(ends) => ends.to_vec(),
        })
        .collect()
}

/// `points` as whole multiples of `grain`, none of them twice.
fn on_grid(points: &[Point], grain: Point) -> BTreeSet<[i64; 2]> {
    let whole = |x: f64| {
        assert!((x - x.round()).abs() < 1e-6, "{x}");
        x.round() as i64
    };
    let set: BTreeSet<_> = points
        .iter()
        .map(|p| [0, 1].map(|k| whole(p[k] / grain[k])))
        .collect();
    assert_eq!(set.len(), points.len());
    set
}

fn grid(reach: i64) -> impl Iterator<Item = [i64; 2]> {
    (-reach..=reach).flat_map(move |x| (-reach..=reach).map(move |y| [x, y]))
}

fn reduction(basis: [Vector; 2], multiples: Multiples) -> Scene {
    let mut trail = Trail::default();
    reduce(basis, multiples, &Control::new(), |v, q, _| {
        trail.push(v, q)
    })
    .unwrap();
    trail.scene("Reduction")
}

fn basis_of(p: Integer) -> [Vector; 2] {
    RootOfMinusOne::new(&p, None, &Control::new())
        .unwrap()
        .basis()
}

fn solutions([a, b, c]: [i64; 3], n: i64) -> impl Iterator<Item = [i64; 2]> {
    grid(80).filter(move |[x, y]| a * x * x + b * x * y + c * y * y == n)
}

fn ellipse_of(form: [i64; 3], n: i64) -> Scene {
    let listed = solutions(form, n).filter(|&[x, y]| x >= 0 && (y >= 0 || form[1] != 0));
    let listed: Vec<Vector> = listed.map(integers).collect();
    ellipse(&Form::new(form[0], form[1], form[2]), &n.into(), &listed).unwrap()
}

#[test]
fn a_reduction_shows_the_whole_lattice_and_a_square_of_area_p() {
    let scene = reduction(basis_of(157.into()), Multiples::KeepingPositive);
    let new = scene
        .panels
        .iter()
        .flat_map(|panel| points(panel, "new vector"));
    assert_eq!(
        new.collect::<Vec<_>>(),
        [[17.0, -5.0], [11.0, 6.0], [6.0, -11.0]]
    );
    for panel in &scene.panels {
        let lattice = grid(200).filter(|[x, y]| (x - 28 * y) % 157 == 0);
        let in_view = lattice.filter(|v| panel.contains(v.map(|x| x as f64)));
        let drawn = on_grid(&points(panel, "lattice point"), [1.0, 1.0]);
        assert_eq!(drawn, in_view.collect());
    }
    let cell = points(scene.panels.last().unwrap(), "cell");
    assert_eq!(cell, [[0.0, 0.0], [11.0, 6.0], [17.0, -5.0], [6.0, -11.0]]);
}

#[test]
fn a_huge_square_keeps_its_area() {
    let p = Random::new(1).prime(1_200, 4, 1);
    let scene = reduction(basis_of(p.clone()), Multiples::Any);
    assert_eq!(scene.panels.len(), 6);
    let last = &scene.panels[5];
    let [x, y] = points(last, "cell")[1];
    let digits = (x * x + y * y).log10() + 2.0 * f64::from(last.axes[0].exponent);
    let expected = (p >> 1_000u32).to_f64().log10() + 1_000.0 * 2f64.log10();
    assert!((digits - expected).abs() < 1e-9);
}

#[test]
fn an_ellipse_passes_through_every_solution() {
    for (form, n) in [
        ([1, 0, 1], 325),
        ([1, 0, 2], 99),
        ([1, -1, 1], 91),
        ([2, 3, 5], 310),
        ([-2, 3, -5], -310),
    ] {
        let panel = &ellipse_of(form, n).panels[0];
        let marked = [points(panel, "solution"), points(panel, "image")].concat();
        assert!(!marked.is_empty());
        assert_eq!(on_grid(&marked, [1.0, 1.0]), solutions(form, n).collect());
        let [a, b, c] = form.map(|k| k as f64);
        for [x, y] in points(panel, "ellipse")
            .into_iter()
            .chain(points(panel, "circle"))
        {
            assert!((a * x * x + b * x * y + c * y * y - n as f64).abs() < 1e-6);
        }
    }
}

#[test]
fn primes_come_with_all_their_associates_and_their_kind() {
    let sets = |d, primes: &[[i64; 2]], grain| {
        let primes: Vec<Vector> = primes.iter().copied().map(integers).collect();
        let scene = ImaginaryRing { d }.primes(&primes, "");
        ["ramified", "split", "inert"].map(|kind| on_grid(&points(&scene.panels[0], kind), grain))
    };
    let of_norm = |d: i64, norm: i64| {
        grid(9)
            .filter(|[u, v]| u * u - d * v * v == 4 * norm)
            .collect()
    };
    assert_eq!(
        sets(-1, &[[2, 2], [4, 2], [2, 4], [6, 0]], [0.5, 0.5]),
        [2, 5, 9].map(|norm| of_norm(-1, norm))
    );
    assert_eq!(
        sets(
            -3,
            &[[3, 1], [4, 0], [5, 1], [5, -1]],
            [0.5, 0.75f64.sqrt()]
        ),
        [3, 7, 4].map(|norm| of_norm(-3, norm))
    );
}

fn division(q: Vector) -> Scene {
    // a/b = q + (3 - 4i)/10.
    let numerator = [q[0].clone() * 10 + 6, q[1].clone() * 10 - 8];
    let name = |[u, v]: Vector| format!("{} + {}i", u / 2, v / 2);
    ImaginaryRing { d: -1 }.quotient("a/b", (&numerator, &10.into()), &q, name)
}

#[test]
fn the_valid_quotients_are_those_within_one() {
    let near = &division(integers([10, -4])).panels[0];
    assert_eq!(
        on_grid(&points(near, "exact"), [0.1, 0.1]),
        [[53, -24]].into()
    );
    let others = on_grid(&points(near, "another"), [1.0, 1.0]);
    assert_eq!(others, [[5, -3], [6, -2], [6, -3]].into());
    let far = &division([Integer::from(1) << 5_000, 2.into()]).panels[0];
    assert_eq!(on_grid(&points(far, "exact"), [0.1, 0.1]), [[3, -4]].into());
}

#[test]
fn squares_are_to_scale_and_small_ones_are_magnified() {
    let scene = squares(&1_000_013.into(), &integers([0, 2, 3, 1_000])).unwrap();
    let sides = |panel: &Panel| -> Vec<f64> {
        let regions = panel.layers.iter().filter_map(|layer| match &layer.figure {
            Figure::Region(corners) => Some((corners[2][0] - corners[0][0]) * corners[2][1]),
            _ => None,
        });
        regions.map(f64::round).collect()
    };
    assert_eq!(sides(&scene.panels[0]), [1_000_013.0, 1e6]);
    assert_eq!(sides(&scene.panels[1]), [4.0, 9.0]);
}

#[test]
fn awkward_scenes_fit_every_screen_and_make_finite_svg() {
    let huge = Integer::from(1) << 4_000u32;
    let thin = Form::new(1, 0, &huge);
    let scenes = [
        reduction(basis_of(5.into()), Multiples::Any),
        reduction([[huge.clone(), 1.into()], integers([0, 1])], Multiples::Any),
        ellipse_of([1, 0, 1], 0),
        ellipse_of([1, 0, 1], 3),
        ellipse_of([100, 199, 100], 400),
        ellipse(&thin, &huge, &[integers([0, 1])]).unwrap(),
        ellipse(&thin, &1.into(), &[integers([1, 0])]).unwrap(),
        squares(&0.into(), &integers([0])).unwrap(),
        squares(&(huge.clone().square() + 1), &[1.into(), huge]).unwrap(),
        ImaginaryRing { d: -11 }.primes(&[], "of norm 0"),
        division(integers([0, 0])),
    ];
    for scene in scenes {
        let svg = scene.to_svg();
        assert!(
            !svg.contains("NaN") && !svg.contains("inf"),
            "{}",
            scene.title
        );
        for (columns, unicode) in [(40, false), (80, false), (80, true), (200, true)] {
            let text = scene.to_text(Screen {
                columns,
                rows: 30,
                unicode,
                color: false,
            });
            assert!(unicode || text.is_ascii());
            assert!(
                text.lines().all(|line| line.chars().count() < columns),
                "{text}"
            );
        }
    }
}
