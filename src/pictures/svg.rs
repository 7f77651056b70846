//! A scene as a self-contained SVG document.
//!
//! The picture brings its own background, so it can be read on any page. Colours are attributes,
//! which every viewer knows; a style sheet swaps them where the reader prefers a dark scheme.

use std::fmt::Write;

use svg::node::element::{Group, Path, Rectangle, Style, Text, Title};
use svg::{Document, Node};

use super::layout::{Projection, Room, Use, along, sides, ticks};
use super::scene::{Figure, Ink, Label, Layer, Panel, Point, Scene, legend};
use super::text::{superscripts, wrap};

/// Each colour on a light and on a dark background.
type Colour = [&'static str; 2];
const PAPER: Colour = ["#ffffff", "#14181f"];
const TEXT: Colour = ["#1f2328", "#e6edf3"];
const RULE: Colour = ["#c4cad1", "#454d58"];
/// In the order of [`Ink`].
const INKS: [Colour; 5] = [
    ["#7d8590", "#8b949e"],
    ["#0b66c3", "#58a6ff"],
    ["#c8500a", "#ffa657"],
    ["#14803c", "#56d364"],
    ["#8a3fc7", "#d2a8ff"],
];

const MARGIN: f64 = 24.0;
/// The space left of a panel's frame, and below it, for the ticks and the axis's name.
const GUTTER: Point = [56.0, 46.0];
const LINE_HEIGHT: f64 = 20.0;
const FONT_SIZE: f64 = 13.0;
const TITLE_SIZE: f64 = 18.0;
/// A generous width of a character, as a share of the font size: the viewer chooses the font.
const CHARACTER_WIDTH: f64 = 0.58;
/// The side of a cell in the search for room for labels.
const CELL: f64 = 3.0;
/// XML parsers limit the length of an attribute.
const DOTS_IN_A_PATH: usize = 5_000;

impl Scene {
    /// The picture as an SVG document, in time linear in the number of points.
    pub fn to_svg(&self) -> String {
        let wide = self.panels.iter().any(|panel| panel.aspect < 0.6);
        let (columns, frame_width) = match self.panels.len() {
            count if count == 1 || wide => (1, 640.0),
            2 | 4 => (2, 360.0),
            _ => (3, 300.0),
        };
        let pitch = GUTTER[0] + frame_width + MARGIN / 2.0;
        let width = columns as f64 * pitch + 1.5 * MARGIN;
        let characters = |size: f64| ((width - 2.0 * MARGIN) / (size * CHARACTER_WIDTH)) as usize;

        let mut page = Group::new();
        let mut y = MARGIN / 2.0;
        for line in wrap(&self.title, characters(TITLE_SIZE * 1.1)) {
            y += 1.4 * TITLE_SIZE;
            let title = text(&line, [width / 2.0, y], "middle", TEXT);
            page.append(title.set("font-size", TITLE_SIZE).set("font-weight", 600));
        }
        for row in self.panels.chunks(columns) {
            let titled = row.iter().any(|panel| !panel.title.is_empty());
            y += if titled { 2.0 } else { 0.8 } * LINE_HEIGHT;
            let mut tallest = 0f64;
            for (column, panel) in row.iter().enumerate() {
                let size = [frame_width, (frame_width * panel.aspect).round()];
                let x = MARGIN / 2.0 + column as f64 * pitch + GUTTER[0];
                page.append(draw_panel(panel, size).set("transform", translation([x, y])));
                tallest = tallest.max(size[1]);
            }
            y += tallest + GUTTER[1];
        }
        y = self.draw_legend(&mut page, y + LINE_HEIGHT, width) + LINE_HEIGHT / 4.0;
        for line in wrap(&self.caption, characters(FONT_SIZE * 0.95)) {
            y += LINE_HEIGHT;
            page.append(text(&line, [MARGIN, y], "start", TEXT));
        }

        let height = (y + MARGIN).ceil();
        let paper = rectangle([width, height]).set("rx", 8);
        let document = Document::new()
            .set("viewBox", (0, 0, width, height))
            .set("width", width)
            .set("height", height)
            .set("role", "img")
            .set("font-family", "Helvetica, Arial, sans-serif")
            .set("font-size", FONT_SIZE)
            .add(Title::new(superscripts(&self.title)))
            .add(Style::new(dark_scheme()))
            .add(paper.set("fill", PAPER[0]))
            .add(page);
        format!("{document}\n")
    }

    /// Gives the baseline of the legend's last line.
    fn draw_legend(&self, page: &mut Group, mut y: f64, width: f64) -> f64 {
        let mut x = MARGIN;
        for layer in legend(self.panels.iter().flat_map(|panel| &panel.layers)) {
            let needed = 30.0 + text_width(layer.meaning);
            if x + needed > width - MARGIN {
                (x, y) = (MARGIN, y + LINE_HEIGHT);
            }
            let sample = Layer {
                figure: sample_of(&layer.figure),
                ..*layer
            };
            let to_page = Projection {
                origin: [x, y - 4.5],
                scale: [1.0, 1.0],
            };
            draw_layer(page, &sample, &to_page, &mut Room::new([0, 0]));
            page.append(text(layer.meaning, [x + 28.0, y], "start", TEXT));
            x += needed + 8.0;
        }
        y
    }
}

/// A figure of the same kind, the size of a legend's key.
fn sample_of(figure: &Figure) -> Figure {
    let block = vec![[4.0, -6.0], [20.0, -6.0], [20.0, 6.0], [4.0, 6.0]];
    match figure {
        Figure::Dots { .. } => Figure::Dots {
            points: vec![[15.0, 0.0]],
            spacing: f64::INFINITY,
        },
        Figure::Arrow(_) => Figure::Arrow([22.0, 0.0]),
        Figure::Dashes(_) => Figure::Dashes([[0.0, 0.0], [22.0, 0.0]]),
        Figure::Curve(_) => Figure::Curve(vec![[0.0, 0.0], [22.0, 0.0]]),
        Figure::Region(_) => Figure::Region(block),
    }
}

fn dark_scheme() -> String {
    let mut rules = String::from("@media (prefers-color-scheme: dark) {\n");
    for [light, dark] in [PAPER, TEXT, RULE].iter().chain(&INKS) {
        for property in ["fill", "stroke"] {
            let _ = writeln!(rules, "[{property}='{light}'] {{ {property}: {dark} }}");
        }
    }
    rules + "}"
}

fn draw_panel(panel: &Panel, size: Point) -> Group {
    let to_page = Projection::filling(&panel.axes, size);
    let mut room = Room::new(size.map(|length| (length / CELL) as usize));
    let mut group = draw_axes(panel, &to_page, size, &mut room);
    if !panel.title.is_empty() {
        let title = text(&panel.title, [size[0] / 2.0, -9.0], "middle", TEXT);
        group.append(title.set("font-weight", 600));
    }
    // Labels hide the background, but no other layer.
    let mut front = Group::new();
    for layer in &panel.layers {
        let depth = if layer.ink == Ink::Faint {
            &mut group
        } else {
            &mut front
        };
        draw_layer(depth, layer, &to_page, &mut room);
    }
    let cell_of = |label: &Label| to_page.apply(label.at).map(|at| at / CELL);
    for label in &panel.labels {
        room.expect_label(cell_of(label));
    }
    for label in &panel.labels {
        let block = [text_width(&label.text), FONT_SIZE + 1.0].map(|side| (side / CELL).ceil());
        let cells = block.map(|side| side as usize);
        if let Some([x, y]) = room.place(cell_of(label), label.toward, cells, [2.5, 2.5]) {
            let ([x, y], size) = (
                [x, y].map(|at| at as f64 * CELL),
                block.map(|side| side * CELL),
            );
            group.append(
                rectangle(size)
                    .set("x", x)
                    .set("y", y)
                    .set("fill", PAPER[0]),
            );
            let at = [x + size[0] / 2.0, y + 12.0];
            front.append(text(&label.text, at, "middle", INKS[label.ink as usize]));
        }
    }
    group.add(front)
}

/// The frame with its ticks, and the lines through the origin.
fn draw_axes(panel: &Panel, to_page: &Projection, size: Point, room: &mut Room) -> Group {
    let [across, up] = &panel.axes;
    let [width, height] = size;
    let mut group = Group::new().add(rectangle(size).set("fill", "none").set("stroke", RULE[0]));
    let mut rules = String::new();
    let mut number = |value: f64, at: Point, anchor: &str| {
        let text = text(&value.to_string(), at, anchor, INKS[Ink::Faint as usize]);
        group.append(text.set("font-size", 11));
    };
    for value in ticks(across, width / 50.0) {
        let [x, _] = to_page.apply([value, 0.0]);
        rules += &polyline(&[[x, height], [x, height + 4.0]]);
        number(value, [x, height + 16.0], "middle");
    }
    for value in ticks(up, height / 40.0) {
        let [_, y] = to_page.apply([0.0, value]);
        rules += &polyline(&[[-4.0, y], [0.0, y]]);
        number(value, [-7.0, y + 4.0], "end");
    }
    let [x, y] = to_page.origin;
    for line in [[[x, 0.0], [x, height]], [[0.0, y], [width, y]]] {
        if panel.contains([0.0, 0.0]) {
            rules += &polyline(&line);
            occupy(room, line[0], line[1], Use::Axis);
        }
    }
    let upward = format!("{} rotate(-90)", translation([-42.0, height / 2.0]));
    group
        .add(stroke(rules, RULE, 1.0))
        .add(text(
            &across.heading(),
            [width / 2.0, height + 33.0],
            "middle",
            TEXT,
        ))
        .add(text(&up.heading(), [0.0, 0.0], "middle", TEXT).set("transform", upward))
}

fn draw_layer(group: &mut Group, layer: &Layer, to_page: &Projection, room: &mut Room) {
    let colour = INKS[layer.ink as usize];
    let faint = layer.ink == Ink::Faint;
    let project = |points: &[Point]| -> Vec<Point> {
        points.iter().map(|&point| to_page.apply(point)).collect()
    };
    match &layer.figure {
        Figure::Dots { points, spacing } => {
            let spacing = spacing * to_page.scale[0];
            let diameter = match faint {
                true => (0.12 * spacing).clamp(1.3, 5.0),
                false => (0.85 * spacing).clamp(1.0, 9.0),
            };
            for chunk in points.chunks(DOTS_IN_A_PATH) {
                let mut data = String::new();
                for [x, y] in project(chunk) {
                    // Some viewers skip a line of no length at all.
                    let _ = write!(data, "M{x:.1} {y:.1}h.01");
                    if !faint {
                        for y in [y - diameter / 3.0, y, y + diameter / 3.0] {
                            let reach = diameter / 3.0;
                            occupy(room, [x - reach, y], [x + reach, y], Use::Taken);
                        }
                    }
                }
                group.append(stroke(data, colour, diameter).set("stroke-linecap", "round"));
            }
        }
        Figure::Arrow(tip) => {
            let (tail, tip) = (to_page.origin, to_page.apply(*tip));
            let length = (tip[0] - tail[0]).hypot(tip[1] - tail[1]).max(1e-9);
            let [dx, dy] = [0, 1].map(|k| (tip[k] - tail[k]) / length * length.min(10.0));
            let neck = [tip[0] - dx, tip[1] - dy];
            let [left, right] = [0.4, -0.4].map(|side| [neck[0] + side * dy, neck[1] - side * dx]);
            group.append(stroke(polyline(&[tail, neck]), colour, 2.0));
            let head = Path::new().set("d", polyline(&[tip, left, right]) + "z");
            group.append(head.set("fill", colour[0]));
            occupy(room, tail, tip, Use::Line);
            for corner in [left, right] {
                occupy(room, corner, tip, Use::Taken);
            }
        }
        Figure::Dashes(ends) => {
            let ends = project(ends);
            group.append(stroke(polyline(&ends), colour, 1.3).set("stroke-dasharray", "5 4"));
            occupy(room, ends[0], ends[1], Use::Line);
        }
        Figure::Curve(corners) | Figure::Region(corners) => {
            let corners = project(corners);
            let mut outline = stroke(polyline(&corners) + "z", colour, 1.4);
            if matches!(layer.figure, Figure::Region(_)) {
                outline = outline.set("fill", colour[0]).set("fill-opacity", 0.16);
            }
            group.append(outline.set("stroke-linejoin", "round"));
            sides(&corners).for_each(|(from, to)| occupy(room, from, to, Use::Line));
        }
    }
}

fn occupy(room: &mut Room, from: Point, to: Point, by: Use) {
    for at in along(from, to, CELL) {
        room.occupy(at.map(|at| at / CELL), by);
    }
}

fn polyline(points: &[Point]) -> String {
    let pairs: Vec<String> = points
        .iter()
        .map(|[x, y]| format!("{x:.1} {y:.1}"))
        .collect();
    format!("M{}", pairs.join("L"))
}

fn stroke(data: String, colour: Colour, width: f64) -> Path {
    Path::new()
        .set("d", data)
        .set("fill", "none")
        .set("stroke", colour[0])
        .set("stroke-width", format!("{width:.1}"))
}

fn rectangle([width, height]: Point) -> Rectangle {
    Rectangle::new().set("width", width).set("height", height)
}

fn translation([x, y]: Point) -> String {
    format!("translate({x:.1} {y:.1})")
}

fn text(content: &str, [x, y]: Point, anchor: &str, colour: Colour) -> Text {
    Text::new(superscripts(content).replace('-', "−").replace('*', "·"))
        .set("x", format!("{x:.1}"))
        .set("y", format!("{y:.1}"))
        .set("text-anchor", anchor)
        .set("fill", colour[0])
}

fn text_width(content: &str) -> f64 {
    let narrow = content
        .matches([' ', ',', '.', '(', ')', 'i', 'l', 't'])
        .count();
    let characters = superscripts(content).chars().count();
    (characters as f64 - 0.4 * narrow as f64) * FONT_SIZE * CHARACTER_WIDTH
}
