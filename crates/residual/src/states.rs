use std::ops::{BitAnd, BitOr};

use rijk_automata::StateId;

/// A set of states of a small automaton.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct States([u64; 4]);

impl States {
    pub const CAPACITY: usize = 256;

    pub fn is_empty(self) -> bool {
        self == States::default()
    }

    pub fn contains(self, state: StateId) -> bool {
        self.0[state.index() / 64] >> (state.index() % 64) & 1 != 0
    }

    pub fn insert(&mut self, state: StateId) {
        self.0[state.index() / 64] |= 1 << (state.index() % 64);
    }

    pub fn without(mut self, state: StateId) -> States {
        self.0[state.index() / 64] &= !(1 << (state.index() % 64));
        self
    }

    pub fn minus(self, other: States) -> States {
        self & States(other.0.map(|word| !word))
    }

    pub fn iter(mut self) -> impl Iterator<Item = StateId> {
        std::iter::from_fn(move || {
            let word = self.0.iter().position(|&word| word != 0)?;
            let state = StateId::new(64 * word + self.0[word].trailing_zeros() as usize);
            self = self.without(state);
            Some(state)
        })
    }
}

impl BitAnd for States {
    type Output = States;
    fn bitand(self, other: States) -> States {
        States(std::array::from_fn(|i| self.0[i] & other.0[i]))
    }
}

impl BitOr for States {
    type Output = States;
    fn bitor(self, other: States) -> States {
        States(std::array::from_fn(|i| self.0[i] | other.0[i]))
    }
}
