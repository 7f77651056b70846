//! What a picture shows, apart from how it is drawn.
//!
//! All text is ASCII with powers written `a^2`, as in the steps of an explanation.

pub type Point = [f64; 2];

/// A picture: panels under one title, with a legend and a caption.
#[derive(Clone, Debug)]
pub struct Scene {
    pub(super) title: String,
    pub(super) panels: Vec<Panel>,
    pub(super) caption: String,
}

/// One view of the plane.
#[derive(Clone, Debug)]
pub struct Panel {
    pub title: String,
    pub axes: [Axis; 2],
    /// Height over width on the page.
    pub aspect: f64,
    /// The steps, across and up, of a grid on which the points lie. A terminal makes each a whole
    /// number of cells, or the grid would look uneven.
    pub grain: Option<Point>,
    /// From the bottom to the top.
    pub layers: Vec<Layer>,
    /// The most important first: a label for which no room is left is dropped.
    pub labels: Vec<Label>,
}

/// The range of one coordinate, in units of 10^`exponent`.
#[derive(Clone, Copy, Debug)]
pub struct Axis {
    pub name: &'static str,
    pub low: f64,
    pub high: f64,
    pub exponent: u32,
}

#[derive(Clone, Debug)]
pub struct Layer {
    pub figure: Figure,
    pub ink: Ink,
    /// What the legend calls it; empty to stay out of the legend.
    pub meaning: &'static str,
}

#[derive(Clone, Debug)]
pub enum Figure {
    /// `spacing` is the distance between neighbours, which decides how large a dot can be.
    Dots { points: Vec<Point>, spacing: f64 },
    /// From the origin to this point.
    Arrow(Point),
    /// A dashed line between two points.
    Dashes([Point; 2]),
    /// A closed curve through these points.
    Curve(Vec<Point>),
    /// A shaded polygon.
    Region(Vec<Point>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ink {
    /// For the background.
    Faint,
    Blue,
    Orange,
    Green,
    Purple,
}

#[derive(Clone, Debug)]
pub struct Label {
    pub at: Point,
    /// The direction on the page in which the text would best lie from `at`; zero for on top of it.
    pub toward: Point,
    pub text: String,
    pub ink: Ink,
}

impl Axis {
    pub fn span(&self) -> f64 {
        self.high - self.low
    }

    /// The name, with the unit if that is not 1.
    pub fn heading(&self) -> String {
        match self.exponent {
            0 => self.name.into(),
            _ if self.name.is_empty() => format!("units of 10^{}", self.exponent),
            exponent => format!("{} / 10^{exponent}", self.name),
        }
    }
}

impl Panel {
    /// An empty panel with one scale for both axes.
    pub fn new(title: String, axes: [Axis; 2]) -> Self {
        Self {
            title,
            axes,
            aspect: axes[1].span() / axes[0].span(),
            grain: None,
            layers: Vec::new(),
            labels: Vec::new(),
        }
    }

    pub fn draw(&mut self, figure: Figure, ink: Ink, meaning: &'static str) {
        if !matches!(&figure, Figure::Dots { points, .. } if points.is_empty()) {
            self.layers.push(Layer {
                figure,
                ink,
                meaning,
            });
        }
    }

    pub fn label(&mut self, at: Point, toward: Point, text: String, ink: Ink) {
        self.labels.push(Label {
            at,
            toward,
            text,
            ink,
        });
    }

    pub fn contains(&self, point: Point) -> bool {
        (self.axes.iter().zip(point)).all(|(axis, at)| (axis.low..=axis.high).contains(&at))
    }
}

/// One layer for each meaning, in the order of first appearance.
pub fn legend<'a>(layers: impl IntoIterator<Item = &'a Layer>) -> Vec<&'a Layer> {
    let mut entries: Vec<&Layer> = Vec::new();
    for layer in layers {
        if !layer.meaning.is_empty() && entries.iter().all(|seen| seen.meaning != layer.meaning) {
            entries.push(layer);
        }
    }
    entries
}
