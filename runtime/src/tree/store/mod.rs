//! How a tree is stored: as the parser's events, in the order in which they happened, in chunks.
//!
//! An event does not point at its parent or its children. It only has a *level*: the place on the
//! parser's stack at which a token was shifted or a node was made. With `sum = sum "+" NUM`:
//!
//! ```text
//! event    1   sum   "+"   2   sum   root
//! level    1   1     2     3   1     0
//! ```
//!
//! A node starts at the latest push on its own level, and each other relation is such a search too
//! (`relations`). A reduction that makes no node needs no event, so a list is flat. And a chunk says
//! nothing of its neighbours, so an edit can keep it although the nodes around it change.

mod checkpoint;
mod chunks;
mod event;
mod index;
mod relations;

pub(super) use checkpoint::{Checkpoint, ScanCall};
pub(super) use chunks::{Chunk, ChunkId, Chunks, Part, Position, Shift};
pub(super) use event::{Event, Level, Offset, Rank, Role};
pub(super) use index::Summary;
