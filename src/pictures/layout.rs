//! What both ways of drawing share: from the plane to the page, ticks, and room for labels.

use super::scene::{Axis, Point};

/// A map from the plane to a page on which y grows downward.
#[derive(Clone, Copy)]
pub struct Projection {
    pub origin: Point,
    pub scale: Point,
}

impl Projection {
    /// The map that takes the ranges of `axes` to a rectangle of this `size` at the page's corner.
    pub fn filling([x, y]: &[Axis; 2], size: Point) -> Self {
        let scale = [size[0] / x.span(), size[1] / y.span()];
        Self {
            origin: [-x.low * scale[0], y.high * scale[1]],
            scale,
        }
    }

    pub fn apply(&self, [x, y]: Point) -> Point {
        [
            self.origin[0] + x * self.scale[0],
            self.origin[1] - y * self.scale[1],
        ]
    }
}

/// The multiples in the axis's range of a round whole step, about `most` of them at the most.
pub fn ticks(axis: &Axis, most: f64) -> Vec<f64> {
    let least = (axis.span() / most).max(1.0);
    let power = 10f64.powf(least.log10().floor());
    let step = [1.0, 2.0, 5.0]
        .map(|digit| digit * power)
        .into_iter()
        .find(|&step| step >= least)
        .unwrap_or(10.0 * power);
    ((axis.low / step).ceil() as i64..=(axis.high / step).floor() as i64)
        .map(|multiple| multiple as f64 * step)
        .collect()
}

/// Points along a segment, both ends included, at most `step` apart in either coordinate.
pub fn along(from: Point, to: Point, step: f64) -> impl Iterator<Item = Point> {
    let change = [to[0] - from[0], to[1] - from[1]];
    let count = (change[0].abs().max(change[1].abs()) / step)
        .ceil()
        .max(1.0);
    (0..=count as u32).map(move |i| [0, 1].map(|k| from[k] + change[k] * f64::from(i) / count))
}

/// The sides of a closed polygon.
pub fn sides(corners: &[Point]) -> impl Iterator<Item = (Point, Point)> {
    let next = corners.iter().cycle().skip(1);
    corners.iter().copied().zip(next.copied())
}

/// How bad it is to write over a cell.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Use {
    Free = 0,
    Axis = 1,
    Line = 8,
    Taken,
}

/// A grid of cells that knows which are drawn on, and finds places for labels.
pub struct Room {
    size: [usize; 2],
    cells: Vec<Use>,
    /// The points that get a label. No label should seem to belong to another's.
    labelled: Vec<Point>,
}

impl Room {
    pub fn new(size: [usize; 2]) -> Self {
        Self {
            size,
            cells: vec![Use::Free; size[0] * size[1]],
            labelled: Vec::new(),
        }
    }

    /// Notes a point that will get a label.
    pub fn expect_label(&mut self, at: Point) {
        self.labelled.push(at);
    }

    pub fn occupy(&mut self, at: Point, by: Use) {
        if let Some(index) = cell_index(at, self.size) {
            self.cells[index] = self.cells[index].max(by);
        }
    }

    /// Takes the best free block of `size` cells that is `gap` away from `at`, preferably in the
    /// direction `toward` (y upward), and gives its top left cell.
    pub fn place(
        &mut self,
        at: Point,
        toward: Point,
        size: [usize; 2],
        gap: Point,
    ) -> Option<[usize; 2]> {
        let half = size.map(|cells| cells as f64 / 2.0);
        let heading = toward[1].atan2(toward[0]);
        let around = (-7..=8).map(|turn: i32| {
            let angle = heading + f64::from(turn) * std::f64::consts::FRAC_PI_8;
            let direction = [angle.cos(), -angle.sin()];
            // Onto a square, so that the block touches `at` with an edge or a corner.
            let reach = direction[0].abs().max(direction[1].abs());
            let centre = [0, 1].map(|k| at[k] + direction[k] / reach * (half[k] + gap[k]));
            (centre, 1 + turn.unsigned_abs() as usize)
        });
        let on_top = (toward == [0.0, 0.0]).then_some((at, 0));
        let (_, corner) = (on_top.into_iter().chain(around))
            .filter_map(|(centre, detour)| {
                let corner = self.corner_within(centre, size, at)?;
                let covered = self.block(corner, size).try_fold(0, |sum, index| {
                    (self.cells[index] != Use::Taken).then(|| sum + self.cells[index] as usize)
                })?;
                let doubt = usize::from(self.is_ambiguous(corner, size, at)) * 2 * size[0];
                Some((covered + (detour + doubt) * size[1], corner))
            })
            .min()?;
        for index in self.block(corner, size) {
            self.cells[index] = Use::Taken;
        }
        Some(corner)
    }

    /// Whether a block is about as near to another labelled point as to `at`.
    fn is_ambiguous(&self, corner: [usize; 2], size: [usize; 2], at: Point) -> bool {
        let distance = |point: Point| {
            let [x, y] = [0, 1]
                .map(|k| point[k] - point[k].clamp(corner[k] as f64, (corner[k] + size[k]) as f64));
            x.hypot(y)
        };
        (self.labelled.iter()).any(|&other| other != at && distance(other) < 1.3 * distance(at))
    }

    /// The corner of a block around `centre`, slid sideways into the grid if it then is still
    /// above or below `at`.
    fn corner_within(&self, centre: Point, size: [usize; 2], at: Point) -> Option<[usize; 2]> {
        let [x, y] = [0, 1].map(|k| (centre[k] - size[k] as f64 / 2.0).round());
        let last = [0, 1].map(|k| self.size[k] as f64 - size[k] as f64);
        let beside = (y..y + size[1] as f64).contains(&at[1]);
        let x = if beside { x } else { x.min(last[0]).max(0.0) };
        ((0.0..=last[0]).contains(&x) && (0.0..=last[1]).contains(&y))
            .then_some([x as usize, y as usize])
    }

    fn block(&self, [x, y]: [usize; 2], size: [usize; 2]) -> impl Iterator<Item = usize> + use<> {
        let width = self.size[0];
        (y..y + size[1]).flat_map(move |row| row * width + x..row * width + x + size[0])
    }
}

/// The index, row by row, of the cell that holds `at` in a grid of this `size`.
pub fn cell_index([x, y]: Point, [width, height]: [usize; 2]) -> Option<usize> {
    let inside = (0.0..width as f64).contains(&x) && (0.0..height as f64).contains(&y);
    inside.then(|| y as usize * width + x as usize)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ticks_are_round_and_whole() {
        let axis = |low, high| Axis {
            name: "x",
            low,
            high,
            exponent: 0,
        };
        assert_eq!(ticks(&axis(-12.0, 170.0), 5.0), [0.0, 50.0, 100.0, 150.0]);
        assert_eq!(ticks(&axis(-1.5, 1.5), 9.0), [-1.0, 0.0, 1.0]);
    }

    #[test]
    fn labels_never_overlap_or_leave_the_grid() {
        let mut room = Room::new([30, 9]);
        room.occupy([15.5, 4.5], Use::Taken);
        let mut used = std::collections::HashSet::from([[15, 4]]);
        while let Some([x, y]) = room.place([15.5, 4.5], [1.0, 1.0], [6, 1], [1.0, 0.5]) {
            assert!(x + 6 <= 30 && y < 9);
            assert!((x..x + 6).all(|x| used.insert([x, y])));
        }
        assert!(used.len() > 4 * 6);
        assert_eq!(
            room.place([3.0, 3.0], [0.0, 1.0], [31, 1], [1.0, 0.5]),
            None
        );
    }
}
