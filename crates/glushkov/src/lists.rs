//! Sets of positions that are joined in constant time.
//!
//! The first set of a part is within that of its parent, or else disjoint from all later ones, and so is the last set.
//! So each position needs only one link to its successor, and a list stays valid when it is joined to another.

use rijk_automata::StateId;

/// Some positions in rising order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct List {
    head: StateId,
    tail: StateId,
    length: u32,
}

impl List {
    pub fn of(position: StateId) -> List {
        List { head: position, tail: position, length: 1 }
    }

    pub fn len(self) -> usize {
        self.length as usize
    }
}

/// The successor of each position.
pub(crate) struct Links(Vec<StateId>);

impl Links {
    pub fn new(positions: usize) -> Links {
        Links(vec![StateId::default(); positions])
    }

    /// `front` must not have been the front of another join.
    pub fn join(&mut self, front: List, back: List) -> List {
        if front.length == 0 || back.length == 0 {
            return if front.length == 0 { back } else { front };
        }
        self.0[front.tail] = back.head;
        List { head: front.head, tail: back.tail, length: front.length + back.length }
    }

    pub fn members(&self, list: List) -> impl Iterator<Item = StateId> + Clone + '_ {
        let mut next = list.head;
        (0..list.length).map(move |_| {
            let position = next;
            next = self.0[position];
            position
        })
    }
}
