//! Plans a lexer and a parser that are *directly coded*: their states are pieces of Rust code
//! rather than rows of a table.
//!
//! Both plans are graphs of blocks that jump to one another, and the macro turns each block into a
//! few statements. Both behave exactly as the tables do. The lexer leaves a token after which it
//! must back off to the tables, and the parser of a very large grammar leaves them its rarer states.

mod byte_states;
mod coverage;
mod keywords;
mod layout;
mod lexer;
mod locals;
mod lookaheads;
mod parser;
mod planner;
mod state_groups;

pub use keywords::Keywords;
pub use layout::{BlockId, Layout};
pub use lexer::{Column, Edge, LexerPlan, ModePlan, Scanner, ScannerBlock, ScannerId};
pub use lookaheads::Decision;
pub use parser::{Block, BlockKind, Goto, GotoArm, GroupId, HaltKind, Move, ParserPlan, Row};
