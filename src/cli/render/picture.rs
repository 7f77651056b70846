//! A picture, drawn in the terminal or written to its SVG file.

use super::{Format, Style, diagnostic, json};
use crate::control::{Error, ErrorCode, Result};
use crate::pictures::{Scene, Screen};

pub fn render(scene: &Scene, path: Option<&str>, style: Style, out: &mut String) -> Result<()> {
    if let Some(path) = path {
        std::fs::write(path, scene.to_svg()).map_err(|error| {
            Error::new(
                ErrorCode::Io,
                format!("cannot write {path}: {}", diagnostic::cause(&error)),
            )
        })?;
    }
    if style.format == Format::Json {
        json::object("picture", &[("path", path.into())], out);
    } else if path.is_none() {
        out.push_str(&scene.to_text(Screen {
            columns: 80,
            rows: 24,
            unicode: style.unicode,
            color: style.color,
        }));
    }
    Ok(())
}
