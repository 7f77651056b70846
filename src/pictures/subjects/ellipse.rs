//! A circle or an ellipse with the lattice points on it.

use std::collections::BTreeSet;
use std::f64::consts::TAU;

use rug::Integer;

use super::scale::{Unit, brief, heading, is_rounded, ratio};
use crate::control::{Error, Result};
use crate::forms::Form;
use crate::pictures::scene::{Figure, Ink, Panel, Scene};
use crate::squares::tables::Vector;

/// Beyond this ratio of width to height, or the reverse, the axes get different scales.
const THINNEST: f64 = 4.0;
/// The most points of the whole lattice that are drawn behind the curve.
const MOST_BACKGROUND: f64 = 8_000.0;
/// The most points that get a label each. Beyond, a few of the listed ones do.
const MOST_LABELS: usize = 48;
/// The most points that are drawn large.
const MOST_LARGE: usize = 128;
const FEW_LABELS: usize = 8;
const CORNERS: u32 = 360;

/// The curve a·x² + b·xy + c·y² = n, for a definite form, with the `listed` solutions and their
/// mirror images.
pub fn ellipse(form: &Form, n: &Integer, listed: &[Vector]) -> Result<Scene> {
    let Form { a, b, c } = form;
    if n.cmp0() == a.cmp0().reverse() {
        return Err(Error::domain(
            "there is nothing to draw: the form never has the sign of n",
        ));
    }
    let four_ac = Integer::from(a * c) * 4u32;
    let discriminant = four_ac.clone() - b * b;
    // The curve reaches sqrt(4cn/D) across and sqrt(4an/D) up; these have 32 bits after the point.
    let fixed = [c, a].map(|k| ((Integer::from(k * n) << 66u32) / &discriminant).sqrt());
    let whole = fixed.clone().map(|reach| (reach >> 32u32) + 1u32);
    let stretched = !(1.0 / THINNEST..=THINNEST).contains(&ratio(&whole[0], &whole[1]));
    let units = [0, 1].map(|k| Unit::fitting(if stretched { &whole[k..=k] } else { &whole }));
    let reach = [0, 1].map(|k| units[k].measure(&fixed[k]) / 2f64.powi(32));

    let margin = |k: usize| {
        0.26 * if stretched {
            reach[k]
        } else {
            reach[0].max(reach[1])
        }
    };
    let view = [0, 1].map(|k| reach[k] + margin(k).max(if reach[k] < 1.0 { 1.4 } else { 0.7 }));
    let axes = [0, 1].map(|k| units[k].axis(["x", "y"][k], 0.0, view[k]));
    let mut panel = Panel::new(String::new(), axes);
    if stretched {
        panel.aspect = 0.75;
    } else if units[0].is_one() && 4.0 * view[0] * view[1] <= MOST_BACKGROUND {
        let whole = |view: f64| (-view as i32..=view as i32).map(f64::from);
        let points = whole(view[0]).flat_map(|x| whole(view[1]).map(move |y| [x, y]));
        let (points, spacing) = (points.collect(), 1.0);
        panel.draw(
            Figure::Dots { points, spacing },
            Ink::Faint,
            "lattice point",
        );
        panel.grain = Some([1.0, 1.0]);
    }

    let shear = ratio(&b.clone().square(), &four_ac)
        .sqrt()
        .copysign(-b.to_f64() * a.to_f64().signum());
    let width = ratio(&discriminant, &four_ac).sqrt();
    let curve = (0..CORNERS).map(|i| {
        let (sin, cos) = (TAU * f64::from(i) / f64::from(CORNERS)).sin_cos();
        [reach[0] * cos, reach[1] * (shear * cos + width * sin)]
    });
    let is_circle = a == c && b.is_zero();
    let name = if is_circle { "circle" } else { "ellipse" };
    panel.draw(Figure::Curve(curve.collect()), Ink::Green, name);

    let images = mirror_images(form, listed);
    let count = listed.len() + images.len();
    let place = |vector: &Vector| [0, 1].map(|k| units[k].measure(&vector[k]));
    let spacing = 5.0 * view[0] / count.min(400) as f64;
    let spacing = if count <= MOST_LARGE {
        f64::INFINITY
    } else {
        spacing
    };
    for (vectors, ink, meaning) in [
        (&images[..], Ink::Blue, "mirror image"),
        (listed, Ink::Orange, "solution"),
    ] {
        let points = vectors.iter().map(place).collect();
        panel.draw(Figure::Dots { points, spacing }, ink, meaning);
    }

    let stride = if count <= MOST_LABELS {
        1
    } else {
        listed.len().div_ceil(FEW_LABELS)
    };
    let labelled = listed.iter().step_by(stride).map(|v| (v, Ink::Orange));
    let others = images.iter().filter(|_| count <= MOST_LABELS);
    for (vector @ [x, y], ink) in labelled.chain(others.map(|v| (v, Ink::Blue))) {
        let at = place(vector);
        // The gradient of the form, on the page.
        let [u, v] = [0, 1].map(|k| at[k] / reach[k].max(1e-9));
        let across = (u - shear * v) * view[0] / reach[0].max(1e-9);
        let up = (v - shear * u) * view[1] / reach[1].max(1e-9) / panel.aspect;
        let text = format!("({}, {})", brief(x), brief(y));
        panel.label(at, [across + 1e-9, up], text, ink);
    }

    let mut caption = match count {
        0 => format!("There is no solution to mark on the {name}."),
        1 => format!("The {name} has shrunk to a point."),
        _ => format!(
            "{count} lattice points are marked on the {name}, and labelled where there is room."
        ),
    };
    if listed.iter().flatten().any(is_rounded) {
        caption += " The labels are rounded.";
    }
    if stretched {
        caption += " The two axes have different scales.";
    }
    Ok(Scene {
        title: heading(&format!("{form} = {n}")),
        panels: vec![panel],
        caption,
    })
}

/// The solutions that changes of sign and a swap give from `listed`, and that are not in it.
fn mirror_images(Form { a, b, c }: &Form, listed: &[Vector]) -> Vec<Vector> {
    let mut images = BTreeSet::new();
    for [x, y] in listed {
        for (sign_x, sign_y) in [(1i32, 1i32), (-1, -1), (1, -1), (-1, 1)] {
            if sign_x == sign_y || b.is_zero() {
                let (x, y) = (x.clone() * sign_x, y.clone() * sign_y);
                images.extend((a == c).then(|| [y.clone(), x.clone()]));
                images.insert([x, y]);
            }
        }
    }
    for vector in listed {
        images.remove(vector);
    }
    images.into_iter().collect()
}
