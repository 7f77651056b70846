//! A recorded step, in each format.

use super::{Format, Style, json};
use crate::control::Step;

pub fn render(step: &Step, style: Style, out: &mut String) {
    if style.format == Format::Json {
        let fields = [
            ("title", step.title.as_str().into()),
            ("columns", step.columns.clone().into()),
            ("rows", step.rows.clone().into()),
        ];
        return json::object("steps", &fields, out);
    }
    out.extend(["# ", &step.title, "\n"]);
    for row in &step.rows {
        out.extend(["# ", &row.join("\t"), "\n"]);
    }
}
