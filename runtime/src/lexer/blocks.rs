//! The stack of open blocks under `layout`, each with its margin.
//!
//! As with modes, each stack is a node of one tree, so that it is cheap to copy and stays valid.

use alloc::vec::Vec;

/// How many of the blocks that were opened in one block are compared with a new one. Reading a line
/// twice must give the same node, but hostile text can have very many different margins.
const MAX_COMPARED: usize = 8;

/// A stack of blocks, known by its innermost.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct BlockId(pub u32);

/// How a block came to be open. Only recovery makes any but the first.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Origin {
    /// A margin opened it, and the parser has had its `INDENT`.
    Indented,
    /// The parser knows nothing of it, so it closes without a `DEDENT`.
    Silent,
    /// Its `INDENT` was inserted. No line is indented for it, so it ends with the current one.
    Inserted,
}

struct Node {
    parent: BlockId,
    origin: Origin,
    margin: Vec<u8>,
    /// How many bytes the margins of the whole stack have.
    size: usize,
    latest_child: Option<BlockId>,
    earlier_sibling: Option<BlockId>,
}

#[derive(Default)]
pub(super) struct Blocks {
    /// Empty until a block is opened. The first is the outermost, whose margin is empty.
    nodes: Vec<Node>,
}

/// Whether two margins are equal. They are so short that `==`, which calls `memcmp`, is far slower.
#[inline(always)]
pub(super) fn is_same(left: &[u8], right: &[u8]) -> bool {
    left.len() == right.len() && left.iter().zip(right).all(|(left, right)| left == right)
}

impl BlockId {
    pub const OUTERMOST: Self = Self(0);
}

impl Blocks {
    #[inline(always)]
    fn node(&self, block: BlockId) -> Option<&Node> {
        self.nodes.get(block.0 as usize)
    }

    #[inline(always)]
    pub fn margin(&self, block: BlockId) -> &[u8] {
        self.node(block).map_or(&[], |node| &node.margin)
    }

    #[inline(always)]
    pub fn origin(&self, block: BlockId) -> Origin {
        self.node(block).map_or(Origin::Indented, |node| node.origin)
    }

    #[inline]
    pub fn size(&self, block: BlockId) -> usize {
        self.node(block).map_or(0, |node| node.size)
    }

    /// The stack without its innermost block, unless that is the only one.
    #[inline]
    pub fn parent(&self, block: BlockId) -> BlockId {
        self.node(block).map_or(block, |node| node.parent)
    }

    /// `block` and those around it, without the outermost.
    #[inline]
    pub fn outwards(&self, block: BlockId) -> impl Iterator<Item = BlockId> {
        let all = core::iter::successors(Some(block), |&block| Some(self.parent(block)));
        all.take_while(|&block| block != BlockId::OUTERMOST)
    }

    #[inline]
    pub fn open(&mut self, parent: BlockId, origin: Origin, margin: &[u8]) -> BlockId {
        let mut known = self.node(parent).and_then(|node| node.latest_child);
        for _ in 0..MAX_COMPARED {
            let Some(child) = known else { break };
            if self.origin(child) == origin && is_same(self.margin(child), margin) {
                return child;
            }
            known = self.nodes[child.0 as usize].earlier_sibling;
        }
        if self.nodes.is_empty() {
            self.add(BlockId::OUTERMOST, Origin::Indented, &[]);
        }
        let added = self.add(parent, origin, margin);
        let earlier = self.nodes[parent.0 as usize].latest_child.replace(added);
        self.nodes[added.0 as usize].earlier_sibling = earlier;
        added
    }

    fn add(&mut self, parent: BlockId, origin: Origin, margin: &[u8]) -> BlockId {
        let size = self.size(parent) + margin.len() + 1;
        let margin = margin.into();
        self.nodes.push(Node {
            parent,
            origin,
            margin,
            size,
            latest_child: None,
            earlier_sibling: None,
        });
        BlockId(self.nodes.len() as u32 - 1)
    }
}
