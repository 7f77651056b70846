//! The history file: UTF-8, an entry a line, with `\n` for a line break and `\\` for a backslash.
//! Every later release must be able to read that.
//!
//! rustyline's own file would be emptied and written anew after each line, once it was full or
//! shared, so that a crash or a full disk could lose all of it. This one is appended to.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::os::unix::fs::{FileExt, OpenOptionsExt};
use std::path::PathBuf;

use crate::cli::files;

/// How many entries can be recalled. The file is cut back to these when it has twice as many.
pub const ENTRIES: usize = 1000;

pub struct HistoryFile {
    pub path: PathBuf,
}

impl HistoryFile {
    /// Where the XDG specification puts it. That says to ignore a relative path.
    pub fn locate() -> Option<Self> {
        let given = std::env::var_os("XDG_STATE_HOME")
            .map(PathBuf::from)
            .filter(|path| path.is_absolute());
        let state = given.or_else(|| Some(std::env::home_dir()?.join(".local/state")))?;
        let path = state.join("foursq/history");
        Some(Self { path })
    }

    /// The latest entries, oldest first. A damaged one is passed over.
    pub fn load(&self) -> io::Result<Vec<String>> {
        let bytes = match fs::read(&self.path) {
            Err(error)
                if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) =>
            {
                return Ok(Vec::new());
            }
            bytes => bytes?,
        };
        let lines: Vec<_> = bytes.split_inclusive(|&byte| byte == b'\n').collect();
        let latest = &lines[lines.len().saturating_sub(ENTRIES)..];
        if lines.len() >= 2 * ENTRIES {
            // If this fails the file is only longer than it need be.
            let _ = files::replace(&self.path, &latest.concat());
        }
        let entries = latest.iter().filter_map(|line| str::from_utf8(line).ok());
        Ok(entries.map(unescape).collect())
    }

    /// One write, so that the entries of several prompts do not mingle.
    pub fn append(&self, entry: &str) -> io::Result<()> {
        self.path.parent().map_or(Ok(()), fs::create_dir_all)?;
        let mut options = File::options();
        options.read(true).append(true).create(true).mode(0o600);
        let mut file = options.open(&self.path)?;
        let mut last = [b'\n'];
        if let Some(end) = file.metadata()?.len().checked_sub(1) {
            file.read_at(&mut last, end)?;
        }
        // A full disk may have cut the last entry short.
        let mend = if last == [b'\n'] { "" } else { "\n" };
        let line = entry.replace('\\', r"\\").replace('\n', r"\n");
        file.write_all(format!("{mend}{line}\n").as_bytes())
    }
}

fn unescape(line: &str) -> String {
    let parts = line.trim_end_matches(['\n', '\r']).split(r"\\");
    let parts: Vec<_> = parts.map(|part| part.replace(r"\n", "\n")).collect();
    parts.join("\\")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn file_with(contents: &[u8]) -> (tempfile::TempDir, HistoryFile) {
        let directory = tempfile::tempdir().unwrap();
        let path = directory.path().join("history");
        fs::write(&path, contents).unwrap();
        (directory, HistoryFile { path })
    }

    #[test]
    fn the_format_stays_as_it_is() {
        let entries = ["2⁸⁹ − 1", "12\\\n34", r"# \n", "if 1 {\n}"];
        let saved = "2⁸⁹ − 1\n12\\\\\\n34\n# \\\\n\nif 1 {\\n}\n";
        let (_directory, file) = file_with(b"");
        for entry in entries {
            file.append(entry).unwrap();
        }
        assert_eq!(fs::read_to_string(&file.path).unwrap(), saved);
        assert_eq!(file.load().unwrap(), entries);
    }

    #[test]
    fn damage_costs_only_its_own_entry() {
        let (_directory, file) = file_with(b"1\n\xff\n2\n3 \xe2");
        file.append("4").unwrap();
        assert_eq!(file.load().unwrap(), ["1", "2", "4"]);
    }

    #[test]
    fn a_long_file_is_cut_back_to_its_latest_entries() {
        let entries: Vec<_> = (0..2 * ENTRIES).map(|n| n.to_string()).collect();
        let (_directory, file) = file_with((entries.join("\n") + "\n").as_bytes());
        assert_eq!(file.load().unwrap(), entries[ENTRIES..]);
        let kept = fs::read_to_string(&file.path).unwrap();
        assert!(kept.lines().eq(&entries[ENTRIES..]));
    }
}
