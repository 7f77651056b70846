//! A picture, drawn in the terminal or written to its SVG file.

use std::path::Path;

use super::{Format, Role, Style, diagnostic, json, screen};
use crate::cli::files::replace;
use crate::control::{Error, ErrorCode, Result};
use crate::pictures::Scene;

pub fn render(scene: &Scene, path: Option<&str>, style: Style, out: &mut String) -> Result<()> {
    if let Some(path) = path {
        replace(Path::new(path), scene.to_svg().as_bytes()).map_err(|error| {
            Error::new(
                ErrorCode::Io,
                format!("cannot write {path}: {}", diagnostic::cause(&error)),
            )
        })?;
    }
    match (style.format, path) {
        (Format::Json, Some(_)) => json::object("picture", &[("path", path.into())], out),
        (Format::Json, None) => {
            let text = scene.to_text(screen(Style::default()));
            json::object(
                "picture",
                &[("path", path.into()), ("text", text.into())],
                out,
            );
        }
        (_, Some(path)) if style.terminal => {
            out.extend([
                &*style.paint(&format!("# wrote {path}"), Role::Remark),
                "\n",
            ]);
        }
        (_, Some(_)) => {}
        (_, None) => out.push_str(&scene.to_text(screen(style))),
    }
    Ok(())
}
