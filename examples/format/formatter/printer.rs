//! Prints pieces in lines. A list stays in one line if it fits, and otherwise each item gets its own.

use super::pieces::{Piece, Role};
use super::style::{Bracket, Gap};

/// How many characters a line should have at most.
const WIDTH: usize = 80;
const INDENT: usize = 4;
const LINE_BREAKS: [char; 2] = ['\r', '\n'];
const BYTE_ORDER_MARK: char = '\u{FEFF}';

/// The `pieces` of `text`, with new white space between them.
pub fn print(text: &str, pieces: &[Piece<'_>]) -> String {
    let line_break = if text.contains("\r\n") { "\r\n" } else { "\n" };
    let mut printer = Printer { output: String::new(), column: 0, line_break, spread: 0, flat: 0 };
    match pieces.first() {
        Some(first) if first.role == Role::Broken => printer.write(first.old_gap),
        _ if text.starts_with(BYTE_ORDER_MARK) => printer.output.push(BYTE_ORDER_MARK),
        _ => {}
    }
    for (at, piece) in pieces.iter().enumerate() {
        if piece.role == Role::Bracket(Bracket::Close) {
            printer.close(&pieces[at - 1], piece);
        } else if at > 0 {
            printer.gap(&pieces[at - 1], piece);
        }
        printer.write(piece.text);
        match piece.role {
            Role::Bracket(Bracket::OpenList) if printer.fits(&pieces[at..]) => printer.flat += 1,
            Role::Bracket(Bracket::OpenList | Bracket::OpenBlock) => printer.spread += 1,
            _ => {}
        }
    }
    match pieces.last() {
        Some(last) if last.role == Role::Broken => {
            let printed: usize = pieces.iter().map(|it| it.old_gap.len() + it.text.len()).sum();
            printer.write(&text[printed..]);
        }
        Some(_) => printer.write(line_break),
        None => {}
    }
    printer.output
}

struct Printer {
    output: String,
    column: usize,
    line_break: &'static str,
    /// How many of the open brackets have their contents spread over lines.
    spread: usize,
    /// How many of them, inside those, keep their contents in one line.
    flat: usize,
}

impl Printer {
    /// Leaves the innermost brackets, and writes the gap before the closing one.
    fn close(&mut self, previous: &Piece<'_>, close: &Piece<'_>) {
        if self.flat > 0 {
            self.flat -= 1;
        } else {
            self.spread -= 1;
            self.gap(previous, close);
        }
    }

    fn gap(&mut self, previous: &Piece<'_>, piece: &Piece<'_>) {
        let shares_broken_line = previous.role == Role::Broken && piece.old_line_breaks() == 0;
        if piece.role == Role::Broken || shares_broken_line {
            return self.write(piece.old_gap);
        }
        match piece.gap {
            _ if keeps_line_break(previous, piece) => self.new_line(previous, piece),
            Gap::Line => self.new_line(previous, piece),
            Gap::NothingOrLine | Gap::SpaceOrLine if self.flat == 0 => {
                self.new_line(previous, piece);
            }
            Gap::Space | Gap::SpaceOrLine => self.write(" "),
            Gap::Nothing | Gap::NothingOrLine => {}
        }
    }

    /// Starts a line for `piece`. One blank line is kept, but not at the edge of brackets.
    fn new_line(&mut self, previous: &Piece<'_>, piece: &Piece<'_>) {
        let is_at_edge = piece.role == Role::Bracket(Bracket::Close)
            || matches!(previous.role, Role::Bracket(Bracket::OpenBlock | Bracket::OpenList));
        if piece.old_line_breaks() > 1 && !is_at_edge {
            self.write(self.line_break);
        }
        self.write(self.line_break);
        // Without a bound, the output for a deep nest would be quadratic in size.
        let indent = (INDENT * (self.spread + usize::from(piece.continues))).min(WIDTH);
        self.write(&" ".repeat(indent));
    }

    /// Whether the list that `pieces[0]` has just opened fits in the line, together with what follows
    /// it up to a comment or the next place for a line break.
    fn fits(&self, pieces: &[Piece<'_>]) -> bool {
        if self.flat > 0 {
            return true;
        }
        let mut column = self.column;
        let mut open = 1;
        for (previous, piece) in pieces.iter().zip(&pieces[1..]) {
            if open == 0 && (piece.role == Role::Comment || !piece.continues) {
                break;
            }
            column += usize::from(matches!(piece.gap, Gap::Space | Gap::SpaceOrLine));
            column += piece.text.chars().count();
            if column > WIDTH
                || keeps_line_break(previous, piece)
                || piece.text.contains(LINE_BREAKS)
            {
                return false;
            }
            match piece.role {
                Role::Bracket(Bracket::Close) if open > 0 => open -= 1,
                Role::Bracket(_) if open > 0 => open += 1,
                _ => {}
            }
        }
        true
    }

    fn write(&mut self, text: &str) {
        self.output += text;
        self.column = match text.rsplit_once(LINE_BREAKS) {
            Some((_, last_line)) => last_line.chars().count(),
            None => self.column + text.chars().count(),
        };
    }
}

/// A line break next to a comment stays. So a line comment never swallows what follows it.
fn keeps_line_break(previous: &Piece<'_>, piece: &Piece<'_>) -> bool {
    (previous.role == Role::Comment || piece.role == Role::Comment) && piece.old_line_breaks() > 0
}
