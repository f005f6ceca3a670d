//! Runs a table over one text.
//!
//! A plain loop waits for a load on every byte. Two things avoid that on a long text. Where only a few bytes leave
//! a state, `memchr` skips to the next of them. And a DFA of up to ten states fits a register: in a *shift DFA*, each
//! byte has one word with all its targets, and the state is the amount by which to shift that word.

use crate::needles::Needles;
use crate::table::{ByteDfa, Offset};

/// The bytes between two looks for a way to skip.
const BLOCK: usize = 128;

/// A state of a shift DFA takes six bits, as that is what a shift of 64 bits reads of its amount.
const BITS: u32 = 6;

/// Only this many of the first states, which are those nearest the start, are looked at for skipping.
const MOST_SKIPPING: usize = 64;

#[derive(Clone, Debug)]
pub(crate) struct Dense {
    pub table: ByteDfa,
    /// The states that only a few bytes leave, in order.
    exits: Vec<(Offset, Needles)>,
    shifts: Option<Box<[u64; 256]>>,
}

impl Dense {
    pub fn new(table: ByteDfa) -> Dense {
        let exits_of = |state| {
            Some((state, Needles::of((0..=u8::MAX).filter(|&byte| table.next(state, byte) != state))?))
        };
        let exits = table.states().take(MOST_SKIPPING).filter_map(exits_of).collect();
        let word = |byte: usize| {
            let field = |state| {
                (BITS as u64 * table.index(table.next(state, byte as u8)) as u64)
                    << (BITS as usize * table.index(state))
            };
            table.states().map(field).sum()
        };
        let shifts =
            (table.state_count() <= (u64::BITS / BITS) as usize).then(|| Box::new(std::array::from_fn(word)));
        Dense { table, exits, shifts }
    }

    /// The state after `text`. It stops early at a certain one.
    #[inline]
    pub fn run(&self, state: Offset, text: &[u8]) -> Offset {
        if text.len() <= BLOCK { self.step_through(state, text) } else { self.run_long(state, text) }
    }

    fn run_long(&self, state: Offset, text: &[u8]) -> Offset {
        // Most texts that fail do so at once.
        let (head, mut rest) = text.split_at(16);
        let mut state = self.step_through(state, head);
        while state > self.table.last_certain && !rest.is_empty() {
            if let Some((_, exits)) = self.exits.iter().find(|(own, _)| *own == state) {
                rest = &rest[exits.find(rest).unwrap_or(rest.len())..];
            }
            let (block, later) = rest.split_at(rest.len().min(BLOCK));
            state = match &self.shifts {
                Some(shifts) => self.shift_through(shifts, state, block),
                None => self.step_through(state, block),
            };
            rest = later;
        }
        state
    }

    #[inline]
    fn step_through(&self, mut state: Offset, text: &[u8]) -> Offset {
        for &byte in text {
            state = self.table.next(state, byte);
            if state <= self.table.last_certain {
                break;
            }
        }
        state
    }

    fn shift_through(&self, shifts: &[u64; 256], state: Offset, text: &[u8]) -> Offset {
        let first = u64::from(BITS) * self.table.index(state) as u64;
        let last =
            text.iter().fold(first, |amount, &byte| shifts[usize::from(byte)].wrapping_shr(amount as u32));
        (last as u32 % u64::BITS) / BITS * self.table.stride() as u32
    }
}
