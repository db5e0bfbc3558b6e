//! Keeps the user's text from steering the terminal that shows it.

use alloc::string::String;

/// Appends `character`, escaped if it is invisible or could steer the terminal.
pub(super) fn push_visible(shown: &mut String, character: char) {
    let invisible = matches!(
        character,
        '\u{AD}' | '\u{61C}' | '\u{200B}' | '\u{200E}'..='\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2060}'..='\u{206F}' | '\u{FEFF}'
    );
    if character.is_control() || invisible {
        shown.extend(character.escape_default());
    } else {
        shown.push(character);
    }
}
