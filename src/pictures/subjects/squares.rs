//! A number and its squares, to scale.

use rug::Integer;

use super::scale::{Unit, brief, heading, is_rounded, ratio};
use crate::control::{Error, Result};
use crate::pictures::scene::{Figure, Ink, Panel, Scene};

const MOST_SQUARES: usize = 16;
/// A square whose side is less than this share of the largest is magnified in a further panel.
const LEAST_VISIBLE: f64 = 0.02;
/// Up to this side, the unit cells are drawn, to be counted.
const MOST_RULED: f64 = 30.0;

/// The squares of `roots`, which ascend, beside a square of their total area `n`.
pub fn squares(n: &Integer, roots: &[Integer]) -> Result<Scene> {
    let roots = &roots[roots.partition_point(Integer::is_zero)..];
    if roots.len() > MOST_SQUARES {
        return Err(Error::limit(format!(
            "the picture would have {} squares; the limit is {MOST_SQUARES}",
            roots.len()
        )));
    }
    let mut panels = vec![row_of_squares(Some(n), roots)];
    let mut rest = roots;
    while let small @ 1.. = count_small(rest) {
        rest = &rest[..small];
        panels.push(row_of_squares(None, rest));
    }
    let terms: Vec<String> = roots.iter().map(|root| format!("{root}^2")).collect();
    let (sum, mut caption) = match roots {
        [] => ("0^2".into(), String::from("A square of side 0 is a point.")),
        _ => (
            terms.join(" + "),
            "The square on the left has the area of the rest together.".into(),
        ),
    };
    if is_rounded(n) {
        caption += " Long labels are rounded.";
    }
    Ok(Scene {
        title: heading(&format!("{n} = {sum}")),
        panels,
        caption,
    })
}

/// How many of the ascending `roots` would not be seen beside the last.
fn count_small(roots: &[Integer]) -> usize {
    roots.partition_point(|root| ratio(root, &roots[roots.len() - 1]) < LEAST_VISIBLE)
}

fn row_of_squares(total: Option<&Integer>, roots: &[Integer]) -> Panel {
    let unit = Unit::fitting(roots);
    let sides: Vec<f64> = roots.iter().map(|root| unit.measure(root)).collect();
    let whole = total.map(|_| sides.iter().map(|side| side * side).sum::<f64>().sqrt());
    let tallest = whole.or(sides.last().copied()).unwrap_or(0.0).max(1.0);
    let ruled = unit.is_one() && tallest <= MOST_RULED;
    let gap = (0.4 * tallest).ceil();

    let mut blocks = Vec::new();
    if let (Some(n), Some(side)) = (total, whole) {
        blocks.push((side, brief(n), Ink::Purple, "the number"));
    }
    let small = count_small(roots);
    if small > 0 {
        blocks.push((
            0.0,
            "see below".into(),
            Ink::Orange,
            "too small for this scale",
        ));
    }
    for (root, &side) in roots.iter().zip(&sides).skip(small) {
        let name = match is_rounded(root) {
            true => format!("({})^2", brief(root)),
            false => format!("{root}^2"),
        };
        blocks.push((side, name, Ink::Blue, "its squares"));
    }
    let length = blocks.iter().map(|block| block.0.ceil() + gap).sum::<f64>() - gap;
    let reach = (length / 2.0 + gap).max(1.6 * tallest);
    let height = (0.75 * tallest).max(reach / 4.0);
    let axes = [
        unit.axis("", length / 2.0, reach),
        unit.axis("", tallest / 2.0, height),
    ];
    let title = if total.is_some() {
        ""
    } else {
        "The small squares, magnified"
    };
    let mut panel = Panel::new(title.into(), axes);
    panel.grain = ruled.then_some([1.0, 1.0]);

    let mut left = 0.0;
    for (i, (side, name, ink, meaning)) in blocks.into_iter().enumerate() {
        let right = left + side;
        if ruled && ink != Ink::Purple {
            let cells = || (0..side as u32).map(|k| f64::from(k) + 0.5);
            let points = cells().flat_map(|x| cells().map(move |y| [left + x, y]));
            let (points, spacing) = (points.collect(), 1.0);
            panel.draw(
                Figure::Dots { points, spacing },
                Ink::Faint,
                "one unit of area",
            );
        }
        let corners = vec![[left, 0.0], [right, 0.0], [right, side], [left, side]];
        let figure = match side {
            0.0 => Figure::Dots {
                points: vec![[left, 0.0]],
                spacing: f64::INFINITY,
            },
            _ => Figure::Region(corners),
        };
        panel.draw(figure, ink, meaning);
        panel.label([left + side / 2.0, side], [0.0, 1.0], name, ink);
        if i > 0 {
            let sign = if i == 1 && total.is_some() { "=" } else { "+" };
            panel.label(
                [left - gap / 2.0, 0.3 * tallest],
                [0.0, 0.0],
                sign.into(),
                Ink::Faint,
            );
        }
        left = right.ceil() + gap;
    }
    panel
}
