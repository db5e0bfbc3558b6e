//! Graphviz's notation.

/// `text` for the inside of a quoted label, in which it then stands as it is.
pub fn escaped(text: &str) -> String {
    // Graphviz reads entities in plain labels too.
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;").replace('\n', "\\n")
}
