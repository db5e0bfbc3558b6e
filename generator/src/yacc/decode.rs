//! Turns the bytes of a file into text, whichever editor saved it.

/// An encoding in which an ASCII character takes several bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WideEncoding {
    /// UTF-16, low byte first.
    Utf16Le,
    /// UTF-16, high byte first.
    Utf16Be,
    /// UTF-32, low byte first.
    Utf32Le,
    /// UTF-32, high byte first.
    Utf32Be,
}

impl WideEncoding {
    /// The encoding that a file's byte-order mark shows, or the zeros in its first character.
    pub fn detect(bytes: &[u8]) -> Option<Self> {
        match bytes {
            [0xFF, 0xFE, 0, 0, ..] | [1..=0x7F, 0, 0, 0, ..] => Some(Self::Utf32Le),
            [0, 0, 0xFE, 0xFF, ..] | [0, 0, 0, 1..=0x7F, ..] => Some(Self::Utf32Be),
            [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => Some(Self::Utf16Le),
            [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => Some(Self::Utf16Be),
            _ => None,
        }
    }

    /// `UTF-16` or `UTF-32`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Utf16Le | Self::Utf16Be => "UTF-16",
            Self::Utf32Le | Self::Utf32Be => "UTF-32",
        }
    }
}

/// Reads UTF-8, UTF-16 or UTF-32, and takes a byte that is not UTF-8 for Latin-1. The result has no
/// byte-order mark, and its lines end in `\n`.
pub fn decode(bytes: &[u8]) -> String {
    let text = match WideEncoding::detect(bytes) {
        Some(WideEncoding::Utf16Le) => utf16(bytes, u16::from_le_bytes),
        Some(WideEncoding::Utf16Be) => utf16(bytes, u16::from_be_bytes),
        Some(WideEncoding::Utf32Le) => utf32(bytes, u32::from_le_bytes),
        Some(WideEncoding::Utf32Be) => utf32(bytes, u32::from_be_bytes),
        None => {
            let mut text = String::with_capacity(bytes.len());
            for chunk in bytes.utf8_chunks() {
                text.push_str(chunk.valid());
                text.extend(chunk.invalid().iter().copied().map(char::from));
            }
            text
        }
    };
    let line_end = if text.contains('\n') { "\r\n" } else { "\r" };
    text.strip_prefix('\u{FEFF}').unwrap_or(&text).replace(line_end, "\n")
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let (pairs, odd) = bytes.as_chunks();
    let text = String::from_utf16_lossy(&Vec::from_iter(pairs.iter().copied().map(unit)));
    if odd.is_empty() { text } else { text + "\u{FFFD}" }
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> String {
    let character = |chunk: &[u8]| char::from_u32(unit(chunk.try_into().ok()?));
    bytes.chunks(4).map(|chunk| character(chunk).unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}
