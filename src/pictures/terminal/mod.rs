//! A scene in characters: Braille dots and colour where the terminal has them, else plain ASCII.

mod canvas;

use canvas::Canvas;

use super::layout::{Projection, Use, sides};
use super::scene::{Figure, Ink, Layer, Panel, Point, Scene, legend};
use super::text::{superscripts, wrap};

/// The narrowest panel that is set beside another, and the space between the two.
const PANEL_WIDTH: usize = 37;
const PANEL_GAP: usize = 3;
const LABEL_MARGIN: usize = 10;

/// Where a picture or a table is to be shown.
#[derive(Clone, Copy, Debug)]
pub struct Screen {
    pub columns: usize,
    /// A panel is kept to this height; a picture of several may be taller.
    pub rows: usize,
    pub unicode: bool,
    pub color: bool,
}

impl Screen {
    /// `text` with superscripts, if the screen has them.
    pub fn spell(self, text: &str) -> String {
        match self.unicode {
            true => superscripts(text),
            false => text.into(),
        }
    }

    /// `text` under the ANSI attributes `code`, if the screen has colour.
    fn styled(self, text: &str, code: &str) -> String {
        match self.color && !text.trim().is_empty() {
            true => format!("\x1b[{code}m{text}\x1b[0m"),
            false => text.into(),
        }
    }

    fn paint(self, text: &str, ink: Ink) -> String {
        self.styled(text, ["2", "36", "33", "32", "35"][ink as usize])
    }

    /// Each ink has its own shape, for screens without colour.
    fn dot(self, ink: Ink) -> char {
        match self.unicode {
            true => ['·', '●', '◆', '■', '○'][ink as usize],
            false => ['.', '*', '#', '@', 'o'][ink as usize],
        }
    }

    fn key(self, layer: &Layer, specks: bool) -> String {
        let [line, dashes, region, speck] = match self.unicode {
            true => ["⠒⠒", "⠂⠂", "⣏⣹", "⠪"],
            false => ["--", "~~", "[]", ":"],
        };
        match layer.figure {
            Figure::Dots { .. } if specks => speck.into(),
            Figure::Dots { .. } => self.dot(layer.ink).into(),
            Figure::Arrow(_) => format!("{line}{}", self.dot(layer.ink)),
            Figure::Dashes(_) => dashes.into(),
            Figure::Curve(_) => line.into(),
            Figure::Region(_) => region.into(),
        }
    }
}

/// What could be shown at the screen's size.
#[derive(Default)]
struct Drawn<'a> {
    layers: Vec<&'a Layer>,
    /// Some dots were too close for a character each.
    specks: bool,
    /// Some were too close even for a speck each.
    blurred: bool,
}

impl Scene {
    /// The picture as lines of text, each ending in a newline, that fit the screen's width (taken
    /// to be from 20 to 240 columns).
    pub fn to_text(&self, screen: Screen) -> String {
        let width = screen.columns.clamp(20, 240) - 1;
        let wide = self.panels.iter().any(|panel| panel.aspect < 0.6);
        let abreast = match wide {
            true => 1,
            false => ((width + PANEL_GAP) / (PANEL_WIDTH + PANEL_GAP)).clamp(1, 3),
        }
        .min(self.panels.len());
        let panel_width = (width + PANEL_GAP) / abreast - PANEL_GAP;
        let room = [panel_width, screen.rows.saturating_sub(7).clamp(15, 100)];
        let paragraph = |text: &str, width| wrap(&screen.spell(text), width).into_iter();

        let mut lines: Vec<String> = paragraph(&self.title, width)
            .map(|line| screen.styled(&line, "1"))
            .collect();
        let mut drawn = Drawn::default();
        for row in self.panels.chunks(abreast) {
            let mut blocks = Vec::new();
            for panel in row {
                let mut block: Vec<String> = paragraph(&panel.title, panel_width)
                    .map(|line| format!("{line:panel_width$}"))
                    .collect();
                let canvas = draw_panel(panel, room, screen, &mut drawn);
                let padding = " ".repeat(panel_width - canvas.size()[0]);
                block.extend(canvas.lines().into_iter().map(|line| line + &padding));
                let ranges = ranges(panel, panel_width, screen).into_iter();
                block.extend(
                    ranges.map(|line| screen.paint(&format!("{line:panel_width$}"), Ink::Faint)),
                );
                blocks.push(block);
            }
            lines.push(String::new());
            lines.extend(side_by_side(&blocks, panel_width));
        }
        lines.push(String::new());
        lines.extend(legend_lines(&drawn, width, screen));
        lines.extend(paragraph(&self.caption, width));
        if drawn.blurred {
            lines.extend(paragraph(
                "At this size some points run together; an SVG file shows more.",
                width,
            ));
        }
        (lines.iter().flat_map(|line| [line.trim_end(), "\n"])).collect()
    }
}

/// What the axes span, unless exact labels give the scale.
fn ranges(panel: &Panel, width: usize, screen: Screen) -> Vec<String> {
    let [across, up] = &panel.axes;
    if across.name.is_empty() || !panel.labels.is_empty() && across.exponent + up.exponent == 0 {
        return Vec::new();
    }
    let [across, up] = [across, up].map(|axis| {
        screen.spell(&format!(
            "{}: {}..{}",
            axis.heading(),
            axis.low as i64,
            axis.high as i64
        ))
    });
    match format!("{across}   {up}") {
        both if both.chars().count() <= width => vec![both],
        _ => vec![across, up],
    }
}

fn side_by_side(blocks: &[Vec<String>], width: usize) -> impl Iterator<Item = String> {
    let blank = " ".repeat(width);
    (0..blocks.iter().map(Vec::len).max().unwrap_or(0)).map(move |row| {
        let parts = blocks.iter().map(|block| block.get(row).unwrap_or(&blank));
        let parts: Vec<&str> = parts.map(String::as_str).collect();
        parts.join(&" ".repeat(PANEL_GAP))
    })
}

fn legend_lines(drawn: &Drawn<'_>, width: usize, screen: Screen) -> Vec<String> {
    let mut lines = Vec::new();
    let mut used = 0;
    // Specks differ only in their colour.
    let has_key = |layer: &&Layer| {
        screen.color || !drawn.specks || !matches!(layer.figure, Figure::Dots { .. })
    };
    for layer in legend(drawn.layers.iter().copied().filter(has_key)) {
        let (key, meaning) = (screen.key(layer, drawn.specks), screen.spell(layer.meaning));
        let length = key.chars().count() + 1 + meaning.chars().count();
        let entry = format!("{} {meaning}   ", screen.paint(&key, layer.ink));
        match lines.last_mut() {
            Some(line) if used + length <= width => *line += entry.as_str(),
            _ => {
                lines.push(entry);
                used = 0;
            }
        }
        used += length + 3;
    }
    lines
}

/// The size in cells of a panel that has this much `room`, and the map onto it. The origin is at
/// the middle of a cell, and the panel's grain is a whole number of cells or of Braille dots.
fn fit(panel: &Panel, room: [usize; 2], screen: Screen) -> ([usize; 2], Projection) {
    let width = (room[0] as f64 - 1.0).min(2.0 * (room[1] as f64 - 1.0) / panel.aspect);
    let mut scale = Projection::filling(&panel.axes, [width, width * panel.aspect / 2.0]).scale;
    if let Some(grain) = panel.grain {
        let specks = if screen.unicode {
            [2.0, 4.0]
        } else {
            [1.0, 2.0]
        };
        // Only a cloud of points without labels is worth shrinking to fit the Braille dots.
        for parts in [[1.0, 1.0]]
            .into_iter()
            .chain(panel.labels.is_empty().then_some(specks))
        {
            let up = (scale[1] * grain[1] * parts[1]).floor();
            let across = up / parts[1] * parts[0] * 2.0 * grain[0] / grain[1];
            let across = (across + 0.3).floor();
            let snapped = [across / parts[0] / grain[0], up / parts[1] / grain[1]];
            if up >= 1.0 && across >= 1.0 && snapped[0] * panel.axes[0].span() < room[0] as f64 {
                scale = snapped;
                break;
            }
        }
    }
    let size = [0, 1].map(|k| panel.axes[k].span() * scale[k]);
    let mut to_page = Projection::filling(&panel.axes, size);
    // Just off the middle, which is an edge between Braille dots.
    to_page.origin = to_page.origin.map(|at| at.round() + 0.51);
    let size = [0, 1].map(|k| (size[k].round() as usize + 1).min(room[k]));
    // Labels may use the width that the panel's height has left over.
    let spare = if panel.labels.is_empty() {
        0
    } else {
        LABEL_MARGIN.min((room[0] - size[0]) / 2)
    };
    to_page.origin[0] += spare as f64;
    ([size[0] + 2 * spare, size[1]], to_page)
}

fn draw_panel<'a>(
    panel: &'a Panel,
    room: [usize; 2],
    screen: Screen,
    drawn: &mut Drawn<'a>,
) -> Canvas {
    let (size, to_page) = fit(panel, room, screen);
    let mut canvas = Canvas::new(size, screen);
    if panel.contains([0.0, 0.0]) && !panel.axes[0].name.is_empty() {
        draw_axes(&mut canvas, to_page.origin, screen);
    }
    for layer in &panel.layers {
        draw_layer(&mut canvas, layer, panel, &to_page, screen, drawn);
    }
    for layer in &panel.layers {
        if let Figure::Arrow(tip) = layer.figure {
            canvas.put(
                to_page.apply(tip),
                screen.dot(layer.ink),
                layer.ink,
                Use::Taken,
            );
        }
    }
    canvas.write(&panel.labels, &to_page);
    canvas
}

fn draw_axes(canvas: &mut Canvas, [x, y]: Point, screen: Screen) {
    let [across, up, crossing] = match screen.unicode {
        true => ['─', '│', '┼'],
        false => ['-', '|', '+'],
    };
    let [width, height] = canvas.size();
    for column in 0..width {
        canvas.put([column as f64, y], across, Ink::Faint, Use::Axis);
    }
    for row in 0..height {
        canvas.put([x, row as f64], up, Ink::Faint, Use::Axis);
    }
    canvas.put([x, y], crossing, Ink::Faint, Use::Line);
}

/// A background of dots that would fill the cells is left out.
fn draw_layer<'a>(
    canvas: &mut Canvas,
    layer: &'a Layer,
    panel: &Panel,
    to_page: &Projection,
    screen: Screen,
    drawn: &mut Drawn<'a>,
) {
    let ink = layer.ink;
    let mut line = |from, to, dashed| {
        canvas.line(to_page.apply(from), to_page.apply(to), ink, dashed);
    };
    match &layer.figure {
        Figure::Arrow(tip) => line([0.0, 0.0], *tip, false),
        Figure::Dashes([from, to]) => line(*from, *to, true),
        Figure::Curve(corners) | Figure::Region(corners) => {
            sides(corners).for_each(|(from, to)| line(from, to, false));
            if !screen.unicode && matches!(layer.figure, Figure::Region(_)) {
                for &corner in corners {
                    canvas.put(to_page.apply(corner), '+', ink, Use::Line);
                }
            }
        }
        Figure::Dots { points, spacing } => {
            let columns_apart = spacing * to_page.scale[0] + 1e-6;
            let rows_of_grain = panel.grain.map_or(1.0, |grain| grain[1] * to_page.scale[1]);
            let a_cell_each = columns_apart >= 2.0 && (rows_of_grain > 0.999 || *spacing > 1.0);
            let faint = ink == Ink::Faint;
            let even_and_bare = panel.grain.is_some() && panel.labels.is_empty();
            if faint && !(a_cell_each && (even_and_bare || columns_apart >= 4.0)) {
                return;
            }
            drawn.specks |= !a_cell_each;
            drawn.blurred |= columns_apart < if screen.unicode { 0.5 } else { 1.0 };
            let by = if faint { Use::Free } else { Use::Taken };
            for &point in points {
                match a_cell_each {
                    true => canvas.put(to_page.apply(point), screen.dot(ink), ink, by),
                    false => canvas.speck(to_page.apply(point), ink, by),
                }
            }
        }
    }
    drawn.layers.push(layer);
}
