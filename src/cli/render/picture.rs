//! A picture, drawn in the terminal or written to its SVG file.

use std::fs::{self, OpenOptions};
use std::io::{self, Write};
use std::path::Path;

use super::{Format, Role, Style, diagnostic, json, screen};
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

/// Writes beside the file and renames, so that a failure leaves it as it was. Its permissions and
/// any symbolic link to it are kept.
fn replace(path: &Path, contents: &[u8]) -> io::Result<()> {
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.into());
    let existing = fs::metadata(&path).ok();
    if let Some(existing) = &existing {
        if !existing.is_file() {
            return Err(io::Error::other("it is not a regular file"));
        }
        // A rename would go through even if the file were protected.
        OpenOptions::new().write(true).open(&path)?;
    }
    let create = |name: &Path| OpenOptions::new().write(true).create_new(true).open(name);
    let directory = path.parent().unwrap_or(Path::new("."));
    let mut draft = tempfile::Builder::new().make_in(directory, create)?;
    let file = draft.as_file_mut();
    file.write_all(contents)?;
    if let Some(existing) = existing {
        file.set_permissions(existing.permissions())?;
    }
    file.sync_all()?;
    draft.persist(&path)?;
    Ok(())
}
