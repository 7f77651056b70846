//! A grid of characters to draw on. Coordinates count cells, from the top left corner.

use crate::pictures::layout::{Projection, Room, Use, along, cell_index};
use crate::pictures::scene::{Ink, Label, Point};

use super::Screen;

const BRAILLE: u32 = 0x2800;
/// The bit of each dot of a Braille character, by row and column.
const BRAILLE_BITS: [[u8; 2]; 4] = [[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]];

#[derive(Clone, Copy)]
enum Mark {
    Character(char),
    /// Dots smaller than a cell, as Braille's bits.
    Specks(u8),
}

pub struct Canvas {
    screen: Screen,
    size: [usize; 2],
    cells: Vec<(Mark, Ink)>,
    room: Room,
}

impl Canvas {
    pub fn new(size: [usize; 2], screen: Screen) -> Self {
        Self {
            screen,
            size,
            cells: vec![(Mark::Character(' '), Ink::Faint); size[0] * size[1]],
            room: Room::new(size),
        }
    }

    pub fn size(&self) -> [usize; 2] {
        self.size
    }

    pub fn put(&mut self, at: Point, character: char, ink: Ink, by: Use) {
        if let Some(index) = cell_index(at, self.size) {
            self.cells[index] = (Mark::Character(character), ink);
            self.room.occupy(at, by);
        }
    }

    /// A dot smaller than a cell. A cell has one colour, that of its last dot.
    pub fn speck(&mut self, at: Point, ink: Ink, by: Use) {
        let Some(index) = cell_index(at, self.size) else {
            return;
        };
        let bit = BRAILLE_BITS[(at[1].fract() * 4.0) as usize][(at[0].fract() * 2.0) as usize];
        let kept = match self.cells[index] {
            (Mark::Specks(bits), old) if old != Ink::Faint || ink == Ink::Faint => bits,
            _ => 0,
        };
        self.cells[index] = (Mark::Specks(kept | bit), ink);
        self.room.occupy(at, by);
    }

    pub fn line(&mut self, from: Point, to: Point, ink: Ink, dashed: bool) {
        if self.screen.unicode {
            let stretch = |[x, y]: Point| [2.0 * x, 4.0 * y];
            let specks = along(stretch(from), stretch(to), 1.0);
            for [x, y] in specks.step_by(if dashed { 3 } else { 1 }) {
                self.speck([x / 2.0, y / 4.0], ink, Use::Line);
            }
            return;
        }
        // A cell is twice as tall as it is wide.
        let slope = 2.0 * (from[1] - to[1]) / (to[0] - from[0]);
        for at in along(from, to, 1.0).step_by(if dashed { 2 } else { 1 }) {
            let character = match slope.abs() {
                _ if dashed => '~',
                ..0.05 => '-',
                ..1.2 => ['\'', '-', '_'][(at[1].rem_euclid(1.0) * 2.99) as usize],
                ..4.0 if slope > 0.0 => '/',
                ..4.0 => '\\',
                _ => '|',
            };
            self.put(at, character, ink, Use::Line);
        }
    }

    /// Writes each label near its point, if there is room.
    pub fn write(&mut self, labels: &[Label], to_page: &Projection) {
        let centre = |label: &Label| to_page.apply(label.at).map(|at| at.floor() + 0.5);
        for label in labels {
            self.room.expect_label(centre(label));
        }
        for label in labels {
            let text = self.screen.spell(&label.text);
            // A blank at either end keeps labels apart.
            let size = [text.chars().count() + 2, 1];
            if let Some([x, y]) = self.room.place(centre(label), label.toward, size, [0.5; 2]) {
                for (column, character) in (x + 1..).zip(text.chars()) {
                    self.put([column as f64, y as f64], character, label.ink, Use::Taken);
                }
            }
        }
    }

    /// The rows from the first to the last that is drawn on, each of the full width.
    pub fn lines(&self) -> Vec<String> {
        let run = |run: &[(Mark, Ink)]| {
            let text: String = run.iter().map(|&(mark, _)| self.character(mark)).collect();
            self.screen.paint(&text, run[0].1)
        };
        let is_used =
            |row: &&[(Mark, Ink)]| row.iter().any(|&(mark, _)| self.character(mark) != ' ');
        let mut rows: Vec<_> = self
            .cells
            .chunks(self.size[0])
            .skip_while(|row| !is_used(row))
            .collect();
        rows.truncate(rows.iter().rposition(is_used).map_or(0, |last| last + 1));
        (rows
            .iter()
            .map(|row| row.chunk_by(|a, b| a.1 == b.1).map(run).collect()))
        .collect()
    }

    fn character(&self, mark: Mark) -> char {
        const UPPER_HALF: u8 = 0x1b;
        match mark {
            Mark::Character(character) => character,
            Mark::Specks(bits) if self.screen.unicode => {
                char::from_u32(BRAILLE + u32::from(bits)).unwrap_or(' ')
            }
            Mark::Specks(bits) if bits & UPPER_HALF == 0 => '.',
            Mark::Specks(bits) if bits & !UPPER_HALF == 0 => '\'',
            Mark::Specks(_) => ':',
        }
    }
}
