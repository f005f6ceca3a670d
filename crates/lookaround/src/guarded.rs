use std::ops::Range;

use super::{Graph, Rows, Side, TermId};
use crate::StateId;

/// An automaton whose assertions are not resolved yet. It only passes from Thompson's
/// construction to the lookaround stage.
#[derive(Clone, Debug)]
pub struct Guarded {
    /// The pattern's own fragment, and one fragment for each probe.
    pub graph: Graph,
    /// The conditional λ-moves of each state.
    pub guards: Rows<Guard>,
    /// What the guards ask.
    pub probes: Vec<Probe>,
}

/// A λ-move that may be taken only where a probe succeeds, or only where it fails.
#[derive(Clone, Copy, Debug)]
pub struct Guard {
    /// An index into [`Guarded::probes`].
    pub probe: usize,
    /// Whether the probe must fail.
    pub negated: bool,
    /// Where the move leads.
    pub target: StateId,
}

/// Asks whether a fragment matches some text that ends, or starts, at the current position.
#[derive(Clone, Debug)]
pub struct Probe {
    /// The term that the fragment was built from.
    pub body: TermId,
    /// `Start` looks behind, and `End` ahead.
    pub towards: Side,
    /// The fragment's states. It starts in the first and accepts in the last.
    pub states: Range<usize>,
}
