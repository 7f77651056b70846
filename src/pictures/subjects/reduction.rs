//! The reduction of a lattice: a panel for each step, and one for the cell that is reached.

use rug::Integer;

use super::scale::{Unit, brief, heading, is_rounded, ratio};
use crate::pictures::scene::{Figure, Ink, Panel, Point, Scene};
use crate::squares::tables::{Vector, area};

/// Of a long reduction, the first step and this many of the last are shown.
const LAST_STEPS: usize = 4;
/// A step is three vectors.
const STEP: usize = 3;
const ASPECT: f64 = 0.8;
/// A step whose height is less than this share of its width is stretched, or its vectors would
/// hide each other.
const FLATTEST: f64 = 0.1;
/// With more lattice points than this in view, none are drawn.
const MOST_POINTS: f64 = 900.0;

/// The vectors of a reduction, as far as its picture needs them.
#[derive(Default)]
pub struct Trail(Vec<Visit>);

struct Visit {
    index: u64,
    vector: Vector,
    /// The multiple of it that is subtracted next.
    multiple: Integer,
}

impl Trail {
    pub fn push(&mut self, vector: &Vector, multiple: Option<&Integer>) {
        self.0.push(Visit {
            index: self.0.last().map_or(0, |last| last.index + 1),
            vector: vector.clone(),
            multiple: multiple.cloned().unwrap_or_default(),
        });
        if self.0.len() > STEP + LAST_STEPS + 2 {
            self.0.remove(STEP);
        }
    }

    /// The picture of a finished reduction of at least one step. `method` begins its title.
    pub fn scene(&self, method: &str) -> Scene {
        let [.., shortest, next] = &self.0[..] else {
            unreachable!("a reduction starts from two vectors");
        };
        let reduced = [shortest.vector.clone(), next.vector.clone()];
        let steps = self.0.windows(STEP);
        let steps: Vec<_> = steps
            .filter(|step| step[2].index == step[0].index + 2)
            .collect();
        let skipped = steps.len().saturating_sub(1 + LAST_STEPS);
        let shown = steps[..1].iter().chain(&steps[1 + skipped..]);
        // A last step that subtracts nothing only confirms the cell, which has its own panel.
        let is_idle = |step: &[Visit]| step[0].index > 0 && step[1].multiple.is_zero();
        let count = shown.clone().count() as u64;
        let shown = shown.filter(|step| !is_idle(step));
        let mut panels: Vec<Panel> = shown.map(|step| step_panel(step, &reduced)).collect();

        let mut caption = String::from("Each panel has its own scale.");
        let left_out = next.index - 1 - count;
        if left_out > 0 {
            let plural = if left_out == 1 { " is" } else { "s are" };
            caption += &format!(" After the first, {left_out} step{plural} left out.");
        }
        let has_points = |panel: &Panel| panel.layers[0].ink == Ink::Faint;
        if !panels.iter().all(has_points) {
            caption += " Where the lattice is too fine, its points are left out.";
        }
        let [[a, b], [c, d]] = &reduced;
        let length = a.clone().square() + b * b;
        let is_square = length == area(&reduced) && length == c.clone().square() + d * d;
        let (a, b) = (a.clone().abs(), b.clone().abs());
        let (a, b) = if a <= b { (a, b) } else { (b, a) };
        caption += &match is_square {
            true => {
                format!(" The last two vectors span a square, of area {length} = {a}^2 + {b}^2.")
            }
            false => format!(
                " A shortest vector is v{}, of squared length {length}.",
                shortest.index
            ),
        };
        panels.push(cell_panel([shortest, next], &reduced, is_square));
        let [[a, b], [c, d]] = [&self.0[0].vector, &self.0[1].vector];
        Scene {
            title: heading(&format!("{method} ({a}, {b}) and ({c}, {d})")),
            panels,
            caption: heading(&caption),
        }
    }
}

impl Visit {
    fn draw(&self, panel: &mut Panel, tip: Point, ink: Ink, meaning: &'static str) {
        let [x, y] = &self.vector;
        let name = match is_rounded(x) || is_rounded(y) {
            true => format!("v{}", self.index),
            false => format!("v{} ({x}, {y})", self.index),
        };
        panel.draw(Figure::Arrow(tip), ink, meaning);
        let [across, up] = panel.axes.map(|axis| axis.span());
        panel.label(tip, [tip[0] / across, tip[1] / up * ASPECT], name, ink);
    }
}

fn step_panel(step: &[Visit], reduced: &[Vector; 2]) -> Panel {
    let (long, short, new) = (&step[0], &step[1], &step[2]);
    let extents = [0, 1].map(|k| step.iter().map(|visit| visit.vector[k].clone().abs()).max());
    let [width, height] = extents.map(Option::unwrap_or_default);
    let stretched = ratio(&height, &width) < FLATTEST;
    let units = match stretched {
        true => [Unit::fitting([&width]), Unit::fitting([&height])],
        false => [(); 2].map(|()| Unit::fitting([&width, &height])),
    };
    let place = |vector: &Vector| [0, 1].map(|k| units[k].measure(&vector[k]));
    let tips = [long, short, new].map(|visit| place(&visit.vector));
    let sign = if short.multiple < 0 { '+' } else { '-' };
    let multiple = match brief(&short.multiple.as_abs()) {
        one if one == "1" => String::new(),
        multiple => multiple + " ",
    };
    let note = if stretched { " (y stretched)" } else { "" };
    let change = match short.multiple.is_zero() {
        true => String::new(),
        false => format!(" {sign} {multiple}v{}", short.index),
    };
    let title = format!("v{} = v{}{change}{note}", new.index, long.index);
    let mut panel = panel_around(title, &tips, 0.17, &units, stretched);
    let basis = if stretched {
        [tips[1], tips[2]]
    } else {
        reduced.each_ref().map(place)
    };
    draw_lattice(&mut panel, basis);
    let path = Figure::Dashes([tips[0], tips[2]]);
    panel.draw(path, Ink::Purple, "the multiple subtracted");
    long.draw(&mut panel, tips[0], Ink::Blue, "longer vector");
    short.draw(&mut panel, tips[1], Ink::Orange, "shorter vector");
    new.draw(&mut panel, tips[2], Ink::Green, "new vector");
    panel
}

fn cell_panel(sides: [&Visit; 2], reduced: &[Vector; 2], is_square: bool) -> Panel {
    let unit = Unit::fitting(reduced.iter().flatten());
    let [u, v] = reduced.each_ref().map(|vector| unit.point(vector));
    let corners = [[0.0, 0.0], u, [u[0] + v[0], u[1] + v[1]], v];
    let shape = if is_square { "A square" } else { "A cell" };
    let title = format!("{shape} of area {}", brief(&area(reduced)));
    let mut panel = panel_around(title, &corners, 0.7, &[unit.clone(), unit], false);
    draw_lattice(&mut panel, [u, v]);
    panel.draw(Figure::Region(corners.into()), Ink::Blue, "reduced cell");
    sides[0].draw(&mut panel, u, Ink::Orange, "");
    sides[1].draw(&mut panel, v, Ink::Green, "");
    panel
}

/// A view of the origin and `points`, with a `margin` on each side as a share of their extent.
fn panel_around(
    title: String,
    points: &[Point],
    margin: f64,
    units: &[Unit; 2],
    stretched: bool,
) -> Panel {
    let [(x, mut width), (y, mut height)] = [0, 1].map(|k| {
        let (low, high) = range(points.iter().map(|point| point[k]).chain([0.0]));
        ((low + high) / 2.0, high - low)
    });
    if !stretched {
        width = width.max(height / ASPECT);
        height = width * ASPECT;
    }
    let across = units[0].axis("x", x, width * (0.5 + margin));
    let up = units[1].axis("y", y, height * (0.5 + margin));
    Panel {
        aspect: ASPECT,
        ..Panel::new(title, [across, up])
    }
}

/// The points in view of the lattice with this basis, unless they are too many.
fn draw_lattice(panel: &mut Panel, [u, v]: [Point; 2]) {
    let [across, up] = panel.axes;
    let cell = u[0] * v[1] - u[1] * v[0];
    let expected = across.span() * up.span() / cell.abs();
    let corners = [across.low, across.high].map(|x| [[x, up.low], [x, up.high]]);
    let corners = corners.as_flattened().iter();
    let along_u = range(corners.clone().map(|[x, y]| (x * v[1] - y * v[0]) / cell));
    let along_v = range(corners.map(|[x, y]| (y * u[0] - x * u[1]) / cell));
    let longest_row = (along_u.1 - along_u.0).max(along_v.1 - along_v.0);
    if expected < MOST_POINTS && longest_row < MOST_POINTS {
        let multiples = |(low, high): (f64, f64)| (low as i32..=high as i32).map(f64::from);
        let points = multiples(along_u)
            .flat_map(|m| multiples(along_v).map(move |n| [0, 1].map(|k| m * u[k] + n * v[k])))
            .filter(|&point| panel.contains(point))
            .collect();
        let on_page = |[x, y]: Point| x.hypot(y / up.span() * ASPECT * across.span());
        let spacing = on_page(u)
            .min(on_page(v))
            .min(across.span() / expected.sqrt());
        panel.draw(
            Figure::Dots { points, spacing },
            Ink::Faint,
            "lattice point",
        );
    }
}

fn range(values: impl Iterator<Item = f64>) -> (f64, f64) {
    values.fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), value| {
        (low.min(value), high.max(value))
    })
}
