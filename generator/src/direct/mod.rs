//! Plans a lexer and a parser that are written out as Rust rather than read from tables.
//!
//! Both are graphs of blocks that jump to one another. They behave exactly as the tables do; the
//! lexer leaves whatever is rare to them.

mod families;
mod keywords;
mod layout;
mod lexer;
mod parser;
mod planner;

pub use keywords::Keywords;
pub use layout::{BlockId, Layout};
pub use lexer::{ByteSet, Exit, LexerPlan, ModePlan, Scanner, ScannerBlock, ScannerId, Step};
pub use parser::{Block, BlockKind, FamilyId, Move, ParserPlan, Row};
