//! What the capture groups hold at one place in a match, and which of that can still matter.

use std::collections::BTreeMap;

use super::tree::{Node, NodeId, Register, Tree};

/// A register has two cells: the text that it holds, and the one being recorded for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Cell(u8);

/// A set of cells, a bit each.
pub(super) type Cells = u128;

/// The cells of all held texts.
pub(super) const HELD: Cells = Cells::MAX / 3;

impl Cell {
    pub fn held(register: Register) -> Cell {
        Cell(2 * register.0)
    }

    pub fn recording(register: Register) -> Cell {
        Cell(2 * register.0 + 1)
    }

    fn bit(self) -> Cells {
        1 << self.0
    }
}

/// The text of each cell that is set.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Memory(pub BTreeMap<Cell, Vec<u32>>);

impl Memory {
    pub fn keeping(&self, cells: Cells) -> Memory {
        let kept = self.0.iter().filter(|(cell, _)| cells & cell.bit() != 0);
        Memory(kept.map(|(&cell, text)| (cell, text.clone())).collect())
    }

    pub fn is_recording(&self) -> bool {
        self.0.keys().any(|cell| HELD & cell.bit() == 0)
    }

    /// The memory after reading one more code.
    pub fn after(&self, code: u32) -> Memory {
        let mut next = self.clone();
        next.0.iter_mut().filter(|(cell, _)| HELD & cell.bit() == 0).for_each(|(_, text)| text.push(code));
        next
    }

    /// The register to blame when there are too many memories: one being recorded, if there is one.
    pub fn culprit(&self) -> Register {
        let cell = self.0.keys().min_by_key(|cell| HELD & cell.bit() != 0);
        Register(cell.map_or(0, |cell| cell.0 / 2))
    }
}

/// The two sets of live-variable analysis, for one node.
#[derive(Clone, Copy, Default)]
struct Effect {
    /// The cells that it may read before it has written them.
    uses: Cells,
    /// The cells that it writes on every way.
    kills: Cells,
}

/// Says which cells are live, that is, may still be read. Forgetting the others keeps ten quoted
/// strings in a row at two memories each, rather than 2¹⁰.
pub(crate) struct Liveness(Vec<Effect>);

impl Liveness {
    pub fn of(tree: &Tree) -> Liveness {
        let mut effects: Vec<Effect> = Vec::new();
        for id in tree.ids() {
            let children = tree[id].children().iter().map(|child| effects[child.index()]);
            let effect = match tree[id] {
                Node::Set(_) | Node::Assertion(_) => Effect::default(),
                Node::Concat(_) | Node::Repeat { min: 1.., .. } | Node::Look { negated: false, .. } => {
                    children.fold(Effect::default(), |a, b| Effect {
                        uses: a.uses | b.uses & !a.kills,
                        kills: a.kills | b.kills,
                    })
                }
                Node::Union(_) => children
                    .reduce(|a, b| Effect { uses: a.uses | b.uses, kills: a.kills & b.kills })
                    .unwrap_or_default(),
                Node::Repeat { body, .. } | Node::Look { body, .. } => {
                    Effect { kills: 0, ..effects[body.index()] }
                }
                Node::Open(register) => Effect { uses: 0, kills: Cell::recording(register).bit() },
                Node::Close(register) => {
                    Effect { uses: Cell::recording(register).bit(), kills: Cell::held(register).bit() }
                }
                Node::Reset(register) => Effect { uses: 0, kills: Cell::held(register).bit() },
                Node::IsSet(register, _) | Node::Reference { register, .. } => {
                    Effect { uses: Cell::held(register).bit(), kills: 0 }
                }
            };
            effects.push(effect);
        }
        Liveness(effects)
    }

    /// Whether `node` may read a group that it has not set itself.
    pub fn needs_earlier_capture(&self, node: NodeId, registers: u64) -> bool {
        let mut asked = (0..64).filter(|bit| registers >> bit & 1 == 1);
        asked.any(|bit| self.before(node, 0) & Cell::held(Register(bit)).bit() != 0)
    }

    /// The cells that are live before `node`, given those that are live after it.
    pub(super) fn before(&self, node: NodeId, after: Cells) -> Cells {
        let Effect { uses, kills } = self.0[node.index()];
        uses | after & !kills
    }
}
