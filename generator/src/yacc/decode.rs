//! Turns the bytes of a file into text, whichever editor saved it.

/// Reads UTF-8 or UTF-16, and takes a byte that is not UTF-8 for Latin-1. The result has no
/// byte-order mark, and its lines end in `\n`.
pub fn decode(bytes: &[u8]) -> String {
    let text = match bytes {
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => utf16(bytes, u16::from_be_bytes),
        _ => {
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
