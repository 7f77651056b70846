//! Bytes to lines of text, as they arrive, in whatever encoding an editor saved them.

use std::io::{self, ErrorKind, Read};

use encoding_rs::{Decoder, UTF_16BE, UTF_16LE, WINDOWS_1252};
use memchr::{memchr, memchr_iter};

use crate::tuning::lines::READ_BYTES;

enum Encoding {
    Unknown,
    /// UTF-8, or Windows-1252 for each line that is not.
    Bytes,
    Utf16(Decoder),
}

pub struct Lines<R> {
    reader: R,
    /// What the last read gave. It grows while reads fill it, so that a short input costs little.
    buffer: Vec<u8>,
    encoding: Encoding,
    /// The bytes after the last line that was handed out. Line ends in it are `\n`.
    pending: Vec<u8>,
    after_return: bool,
    max_length: usize,
    /// Whether the rest of a line that was too long is being dropped.
    skipping: bool,
    at_start: bool,
    ended: bool,
    binary: bool,
}

impl<R: Read> Lines<R> {
    /// A line of more than `max_length` bytes is cut short, somewhere past that length.
    pub fn new(reader: R, max_length: usize) -> Self {
        Self {
            reader,
            buffer: vec![0; 1 << 12],
            encoding: Encoding::Unknown,
            pending: Vec::new(),
            after_return: false,
            max_length,
            skipping: false,
            at_start: true,
            ended: false,
            binary: false,
        }
    }

    /// The lines that one more read completes, each ended by `\n`: perhaps none. `None` is the end.
    pub fn read(&mut self) -> io::Result<Option<String>> {
        if self.binary {
            return Err(io::Error::new(
                ErrorKind::InvalidData,
                "this is a binary file, not text",
            ));
        }
        if self.ended {
            return Ok(None);
        }
        let mut bytes = self.fetch()?;
        self.unify_line_ends(&mut bytes);
        if self.skipping {
            let end = bytes.iter().position(|&byte| byte == b'\n');
            bytes.drain(..end.map_or(bytes.len(), |end| end + 1));
            self.skipping = end.is_none();
        }
        if let Some(text) = text_before_binary(&bytes, self.at_start) {
            bytes.truncate(text);
            self.binary = true;
        }
        self.skipping |= self.pending.len() > self.max_length && !bytes.contains(&b'\n');
        if (self.ended || self.skipping)
            && !self.binary
            && !(self.pending.is_empty() && bytes.is_empty())
        {
            bytes.push(b'\n');
        }
        let Some(last) = bytes.iter().rposition(|&byte| byte == b'\n') else {
            self.pending.append(&mut bytes);
            return Ok(Some(String::new()));
        };
        let mut lines = std::mem::replace(&mut self.pending, bytes.split_off(last + 1));
        lines.append(&mut bytes);
        if std::mem::take(&mut self.at_start) && lines.starts_with("\u{feff}".as_bytes()) {
            lines.drain(..3);
        }
        Ok(Some(decode(lines)))
    }

    /// The next bytes, in UTF-8 if they were in UTF-16.
    fn fetch(&mut self) -> io::Result<Vec<u8>> {
        let count = match self.reader.read(&mut self.buffer) {
            Err(error) if error.kind() == ErrorKind::Interrupted => return Ok(Vec::new()),
            count => count?,
        };
        self.ended = count == 0;
        let mut bytes = self.buffer[..count].to_vec();
        if count == self.buffer.len() {
            self.buffer.resize(READ_BYTES.min(16 * count), 0);
        }
        if let Encoding::Unknown = self.encoding {
            bytes.splice(..0, self.pending.drain(..));
            self.encoding = match bytes[..] {
                [0xff | 0xfe] if !self.ended => {
                    self.pending = bytes;
                    return Ok(Vec::new());
                }
                [0xff, 0xfe, ..] | [1..0x80, 0, 1..0x80, 0, ..] => {
                    Encoding::Utf16(UTF_16LE.new_decoder())
                }
                [0xfe, 0xff, ..] | [0, 1..0x80, 0, 1..0x80, ..] => {
                    Encoding::Utf16(UTF_16BE.new_decoder())
                }
                _ => Encoding::Bytes,
            };
        }
        if let Encoding::Utf16(decoder) = &mut self.encoding {
            let mut text = String::with_capacity(2 * bytes.len() + 16);
            let _ = decoder.decode_to_string(&bytes, &mut text, self.ended);
            bytes = text.into_bytes();
        }
        Ok(bytes)
    }

    /// Turns CR and CRLF into `\n`. A CR ends its line at once, without waiting for what follows.
    fn unify_line_ends(&mut self, bytes: &mut Vec<u8>) {
        if self.after_return || memchr(b'\r', bytes).is_some() {
            bytes.retain_mut(|byte| {
                let is_second_half = self.after_return && *byte == b'\n';
                self.after_return = *byte == b'\r';
                if self.after_return {
                    *byte = b'\n';
                }
                !is_second_half
            });
        }
    }
}

/// If `bytes` are not text, how many of the first ones still are.
fn text_before_binary(bytes: &[u8], at_start: bool) -> Option<usize> {
    let is_control = |byte: &&u8| matches!(byte, 0..=8 | 0x0e..=0x19 | 0x1c..=0x1f);
    if let Some(zero) = memchr(0, bytes) {
        let text = &bytes[..zero];
        let is_clean = str::from_utf8(text).is_ok() && !text.iter().any(|byte| is_control(&byte));
        return Some(if is_clean { text.len() } else { 0 });
    }
    (at_start && bytes.iter().filter(is_control).count() > 3 + bytes.len() / 32).then_some(0)
}

/// The lines of a block that [`Lines::read`] gave.
pub fn split(block: &str) -> Vec<&str> {
    let ends = || memchr_iter(b'\n', block.as_bytes());
    let (mut lines, mut start) = (Vec::with_capacity(ends().count()), 0);
    for end in ends() {
        lines.push(&block[start..end]);
        start = end + 1;
    }
    lines
}

/// Takes each line as UTF-8, or else as Windows-1252.
pub fn decode(lines: Vec<u8>) -> String {
    String::from_utf8(lines).unwrap_or_else(|error| {
        let lines = error.as_bytes().split_inclusive(|&byte| byte == b'\n');
        lines
            .map(|line| {
                str::from_utf8(line).map_or_else(
                    |_| WINDOWS_1252.decode_without_bom_handling(line).0,
                    Into::into,
                )
            })
            .collect()
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Gives its bytes so many at a time.
    struct Drip<'a>(&'a [u8], u64);

    impl Read for Drip<'_> {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            (&mut self.0).take(self.1).read(buffer)
        }
    }

    fn lines(bytes: &[u8], step: u64) -> io::Result<Vec<String>> {
        let (mut lines, mut text) = (Lines::new(Drip(bytes, step), 20), String::new());
        while let Some(more) = lines.read()? {
            text += &more;
        }
        Ok(text.lines().map(String::from).collect())
    }

    #[test]
    fn every_encoding_and_line_end_gives_the_same_lines_however_the_bytes_arrive() {
        let expected = ["2×3", "", "5²"];
        for end in ["\n", "\r\n", "\r"] {
            for text in [expected.join(end), expected.join(end) + end] {
                let marked = format!("\u{feff}{text}");
                let saved: [Vec<u8>; 5] = [
                    text.clone().into(),
                    marked.clone().into(),
                    marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                    marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                    WINDOWS_1252.encode(&text).0.into(),
                ];
                for (bytes, step) in saved
                    .iter()
                    .flat_map(|bytes| [1, 2, 3, 99].map(|step| (bytes, step)))
                {
                    assert_eq!(lines(bytes, step).unwrap(), expected, "{bytes:?} by {step}");
                }
            }
        }
    }

    #[test]
    fn a_line_past_the_limit_is_cut_and_the_next_is_whole() {
        let lines = lines(format!("{}\n7\n", "1".repeat(500)).as_bytes(), 8).unwrap();
        assert!((21..40).contains(&lines[0].len()));
        assert_eq!(lines[1..], ["7"]);
    }

    #[test]
    fn binary_is_refused() {
        for bytes in [
            &b"\x7fELF\x02\x01\x01\0\0\n"[..],
            b"\x89PNG\r\n\x1a\n\0\0\0\r",
            b"\x01\x02\x03\x04\x05\n",
        ] {
            assert_eq!(lines(bytes, 99).unwrap_err().kind(), ErrorKind::InvalidData);
        }
    }
}
