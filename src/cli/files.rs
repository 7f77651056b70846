//! Replacing a file without risk to what it holds.

use std::fs::{self, OpenOptions};
use std::io::{self, Write};
use std::path::Path;

/// Writes beside the file and renames, so that a failure leaves it as it was. Its permissions and
/// any symbolic link to it are kept.
pub fn replace(path: &Path, contents: &[u8]) -> io::Result<()> {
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
