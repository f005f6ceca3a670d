//! A few rare bytes, of which every accepted line has one.
//!
//! They are a cut of the DFA: without their moves, no accepting state can be reached. Classes of bytes are allowed
//! one by one, the most frequent first, unless that would open a way. Those that are left over are the cut.

use std::cmp::Reverse;

use rijk_automata::define_id;

use crate::needles::Needles;
use crate::table::{ByteDfa, Offset};

define_id! {
    /// A class of bytes, which is a column of the table.
    ByteClass
}

/// There are none if too many would be needed. Takes time linear in the table.
pub(super) fn required_bytes(table: &ByteDfa, sample: &[u8]) -> Option<Needles> {
    let mut bytes: Vec<Vec<u8>> = vec![Vec::new(); table.class_count];
    (0..=u8::MAX)
        .filter(|&byte| byte != b'\n')
        .for_each(|byte| bytes[usize::from(table.classes[usize::from(byte)])].push(byte));
    let mut frequencies = vec![0usize; table.class_count];
    sample.iter().for_each(|&byte| frequencies[usize::from(table.classes[usize::from(byte)])] += 1);
    let mut classes: Vec<ByteClass> =
        (0..table.class_count).map(ByteClass::new).filter(|&class| !bytes[class].is_empty()).collect();
    classes.sort_by_key(|&class| (bytes[class].len() <= Needles::MOST, Reverse(frequencies[class])));

    let mut reach = Reach {
        table,
        allowed: Vec::new(),
        reached: Vec::new(),
        is_reached: vec![false; table.state_count()],
    };
    if reach.enter(table.start) {
        return None;
    }
    let mut cut = Vec::new();
    for class in classes {
        if !reach.try_to_allow(class) {
            cut.extend(&bytes[class]);
            if cut.len() > Needles::MOST {
                return None;
            }
        }
    }
    Needles::of(cut.into_iter())
}

/// The states that the allowed classes lead to. None of them accepts.
struct Reach<'a> {
    table: &'a ByteDfa,
    allowed: Vec<ByteClass>,
    reached: Vec<Offset>,
    is_reached: Vec<bool>,
}

impl Reach<'_> {
    /// Tells whether the state accepts.
    fn enter(&mut self, state: Offset) -> bool {
        if !std::mem::replace(&mut self.is_reached[self.table.index(state)], true) {
            self.reached.push(state);
        }
        self.table.accepts(state)
    }

    /// Changes nothing if that would lead to acceptance.
    fn try_to_allow(&mut self, class: ByteClass) -> bool {
        let old = self.reached.len();
        self.allowed.push(class);
        let mut index = 0;
        while let Some(&state) = self.reached.get(index) {
            let first = if index < old { self.allowed.len() - 1 } else { 0 };
            if (first..self.allowed.len())
                .any(|place| self.enter(self.table.rows[state as usize + self.allowed[place].index()]))
            {
                self.allowed.pop();
                self.reached.drain(old..).for_each(|state| self.is_reached[self.table.index(state)] = false);
                return false;
            }
            index += 1;
        }
        true
    }
}
