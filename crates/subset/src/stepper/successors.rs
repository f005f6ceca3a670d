use rijk_automata::define_id;
use rijk_automata::layout::{Block, ClassId, Rows};

define_id! {
    /// The place of a subset among some [`Successors`].
    pub SuccessorId
}

/// Where one class leads from a subset.
#[derive(Clone, Copy, Debug)]
pub struct Step {
    /// What is read.
    pub class: ClassId,
    /// The subset that is reached.
    pub successor: SuccessorId,
}

/// The successors of some subsets.
#[derive(Clone, Debug, Default)]
pub struct Successors {
    pub(super) steps: Rows<Step>,
    pub(super) subsets: Rows<Block>,
}

impl Successors {
    /// Empty, with room for a typical row.
    pub fn with_room() -> Successors {
        Successors { steps: Rows::with_capacity(15, 64), subsets: Rows::with_capacity(63, 64) }
    }

    /// A row for each subset that was expanded, sorted by class.
    #[inline]
    pub fn steps(&self) -> &Rows<Step> {
        &self.steps
    }

    /// The subsets reached, in order of first use. None is empty, and some may be equal.
    #[inline]
    pub fn subsets(&self) -> &Rows<Block> {
        &self.subsets
    }

    /// Forgets everything, and keeps the memory.
    pub fn clear(&mut self) {
        self.steps.clear();
        self.subsets.clear();
    }
}

/// The id of the subset that was added last.
#[inline]
pub(super) fn newest(subsets: &Rows<Block>) -> SuccessorId {
    SuccessorId::new(subsets.len() - 1)
}
