//! Compares identifiers as rustc does.

use unicode_ident::{is_xid_continue, is_xid_start};

/// `name` in Unicode's normal form C, in which an `e` and a combining accent are one `é`. Text that
/// is no identifier stays as it is.
pub fn normalized(name: &str) -> String {
    let is_identifier =
        name.starts_with(|c| c == '_' || is_xid_start(c)) && name.chars().all(is_xid_continue);
    if is_identifier && !name.is_ascii() { composed(name) } else { name.into() }
}

#[cfg(feature = "nfc")]
fn composed(identifier: &str) -> String {
    unicode_normalization::UnicodeNormalization::nfc(identifier).collect()
}

/// Inside a macro rustc normalises each new identifier, so the macro needs no tables for it.
#[cfg(not(feature = "nfc"))]
fn composed(identifier: &str) -> String {
    proc_macro2::Ident::new(identifier, proc_macro2::Span::call_site()).to_string()
}
