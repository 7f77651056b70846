//! A text that remembers where each part of it came from.

#[derive(Default)]
pub struct Rewrite {
    pub text: String,
    /// Pairs of offsets, here and in the original, at which the difference between the two changes.
    anchors: Vec<(u32, u32)>,
}

impl Rewrite {
    pub fn clear(&mut self) {
        self.text.clear();
        self.anchors.clear();
    }

    /// Appends `piece`, which stands for the original from the offset `origin` on.
    #[inline]
    pub fn push(&mut self, piece: &str, origin: usize) {
        let here = self.text.len();
        let (anchor, its_origin) = self.anchors.last().copied().unwrap_or_default();
        if here - anchor as usize + its_origin as usize != origin {
            self.anchors.push((here as u32, origin as u32));
        }
        self.text.push_str(piece);
    }

    /// The offset in the original of the byte at `offset`.
    pub fn origin(&self, offset: usize) -> usize {
        let after = self
            .anchors
            .partition_point(|&(anchor, _)| anchor as usize <= offset);
        let (anchor, origin) = self.anchors[..after].last().copied().unwrap_or_default();
        offset - anchor as usize + origin as usize
    }
}
