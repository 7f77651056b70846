//! The record of a computation, for `explain` and the table queries.

/// The most rows that a table keeps.
pub const MAX_ROWS: usize = 10_000;

/// The most characters that a table keeps, so that Euclid on a huge number fits in memory.
pub const MAX_TABLE_BYTES: usize = 20_000_000;

/// A sentence, or a table under its caption.
///
/// All text is ASCII, with powers written `a^2` and every digit of every number. Shortening and
/// superscripts are the renderer's business.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Step {
    pub title: String,
    pub columns: Vec<&'static str>,
    pub rows: Vec<Vec<String>>,
    /// The rows that the reader should look at, by index.
    pub marked: Vec<usize>,
    /// How many rows came after the limit was reached.
    pub omitted: u64,
    bytes: usize,
}

impl Step {
    pub fn sentence(text: impl Into<String>) -> Self {
        Self::table(text, &[])
    }

    pub fn table(title: impl Into<String>, columns: &[&'static str]) -> Self {
        Self {
            title: title.into(),
            columns: columns.to_vec(),
            ..Self::default()
        }
    }

    /// Adds a row. Past the limits it is only counted, and `cells` is not called.
    pub fn push_row(&mut self, cells: impl FnOnce() -> Vec<String>) {
        if self.rows.len() >= MAX_ROWS || self.bytes >= MAX_TABLE_BYTES {
            self.omitted += 1;
            return;
        }
        let cells = cells();
        self.bytes += cells.iter().map(String::len).sum::<usize>();
        self.rows.push(cells);
    }

    /// Marks the row that was pushed last, if it was kept.
    pub fn mark_last_row(&mut self) {
        if self.omitted == 0 {
            self.marked.extend(self.rows.len().checked_sub(1));
        }
    }
}
