//! A recorded step, in each format. Text is aligned and shortened; the others keep every digit.

use super::{Format, Role, Style, json, screen};
use crate::control::Step;
use crate::pictures::Screen;
use crate::pictures::text::{shorten_numbers, wrap};

/// Ways to shorten numbers, from the mildest: the most digits shown whole, and how many are kept
/// at either end of a longer number. A table takes the first with which it fits.
const SHORTENINGS: [(usize, usize); 3] = [(40, 8), (24, 5), (16, 2)];
/// A longer table keeps its ends and its marked rows.
const MOST_ROWS: usize = 40;
const ROWS_AT_AN_END: usize = 8;
const ROWS_AROUND_A_MARK: usize = 2;
/// Sentences are no wider than this, however wide the screen is.
const WIDEST_TEXT: usize = 100;
const INDENT: &str = "  ";
const GAP: &str = "  ";
const NOT_RECORDED: &str = "past the limit of a table, not recorded";

/// Except in JSON and on a terminal, every line is a comment, so that the output reads back.
pub fn render(step: &Step, style: Style, out: &mut String) {
    let lines = match style.format {
        Format::Json => {
            let fields = [
                ("title", step.title.as_str().into()),
                ("columns", step.columns.clone().into()),
                ("rows", step.rows.clone().into()),
                ("marked", step.marked.clone().into()),
                ("omitted", step.omitted.into()),
            ];
            return json::object("steps", &fields, out);
        }
        Format::Tsv => {
            let mut lines = vec![step.title.clone()];
            lines.extend((!step.columns.is_empty()).then(|| step.columns.join("\t")));
            lines.extend(step.rows.iter().map(|row| row.join("\t")));
            lines.extend(
                (step.omitted > 0).then(|| format!("{} {NOT_RECORDED}", rows(step.omitted))),
            );
            lines
        }
        Format::Text => lines(step, style, screen(style)),
    };
    let bare = style.terminal && style.format == Format::Text;
    for line in lines {
        out.extend([if bare { "" } else { "# " }, &line, "\n"]);
    }
}

fn rows(count: u64) -> String {
    format!("{count} {}", if count == 1 { "row" } else { "rows" })
}

/// The lines of `step`, none of them wider than the screen if that can be helped.
fn lines(step: &Step, style: Style, screen: Screen) -> Vec<String> {
    let (longest, kept) = SHORTENINGS[0];
    let title = screen.spell(&shorten_numbers(&step.title, longest, kept));
    let mut lines = wrap(&title, screen.columns.clamp(20, WIDEST_TEXT) - 2);
    if !step.columns.is_empty() {
        lines.extend(table(step, style, screen));
    }
    lines
}

/// The indices of the rows to show, ascending.
fn chosen_rows(step: &Step) -> Vec<usize> {
    let count = step.rows.len();
    let marks = &step.marked[..step.marked.len().min(ROWS_AT_AN_END)];
    let wanted = |row: usize| {
        count <= MOST_ROWS
            || row < ROWS_AT_AN_END
            || (row + ROWS_AT_AN_END >= count && step.omitted == 0)
            || marks
                .iter()
                .any(|mark| mark.abs_diff(row) <= ROWS_AROUND_A_MARK)
    };
    // A single row takes no more room than the line that would stand for it.
    let bridges = |row: usize| row + 1 < count && wanted(row - 1) && wanted(row + 1);
    (0..count)
        .filter(|&row| wanted(row) || bridges(row))
        .collect()
}

/// The heading and the chosen rows, each padded to its columns.
fn aligned(
    step: &Step,
    chosen: &[usize],
    (longest, kept): (usize, usize),
    screen: Screen,
) -> Vec<String> {
    let cell = |text: &str| screen.spell(&shorten_numbers(text, longest, kept));
    let mut rows: Vec<Vec<String>> = vec![step.columns.iter().map(|name| cell(name)).collect()];
    rows.extend(
        chosen
            .iter()
            .map(|&row| step.rows[row].iter().map(|text| cell(text)).collect()),
    );
    let mut lines = vec![String::from(INDENT); rows.len()];
    for column in 0..step.columns.len() {
        let cells = rows
            .iter()
            .map(|row| row.get(column).map_or("", String::as_str));
        let width = cells
            .clone()
            .map(|text| text.chars().count())
            .max()
            .unwrap_or(0);
        // Numbers line up on the right, words on the left.
        let on_the_left = cells.clone().skip(1).any(has_a_word);
        for (line, text) in lines.iter_mut().zip(cells) {
            let padding = " ".repeat(width - text.chars().count());
            line.extend(if on_the_left {
                [text, &padding, GAP]
            } else {
                [&padding, text, GAP]
            });
        }
    }
    lines
}

/// Whether `text` is more than a formula, in which the only word is `root`.
fn has_a_word(text: &str) -> bool {
    text.split(|c: char| !c.is_ascii_alphabetic())
        .any(|word| word.len() > 2 && !["root", "digits"].contains(&word))
}

fn table(step: &Step, style: Style, screen: Screen) -> Vec<String> {
    let arrow = if screen.unicode { "◀" } else { "<--" };
    let chosen = chosen_rows(step);
    let mut rows = Vec::new();
    for shortening in SHORTENINGS {
        rows = aligned(step, &chosen, shortening, screen);
        if rows[0].chars().count() + arrow.chars().count() + 2 <= screen.columns {
            break;
        }
    }
    let remark = |text: String| style.paint(&text, Role::Remark).into_owned();
    let gap = |count, reason| remark(format!("{INDENT}... {} {reason} ...", self::rows(count)));
    let left_out = |count: usize| (count > 0).then(|| gap(count as u64, "left out"));

    let mut lines = vec![style.paint(rows[0].trim_end(), Role::Strong).into_owned()];
    let mut next = 0;
    for (&index, row) in chosen.iter().zip(&rows[1..]) {
        lines.extend(left_out(index - next));
        lines.push(match step.marked.contains(&index) {
            true => style
                .paint(&format!("{row}{arrow}"), Role::Result)
                .into_owned(),
            false => row.trim_end().into(),
        });
        next = index + 1;
    }
    lines.extend(left_out(step.rows.len() - next));
    if step.omitted > 0 {
        lines.push(gap(step.omitted, NOT_RECORDED));
    }
    if chosen.len() < step.rows.len() || rows.iter().any(|row| row.contains(" digits]")) {
        let note = format!("{INDENT}(shortened; --format json has every recorded row and digit)");
        lines.push(remark(note));
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::steps::MAX_ROWS;

    fn piped(step: &Step) -> Vec<String> {
        lines(step, Style::default(), screen(Style::default()))
    }

    fn counting(rows: usize, mark: usize) -> Step {
        let mut step = Step::table("Title", &["n", "kind", "n^2"]);
        for n in 0..rows {
            let kind = ["even", "odd"][n % 2];
            step.push_row(|| vec![n.to_string(), kind.into(), (n * n * 20).to_string()]);
            if n == mark {
                step.mark_last_row();
            }
        }
        step
    }

    #[test]
    fn columns_align_and_the_mark_shows() {
        let expected = [
            "Title",
            "  n  kind  n^2",
            "  0  even    0",
            "  1  odd    20  <--",
        ];
        assert_eq!(piped(&counting(2, 1)), expected);
        let style = Style {
            unicode: true,
            ..Style::default()
        };
        let raised = lines(&counting(2, 1), style, screen(style));
        assert_eq!(
            [&raised[1], &raised[3]],
            ["  n  kind  n²", "  1  odd   20  ◀"]
        );
    }

    #[test]
    fn a_long_table_keeps_its_mark_and_accounts_for_every_row() {
        for (count, mark) in [
            (40, 3),
            (41, 11),
            (41, 20),
            (500, 499),
            (MAX_ROWS + 7, 5_000),
        ] {
            let lines = piped(&counting(count, mark));
            let mut next = 0;
            for line in lines[2..].iter().filter(|line| !line.contains("shortened")) {
                match line.split_whitespace().collect::<Vec<_>>()[..] {
                    ["...", skipped, ..] => next += skipped.parse::<usize>().unwrap(),
                    [n, ..] => {
                        assert_eq!(
                            (n, line.ends_with("<--")),
                            (&*next.to_string(), next == mark)
                        );
                        next += 1;
                    }
                    [] => panic!("an empty line"),
                }
            }
            assert_eq!(next, count);
            assert!(lines.len() <= MOST_ROWS + 2 && lines.concat().contains("<--"));
            assert_eq!(lines.concat().contains("shortened"), count > MOST_ROWS);
        }
    }

    #[test]
    fn huge_numbers_are_shortened_to_fit() {
        let huge = "7".repeat(100_000);
        let mut step = Step::table(format!("On {huge}."), &["a", "b", "c"]);
        step.push_row(|| vec![huge.clone(); 3]);
        let lines = piped(&step);
        assert!(lines.iter().all(|line| line.len() < 80), "{lines:?}");
        assert_eq!(lines.concat().matches("[100000 digits]").count(), 4);
    }
}
